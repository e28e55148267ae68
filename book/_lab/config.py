"""Open JupyterLab on the book's front page, with the settings in this folder."""

from pathlib import Path

here = Path(__file__).resolve().parent
c = get_config()  # noqa: F821
c.ServerApp.root_dir = str(here.parent)
c.LabApp.default_url = "/lab/tree/index.ipynb"
c.LabApp.app_settings_dir = str(here)
