"""The numbers in "The constant is 2", and its proof's estimates against exact values."""

from fractions import Fraction
from math import ceil, log

import numpy as np
import pytest

import rgreedy as rg
from tests.chapters.common import *  # noqa: F403

NOTEBOOK = "09-the-constant-is-2"
EDITS = {
    "fewer levels": "h = 7",
    "uneven blocks": "h = 8; runner_weights = [2, 5]; block_sizes = [3, 7, 7, 11]",
    "longer strides": "h = 10; runner_weights = [4, 2, 1]; block_sizes = [1, 2, 3, 5, 8]",
    "all ones": "h = 7; runner_weights = [1, 1]; block_sizes = [1, 1, 1]",
}
ANSWERS = {
    "stake": [(lambda m, p, i: 2 * m, "gives 4"), (lambda m, p, i: 2 * (m - (i - p) % m), "m = 3")],
    "run_up": [
        ([1, 10, 100], "while a hub or a runner"),
        ([8, 8, 8], "while a node of level"),
        ([8, 40, 200], "from 1 to 150"),
    ],
    "tail": [(lambda q, S, t: q * (q + 1), "t = 1"), (lambda q, S, t: q * (S - t), "q = 2")],
}


def test_skip_chains_fill_less_than_a_third_of_the_area(chapter):
    v = chapter.variables
    used = v.shares(v.chains, [0])
    assert sum(s / (j - 1) for j, s in used.items()) < sum(1 / (j - 1) for j in used) / 3
    assert max(v.shares(v.star, [0]).values()) > 0.95
    chapter.says("fill less than a third of that area")


def test_the_names_fit_the_package(chapter):
    v = chapter.variables
    heights = [0] * v.T + [x.stride for x in v.runners] + [2 * node.level for node in v.nodes]
    assert v.space.distance_to(v.M).tolist() == heights


def test_each_check_fails_on_its_broken_input(chapter):
    v = chapter.variables
    assert not v.lemma_distances(v.one_hub)
    assert v.lemma_start(v.run) and not v.lemma_start(v.heavy)
    assert not v.lemma_cheap(v.space, v.h - 1)
    assert not v.lemma_expensive(v.one_hub, v.f, v.f + 1)
    assert v.in_turn(v.run) and v.in_turn(v.shuffled) and not v.in_turn(v.heavy)


def test_stakes_are_second_nearest_less_nearest(chapter):
    space, R = rg.instances.random_graph(30, seed=1), np.arange(3, 30, 2)
    c = np.sort(space.distances(R))
    assert np.array_equal(chapter.variables.stakes(space, R), c[:, 1] - c[:, 0])


def test_equalities(chapter):
    v = chapter.variables
    chapter.says(f"all {len(v.runners):,} have a full stake")
    for i in range(v.f, v.h - v.S + 1):
        full, four, _, five = v.equalities(v.one_hub, [0], i)
        assert five < full == (v.S - 1) * v.P and four == len(v.runners)


def test_real_runs(chapter):
    v = chapter.variables
    assert v.run.cost(5) == v.shuffled.cost(5) == 3_099_678 and v.space.cost(v.M) == 986_400
    chapter.says(f"stay below {ceil(v.at_most)} on {v.space.weights.sum():,}")
    chapter.says(f"make up {(v.space.weights * 2 * v.level).sum() / v.space.cost(v.M):.0%} of")
    lean = rg.instances.lean_skip_chains(5, node_weight=2)
    chapter.says(f"a ratio of {int(lean.ratio)} on {lean.n:,} points")


@pytest.mark.long
def test_the_levels_close_in_turn_even_with_one_hub(chapter):
    v = chapter.variables
    level = v.level[v.T - 1 :]
    early = level[level <= v.h - v.S]
    assert np.array_equal(level[rg.reverse_greedy(v.one_hub).order[::-1]][: len(early)], early)


def test_large_parameters(chapter):
    v = chapter.variables
    rows = {q: (S, digits, constant) for q, constant, digits, S, _ in v.calculated}
    assert [rows[q] for q in (3, 5, 10, 20, 100)] == [
        (97, 12_000, 1.11),
        (176, 65_000, 1.43),
        (400, 670_000, 1.70),
        (906, 7_000_000, 1.85),
        (5860, 1_500_000_000, 1.96),
    ]
    assert all(v.tuned(q, S)[0] >= 1 for q in (2, 3, 5) for S in range(3, rows[q][0]))
    first = next(q for q in range(2, 99) if v.tuned(q, q * q)[0] < 1)
    chapter.says(f"first holds at $q = {first}$")
    chapter.says(f"about {next(d for _, d, c in rows.values() if c > 1):,} *digits*")
    chapter.says(f"${rows[100][2]} \\ln n$ has about {rows[100][1] / 10**9} billion digits")


def test_the_estimates_hold_for_the_rounded_weights_and_sizes(chapter):
    """Proposition 9.7 for q = 2, from the whole numbers themselves."""
    q, S = 2, 63
    b, T, f, h = Fraction(3, 2), S * (S + 1) // 2 - 1, 3 * S // 2, (q * S) ** 2
    a, s = {m: ceil(b ** (S - m) / (2 * m)) for m in range(2, S + 1)}, {1: 1}
    for l in range(2, h + 1):
        s[l] = ceil(s[l - 1] * (b**S if l <= f else b))
    P, J = q**3 * T * s[h], 4 * q * h + 2 * S * T + 6 * q * S * T * h
    ahead = [sum(2 * m * a[m] for m in a if m > t) for t in range(S + 1)]
    assert all((a[m] + 1) * m < 2 * q * s[2] for m in a)
    for i in [*range(2, 2 * f), *range(2 * f, h - S, 97), h - S]:
        low = -(-P // (P // s[i])) * (ahead[0] + J)
        assert all(low < s[i + t] * (q + (i >= f) * ahead[t]) for t in range(1, S + 1))

    rows = {l: 1 if l >= f else sum(m for m in a if m <= l) for l in range(2, h + 1)}
    runners = sum(m * a[m] for m in a)
    hubs = sum(m * m * a[m] for m in a) + q * sum(2 * l * rows[l] for l in rows)
    n = T + P * (runners + q * sum(rows.values()))
    _, ratio, ln_n = chapter.variables.tuned(q, S)
    assert ratio <= Fraction((2 * h - 3 * S) * runners, hubs)
    assert b**h <= n <= b ** (h + (f + 2) * S) and log(n) < ln_n < 1.01 * log(n)
