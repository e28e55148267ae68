"""The forward-greedy trap, the star that limits nested solutions, and the random families."""

from fractions import Fraction
from itertools import combinations, permutations

import numpy as np
import pytest

import rgreedy as rg
from rgreedy.instances import (
    forward_trap,
    nested_star,
    random_clusters,
    random_graph,
    random_matrix,
    random_points,
)

FAMILIES = [random_points, random_clusters, random_graph, random_matrix]


def best_nested_ratio(space):
    """The least, over all opening orders, of the worst ratio over k."""
    n = len(space)
    sizes = range(1, n)
    cost = {frozenset(F): space.cost(F) for k in sizes for F in combinations(range(n), k)}
    best = {k: min(c for F, c in cost.items() if len(F) == k) for k in sizes}
    return min(
        max(Fraction(cost[frozenset(order[:k])], best[k]) for k in sizes)
        for order in permutations(range(n))
    )


@pytest.mark.parametrize("m", [1, 2, 10, 1000, 10**30])
def test_forward_greedy_pays_m_on_the_trap(m):
    trap = forward_trap(m)
    run = rg.forward_greedy(trap)
    assert sum(trap.weights) == 2 * m + 1
    assert run.order[0] == 1
    assert (run.cost(2), rg.optimum(trap, 2).cost) == (m, 1)


@pytest.mark.parametrize("m", [2, 10, 1000])
def test_reverse_greedy_escapes_the_trap(m):
    run = rg.reverse_greedy(forward_trap(m))
    assert (run.cost(2), run.cost(1)) == (1, 2 * m + 1)


@pytest.mark.parametrize("n", [3, 4, 5, 6])
@pytest.mark.parametrize("w", [2, 3, 10**6])
def test_no_nested_sequence_is_optimal_on_the_star(n, w):
    limit = 2 - Fraction(2, n - 1)
    assert best_nested_ratio(nested_star(n, w=w)) == limit + Fraction(1, w * (n - 1))


def test_the_star_needs_its_heavy_leaves():
    assert best_nested_ratio(rg.from_matrix(nested_star(5).distances())) == 1


@pytest.mark.parametrize("family", FAMILIES)
def test_a_loss_never_falls_as_others_close(family):
    space = family(12, seed=3)
    order = rg.reverse_greedy(space).order
    for place, r in enumerate(order):
        losses = [space.loss(r, order[:j]) for j in range(12, max(place, 1), -1)]
        assert np.all(np.diff(losses) >= -1e-12)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("n", [1, 2, 3, 40])
def test_a_random_family_gives_a_metric_on_n_distinct_points(family, n):
    space = family(n, seed=n)
    d = space.distances()
    assert len(space) == n and list(space.weights) == [1] * n
    assert np.array_equal(d > 0, ~np.eye(n, dtype=bool))
    assert np.all(d[:, None, :] <= d[:, :, None] + d[None, :, :] + 1e-12)


@pytest.mark.parametrize("family", FAMILIES)
def test_the_seed_decides_the_instance(family):
    first, again, other = (family(15, seed=seed).distances() for seed in (4, 4, 5))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


@pytest.mark.parametrize("family", [random_graph, random_matrix])
def test_graphs_and_matrices_have_exact_costs(family):
    assert type(family(15).cost([0])) is int


def test_five_facilities_suit_clusters_but_not_uniform_points():
    clustered, uniform = (rg.reverse_greedy(f(300)) for f in (random_clusters, random_points))
    assert clustered.cost(5) < uniform.cost(5) / 2


@pytest.mark.parametrize("build", [*FAMILIES, forward_trap, nested_star])
@pytest.mark.parametrize("size", [0, -3, 3.5, "7", None])
def test_a_bad_size_is_refused(build, size):
    with pytest.raises(ValueError, match=r"\b[nm] must"):
        build(size)


@pytest.mark.parametrize("build", [*FAMILIES, nested_star])
def test_a_huge_instance_is_refused_with_its_size(build):
    with pytest.raises(ValueError, match="1,000,000,000,000"):
        build(10**12)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("seed", [-1, 0.5, None])
def test_a_bad_seed_is_refused(family, seed):
    with pytest.raises(ValueError, match="seed"):
        family(5, seed=seed)


def test_a_star_with_light_leaves_is_refused():
    with pytest.raises(ValueError, match="w must"):
        nested_star(5, w=1)
