"""Every command that release 0.1.0 documented still works."""

import json
import re
import shutil
from pathlib import Path

import nbformat
import pytest

ROOT = Path(__file__).parents[2]
TARGETS = ["book", "test", "lab", "outputs", "lint", "pdf", "browser-test", "bench", "clean"]
OPTIONS = {
    "rgreedy._figures.headline": ["path"],
    "rgreedy.instances._worst_search": ["output", "--seed", "--up-to", "--effort", "--solve-up-to"],
    "tests.benchmarks": ["--orlib"],
}


def test_the_make_targets_keep_their_recipes_and_variables():
    makefile = (ROOT / "Makefile").read_text(encoding="utf-8")
    assert set(TARGETS) <= set(re.findall(r"^([\w-]+):.*\n\t", makefile, re.MULTILINE))
    assert "$(ORLIB)" in makefile and "$(PYTHON)" in makefile


@pytest.mark.parametrize("module", OPTIONS)
def test_a_module_keeps_its_options(module, python):
    result = python("-m", module, "--help")
    assert result.returncode == 0, result.stderr
    assert set(OPTIONS[module]) <= set(re.findall(r"^  ([\w-]+)", result.stdout, re.MULTILINE))


def test_the_search_writes_its_file(python, tmp_path):
    result = python("-m", "rgreedy.instances._worst_search", "found.json", "--up-to", "3")
    assert result.returncode == 0, result.stderr
    assert json.loads((tmp_path / "found.json").read_text())["instances"][0]["ratio"] == "3/2"


@pytest.mark.long
def test_the_headline_command_writes_its_figure(python, tmp_path):
    shutil.copytree(ROOT / "book/rgbook", tmp_path / "rgbook")  # the command rewrites its record
    result = python("-m", "rgreedy._figures.headline", "headline.svg")
    assert result.returncode == 0, result.stderr
    assert "<svg" in (tmp_path / "headline.svg").read_text(encoding="utf-8")


def test_outputs_are_stored_in_a_named_notebook(python, tmp_path):
    pytest.importorskip("nbclient")
    path, v4 = tmp_path / "01-mine.ipynb", nbformat.v4
    cells = [v4.new_markdown_cell("# 1. Mine"), v4.new_code_cell("6 * 7")]
    nbformat.write(v4.new_notebook(cells=cells), path)
    result = python(ROOT / "book/_ext/outputs.py", path)
    assert result.returncode == 0, result.stderr
    assert nbformat.read(path, 4).cells[-1].outputs[0].data["text/plain"] == "42"


def test_the_pdf_command_asks_for_a_built_book(python, tmp_path):
    """The browser tests check the PDF itself."""
    pytest.importorskip("playwright")
    assert "There is no book" in python(ROOT / "book/_ext/pdf.py", tmp_path).stderr
