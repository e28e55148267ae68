"""What the chapters use beside rgreedy: figures, tables, and help with the exercises."""

from rgbook.display import table

__all__ = ["table"]
