"""Run notebooks and store their text outputs: python book/_ext/outputs.py [NOTEBOOK ...]

It also gives each notebook the standard first cell, and the metadata that folds solutions and
hidden checks in JupyterLab. With no argument it refreshes every notebook of the book.
"""

import ast
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode

BOOK = Path(__file__).resolve().parents[1]
KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}
FIRST_CELL = """\
# This notebook needs the rgreedy package, with its plotting extra.
try:
    import rgbook  # noqa: F401
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        f"{error}. Get a copy of this book's repository, run\\n"
        '    %pip install "path/to/that/copy[plot]"\\n'
        "in a new cell, and restart the kernel."
    ) from None"""


def only_draws(source: str) -> bool:
    """Whether a cell is one call of the form fig.name(...)."""
    match ast.parse(source).body if source.startswith("fig.") else None:
        case [ast.Expr(ast.Call())]:
            return True
    return False


def tidy(notebook: NotebookNode) -> None:
    """Put a notebook in the form in which it is committed."""
    cells = notebook.cells
    if not any("setup" in cell.metadata.get("tags", []) for cell in cells):
        cells.insert(
            1, nbformat.v4.new_code_cell(metadata={"tags": ["remove-cell", "setup"]})
        )
    notebook.metadata = {"kernelspec": KERNEL, "language_info": {"name": "python"}}
    notebook.nbformat_minor = 5
    for number, cell in enumerate(cells):
        tags = set(cell.metadata.get("tags", []))
        if "setup" in tags:
            cell.source = FIRST_CELL
        if cell.cell_type == "code" and only_draws(cell.source):
            tags.add("remove-input")
        cell.id = f"cell-{number}"
        cell.metadata = {"tags": sorted(tags)} if tags else {}
        if tags & {"remove-cell", "hide-input"}:
            cell.metadata["jupyter"] = {"source_hidden": True}
        if cell.source.strip() == "#### Solution":
            cell.metadata["jp-MarkdownHeadingCollapsed"] = True
        for output in cell.get("outputs", []):
            if "data" in output:
                output.data, output.metadata = (
                    {"text/plain": output.data["text/plain"]},
                    {},
                )
        if "outputs" in cell:
            cell.outputs = [
                output for output in cell.outputs if output.get("name") != "stderr"
            ]


def refresh(path: Path) -> Path:
    notebook = nbformat.read(path, as_version=4)
    tidy(notebook)
    NotebookClient(
        notebook,
        timeout=900,
        coalesce_streams=True,
        extra_arguments=["--log-level=ERROR"],
    ).execute(cwd=path.parent)
    tidy(notebook)
    nbformat.write(notebook, path)
    return path


if __name__ == "__main__":
    paths = [Path(name) for name in sys.argv[1:]] or sorted(BOOK.glob("*.ipynb"))
    with ProcessPoolExecutor(2) as pool:
        for done in pool.map(refresh, paths):
            print(f"refreshed {done.name}")
