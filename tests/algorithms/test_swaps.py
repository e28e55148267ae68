"""The table of swaps, against swaps made one by one."""

import numpy as np
import pytest

import rgreedy as rg
from rgreedy._algorithms import prices
from rgreedy._algorithms.swaps import Swaps
from tests import literal


def savings(c, sites):
    """What each swap saves, by slot and site; `c` holds a row of prices for each customer."""
    rests = (c[:, np.delete(sites, slot)].min(axis=1) for slot in range(len(sites)))
    after = [np.minimum(c, rest[:, None]).sum(axis=0) for rest in rests]
    return c[:, sites].min(axis=1).sum() - np.array(after)


@pytest.mark.parametrize(("kind", "number"), literal.KINDS)
def test_the_table_stays_true_from_swap_to_swap(kind, number):
    rng = np.random.default_rng(0)
    w = rng.integers(0, 4, 40).tolist()
    space, c = kind(rng, 40, w, literal.NUMBERS[number])
    c = np.array(c, dtype=object) * np.array(w, dtype=object)[:, None]
    table, slack = Swaps(space, np.arange(9)), 1e-12 if number == "float" else 0
    for step in range(8):
        table.update()
        true = savings(c, table.sites)
        true[:, table.sites] = -np.inf
        for saving, slot, site in table.offers(list(range(9)), set(table.sites.tolist())):
            if true[slot].max() > -table.start:  # a far worse swap is cut off at the ceiling
                assert abs(saving - true[slot, site]) <= slack >= true[slot].max() - saving
        table.swap(step, 20 + step, force=True)
        assert abs(table.cost - c[:, table.sites].min(axis=1).sum()) <= slack


def large_spaces(n=400):
    rng = np.random.default_rng(0)
    points, w = rng.random((n, 2)), rng.integers(0, 50, n)
    costs = np.where(rng.random((n, 90)) < 0.6, 1e30, rng.random((n, 90)))
    yield rg.from_points(points, w)
    yield rg.from_points(points * 1e-30, w / 7)
    yield rg.from_points(points * [160, 360] - [80, 180], w, metric="haversine")
    yield rg.from_points(rng.integers(0, 15, (n, 2)), w, metric="chebyshev")
    yield rg.from_points(rng.random((n, 20)), w, metric="sqeuclidean")
    yield rg.from_graph([(v, rng.integers(v), rng.integers(9)) for v in range(1, n)], w / 3)
    yield rg.from_costs(costs, w)
    yield rg.from_costs(rng.integers(0, 255, (n, 90), dtype=np.uint8), w * 2**50)


@pytest.mark.parametrize("space", list(large_spaces()))
def test_the_result_is_a_local_optimum_and_a_second_search_does_no_harm(space, monkeypatch):
    monkeypatch.setattr(prices, "KEPT", 0)
    found = rg.local_search(space, range(20))
    c = space.distances().astype(float) * space.weights[:, None]
    assert savings(c, found.facilities).max() <= 1e-11 * found.cost
    assert rg.local_search(space, found.facilities).cost <= found.cost < space.cost(range(20))


def test_an_optimal_start_is_returned_as_it_is():
    space = rg.from_points([0, 1, 10, 11, 20, 21])
    assert rg.local_search(space, [1, 2, 5]).facilities.tolist() == [1, 2, 5]


def test_too_many_points_are_refused():
    with pytest.raises(ValueError, match="Too large.*reverse_greedy"):
        rg.local_search(rg.from_points(np.arange(100_001)), range(8))
