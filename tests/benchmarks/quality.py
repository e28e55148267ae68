"""Compare costs with the published optima of OR-Library."""

import csv
from collections import defaultdict
from statistics import mean

import numpy as np

import rgreedy as rg

from .report import table


def costs(space, p):
    from kmedoids import fasterpam

    c = np.ascontiguousarray(space.distances(), dtype=float)
    reverse, forward = rg.reverse_greedy(space), rg.forward_greedy(space, up_to=p)
    start = np.array(reverse.facilities(p), dtype=np.uintp)
    return {
        "Reverse Greedy": reverse.cost(p),
        "Forward greedy": forward.cost(p),
        "Reverse Greedy, then `local_search`": rg.local_search(space, reverse.facilities(p)).cost,
        "Forward greedy, then `local_search`": rg.local_search(space, forward.facilities(p)).cost,
        "Reverse Greedy, then FasterPAM": fasterpam(c, start, n_cpu=1).loss,
        "FasterPAM, mean of 5 random starts": mean(
            fasterpam(c, p, n_cpu=1, random_state=seed).loss for seed in range(5)
        ),
    }


def or_library(folder):
    with (folder / "optima.csv").open(newline="") as file:
        optima = {row["name"]: int(row["optimum"]) for row in csv.DictReader(file)}
    excess, gaps = defaultdict(list), []
    for name, optimum in optima.items():
        space, p = rg.read_orlib(folder / f"{name}.txt")
        for method, cost in costs(space, p).items():
            excess[method].append(100 * (cost - optimum) / optimum)
        gaps.append(100 * (optimum - rg.lower_bound(space, p)) / optimum)
    rows = [
        [method, f"{mean(each):.2f} %", f"{max(each):.2f} %", each.count(0)]
        for method, each in excess.items()
    ]
    above = sum(gap < 0 for gap in gaps)
    return f"""\
These are the {len(optima)} graphs of [Beasley's OR-Library](references.bib#beasley1985note),
each at its own k. The excess is the cost above the published optimum.

{table(["Method", "Mean excess", "Worst", "Optimal on"], rows)}

`lower_bound` equals the optimum on {gaps.count(0)} of them, and exceeds it on {above}.
It is {mean(gaps):.2f} % below on average, and {max(gaps):.2f} % at worst."""
