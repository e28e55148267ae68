"""Lay out the appendix."""

import os
import platform
import re
from importlib.metadata import version
from pathlib import Path

HEAD = """\
# Benchmarks

`make bench ORLIB=DIR` measures everything here and rewrites this page, in several minutes on Linux
or macOS. `DIR` holds OR-Library's `pmed1.txt` to `pmed40.txt`, and `optima.csv` with the columns
`name` and `optimum`. Without it, the last section stays as it is.

Times are by the wall clock, and include building the space and checking the input. Run it on an
idle machine, and read the ratios, not the seconds.
"""


def table(header, rows):
    lines = [header, [":--", *["--:"] * (len(header) - 1)], *rows]
    text = "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)
    return re.sub(r"(?<=\d) (s|GB|%) ", "\N{NO-BREAK SPACE}\\1 ", text)


def machine():
    info = Path("/proc/cpuinfo")
    named = info.exists() and re.search(r"model name\s*: (.*)", info.read_text())
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "kmedoids"))
    threads = os.environ.get("OPENBLAS_NUM_THREADS") or os.environ.get("OMP_NUM_THREADS")
    return (
        f"Measured on {os.cpu_count()} cores of {named[1] if named else platform.machine()} with "
        f"{memory:.0f} GiB, under {platform.system()} and Python {platform.python_version()},\n"
        f"with {libraries}." + (f" Threads for matrix products: {threads}." if threads else "")
    )


def sections(page):
    """The text under each second-level heading."""
    parts = re.split(r"^## (.*)\n", page, flags=re.M)
    return {title: text.strip() for title, text in zip(parts[1::2], parts[2::2])}


def page(parts):
    body = "".join(f"\n## {title}\n\n{text}\n" for title, text in parts.items())
    return f"{HEAD}\n{machine()}\n{body}"
