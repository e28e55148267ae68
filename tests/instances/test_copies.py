"""Far-apart copies: the separation, and what it does to Reverse Greedy and the optimum."""

from fractions import Fraction

import numpy as np
import pytest

import rgreedy as rg
from rgreedy.instances import copies, layered_tree

PLANE = np.random.default_rng(0).random((6, 2))
GRID = [(0, 0), (0, 1), (2, 1), (2, 2), (5, 3), (0, 0)]
HUGE = 2**70 + 1
SPACES = {
    "tree": layered_tree(3, weights=[1, 3, 9], children=[2, 2]),
    "float graph": rg.from_graph([(0, 1, 0.1), (1, 2, 0.7), (2, 3, 0.0)], [0, 1e-6, 2, 1]),
    "huge graph": rg.from_graph([(0, 1, HUGE), (1, 2, Fraction(1, 3))]),
    "nearly huge graph": rg.from_graph([(0, 1, 2**59 + 1), (1, 2, 1)]),
    "plane": rg.from_points(PLANE, np.arange(6) / 100),
    "wide plane": rg.from_points(PLANE * 1e30),
    "float grid": rg.from_points(np.array(GRID) / 10),
    "cityblock": rg.from_points(GRID, metric="cityblock"),
    "chebyshev": rg.from_points(GRID, metric="chebyshev"),
    "line": rg.from_points([3, 0, Fraction(1, 3), 7]),
    "long line": rg.from_points([0, 1, 2**57 + 1]),
    "globe": rg.from_points(PLANE * 80, metric="haversine"),
    "squared": rg.from_points(GRID, metric="sqeuclidean"),
    "matrix": rg.from_matrix([[0, 1, HUGE], [1, 0, HUGE], [HUGE, HUGE, 0]], [1, Fraction(1, 7), 2]),
    "not a metric": rg.from_matrix([[0, 1, 1], [1, 0, 90], [1, 90, 0]]),
    "one point": rg.from_matrix([[0]]),
    "coincident": rg.from_points([(1, 1), (1, 1)]),
}


@pytest.mark.parametrize("k", [2, 3])
@pytest.mark.parametrize("name", SPACES)
def test_each_copy_is_run_and_solved_alone(name, k):
    space = SPACES[name]
    many, size, table = copies(space, k), len(space), space.distances()
    blocks = many.distances().reshape(k, size, k, size).swapaxes(1, 2)
    assert (blocks[np.eye(k, dtype=bool)] == table).all()
    assert blocks[~np.eye(k, dtype=bool)].min() > 2 * table.max()
    assert many.weights.tolist() == space.weights.tolist() * k

    alone, run = rg.reverse_greedy(space), rg.reverse_greedy(many)
    assert sorted(run.facilities(k) // size) == list(range(k))
    for c in range(k):
        assert (run.order[run.order // size == c] % size == alone.order).all()
    best = rg.optimum(space, 1).cost
    expected = pytest.approx(k * best) if isinstance(best, float) else k * best
    assert rg.optimum(many, k).cost == expected


def test_the_kind_is_kept():
    assert type(copies(SPACES["tree"], 2)) is type(SPACES["tree"])
    grid = copies(SPACES["chebyshev"], 2)
    assert (grid.metric, grid.coordinates.shape) == ("chebyshev", (12, 3))
    assert copies(SPACES["globe"], 2).coordinates is None
    assert copies(SPACES["globe"], 1) is SPACES["globe"]


@pytest.mark.parametrize("name", ["tree", "line", "cityblock", "matrix"])
def test_copies_of_a_metric_are_a_metric(name):
    assert rg.triangle_violation(copies(SPACES[name], 3)) is None


def test_labels_name_the_copy():
    two = copies(rg.from_points([0, 1], labels=["a", "b"]), 2)
    assert list(two.labels) == [(0, "a"), (0, "b"), (1, "a"), (1, "b")]
    assert list(copies(rg.from_points([0, 1]), 2).labels) == [0, 1, 2, 3]


def test_copies_of_the_layered_tree_keep_its_ratio_under_shuffled_ties():
    forest = copies(layered_tree(3), 4)
    run = rg.reverse_greedy(forest, ties=np.random.default_rng(0).permutation(len(forest)))
    hubs = 1_794 * np.arange(4)
    assert sorted(run.facilities(4)) == (hubs + 1_793).tolist()
    assert (run.cost(4), forest.cost(hubs)) == (4 * 3_971, 4 * 3_400)


@pytest.mark.parametrize(
    ("space", "k", "message"),
    [
        (SPACES["tree"], 0, "k must be a whole number"),
        (SPACES["tree"], 10**9, "8,000,000,000 locations"),
        (SPACES["globe"], 1000, "36,000,000 distances"),
        (rg.from_costs([[1, 2]]), 2, "customers that are the sites"),
        (rg.from_points([0, 1], [0, 0]), 2, "Every weight is 0"),
        ([[0]], 2, "Expected a space"),
    ],
)
def test_bad_input(space, k, message):
    with pytest.raises(ValueError, match=message):
        copies(space, k)
