"""The layered tree: its shape, real runs on it, and the calculation that replaces a run."""

from fractions import Fraction
from itertools import product
from math import factorial

import numpy as np
import pytest

import rgreedy as rg
from rgreedy.instances import layered_tree, layered_tree_levels

LEAN = {"weights": (1, 3, 72, 3364), "children": (67, 47, 70)}

# h, locations, n, cost of the root, cost of the hub, ratio
TABLE = [
    (2, 29, 36, 29, 43, 1.0),
    (3, 1_794, 2_457, 3_971, 3_400, 1.1679),
    (4, 224_127, 320_825, 803_004, 480_296, 1.6719),
    (5, 48_411_218, 71_025_985, 242_745_989, 112_383_936, 2.1600),
]


def closed_levels(tree, run):
    """The levels in the order in which they close, with the hub counted in level 1."""
    return np.maximum(tree.distance_to([0])[run.order[::-1]], 1)


def single_costs(tree):
    """The cost of the first location of each level, by one shortest-path search each."""
    firsts = np.unique(tree.distance_to([0]), return_index=True)[1]
    return tuple(tree.cost([x]) for x in firsts)


def check_run(h, **shape):
    """Run Reverse Greedy, compare it with the calculation, and return the run's true ratio."""
    tree, levels = layered_tree(h, **shape), layered_tree_levels(h, **shape)
    run = rg.reverse_greedy(tree)
    closed = closed_levels(tree, run)
    assert (np.diff(closed) >= 0).all()
    assert run.facilities(1).tolist() == [len(tree) - 1]
    assert (len(tree), tree.weights.sum()) == (levels.locations, levels.n)
    costs = single_costs(tree)
    assert (run.cost(1), costs) == (levels.cost, levels.costs)
    for i, (loss, _) in levels.losses.items():
        above = int((closed > i).sum())
        assert run.cost(above) - run.cost(above + 1) == loss
    return Fraction(run.cost(1), min(costs))


def always_bottom_up(tree):
    """Follow every tie from the definition; does each run close the levels in turn?"""
    table, level = tree.distances(), np.maximum(tree.distance_to([0]), 1)
    states = {frozenset(range(len(tree)))}
    for _ in range(len(tree) - 1):
        following = set()
        for R in states:
            cost = {r: tree.weights @ table[:, list(R - {r})].min(axis=1) for r in R}
            least = [r for r in R if cost[r] == min(cost.values())]
            if level[least].max() > level[list(R)].min():
                return False
            following |= {R - {r} for r in least}
        states = following
    return True


def verified(h, **shape):
    try:
        layered_tree_levels(h, **shape)
    except ValueError as error:
        assert "bottom up" in str(error)
        return False
    return True


@pytest.mark.parametrize(("h", "locations", "n", "root", "hub", "ratio"), TABLE)
def test_calculated_values(h, locations, n, root, hub, ratio):
    levels = layered_tree_levels(h)
    assert (levels.locations, levels.n, levels.cost, levels.costs[0]) == (locations, n, root, hub)
    assert levels.optimum == (root if h == 2 else hub)
    assert round(float(levels.ratio), 4) == ratio


@pytest.mark.parametrize(("h", "ratio"), [(row[0], row[-1]) for row in TABLE[:3]])
def test_real_runs_agree_with_the_calculation(h, ratio):
    assert round(float(check_run(h)), 4) == ratio


def test_a_real_run_on_the_lean_tree():
    assert layered_tree_levels(4, **LEAN).locations == 223_792
    assert round(float(check_run(4, **LEAN)), 4) == 2.5529


@pytest.mark.parametrize(("h", "n", "ratio"), [(10, "1.26e+22", 4.5117), (50, "7.53e+197", 22.825)])
def test_trees_too_large_to_build(h, n, ratio):
    levels = layered_tree_levels(h)
    assert (f"{levels.n:.2e}", round(float(levels.ratio), 4)) == (n, ratio)


@pytest.mark.parametrize("h", [3, 4, 7, 20, 100, 150])
def test_closed_forms_and_bounds(h):
    levels, scale = layered_tree_levels(h), factorial(h + 1) ** 3
    L = {i: scale // (i + 1) ** 3 for i in range(1, h + 1)}
    assert scale // 8 < levels.n == sum(L.values()) + 1 < scale
    assert levels.optimum == levels.costs[0] == sum(i * L[i] for i in L) < scale
    assert levels.cost == sum((h - i) * L[i] for i in L) + h
    assert levels.ratio > Fraction(h - 1, 8)
    for i, (loss, higher) in levels.losses.items():
        assert loss < factorial(i + 1) ** 3 <= higher


def test_numbering_and_weights():
    tree = layered_tree(3, weights=[2, 7, 30], children=[2, 3])
    assert tree.distance_to([0]).tolist() == [0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3]
    assert tree.weights.tolist() == [1, 2, 2, 2, 2, 2, 2, 7, 7, 7, 30]
    assert np.flatnonzero(tree.distance_to([8]) == 1).tolist() == [3, 4, 10]


@pytest.mark.parametrize("seed", range(4))
def test_any_tie_order_closes_the_levels_in_turn(seed):
    tree = layered_tree(3)
    run = rg.reverse_greedy(tree, ties=np.random.default_rng(seed).permutation(len(tree)))
    assert (np.diff(closed_levels(tree, run)) >= 0).all()
    assert run.cost(1) == 3_971


@pytest.mark.parametrize("children", [(3, 2, 2), (1, 2, 1), (2, 1, 4)])
def test_the_reported_losses_are_those_of_the_run(children):
    shape = {"weights": (2, 9, 40, 200), "children": children}
    tree = layered_tree(4, **shape)
    run, level = rg.reverse_greedy(tree), tree.distance_to([0])
    for i, losses in layered_tree_levels(4, **shape).losses.items():
        *higher, last = R = run.facilities((level > i).sum() + 1)
        assert losses == (tree.loss(last, R), min(tree.loss(z, R) for z in higher))


def test_the_hub_may_outlast_the_leaves():
    tree = layered_tree(3)
    run = rg.reverse_greedy(tree, ties=np.roll(np.arange(len(tree)), -1))
    R = run.facilities(1 + 64 + 1)
    assert R[-1] == 0
    assert (tree.loss(0, R), tree.loss(R[1], R), run.cost(1)) == (2, 8, 3_971)


@pytest.mark.parametrize("h", [2, 3])
def test_clusters_behave_like_weights(h):
    tree, points = layered_tree(h), layered_tree(h, expanded=True)
    node = np.repeat(np.arange(len(tree)), tree.weights)
    assert points.weights.tolist() == [1] * len(node)
    sample = np.arange(len(node))[::-29]
    assert (points.distances(sample) == tree.distances(node[sample])[node]).all()
    weighted, expanded = rg.reverse_greedy(tree), rg.reverse_greedy(points)
    assert expanded.costs == weighted.costs + (0,) * (len(points) - len(tree))
    assert (node[expanded.facilities(len(tree))] == weighted.order).all()
    assert expanded.order[0] == len(points) - 1


@pytest.mark.parametrize("children", [(1,), (2,), (3,), (1, 1), (2, 1), (1, 2), (2, 2), (1, 2, 1)])
def test_the_verdict_is_that_of_following_every_tie(children):
    h, verdicts = len(children) + 1, set()
    for weights in product(*[(1, 2), (1, 2, 3, 4, 5), (3, 5, 6, 7, 10), (7, 12, 13, 14, 30)][:h]):
        shape = {"weights": weights, "children": children}
        verdict = verified(h, **shape)
        assert verdict == always_bottom_up(layered_tree(h, **shape)), shape
        verdicts.add(verdict)
    assert verdicts == {True, False}


@pytest.mark.parametrize("h", range(2, 8))
def test_every_single_facility_is_priced_exactly(h):
    """From h = 4 on, some shortest paths between tree nodes pass through the hub."""
    children = np.random.default_rng(h).integers(1, 4, h - 1)
    shape = {"weights": [1000**j + j for j in range(1, h + 1)], "children": children}
    tree, levels = layered_tree(h, **shape), layered_tree_levels(h, **shape)
    assert check_run(h, **shape) == levels.ratio
    assert min(tree.cost([x]) for x in range(len(tree))) == levels.optimum


def test_bad_weights_are_reported_and_do_break_the_order():
    weights = [1, 8, 30]
    with pytest.raises(ValueError, match="level 2 loses 35, .* level 3 loses 30"):
        layered_tree_levels(3, weights=weights)
    tree = layered_tree(3, weights=weights)
    assert rg.reverse_greedy(tree).order[0] != len(tree) - 1


@pytest.mark.parametrize("function", [layered_tree, layered_tree_levels])
@pytest.mark.parametrize(
    ("h", "shape", "message"),
    [
        (1, {}, "h must be a whole number of at least 2"),
        (2.5, {}, "h must be a whole number"),
        (10**9, {}, "1,000,000,000 levels"),
        (3, {"weights": [1, 8]}, "level from 1 to 3, but has too few"),
        (3, {"children": range(1, 10**12)}, "level from 2 to 3, but has too many"),
        (3, {"children": 2}, "Give a list"),
        (3, {"weights": [1, 0, 9]}, "weights at level 2"),
        (3, {"children": [2, 1.5]}, "children at level 3"),
    ],
)
def test_bad_parameters(function, h, shape, message):
    with pytest.raises(ValueError, match=message):
        function(h, **shape)


@pytest.mark.parametrize(
    ("h", "options", "size"),
    [
        (5, {}, "48,411,218"),
        (5, {"expanded": True}, "71,025,985"),
        (2, {"weights": [1, 10**30], "expanded": True}, r"1.00e\+30"),
        (500, {}, r"e\+3409"),
    ],
)
def test_a_tree_too_large_to_build_gives_its_size(h, options, size):
    with pytest.raises(ValueError, match=f"{size} locations.*layered_tree_levels"):
        layered_tree(h, **options)
