"""Facilities that exist already, and what a Solution offers."""

import dataclasses
import pickle
from fractions import Fraction

import numpy as np
import pytest

import rgreedy as rg
from tests import literal

LINE = rg.from_points([0, 1, 2, 10, 11, 12, 30], labels=list("abcdefg"))
every_kind = pytest.mark.parametrize(("kind", "number"), literal.KINDS)


def cases(kind, number, seeds, most):
    for seed in range(seeds):
        space, c, w = literal.case(kind, number, seed, most)
        rng = np.random.default_rng(seed)
        fixed = rng.permutation(len(space))[: 1 + seed % 3].tolist()
        yield space, c, w, fixed, rng


def exactly(value, number):
    return pytest.approx(float(value), rel=1e-12) if number == "float" else value


@every_kind
def test_both_greedy_runs_are_the_definition(kind, number):
    for space, c, w, fixed, rng in cases(kind, number, 12, 11):
        ties = rng.permutation(len(space)).tolist()
        for run, order in (
            (
                rg.reverse_greedy(space, ties=ties, fixed=fixed),
                literal.reverse_greedy(c, w, ties, fixed),
            ),
            (rg.forward_greedy(space, fixed=fixed), literal.forward_greedy(c, w, fixed)),
        ):
            assert run.order.tolist() == order
            for k in range(1, len(space) + 1):  # a k that leaves out fixed sites too
                assert run.cost(k) == exactly(literal.cost(c, w, order[:k]), number)


@every_kind
def test_optimum_bound_and_local_search(kind, number):
    for space, c, w, fixed, rng in cases(kind, number, 8, 9):
        k = min(len(fixed) + int(rng.integers(4)), len(space))
        least, best = literal.optimum(c, w, k, fixed), rg.optimum(space, k, fixed=fixed)
        assert best.optimal and best.cost == exactly(least, number)
        assert least * Fraction(3, 4) <= rg.lower_bound(space, k, fixed=fixed) <= least
        start = list(dict.fromkeys([*fixed, *range(len(space))]))[:k]
        found = rg.local_search(space, start, fixed=fixed)
        for F in set(best.facilities.tolist()), set(found.facilities.tolist()):
            assert len(F) == k and set(fixed) <= F
            for swapped in (F - {r} | {f} for r in F - set(fixed) for f in range(len(space))):
                assert literal.cost(c, w, swapped) >= literal.cost(c, w, F)


@pytest.mark.parametrize("kind", [literal.grid, literal.graph])
def test_the_guarantees_hold_against_sets_that_include_the_fixed_sites(kind):
    for space, c, w, fixed, _ in cases(kind, "int", 12, 9):
        n, base = len(space), literal.cost(c, w, fixed)
        reverse, forward = (f(space, fixed=fixed) for f in (rg.reverse_greedy, rg.forward_greedy))
        for k in range(len(fixed), n + 1):
            least = literal.optimum(c, w, k, fixed)
            assert reverse.cost(k) <= 2 * max(1, sum(1 / i for i in range(1, n - k + 1))) * least
            assert base - forward.cost(k) >= (1 - 1 / np.e) * (base - least)
            assert rg.local_search(space, reverse.facilities(k), fixed=fixed).cost <= 5 * least


@pytest.mark.parametrize("nothing", [[], (), set(), range(0), np.array([]), iter([])])
def test_no_fixed_site_changes_nothing(nothing):
    assert rg.reverse_greedy(LINE, fixed=nothing).costs == rg.reverse_greedy(LINE).costs


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rg.reverse_greedy(LINE, fixed=0), r"fixed must be a list of indices"),
        (lambda: rg.reverse_greedy(LINE, fixed=""), r"fixed must be a list of indices"),
        (lambda: rg.reverse_greedy(LINE, fixed=np.array(0)), r"fixed must be a"),
        (lambda: rg.reverse_greedy(LINE, fixed=["a"]), r"labels.index"),
        (lambda: rg.reverse_greedy(LINE, fixed=[7]), "fixed holds 7"),
        (lambda: rg.reverse_greedy(LINE, fixed=[1, 1]), "fixed repeats"),
        (lambda: rg.forward_greedy(LINE, up_to=1, fixed=[0, 1]), "count as facilities"),
        (lambda: rg.optimum(LINE, 1, fixed=[0, 1]), "count as facilities"),
        (lambda: rg.lower_bound(LINE, 1, fixed=[0, 1]), "count as facilities"),
        (lambda: rg.local_search(LINE, [1, 2], fixed=[0]), "lacks the fixed site 0"),
        (lambda: rg.Solution(np.array([0]), 66, False).assignment(), "no space"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_solution_exports_what_a_run_would(tmp_path):
    line = rg.from_points([0, 1, 2, 10, 11, 12], labels=list("abcdef"))
    run = rg.reverse_greedy(line, fixed=[0])
    run.write_assignment(tmp_path / "run.csv", 2)
    for found in rg.optimum(line, 2, fixed=[0]), rg.local_search(line, [0, 1], fixed=[0]):
        for copy in found, pickle.loads(pickle.dumps(found)), dataclasses.replace(found):
            assert copy.assignment().tolist() == [0, 0, 0, 4, 4, 4]
        found.write_assignment(tmp_path / "solution.csv")
        assert (tmp_path / "solution.csv").read_bytes() == (tmp_path / "run.csv").read_bytes()
        assert list(dataclasses.asdict(found)) == ["facilities", "cost", "optimal"]
