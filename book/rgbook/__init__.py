"""What the chapters use beside rgreedy: figures, tables, and help with the exercises."""

from rgbook.playground.component import playground
from rgbook.solutions import solution
from rgbook.tables import table

__all__ = ["playground", "solution", "table"]
