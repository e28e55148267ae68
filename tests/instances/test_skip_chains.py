"""Skip chains: their shape, real runs on them, the exact calculation, and lean runner counts."""

from fractions import Fraction
from itertools import product
from types import SimpleNamespace

import numpy as np
import pytest

import rgreedy as rg
from rgreedy.instances import _lean_chains, lean_skip_chains, skip_chain_levels, skip_chains
from rgreedy.instances._skip_chains import skip_shape
from rgreedy.instances._skip_levels import cost_forms, loss_forms, value

# h, locations, n, cost of the root, optimum, ratio
TABLE = [
    (2, 1_170, 1_221, 3_588, 1_424, 2.5197),
    (3, 25_874, 26_966, 128_486, 36_190, 3.5503),
    (4, 502_034, 523_879, 3_527_432, 719_472, 4.9028),
]

# Feasible counts for nodes of weight 1: branching, runners, n, cost of the root, cost of the hub
FEASIBLE = [
    (3, (12, 14, 28), 192, 870, 312),
    (3, (12, 14, 35, 71, 66), 2_066, 16_795, 4_213),
    (4, (16, 18, 54, 106, 131), 7_009, 58_737, 12_249),
    (3, (12, 16, 37, 74, 76, 322, 1061, 1023, 424), 196_413, 3_055_698, 509_232),
]


def light(b, runners, weight=1):
    return {"h": len(runners), "branching": b, "node_weight": weight, "runners": runners}


def shuffled(space, seed):
    return np.random.default_rng(seed).permutation(len(space))


def node_levels(space, h, b):
    """The level of each location: 0 for the hub and the runners."""
    level = space.distance_to([0]) // 2
    level[: -sum(b**j for j in range(h))] = 0
    return level


def single_costs(space, level):
    """The cost of the hub, of a runner of each class, and of a node of each level."""
    kind = space.distance_to([0]) + len(space) * (level > 0)
    return [space.cost([v]) for v in np.unique(kind, return_index=True)[1]]


def check_run(levels, seed=None):
    """Run Reverse Greedy, compare it with the calculation, and return its cost and the optimum."""
    space, h = levels.build(), levels.h
    level = node_levels(space, h, levels.branching)
    run = rg.reverse_greedy(space, ties=None if seed is None else shuffled(space, seed))
    assert (np.diff(level[run.order]) <= 0).all()
    for i in range(1, h):
        above, start = int((level > i).sum()), int((level >= i).sum())
        rises = [run.cost(k) - run.cost(k + 1) for k in range(above, start)]
        assert max(rises) == levels.losses[i, i]
        for l in range(i + 1, h + 1):
            assert space.loss(np.argmax(level == l), run.facilities(start)) == levels.losses[i, l]
    costs = single_costs(space, level)
    assert (len(space), space.weights.sum()) == (levels.locations, levels.n)
    assert (run.cost(1), costs[0], min(costs)) == (levels.cost, levels.hub_cost, levels.optimum)
    return run.cost(1), min(costs)


def accepted(**shape):
    try:
        return skip_chain_levels(**shape)
    except ValueError as error:
        assert "close" in str(error)
        return None


@pytest.mark.parametrize(("h", "locations", "n", "cost", "best", "ratio"), TABLE)
def test_real_runs_give_the_table(h, locations, n, cost, best, ratio):
    levels = skip_chain_levels(h)
    assert check_run(levels) == (cost, best)
    assert (levels.locations, levels.n, round(float(levels.ratio), 4)) == (locations, n, ratio)


@pytest.mark.parametrize("seed", range(5))
def test_the_tie_order_does_not_matter(seed):
    check_run(skip_chain_levels(2), seed)
    check_run(lean_skip_chains(3.5, node_weight=2), seed)


def test_a_real_run_on_nine_levels():
    check_run(skip_chain_levels(**light(2, (9, 11, 22, 22, 29, 96, 231, 768, 93))))


@pytest.mark.parametrize(("h", "b"), [(2, 2), (3, 4), (5, 3), (8, 2), (10, 2)])
def test_losses_and_costs_follow_the_definition_for_any_counts(h, b):
    shape = light(b, np.random.default_rng(h).integers(1, 5, h).tolist(), weight=3)
    space, (nodes, weight, _) = skip_chains(**shape), skip_shape(**shape)
    level = node_levels(space, h, b)
    for (i, l), form in loss_forms(nodes, weight).items():
        r = np.flatnonzero(level == l)[-1]
        others = np.flatnonzero(level > i if l == i else level >= i)
        assert value(form, shape["runners"]) == space.loss(r, {r, *others})
    costs = [value(form, shape["runners"]) for form in cost_forms(nodes, weight)]
    assert costs == single_costs(space, level)


def test_points_of_one_kind_cost_the_same():
    space = skip_chains(**light(2, (2, 3, 1, 2, 2), weight=3))
    kinds = single_costs(space, node_levels(space, 5, 2))
    assert len(kinds) == 11
    assert set(space.weights @ space.distances()) == set(kinds)


def test_every_accepted_shape_closes_in_turn():
    rng, outcomes = np.random.default_rng(0), []
    for _ in range(150):
        h, weight = int(rng.integers(2, 5)), int(rng.integers(1, 6))
        runners = rng.integers(1, [6, 16, 40, 40][:h]).tolist()
        levels = accepted(**light(int(rng.integers(2, 4)), runners, weight))
        outcomes.append(levels is not None)
        if levels:
            check_run(levels, seed=0 if weight > 1 else None)
    assert 20 < sum(outcomes) < 130


def test_the_bounds_of_the_proof_hold_up_to_64_levels():
    for h in range(2, 65):
        levels, W = skip_chain_levels(h), h + 2
        assert len(levels.losses) == h * (h + 1) // 2 - 1
        for (i, l), loss in levels.losses.items():
            assert 10 * loss < 31 * W * 16**i if l == i else loss >= 4 * W * 16**i
        assert levels.ratio > Fraction(2 * h - 1) / Fraction("2.5")
        assert 5 * (levels.n - 1) < 7 * W * 16**h


def test_too_few_runners_lose_the_root():
    shape = light(5, (6, 7, 27, 53, 77))
    space = skip_chains(**shape)
    assert node_levels(space, 5, 5)[rg.reverse_greedy(space).order[0]] == 3
    with pytest.raises(ValueError, match="need not close from the bottom up"):
        skip_chain_levels(**shape)


def test_nodes_of_weight_one_rely_on_the_tie_order():
    space = skip_chains(**light(*FEASIBLE[0][:2]))
    backwards = rg.reverse_greedy(space, ties=range(len(space))[::-1])
    assert backwards.cost(1) < rg.reverse_greedy(space).cost(1) == space.cost([len(space) - 1])


@pytest.mark.parametrize(("b", "runners", "n", "cost", "hub_cost"), FEASIBLE)
def test_the_program_beats_other_feasible_counts(b, runners, n, cost, hub_cost):
    other = skip_chain_levels(**light(b, runners))
    assert (other.n, other.cost, other.optimum) == (n, cost, hub_cost)
    lean = lean_skip_chains(other.ratio)
    assert lean.n < n
    assert Fraction(*check_run(lean)) >= other.ratio


@pytest.mark.parametrize(("ratio", "weight"), [(1, 1), (1.5, 2), (2, 1), (2, 2), (2.3, 1)])
def test_the_program_agrees_with_enumeration(ratio, weight):
    lean, found = lean_skip_chains(ratio, node_weight=weight), []
    for h, b in product(range(2, 6), range(2, 17)):  # six levels need over 100 points
        sizes = [b ** (h - l) for l in range(1, h + 1)]
        room = lean.n - 1 - weight * sum(sizes)
        for runners in product(*(range(1, room // size + 1) for size in sizes)):
            if sum(a * size for a, size in zip(runners, sizes)) <= room:
                levels = accepted(**light(b, runners, weight))
                if levels and levels.cost >= Fraction(str(ratio)) * levels.hub_cost:
                    found.append((levels.n, h, b, runners))
    assert min(found) == (lean.n, lean.h, lean.branching, lean.runners)


@pytest.mark.parametrize(("ratio", "n"), [(4, 1_902), (7, 373_156)])
def test_the_program_finds_the_instances_that_presolve_loses(ratio, n):
    """With presolve, SciPy 1.13 to 1.16 find nothing for the first, and 383,035 for the second."""
    assert lean_skip_chains(ratio).n == n


def test_a_failing_solver_is_not_taken_for_an_infeasible_program(monkeypatch):
    failure = SimpleNamespace(status=4, success=False, message="Numerical trouble.")
    monkeypatch.setattr(_lean_chains, "milp", lambda *_, **__: failure)
    with pytest.raises(RuntimeError, match="Numerical trouble"):
        lean_skip_chains(3)


def test_weights_past_64_bits_stay_exact():
    shape = light(2, (1, 1), weight=10**30)
    assert skip_chains(**shape).cost([0]) == 8 * 10**30 + 4


@pytest.mark.parametrize("build", [skip_chains, skip_chain_levels])
@pytest.mark.parametrize(
    ("shape", "message"),
    [
        ({"h": 1}, "h must be"),
        ({"h": 2.5}, "h must be"),
        ({"h": 10**9}, "Too large"),
        ({"h": 2, "branching": 1}, "branching must be"),
        ({"h": 2, "node_weight": 0}, "node_weight must be"),
        ({"h": 2, "runners": 5}, "list of 2"),
        ({"h": 2, "runners": [5]}, "list of 2"),
        ({"h": 2, "runners": range(1, 10**12)}, "list of 2"),
        ({"h": 2, "runners": [5, 0]}, "runners at level 2"),
    ],
)
def test_bad_shapes_are_refused(build, shape, message):
    with pytest.raises(ValueError, match=message):
        build(**shape)


def test_large_instances_are_refused_with_their_size():
    with pytest.raises(ValueError, match=f"{skip_chain_levels(5).locations:,} locations"):
        skip_chains(5)
    with pytest.raises(ValueError, match="edges"):
        skip_chains(**light(2, [1] * 21))


def test_an_unprotected_start_is_refused():
    with pytest.raises(ValueError, match="before the runners"):
        skip_chain_levels(**light(2, (1, 50, 500)))


@pytest.mark.parametrize("ratio", [0.5, 9, float("nan"), "6", True, None])
def test_bad_targets_are_refused(ratio):
    with pytest.raises(ValueError, match="ratio must be"):
        lean_skip_chains(ratio)


def test_a_target_out_of_reach_is_refused():
    with pytest.raises(ValueError, match="Lower ratio or node_weight"):
        lean_skip_chains(8, node_weight=100)
