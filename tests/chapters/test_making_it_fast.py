from math import ceil, floor, log, log2

import numpy as np
import pytest

import rgreedy as rg
from rgbook.figures import making_it_fast as fig
from tests.chapters.common import *  # noqa: F403


def eager_forward(n, cost):
    F = []
    while len(F) < n:
        F.append(min(set(range(n)) - set(F), key=lambda f: cost([*F, f])))
    return F


NOTEBOOK = "10-making-it-fast"
EDITS = {
    "two points": "points = [(0, 0), (3, 4)]",
    "decimals": "points = [(0.1, 0.2), (0.3, 0), (-0.2, 0.1), (0.7, -0.4), (0.2, 0.3), (1, 1)]",
    "one place": "points = [(2, 2)] * 4",
    "a grid with repeats": "points = [(i % 5, i % 4) for i in range(26)]",
}
ANSWERS = {
    "many_moves": [
        ([1] * 8, "tie for the least loss"),
        ([1, 1000, 10, 3000, 100, 9000, 300, 27000], "28 are needed"),
    ],
    "expected_moves": [
        (lambda n: n * sum(1 / j for j in range(1, n + 1)), "n = 2"),
        (lambda n: n * (n - 1) / 2, "n = 3"),
    ],
    "lazy_forward": [
        (eager_forward, "not lazy enough"),
        (lambda n, cost: sorted(range(n), key=lambda f: cost([f])), "you open"),
    ],
    "short_cut": [([0, 1, 2], "Both programs"), ([0.5, 0, 1], "whole numbers")],
}


def test_every_check_fails_when_broken(chapter):
    lines = [line for _, text, _ in chapter.history for line in text.splitlines()]
    broken = [line for line in lines if " hold" in line]
    assert len(broken) == 3 and all(line.endswith("False") for line in broken)
    v = chapter.variables
    assert v.differ > 0 and max(v.used["random, no bookmarks"]) > 1


def test_growth(chapter):
    definition, cells, lazy = chapter.variables.counts.values()
    slopes = [log2(line[max(line)] / line[max(line) // 2]) for line in (definition, cells, lazy)]
    assert abs(slopes[0] - 3) < 0.1 and abs(slopes[1] - 2) < 0.1 and 1 < slopes[2] < 1.3
    assert definition[64] == pytest.approx(64**3 / 2, rel=0.05)
    assert cells[256] == pytest.approx(256**2, rel=0.05)
    tenths = [10 * q / (n * log(n)) for n, q in lazy.items() if n >= 32]
    chapter.says(f"between {floor(min(tenths)) / 10} and {ceil(max(tenths)) / 10} times")


@pytest.mark.parametrize("n", [8, 16, 32, 64, 128, 256])
def test_questions_in_the_tie_trap(chapter, n):
    v = chapter.variables
    asked = [v.questions(v.lazy, v.loss_in_cell, v.uniform(n), prefer) for prefer in (+1, -1)]
    assert asked == [n**2, 3 * n - 2]
    chapter.says("asks $n^2$ questions under the first rule, and $3n - 2$ under the second")


def test_the_steps_of_the_running_time_proof(chapter):
    v = chapter.variables
    for graph in v.graphs:
        s, checked, n = v.SortedService(graph.distances()), [], len(graph)

        def loss(s, r, checked=checked):
            checked.append(r)
            return v.loss_in_cell(s, r)

        first, before = n, n  # the first losses belong to no step
        for j, r in zip(range(n, 1, -1), v.lazy(s, loss), strict=True):
            step = checked[first:]
            assert step[-1] == r and len(set(step[:-1])) == len(step) - 1 <= j
            assert s.questions - before <= 3 * n
            first, before = len(checked), s.questions


def test_every_distance_must_be_read(chapter):
    for u, v in zip(*np.triu_indices(5, 1), strict=True):
        c = 2 * chapter.variables.uniform(6)
        c[u + 1, v + 1] = c[v + 1, u + 1] = 1
        space = rg.from_matrix(c)
        assert rg.triangle_violation(space) is None and rg.reverse_greedy(space).order[-1] != 0


def test_three_spaces_give_one_order(chapter):
    assert len(chapter.variables.orders) == 1


def test_the_replay_asks_what_the_chapter_does_apart_from_closings(chapter):
    v = chapter.variables
    for space in v.town, v.city(64), v.city(1024), v.graphs[0]:
        c = space.distances()
        asked = v.questions(v.lazy, v.loss_in_cell, c) - v.moves(c, -1)
        assert fig.questions_in_package(space) == asked


@pytest.mark.parametrize(
    ("points", "advice"),
    [
        ([1, 2, 3], "pairs of numbers"),
        ([(0, 0), (1, float("nan"))], "pairs of numbers"),
        ([(0, 0)], "2 to 26"),
        ([(0, 0)] * 27, "2 to 26"),
    ],
)
def test_an_invalid_example_gets_advice(points, advice):
    with pytest.raises(ValueError, match=advice):
        fig.stale_losses(points)
