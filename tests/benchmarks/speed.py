"""Time the package beside a peer, or beside itself on other data."""

import multiprocessing
import os
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import count
from statistics import median

import numpy as np
from scipy.spatial.distance import cdist

import rgreedy as rg

from .report import table

K = 100
REPEATS = 9


def timed(work):
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def quickest(works):
    """The name of the quickest piece of work. Any that comes near it gets a second try."""
    first = {name: timed(work)[0] for name, work in works.items()}
    close = [name for name in works if first[name] < min(first.values()) * 2]
    return min(close, key=lambda name: min(first[name], timed(works[name])[0]))


def uniform(n):
    return np.random.default_rng(0).random((n, 2))


def globe(n):
    u, v = uniform(n).T
    return np.column_stack([np.degrees(np.arcsin(2 * u - 1)), 360 * v - 180])


POINTS = {
    "uniform in a square": (rg.from_points, uniform),
    "great-circle, whole globe": (partial(rg.from_points, metric="haversine"), globe),
}


def by_product(points, out):
    """All distances from one matrix product, as |a|² + |b|² - 2 a·b."""
    squares, ones = (points * points).sum(axis=1), np.ones(len(points))
    left = np.column_stack([-2 * points, squares, ones])
    np.matmul(left, np.column_stack([points, ones, squares]).T, out=out)
    np.fill_diagonal(out, 0)
    return np.sqrt(np.maximum(out, 0, out=out), out=out)


WAYS = {
    "`cdist`": lambda points, out: cdist(points, points, out=out),
    "a matrix product": by_product,
}


def peer_at_its_best(points):
    """Return the quickest way to the matrix, the quickest call on it, and a description."""
    from kmedoids import fasterpam

    def call(c, layout, threads, seed=0):
        c = c.T if layout == "columns" else c  # the same symmetric matrix, stored the other way
        return fasterpam(c, K, n_cpu=threads, random_state=seed).loss

    c = np.ones((len(points), len(points)))  # reused, since the time to get fresh memory is erratic
    way = quickest({name: partial(make, points, c) for name, make in WAYS.items()})
    options = [(by, threads) for by in ("columns", "rows") for threads in {1, os.cpu_count()}]
    layout, threads = quickest({option: partial(call, c, *option) for option in options})
    chosen = [way, layout, threads]
    return partial(WAYS[way], points, c), lambda c, seed: call(c, layout, threads, seed), chosen


def ours(make, data, polish=False):
    space = make(data)
    run = rg.reverse_greedy(space)
    return rg.local_search(space, run.facilities(K)).cost if polish else run.cost(K)


def contest(name, peer, works):
    """Rows of median times and costs. The rivals take turns, so that all meet the same noise."""
    rounds = [[timed(work) for work in (peer, *works.values())] for _ in range(REPEATS)]
    (theirs, their_cost), *results = (map(median, zip(*runs)) for runs in zip(*rounds))
    return [
        [f"{name}: {work}", f"{t:.2f} s", f"{theirs:.2f} s", f"{t / theirs:.2f}"]
        + [f"{cost / their_cost:.3f}"]
        for work, (t, cost) in zip(works, results)
    ]


def against_fasterpam(n=10_000, m=8_000, dimensions=128):
    plane, deep = uniform(n), np.random.default_rng(0).normal(size=(m, dimensions))
    flat, high = f"{n:,} points in the plane", f"{m:,} points in {dimensions} dimensions"

    def both(make, data):
        plain = partial(ours, make, data)
        return {"every k": plain, "then `local_search`": partial(plain, polish=True)}

    def seeded(work):
        seeds = count()
        return lambda: work(next(seeds))

    to_matrix, peer, on_plane = peer_at_its_best(plane)
    c = cdist(plane, plane, out=to_matrix())
    rows = contest(f"{n:,} × {n:,} matrix", seeded(partial(peer, c)), both(rg.from_matrix, c))
    rows += contest(flat, seeded(lambda s: peer(to_matrix(), s)), both(rg.from_points, plane))
    to_matrix, peer, on_deep = peer_at_its_best(deep)
    every_k = {"every k": partial(ours, rg.from_points, deep)}
    rows += contest(high, seeded(lambda s: peer(to_matrix(), s)), every_k)
    return f"""\
`reverse_greedy` answers every k, and `local_search` then improves its set for k = {K}.
`kmedoids.fasterpam`, which is compiled, answers k = {K} alone, from a random start. The plane's
points are uniform in a square, and the matrix holds their distances; the others are Gaussian.
All numbers are 64-bit floats.

A time is the median of {REPEATS} runs, with the rivals taking turns. Each ratio is ours divided by
FasterPAM's, so below 1 favours this package; costs are for k = {K}.

{table(["Work", "rgreedy", "FasterPAM", "Time ratio", "Cost ratio"], rows)}

Given points, FasterPAM's time includes filling its matrix, but not getting the memory for it. Trial
runs chose the quicker of {" and ".join(WAYS)}, of storage by rows and by columns, and of
one thread and all:

{table(["Input", "Matrix from", "Stored by", "Threads"], [[flat, *on_plane], [high, *on_deep]])}"""


def measured(name, n, polish):
    """Return the time, and the peak memory of the whole process in GB."""
    import resource  # not on Windows

    make, sample = POINTS[name]
    taken, _ = timed(partial(ours, make, sample(n), polish))
    unit = 1 if sys.platform == "darwin" else 1024
    return taken, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e9


def alone(name, n, polish=False):
    # A fork server, since a child started by this process would inherit its peak memory.
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
        return pool.submit(measured, name, n, polish).result()


def growth(largest):
    rows, n = [], largest // 10
    for name in POINTS:
        (small, _), (large, peak) = alone(name, n), alone(name, 10 * n)
        rows.append(
            [name, f"{small:.1f} s", f"{large:.1f} s", f"{large / small:.1f}", f"{peak:.2f} GB"]
        )
    taken, peak = alone("uniform in a square", n, polish=True)
    return f"""\
Each time is one run of `reverse_greedy` in a process of its own. The memory is the peak of the
larger run's process.

{table(["Points", f"{n:,}", f"{10 * n:,}", "Ratio", "Memory"], rows)}

On the {n:,} uniform points, a run and then `local_search` at k = {K} took {taken:.1f} s and
{peak:.2f} GB. Their matrix, which FasterPAM needs, would fill {8 * n * n / 1e9:,.1f} GB."""


def ties(small=5_000, large=100_000):
    rng, points, leaves = np.random.default_rng(0), uniform(small), np.arange(1, large)
    star = 2 * (1 - np.eye(small))
    star[0, 1:] = star[1:, 0] = 1
    tree = np.column_stack([leaves, rng.integers(leaves), rng.integers(1, 100, large - 1)])
    kinds = {
        f"{small:,} × {small:,} matrix": (
            rg.from_matrix,
            cdist(points, points),
            {"uniform metric": 1 - np.eye(small), "star": star, "coincident": 0 * star},
        ),
        f"{large:,} points": (rg.from_points, uniform(large), {"coincident": np.ones((large, 2))}),
        f"graph of {large:,} nodes": (
            rg.from_graph,
            tree,
            {"star": tree * [1, 0, 0] + [0, 0, 1], "coincident": tree * [1, 1, 0]},
        ),
    }
    rows = []
    for kind, (make, ordinary, tied) in kinds.items():
        base, *times = (timed(partial(ours, make, data))[0] for data in [ordinary, *tied.values()])
        rows += [
            [f"{kind}, {name}", f"{t:.2f} s", f"{base:.2f} s", f"{t / base:.2f}"]
            for name, t in zip(tied, times)
        ]
    return f"""\
Ties can make a careless implementation n times slower. Each input here is run once, beside a random
instance of the same size and kind: uniform points, their distances, or a random tree with lengths
from 1 to 99.

{table(["Input", "Tied", "Random", "Ratio"], rows)}"""
