"""Run a chapter's cells in this process, and keep its variables for the tests."""

import ast
import io
import re
import tempfile
from contextlib import chdir, redirect_stdout
from pathlib import Path
from types import SimpleNamespace

import matplotlib
import nbformat

from rgbook.notebooks import solution_cells, solution_title

BOOK = Path(__file__).parents[2] / "book"
matplotlib.use("agg")


def tags(cell):
    return cell.metadata.get("tags", [])


def draw(*values):
    """Make every form of each value, as a kernel would."""
    for value in values:
        repr(value)
        for method in ("_repr_mimebundle_", "_repr_html_"):
            if hasattr(value, method) and not isinstance(value, type):
                getattr(value, method)()


class Chapter:
    """A notebook after Run All. `edit` is code to add to its example cell."""

    def __init__(self, name, *, edit="", drawn=False):
        self.cells = nbformat.read(BOOK / f"{name}.ipynb", as_version=4).cells
        self.titles = [title for cell in self.cells if (title := solution_title(cell))]
        self.namespace = {"__name__": "__main__", "display": draw}
        self.drawn, self.history = drawn, []
        for cell in self.cells:
            if cell.cell_type == "code":
                printed = self.run(f"{cell.source}\n{edit * ('example' in tags(cell))}")
                self.history.append((cell, printed, dict(self.namespace)))
        self.variables = SimpleNamespace(**self.namespace)
        hidden = [cell for title in self.titles for cell in solution_cells(title)]
        prose = (cell.source for cell in self.cells + hidden if cell.cell_type == "markdown")
        self.prose = " ".join(" ".join(prose).split())

    def run(self, source, namespace=None):
        """Run one cell, and return what it prints."""
        namespace = self.namespace if namespace is None else namespace
        tree, name = ast.parse(source), f"<cell: {source[:50]!r}>"
        last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
        with (
            tempfile.TemporaryDirectory() as folder,
            chdir(folder),
            redirect_stdout(io.StringIO()) as printed,
        ):
            exec(compile(tree, name, "exec"), namespace)
            value = last and eval(compile(ast.Expression(last.value), name, "eval"), namespace)
            if self.drawn:
                draw(value)
        return printed.getvalue()

    def after(self, text):
        """The variables as they stood after the first code cell that holds `text`."""
        found = [state for cell, _, state in self.history if text in cell.source]
        assert found, f"no code cell holds {text!r}"
        return SimpleNamespace(**found[0])

    def says(self, phrase):
        """Require this phrase in the prose or the solutions, with no number cut short."""
        words = re.escape(" ".join(phrase.split()))
        found = re.search(rf"(?<!\d(?=\d))(?<!\d[.,](?=\d)){words}(?!(?<=\d)[.,]?\d)", self.prose)
        assert found, f"the prose does not say {phrase!r}"
