"""Fixtures shared by all tests."""

import os
from pathlib import Path

import pytest

pytest.register_assert_rewrite("tests.chapters.common", "tests.chapters.running")


@pytest.fixture(scope="session")
def data_folder():
    """The folder of public data sets, holding ``orlib/`` and ``san-francisco/``."""
    name = os.environ.get("RGREEDY_DATA")
    if not name:
        pytest.skip("set RGREEDY_DATA to a folder holding orlib/ and san-francisco/")
    if not Path(name).is_dir():
        pytest.skip(f"RGREEDY_DATA names {name}, which is not a folder")
    return Path(name)


def pytest_make_parametrize_id(val, argname):
    """Keep bytes out of a test's name. An archive holds the time, and workers' names must agree."""
    return argname if isinstance(val, bytes) else None
