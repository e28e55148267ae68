"""The figures of the book, one module a chapter. Private: these names may change."""
