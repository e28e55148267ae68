"""The form of the notebooks, and the guards that keep their stored outputs honest."""

import re
import shutil
import subprocess
import sys
from copy import deepcopy
from pathlib import Path

import nbformat
import pytest
import yaml
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from book._ext.outputs import FIRST_CELL, tidy

ROOT = Path(__file__).parents[2]
NOTEBOOKS = sorted((ROOT / "book").glob("*.ipynb"))
CHAPTERS = [path for path in NOTEBOOKS if path.name[0].isdigit()]


def read(path):
    return nbformat.read(path, as_version=4)


def prose(notebook):
    return "\n\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")


def faults(notebook):
    """What would let a notebook escape nbval, or show badly in JupyterLab."""
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    text = prose(notebook)
    tidied = deepcopy(notebook)
    tidy(tidied)
    quoted = [line for line in text.splitlines() if line.startswith(">")]
    found = {
        # nbval does not compare a cell that has no execution count.
        "not run in order": [c.execution_count for c in code] != list(range(1, len(code) + 1)),
        "not as `make outputs` leaves it": tidied != notebook,
        "opts out of nbval": any(
            re.search("nbval|raises-exception|skip-execution", f"{c.source}{c.metadata}", re.I)
            for c in code
        ),
        "has plotting code": any(re.search(r"import matplotlib|pyplot", c.source) for c in code),
        "has a directive or role": re.search(r"(```|:::)\{|\{[\w:]+\}`|^\(.+\)=$", text, re.M),
        "breaks a formula in a quote": any(len(re.findall(r"\$+", q)) % 2 for q in quoted),
        "defines a macro": re.search(r"\\(newcommand|def|DeclareMathOperator)\b", text),
    }
    return [fault for fault, present in found.items() if present]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_notebook_is_in_form(path):
    assert faults(read(path)) == []


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_chapter_is_a_lecture(path):
    notebook = read(path)
    text = prose(notebook)
    assert re.search(r"^## Summary", text, re.M)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("Interactive figure" in str(output) for output in outputs)

    # JupyterLab folds by cell, so each of these headings has to start one.
    starts = [re.match(r"### Exercise|#### Solution$", cell.source) for cell in notebook.cells]
    headings = [start[0] for start in starts if start]
    count = len(re.findall(r"^#+ Exercise \d+\.\d+: \S", text, re.M))
    assert count >= 3
    assert headings == ["### Exercise", "#### Solution"] * count
    first = next(i for i, start in enumerate(starts) if start)
    assert any(c.cell_type == "code" and "assert" in c.source for c in notebook.cells[first:])


def test_contents_list_every_page():
    toc = yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))
    listed = {toc["root"]} | {page["file"] for part in toc["parts"] for page in part["chapters"]}
    assert listed == {f"book/{path.stem}" for path in [*NOTEBOOKS, *ROOT.glob("book/*.md")]}


def stored(text):
    return [new_output("stream", name="stdout", text=text)]


def sample(text="Some $x$.", code="print(42)", count=2):
    cell = new_code_cell(code, execution_count=count, outputs=stored("42\n") if count else [])
    notebook = new_notebook(cells=[new_markdown_cell(text), cell])
    tidy(notebook)
    notebook.cells[1].execution_count = 1
    return notebook


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"count": None}, "not run in order"),
        ({"code": "# NBVAL_IGNORE_OUTPUT"}, "opts out of nbval"),
        ({"code": "import matplotlib"}, "has plotting code"),
        ({"text": "See {ref}`this`."}, "has a directive or role"),
        ({"text": "> $$\n> x\n> $$"}, "breaks a formula in a quote"),
        ({"text": r"$\newcommand{\c}{c}$"}, "defines a macro"),
    ],
)
def test_each_fault_is_found(change, fault):
    assert faults(sample()) == []
    assert faults(sample(**change)) == [fault]


def test_a_stored_picture_is_found():
    notebook = sample()
    notebook.cells[2].outputs = [new_output("display_data", {"text/plain": "", "text/html": ""})]
    assert faults(notebook) == ["not as `make outputs` leaves it"]


def test_nbval_fails_on_a_changed_or_deleted_output(tmp_path):
    wrong_figure = new_output("execute_result", {"text/plain": "43"}, execution_count=1)
    cells = [
        new_code_cell("print(42)", execution_count=1, outputs=outputs)
        for outputs in (stored("42\n"), stored("43\n"), [])
    ]
    cells.append(new_code_cell("42", execution_count=1, outputs=[wrong_figure]))
    nbformat.write(new_notebook(cells=cells), tmp_path / "sample.ipynb")
    shutil.copy(ROOT / "book/conftest.py", tmp_path)
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "3 failed, 1 passed" in result.stdout


def test_first_cell_says_how_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "rgbook", None)
    with pytest.raises(ModuleNotFoundError, match=r'pip install "path/to/that/copy\[plot\]"'):
        exec(FIRST_CELL, {})
