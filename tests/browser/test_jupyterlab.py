"""The notebooks in a real JupyterLab."""

import time
from functools import partial

import nbformat
from playwright.sync_api import expect

from tests.browser import checks
from tests.browser.lab import ERRORS, NOTEBOOKS, open_notebook, run_all


def unrendered(page, notebook):
    """Raw markup in the Markdown cells, once MathJax has nothing left to do."""
    page.wait_for_function(
        """() => [...jupyterapp.shell.currentWidget.node.querySelectorAll(".jp-MarkdownCell")]
            .every(cell => cell.querySelector(".jp-RenderedMarkdown > *"))"""
    )
    notebook.locator("mjx-container").first.wait_for()
    deadline = time.monotonic() + checks.PATIENCE / 4000
    while True:
        cells = notebook.locator(".jp-MarkdownCell .jp-RenderedMarkdown").all()
        problems = [problem for cell in cells for problem in checks.unrendered(cell)]
        if not any("$" in problem for problem in problems) or time.monotonic() > deadline:
            return problems


def test_every_notebook_reads_well_and_shows_its_pictures_before_it_is_run(lab, page):
    problems = {}
    for path in NOTEBOOKS:
        notebook = open_notebook(page, path.name, kernel=False)
        stored = path.read_text(encoding="utf-8")
        assert "[Figure" in stored or "[Interactive figure" in stored
        expect(notebook.locator(".jp-RenderedImage img")).to_have_count(
            stored.count('"image/png": "')
        )
        problems[path.name] = unrendered(page, notebook)
    assert {name: found for name, found in problems.items() if found} == {}

    broken = nbformat.v4.new_markdown_cell(":::{prf:lemma}\nLet $\\cost$ be.\n:::")
    nbformat.write(nbformat.v4.new_notebook(cells=[broken]), lab.folder / "broken.ipynb")
    found = "\n".join(unrendered(page, open_notebook(page, "broken.ipynb", kernel=False)))
    assert "raw markup" in found and "bad maths" in found


def test_a_chapter_runs_and_its_controls_are_live(page):
    notebook = open_notebook(page, "02-two-greedy-algorithms.ipynb", kernel=True)
    run_all(page)
    assert notebook.locator(ERRORS).count() == 0
    explorer = notebook.locator(".jp-OutputArea-output:has(select)").first
    picture = explorer.locator(".rg-panels")

    def changes(action):
        before = checks.drawing(explorer)
        picture.evaluate("old => old.dataset.old = ''")
        action()
        explorer.locator(".rg-panels:not([data-old]) svg:visible").first.wait_for()
        return checks.drawing(explorer) != before

    handle = explorer.locator(".noUi-handle")
    keys = ["ArrowLeft", "ArrowRight"]
    for key in keys if float(handle.get_attribute("aria-valuenow")) else reversed(keys):
        assert changes(partial(handle.press, key))  # one step away, and back to the start

    menu = explorer.locator("select").first
    other = 0 if menu.evaluate("menu => menu.selectedIndex") else 1
    assert changes(lambda: menu.select_option(index=other))


def test_it_opens_on_the_front_page_with_no_pop_up(browser, lab):
    with browser.new_context() as context:
        page = context.new_page()
        page.set_default_timeout(checks.PATIENCE)
        page.goto(f"{lab.url}?token={lab.token}")
        expect(page.locator(".jp-Notebook:visible h1")).to_contain_text("Reverse Greedy for k")
        page.get_by_text("| Idle").wait_for()
        assert page.locator(".Toastify__toast, .jp-Dialog").count() == 0
