"""The tests that every chapter gets. Its test file supplies NOTEBOOK, EDITS and ANSWERS."""

import re

import pytest

from rgbook.marking import RIGHT, WRONG
from rgbook.notebooks import solution_cells, solution_title
from tests.chapters.running import Chapter, tags

__all__ = [
    "Args",
    "chapter",
    "pytest_generate_tests",
    "test_an_edited_example_runs",
    "test_each_checker_explains_two_wrong_answers",
    "test_each_solution_runs_and_passes_its_checker",
    "test_untouched_answers_are_quiet",
]


class Args(tuple):
    """An answer in several parts."""

    def __new__(cls, *parts):
        return super().__new__(cls, parts)


def pytest_generate_tests(metafunc):
    if "edit" in metafunc.fixturenames:
        edits = metafunc.module.EDITS
        metafunc.parametrize("edit", edits.values(), ids=edits)


@pytest.fixture(scope="module")
def chapter(request):
    return Chapter(request.module.NOTEBOOK)


def checkers(source):
    return set(re.findall(r"\bcheck\.(\w+)\(", source))


@pytest.mark.long
def test_an_edited_example_runs(request, chapter, edit):
    edited = Chapter(request.module.NOTEBOOK, edit=edit, drawn=True)
    before, after = (
        next(state for cell, _, state in run.history if "example" in tags(cell))
        for run in (chapter, edited)
    )
    assert before.keys() == after.keys(), "the edit sets a name that the example does not have"
    assert any(repr(before[name]) != repr(after[name]) for name in before if name[0] != "_")
    test_untouched_answers_are_quiet(edited)


def test_untouched_answers_are_quiet(chapter):
    answers = [(cell, printed) for cell, printed, _ in chapter.history if "answer" in tags(cell)]
    assert answers and all(checkers(cell.source) for cell, _ in answers)
    assert [printed for _, printed in answers if printed] == []


def test_each_solution_runs_and_passes_its_checker(chapter):
    namespace, asked = dict(chapter.namespace), set()
    for cell in chapter.cells:
        if "answer" in tags(cell):
            asked |= checkers(cell.source)
        elif title := solution_title(cell):
            code = [part.source for part in solution_cells(title) if part.cell_type == "code"]
            printed = "".join(chapter.run(source, namespace) for source in code)
            assert asked <= checkers("\n".join(code)), f"{title}: the solution skips a checker"
            assert printed.count(RIGHT) >= len(asked) and WRONG not in printed, (title, printed)
            asked = set()


def test_each_checker_explains_two_wrong_answers(request, chapter, capsys):
    wrong = request.module.ANSWERS
    assert set(wrong) == checkers("\n".join(c.source for c in chapter.cells if "answer" in tags(c)))
    for name, answers in wrong.items():
        assert len(answers) >= 2, name
        for answer, words in answers:
            parts = answer if isinstance(answer, Args) else [answer]
            getattr(chapter.variables.check, name)(*parts)
            verdict = capsys.readouterr().out
            assert verdict.startswith(WRONG) and words and words in verdict, (name, verdict)
