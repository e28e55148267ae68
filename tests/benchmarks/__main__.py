"""Run the benchmarks and rewrite book/benchmarks.md."""

import argparse
from importlib.util import find_spec
from pathlib import Path

from . import quality, report, speed

APPENDIX = Path(__file__).parents[2] / "book" / "benchmarks.md"
QUALITY = "Cost on OR-Library"


def main():
    parser = argparse.ArgumentParser("python -m tests.benchmarks", description=__doc__)
    parser.add_argument("--orlib", type=Path, help="folder of pmed1.txt, ... and optima.csv")
    parser.add_argument("--largest", type=int, default=10**6, help="points in the largest run")
    arguments = parser.parse_args()
    folder = arguments.orlib
    if arguments.largest < 10 * speed.K:
        parser.error(f"--largest must be at least {10 * speed.K}.")
    if folder and (folder / "orlib").is_dir():
        folder /= "orlib"
    if folder and not (folder / "optima.csv").is_file():
        parser.error(f"{folder} has no optima.csv. Name the folder of the OR-Library files.")
    if not find_spec("kmedoids"):
        parser.error("the peer is missing. Run: python -m pip install kmedoids")

    measures = {
        "Against FasterPAM": speed.against_fasterpam,
        "Many points": lambda: speed.growth(arguments.largest),
        "Ties": speed.ties,
    }
    if folder:
        measures[QUALITY] = lambda: quality.or_library(folder)
    old = report.sections(APPENDIX.read_text(encoding="utf-8")) if APPENDIX.exists() else {}
    parts = {}
    for title, measure in measures.items():
        print(f"\n{title}", flush=True)
        parts[title] = measure()
        print(parts[title], flush=True)
    if QUALITY in old:
        parts.setdefault(QUALITY, old[QUALITY])
    APPENDIX.write_text(report.page(parts), encoding="utf-8")
    print(f"\nWrote {APPENDIX}")


if __name__ == "__main__":
    main()
