"""The exact optimum, local search and the lower bound."""

from fractions import Fraction

import numpy as np
import pytest

import rgreedy as rg
from rgreedy._algorithms import highs as _highs
from rgreedy._algorithms import lower_bound as _bound
from rgreedy._algorithms import optimum as _optimum
from rgreedy._algorithms import prices as _prices
from tests import literal


def exactly(value, number):
    return pytest.approx(float(value), rel=1e-12) if number == "float" else value


def cases(kind, number):
    for seed in range(6):
        space, c, w = literal.case(kind, number, seed, most=10)
        k = min(1 + seed % 4, len(space))
        yield space, c, w, k


@pytest.mark.parametrize(("kind", "number"), literal.KINDS)
def test_optimum_is_the_least_cost(kind, number):
    for space, c, w, k in cases(kind, number):
        best = rg.optimum(space, k)
        assert best.optimal and len(set(best.facilities)) == k
        assert best.cost == exactly(literal.optimum(c, w, k), number) == space.cost(best.facilities)


@pytest.mark.parametrize(("kind", "number"), literal.KINDS)
def test_no_swap_improves_on_local_search(kind, number):
    for space, c, w, k in cases(kind, number):
        found = rg.local_search(space, range(k))
        F = set(found.facilities.tolist())
        assert len(F) == k and not found.optimal
        assert found.cost == exactly(literal.cost(c, w, F), number)
        assert found.cost <= space.cost(range(k))
        for swapped in (F - {r} | {f} for r in F for f in range(len(space))):
            assert literal.cost(c, w, swapped) >= literal.cost(c, w, F)


@pytest.mark.parametrize(("kind", "number"), literal.KINDS)
def test_lower_bound_is_never_above_the_optimum(kind, number):
    for space, c, w, k in cases(kind, number):
        least, bound = literal.optimum(c, w, k), rg.lower_bound(space, k)
        assert least * Fraction(3, 4) <= bound <= least
        assert isinstance(bound, float) == (number == "float")


def hard(seed, n=22):
    """Costs with no geometry, where local search and the relaxation often miss the optimum."""
    c = np.random.default_rng(seed).integers(1, 100, (2 * n, n))
    return rg.from_costs(c), c.T


@pytest.mark.parametrize("fixed", [0, 1, 2])
@pytest.mark.parametrize("seed", range(5))
def test_the_integer_program_agrees_with_enumeration(seed, fixed, monkeypatch):
    monkeypatch.setattr(_optimum, "good_set", lambda prices, k, fixed: np.arange(k))
    space, table = hard(seed)
    least = space.cost(_optimum._enumerate(table, 5 + fixed, np.arange(fixed)))
    assert (
        space.cost(range(5 + fixed)) > least >= rg.lower_bound(space, 5 + fixed, fixed=range(fixed))
    )
    best = rg.optimum(space, 5 + fixed, fixed=range(fixed))
    assert best.facilities[:fixed].tolist() == list(range(fixed))
    assert (best.cost, best.optimal) == (least, True)


def test_a_slow_problem_is_finished_in_another_process(monkeypatch):
    monkeypatch.setattr(_highs, "_QUICK", 0.0)
    space, table = hard(0)
    best = rg.optimum(space, 5)
    assert (best.cost, best.optimal) == (
        space.cost(_optimum._enumerate(table, 5, np.arange(0))),
        True,
    )


def test_an_early_stop_is_not_called_optimal():
    space, _ = hard(0, n=60)
    with pytest.warns(RuntimeWarning, match="not proved optimal.*time_limit"):
        found = rg.optimum(space, 6, time_limit=0)
    assert not found.optimal
    assert found.cost == space.cost(found.facilities) and len(found.facilities) == 6


def test_costs_too_fine_for_the_solver_are_not_called_optimal():
    _, table = hard(0)
    space = rg.from_costs(table.T.astype(object) * 10**20 + np.arange(22))
    with pytest.warns(RuntimeWarning, match="more digits"):
        assert not rg.optimum(space, 5).optimal


@pytest.mark.parametrize(("kind", "number"), literal.KINDS)
def test_a_table_too_large_to_keep_gives_the_same_results(kind, number, monkeypatch):
    monkeypatch.setattr(_bound, "_STEPS", 25)
    space, _, _ = literal.case(kind, number, seed=5, most=24)

    def results():
        found = rg.local_search(space, range(3))
        return rg.forward_greedy(space).costs, found.cost, float(rg.lower_bound(space, 3))

    *kept, bound = results()
    monkeypatch.setattr(_prices, "KEPT", 0)
    monkeypatch.setattr(_bound, "MAX_TABLE", 0)
    assert results() == (*kept, pytest.approx(bound, rel=1e-6))
