"""The seeded search that writes the data behind `worst_known`.

    python -m rgbook.worst.search rgreedy/instances/_worst_known.json

It grows the best plans for n - 1 points by one point, mutates them, and climbs along the
duals of the LP. Effort is counted in LPs, so a seed and a SciPy version fix the result.
"""

import argparse
import json
import random
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

from rgbook.worst.programs import Candidate, Plan, worst_for_plan, worst_ratio
from rgbook.worst.sizes import SIZES, SOLVED

BEAM = 6  # how many of the best plans are parents
REACH = 0.1  # a climb is abandoned when it is this far below the best ratio


def _insert(plan: Plan, n: int, rng: random.Random) -> Plan:
    """Grow a plan to n points: the new point p copies the servers of an old one."""
    p, twin = rng.randrange(1, n - 1), rng.randrange(n - 2)
    old = {(x + (x >= p), y + (y >= p)) for x, y in plan}
    twin += twin >= p
    servers = {(p, y) for x, y in old if x == twin and y > p}
    customers = {(x, p) for x in range(p) if rng.random() < (0.8 if x == 0 else 0.7 / p)}
    return frozenset(old | servers | customers)


def _mutate(plan: Plan, n: int, rng: random.Random) -> Plan:
    """Toggle one pair, or take a point out and put a new one in."""
    if rng.random() < 0.4:
        x, y = sorted(rng.sample(range(n - 1), 2))
        return plan ^ {(x, y)}
    p = rng.randrange(1, n - 1)
    rest = frozenset((x - (x > p), y - (y > p)) for x, y in plan if p not in (x, y))
    return _insert(rest, n, rng)


def _leaders(seen: dict[Plan, Candidate]) -> list[Candidate]:
    """Return one candidate for each ratio, best first; the latest, so that plateaus drift."""
    by_ratio = {round(candidate.ratio, 8): candidate for candidate in seen.values()}
    return [by_ratio[ratio] for ratio in sorted(by_ratio, reverse=True)]


def _improve(n: int, parents: list[Plan], effort: int, rng: random.Random) -> list[Candidate]:
    """Look at `effort` plans for n points, starting from plans for n - 1."""
    seen: dict[Plan, Candidate] = {}
    current, best = None, 0.0
    untried: list[tuple[int, int]] = []
    for step in range(effort):
        if current and untried and current.ratio > best - REACH:
            plan = current.plan ^ {untried.pop()}
        elif not seen or step < effort // 3:
            current, plan = None, _insert(rng.choice(parents), n, rng)
        else:
            current, plan = None, _mutate(rng.choice(_leaders(seen)[:BEAM]).plan, n, rng)
        if plan not in seen:
            seen[plan] = worst_for_plan(n, plan)
        if current is None or seen[plan].ratio > current.ratio + 1e-9:
            current = seen[plan]
            best = max(best, current.ratio)
            untried = rng.sample(current.binding, min(len(current.binding), 3))
    return _leaders(seen)


def _whole_numbers(distances: NDArray[np.float64]) -> NDArray[np.int64] | None:
    """Scale an LP vertex to integers, or return None if floats do not reveal its denominator."""
    scale = 1
    for value in distances.flat:
        scale *= Fraction(value * scale).limit_denominator(10**7 // scale).denominator
    whole = np.rint(distances * scale).astype(np.int64)
    return whole if np.abs(whole - distances * scale).max() < 1e-4 else None


def exact_ratio(d: NDArray[np.int64]) -> Fraction | None:
    """Return the ratio of closing 0, 1, ... in turn, if d is a metric and that run is greedy."""
    n = len(d)
    if (d[:, None, :] > d[:, :, None] + d[None, :, :]).any() or not d.any():
        return None
    for t, r in combinations(range(n), 2):
        if d[t + 1 :].min(axis=0).sum() > np.delete(d[t:], r - t, axis=0).min(axis=0).sum():
            return None
    return Fraction(int(d[-1].sum()), int(d.sum(axis=1).min()))


def search(up_to: int, *, seed: int, effort: int, solve_up_to: int) -> Iterator[dict[str, Any]]:
    """Yield a record for each n from 3, after `effort * n` steps and an exact check."""
    rng = random.Random(seed)
    parents: list[Plan] = [frozenset()]
    for n in range(3, up_to + 1):
        leaders = _improve(n, parents, effort * n, rng)
        parents = [candidate.plan for candidate in leaders[:BEAM]]
        for candidate in leaders:
            d = _whole_numbers(candidate.distances)
            if d is not None and (ratio := exact_ratio(d)):
                break
        else:
            raise RuntimeError(f"no instance with {n} points passed the exact check")
        optimal = n <= solve_up_to and all(worst_ratio(n, mu) < ratio + 1e-6 for mu in range(n - 1))
        yield {
            "n": n,
            "ratio": str(ratio),
            "status": "solver says optimal" if optimal else "best found",
            "distances": d[np.triu_indices(n, 1)].tolist(),
        }


def main(arguments: list[str] | None = None) -> None:
    """Run the search, print each ratio, and write the records as JSON, one to a line."""
    parser = argparse.ArgumentParser(description="Search for bad instances of Reverse Greedy.")
    parser.add_argument("output", type=Path, help="the JSON file to write")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--up-to", type=int, default=SIZES[-1], help="the largest n")
    parser.add_argument("--effort", type=int, default=40, help="search steps for each point")
    parser.add_argument(
        "--solve-up-to", type=int, default=SOLVED[-1], help="the largest n for the MILP"
    )
    settings = vars(parser.parse_args(arguments))
    output = settings.pop("output")
    if not 3 <= settings["up_to"] <= 100 or settings["effort"] < 1:
        parser.error("--up-to must be from 3 to 100, and --effort at least 1")
    if output.is_dir() or not output.parent.is_dir():
        parser.error(f"cannot write {output}: name a file in a folder that exists")

    lines = []
    for record in search(**settings):
        ratio = Fraction(record["ratio"])
        print(f"n = {record['n']}: {ratio} = {float(ratio):.4f}, {record['status']}", flush=True)
        lines.append(json.dumps(record))
    output.write_text(
        f'{{"settings": {json.dumps(settings)}, "scipy": "{scipy.__version__}", "instances": [\n'
        + ",\n".join(lines)
        + "\n]}\n",
        encoding="utf-8",
    )


if __name__ == "__main__":
    main()
