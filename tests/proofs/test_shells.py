"""The shells and loads of the paper's Lemma 1, against their definition."""

from fractions import Fraction
from math import ceil

import numpy as np
import pytest

import rgreedy as rg
from rgreedy import measure_shells

FAMILIES = [rg.instances.random_graph, rg.instances.random_matrix, rg.instances.random_points]


def scripted(space, order):
    order = np.array(order)
    return rg.Run(space, order, tuple(space.cost(order[:j]) for j in range(1, len(order) + 1)))


def by_definition(run, centre, unit):
    """Return the shells, times and loads, looking at every customer at every time."""
    c, order, w = run.space.distances().tolist(), run.order.tolist(), run.space.weights
    X, times = range(len(c)), range(1, len(c) + 1)
    index = [ceil(Fraction(d) / unit) for d in c[centre]]
    server = {j: [min(order[:j], key=c[x].__getitem__) for x in X] for j in times}
    used = {server[j][x] for j in times for x in X if index[x] <= 1}
    Z = [{f for f in used if index[f] == l} for l in range(max(index[f] for f in used) + 1)]
    t = [min(j for j in times if set(order[:j]) & set().union(*Z[: i + 1])) for i in range(len(Z))]
    return Z, t, {l: sum(w[x] for x in X if server[t[l - 6]][x] in Z[l]) for l in range(7, len(Z))}


def fine_unit(run, centre):
    """A unit that puts the last facility in shell 12."""
    return Fraction(run.space.distance_to([centre]).tolist()[run.order[0]]) / 12


def shrinkage(shells):
    """For each non-empty shell from 9 on, whether it is as small as the proof says."""
    Z = shells.Z
    return [
        len(Z[l]) * shells.ball_weight
        <= 2 * l * shells.load(l) * (1 + sum(map(len, Z[l - 8 : l - 3])))
        for l in range(9, shells.depth + 1)
        if Z[l]
    ]


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("seed", range(5))
def test_deep_runs_match_the_definition_and_shrink(family, seed):
    run = rg.reverse_greedy(family(25, seed=seed))
    for centre in run.order[[3, 12, -1]]:
        shells = measure_shells(run, centre, unit=fine_unit(run, centre))
        Z, t, loads = by_definition(run, centre, shells.unit)
        assert list(shells.Z) == Z
        assert [shells.time(i) for i in range(len(Z))] == t
        assert {l: shells.load(l) for l in range(7, shells.depth + 1)} == loads
        assert set(shrinkage(shells)) == {True}


def test_ties_and_weights_match_the_definition():
    rng = np.random.default_rng(0)
    grid = [(x, y) for x in range(9) for y in range(4)]
    space = rg.from_points(grid, rng.integers(1, 9, len(grid)), metric="cityblock")
    for _ in range(10):
        run = scripted(space, [35, *rng.permutation(35)])
        shells = measure_shells(run, 0, unit=1)
        Z, _, loads = by_definition(run, 0, 1)
        assert list(shells.Z) == Z
        assert {l: shells.load(l) for l in range(7, 12)} == loads


def test_shells_need_not_shrink_if_the_order_is_not_greedy():
    road = rg.from_points(range(11), weights=[1000] + [1] * 10)
    assert shrinkage(measure_shells(scripted(road, range(10, -1, -1)), 0, unit=1)) == [False] * 2


@pytest.mark.parametrize("family", FAMILIES)
def test_in_the_default_unit_the_ball_is_heavy_and_the_depth_tracks_the_ratio(family):
    space = family(40)
    run, best = rg.reverse_greedy(space), rg.optimum(space, 1)
    shells = measure_shells(run, best.facilities[0])
    assert best.cost / shells.unit == pytest.approx(20)
    assert shells.ball_weight >= 20
    assert 2 * shells.depth - 7 < run.cost(1) / best.cost <= 2 * shells.depth + 1


def test_the_shells_of_the_layered_tree_are_its_levels_when_the_unit_is_an_edge():
    shells = measure_shells(rg.reverse_greedy(rg.instances.layered_tree(3)), 0, unit=1)
    assert [len(Z) for Z in shells.Z] == [1, 1728, 64, 1]
    assert shells.served(1) == [(0, 0), (1, 1), (512, 1727), (216, 0)]
    with pytest.raises(ValueError, match="ends at shell 3"):
        shells.load(7)


@pytest.mark.parametrize("unit", [0, -1, float("nan"), float("inf"), 1e-12, "1", [1]])
def test_a_useless_unit_is_refused(unit):
    with pytest.raises(ValueError, match="unit must be positive"):
        measure_shells(rg.reverse_greedy(rg.from_points([0, 1, 5])), 0, unit=unit)


def test_partial_runs_and_separate_sites_are_refused():
    partial = rg.forward_greedy(rg.from_points([0, 1, 5]), up_to=2)
    for run in partial, rg.reverse_greedy(rg.from_costs([[1, 2], [2, 1]])):
        with pytest.raises(ValueError, match="Shells need"):
            measure_shells(run, 0)


def test_bad_arguments_are_named():
    space = rg.from_points([0, 1, 5])
    run = rg.reverse_greedy(space)
    shells = measure_shells(run, 0, unit=np.float32(0.5))
    weightless = rg.reverse_greedy(rg.from_points([0, 1], [0, 0]))
    for message, call in [
        ("Shells need a run", lambda: measure_shells(space, 0)),
        ("centre must", lambda: measure_shells(run, 3)),
        ("unit must", lambda: measure_shells(weightless, 0)),
        ("i must", lambda: shells.time(-1)),
        ("i must", lambda: shells.served(0.5)),
        ("l must", lambda: shells.load("7")),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
