"""A Sphinx extension that runs every notebook at every build, several at a time.

The results go into MyST-NB's cache, which is emptied first: it knows nothing of the
package, so an old entry could hide a change there. What is run, and shown, is the
notebook with its hints and solutions written out.
"""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import nbformat
from jupyter_cache import get_cache
from jupyter_cache.base import CacheBundleIn
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from sphinx.application import Sphinx
from sphinx.errors import ExtensionError
from sphinx.util import logging

from rgbook.notebooks import number_figures, with_solutions

logger = logging.getLogger(__name__)


def run(path: Path, timeout: int) -> CacheBundleIn:
    notebook = with_solutions(nbformat.read(path, as_version=4))
    client = NotebookClient(
        notebook,
        timeout=timeout,
        store_widget_state=False,
        record_timing=False,  # the cache keys on cell metadata, and would miss
        extra_arguments=["--log-level=ERROR"],
    )
    try:
        if any(cell.cell_type == "code" for cell in notebook.cells):
            client.execute(cwd=path.parent)
    except CellExecutionError as error:
        raise ExtensionError(f"{path.name} failed.\n{error}") from None
    number_figures(notebook, path)
    logger.info(f"ran {path.name}")
    return CacheBundleIn(notebook, str(path))


def run_all(app: Sphinx, env: Any, *changes: set[str]) -> list[str]:
    cache = get_cache(env.mystnb_config.execution_cache_path)
    cache.clear_cache()
    paths = [Path(env.doc2path(name)) for name in sorted(env.found_docs)]
    notebooks = [path for path in paths if path.suffix == ".ipynb"]
    timeout = env.mystnb_config.execution_timeout
    with ThreadPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
        for bundle in pool.map(lambda path: run(path, timeout), notebooks):
            cache.cache_notebook_bundle(bundle, check_validity=False, overwrite=True)
    return sorted(env.found_docs)  # every page is out of date


def write_out(app: Sphinx, docname: str, source: list[str]) -> None:
    if Path(app.env.doc2path(docname)).suffix == ".ipynb":
        source[0] = nbformat.writes(with_solutions(nbformat.reads(source[0], 4)))


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", write_out, priority=100)  # before citations are found
    app.connect("env-get-outdated", run_all)
    return {"parallel_read_safe": True}
