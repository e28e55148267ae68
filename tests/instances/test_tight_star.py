"""Inequality (6) and the star that makes it tight."""

from fractions import Fraction
from itertools import combinations, permutations

import pytest

import rgreedy as rg
from rgreedy.instances import tight_star


def outer(j):
    return list(range(j + 1, 2 * j + 1))


def test_distances_weights_and_labels():
    star = tight_star(2, 7)
    assert list(star.labels) == ["mu", "x1", "x2", "y1", "y2"]
    assert star.weights.tolist() == [1, 7, 7, 1, 1]
    assert star.distances().tolist() == [
        [0, 1, 1, 2, 2],
        [1, 0, 2, 1, 2],
        [1, 2, 0, 2, 1],
        [2, 1, 2, 0, 3],
        [2, 2, 1, 3, 0],
    ]


@pytest.mark.parametrize("j", [2, 3, 4, 9])
@pytest.mark.parametrize("w", [1, 2, 3, 50, 10**30])
def test_the_hub_is_optimal_and_every_outer_loss_is_w_plus_three(j, w):
    star = tight_star(j, w)
    assert star.cost([0]) == j * (w + 2) == min(star.cost([f]) for f in range(len(star)))
    assert {star.loss(y, outer(j)) for y in outer(j)} == {w + 3}


def test_the_factor_tends_to_two_only_if_both_parameters_grow():
    def factor(j, w):
        star = tight_star(j, w)
        return Fraction(2 * star.cost([0]), (j - 1) * star.loss(j + 1, outer(j)))

    assert factor(200, 10**6) == pytest.approx(2, rel=0.01)
    assert factor(2, 10**6) == pytest.approx(4, rel=0.01)
    assert factor(200, 1) == pytest.approx(1.5, rel=0.01)


def sets_that_break_six(space):
    best, n = rg.optimum(space, 1).cost, len(space)
    return [
        R
        for j in range(2, n + 1)
        for R in combinations(range(n), j)
        if (j - 1) * min(space.loss(r, R) for r in R) > 2 * best
    ]


def test_six_holds_for_every_set_in_a_metric():
    assert sets_that_break_six(tight_star(2, 5)) == []
    for seed in range(4):
        assert sets_that_break_six(rg.instances.random_matrix(6, seed=seed)) == []


def test_six_fails_without_the_triangle_inequality():
    assert sets_that_break_six(rg.from_matrix([[0, 1, 1], [1, 0, 9], [1, 9, 0]])) == [(1, 2)]


@pytest.mark.parametrize(("w", "reached"), [(1, True), (2, False), (9, False)])
def test_greedy_reaches_the_outer_set_only_through_ties_at_weight_one(w, reached):
    star = tight_star(2, w)
    runs = (rg.reverse_greedy(star, ties=ties) for ties in permutations(range(5)))
    assert any(sorted(run.facilities(2)) == outer(2) for run in runs) == reached


@pytest.mark.parametrize(
    ("j", "w", "message"),
    [(1, 5, "j"), (2.5, 5, "j"), (3, 0, "w"), (3, "heavy", "w"), (10**9, 5, "1,000,000,000")],
)
def test_bad_arguments_are_refused(j, w, message):
    with pytest.raises(ValueError, match=message):
        tight_star(j, w)
