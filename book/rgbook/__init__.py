"""What the chapters use beside rgreedy: figures, tables, and help with the exercises."""

from rgbook.solutions import solution
from rgbook.tables import table

__all__ = ["solution", "table"]
