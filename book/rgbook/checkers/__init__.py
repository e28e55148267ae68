"""The checkers of the exercises, one module a chapter. Each judges an answer by computing."""
