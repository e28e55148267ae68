"""Drive a real JupyterLab on the loopback address, started as `make lab` starts it."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from typing import NamedTuple

from book._ext.pdf import ROOT
from tests.browser import checks

NOTEBOOKS = sorted((ROOT / "book").glob("*.ipynb"))
ERRORS = "[data-mime-type='application/vnd.jupyter.error'], [data-mime-type$=stderr]"


class Lab(NamedTuple):
    url: str
    token: str
    folder: os.PathLike  # the server's root: write a notebook here to open it


@contextmanager
def running(home):
    """A JupyterLab that holds copies of the notebooks, which it does not yet trust."""
    for path in NOTEBOOKS:
        shutil.copy(path, home)
    shutil.copytree(ROOT / "book/_lab", home / "_lab")
    tracker = "lab/user-settings/@jupyterlab/notebook-extension/tracker.jupyterlab-settings"
    settings = home / ".config" / tracker
    settings.parent.mkdir(parents=True)
    settings.write_text(json.dumps({"windowingMode": "none"}))  # draw cells that are out of view
    token = secrets.token_hex()
    env = os.environ | {
        "JUPYTER_CONFIG_DIR": str(home / ".config"),
        "JUPYTER_DATA_DIR": str(home / ".data"),
        "JUPYTER_RUNTIME_DIR": str(home / ".runtime"),
        "JUPYTER_TOKEN": token,
    }
    options = ["--config", "_lab/config.py", "--no-browser", "--allow-root", "--ip=127.0.0.1"]
    options += ["--port=0", "--expose-app-in-browser", "--LabApp.extension_manager=readonly"]
    with subprocess.Popen([sys.executable, "-m", "jupyterlab", *options], cwd=home, env=env) as run:
        try:
            deadline = time.monotonic() + checks.PATIENCE / 1000
            while not list(home.glob(".runtime/jpserver-*-open.html")):
                assert run.poll() is None and time.monotonic() < deadline, "no JupyterLab"
                time.sleep(0.2)
            info = next(home.glob(".runtime/jpserver-*.json"))
            yield Lab(json.loads(info.read_text())["url"], token, home)
        finally:
            run.terminate()


def command(page, name, **arguments):
    page.evaluate(
        "async ([n, a]) => { await jupyterapp.commands.execute(n, a) }", [name, arguments]
    )


def open_notebook(page, name, *, kernel):
    preference = {"shouldStart": kernel, "canStart": kernel}
    command(page, "docmanager:open", path=name, kernelPreference=preference)
    page.wait_for_function("name => jupyterapp.shell.currentWidget?.title.label == name", arg=name)
    panel = page.evaluate("jupyterapp.shell.currentWidget.id")
    notebook = page.locator(f"[id='{panel}'] .jp-Notebook")
    notebook.locator(".jp-RenderedMarkdown p").first.wait_for()
    return notebook


def run_all(page):
    page.get_by_text("| Idle").wait_for()
    command(page, "notebook:run-all-cells")


def edit_cell(page, old, new):
    """Select the first code cell that holds `old`, replace that text, and return the cell."""
    index = page.evaluate(
        """([old, text]) => {
            const notebook = jupyterapp.shell.currentWidget.content;
            const source = cell => cell.model.sharedModel.getSource();
            const i = notebook.widgets.findIndex(
                cell => cell.model.type == "code" && source(cell).includes(old));
            const cell = notebook.widgets[i];
            cell.model.sharedModel.setSource(source(cell).replace(old, () => text));
            notebook.activeCellIndex = i;
            return i;
        }""",
        [old, new],
    )
    panel = page.evaluate("jupyterapp.shell.currentWidget.id")
    return page.locator(f"[id='{panel}'] .jp-Cell").nth(index)
