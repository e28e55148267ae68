"""The shortcuts by which spaces find near sites, each against the plain table."""

import pickle
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.spatial.distance import cdist

import rgreedy as rg
from rgreedy._spaces import points as point_spaces
from rgreedy._spaces.kdtree import TreeSpace


def same_run(a, b):
    ours, theirs = rg.reverse_greedy(a), rg.reverse_greedy(b)
    return (ours.order.tolist(), ours.costs) == (theirs.order.tolist(), theirs.costs)


@pytest.mark.parametrize("metric", ["euclidean", "sqeuclidean"])
@pytest.mark.parametrize("shape", ["normal", "ties", "far apart"])
def test_the_matrix_product_rules_out_no_near_site(metric, shape):
    rng = np.random.default_rng(0)
    points = rng.integers(0, 2, (500, 20)) if shape == "ties" else rng.normal(size=(500, 20))
    if shape == "far apart":  # the product's rounding errors exceed the gaps in each half
        points[::2] += 1e9
    table = rg.from_costs(cdist(points, points, metric))
    assert same_run(rg.from_points(points, metric=metric), table)


def test_a_symmetric_matrix_may_be_read_by_rows():
    points = np.random.default_rng(0).random((1100, 2))
    c = cdist(points, points)
    assert same_run(rg.from_matrix(c), rg.from_costs(c))
    c[0, 1] *= 1 + 1e-12
    assert rg.from_matrix(c).distances([1])[0, 0] == c[0, 1]


def test_many_dimensions_are_scanned_at_any_size():
    points = np.random.default_rng(0).normal(size=(50_001, 17))
    space = rg.from_points(points)
    assert not isinstance(space, TreeSpace)
    assert space.cost([0]) == pytest.approx(cdist(points[:1], points).sum())


def test_a_run_does_not_read_every_pair_for_its_starting_cost(monkeypatch):
    pairs = []
    space = rg.from_points(np.random.default_rng(0).random((12, 3)), metric="canberra")
    counted = lambda a, b, *rule: pairs.append(len(a) * len(b)) or cdist(a, b, *rule)  # noqa: E731
    monkeypatch.setattr(point_spaces, "cdist", counted)
    assert rg.reverse_greedy(space).cost(12) == 0
    assert pairs == [144]


@pytest.mark.parametrize(("dimensions", "side"), [(16, 2), (2, 60)])
def test_an_assignment_full_of_ties_takes_little_memory(dimensions, side):
    points = np.random.default_rng(0).integers(0, side, (4000, dimensions))
    space = rg.from_points(points, metric="chebyshev")
    tracemalloc.start()
    served_by = space.assignment(range(1000))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10**7
    expected = cdist(points[1000:], points[:1000], "chebyshev").argmin(axis=1)
    assert served_by.tolist() == [*range(1000), *expected]


@pytest.mark.parametrize(("denominators", "tree"), [((2, 3, 7), True), ((2**61 - 1, 3), False)])
def test_fractions_use_the_tree_while_floats_can_hold_them(denominators, tree):
    line = [Fraction(i * i - 99, denominators[i % len(denominators)]) for i in range(30)]
    space = pickle.loads(pickle.dumps(rg.from_points(line)))
    assert isinstance(space, TreeSpace) == tree
    assert same_run(space, rg.from_matrix([[abs(x - y) for y in line] for x in line]))


def test_32_bit_node_numbers_do_not_overflow():
    n = 46_400
    u = np.arange(n - 1, dtype=np.int32)
    space = rg.from_graph(csr_array((np.ones(n - 1, np.int32), (u, u + 1)), (n, n)))
    assert space.cost([0]) == n * (n - 1) // 2
