"""Chapter 5: the numbers in its prose, its example, its control and its checkers."""

from math import log

import numpy as np
import pytest
from scipy.special import zeta

import rgreedy as rg
from rgbook.checkers import ratio_grows as check
from tests.chapters.common import *  # noqa: F403
from tests.chapters.common import Args

NOTEBOOK = "05-ratio-grows"
EDITS = {
    "squares": "power, tallest_run, tallest, lean_children = 2, 4, 30, [10, 10, 10]",
    "one run": "power, tallest_run, tallest, lean_children = 6, 2, 10, [1]",
    "tall and thin": "power, tallest_run, tallest, lean_children = 4, 3, 120, (2,) * 9",
}
ANSWERS = {
    "two_levels": [
        (lambda d, w1, w2: (d * w1 + 2 * w2, 2 * (d - 1) * w1 + w2, d * w1), "d = 1, w1 = 1"),
        (lambda d, w1, w2: (d * w1 + 2 * w2, (d - 1) * w1 + w2 + 1, d * w1 + 2), "d = 2"),
    ],
    "best_lean_tree": [([27, 64], "another pair gives more"), ([50, 36], "1,838 locations")],
    "constant": [(Args(0.456, 0.29), "limit is too large"), (Args(0.152, 0.152), "too small")],
    "worst_height": [(100, "ratio is 1.0000"), (3, "another height"), (1.5, "whole number")],
}


@pytest.mark.parametrize(
    ("example", "words"),
    [
        ((1, 4, 100, [2]), "power"),
        ((3, 5, 100, [2]), "Lower tallest_run"),
        ((3, 4, 1000, [2]), "tallest a whole"),
        ((3, 4, 100, [100, 100, 100]), "Lower lean_children"),
        ((3, 4, 100, []), "list of 1 to 20"),
    ],
)
def test_a_bad_example_is_refused(example, words):
    with pytest.raises(ValueError, match=words):
        check.example(*example)


def test_the_suggested_change_is_accepted(chapter):
    chapter.says("try squares, with runs up to $h = 5$")
    check.example(2, 5, 100, chapter.variables.lean_children)


def test_the_runs(chapter):
    v = chapter.variables
    hub, _, root = v.costs[2]
    assert root == min(v.costs[2])
    chapter.says(f"the hub costs {hub} and the root {root}")
    tree = v.trees[4]
    chapter.says(f"has {len(tree):,} locations")
    chapter.says(f"{len(tree) ** 2 / 1e9:.0f} billion entries")
    assert len(tree) - 2 + (tree.distance_to([0]) == 1).sum() < 500_000
    chapter.says(f"{v.ran[2]:g}, then {v.ran[3]:.2f}, then {v.ran[4]:.2f}")
    chapter.says(f"the ratios {v.ran[2]:g}, {v.ran[3]:.2f} and {v.ran[4]:.2f}")
    chapter.says(f"has {len(v.trees[3]):,} locations and the ratio {v.ran[3]:.2f}")
    assert all(list(v.levels[h].costs) == v.costs[h] for h in v.trees)


@pytest.mark.parametrize("i", [1, 2, 3])
def test_the_end_of_each_stage(chapter, i):
    v = chapter.variables
    tree, run = v.trees[4], v.runs[4]
    level = tree.distance_to([0])
    moved = sum((i + 1 - l) * tree.weights[level == l].sum() for l in range(1, i + 1))
    assert run.cost((level > i).sum()) == i + 1 + moved  # Proposition 5.2

    R = run.facilities((level > i).sum() + 1)
    parent = R[tree.distance_to([R[-1]])[R] == 1][0]
    rivals = [parent, *(R[level[R] == l][0] for l in range(i + 2, 5))]
    assert (tree.loss(R[-1], R), min(tree.loss(z, R) for z in rivals)) == v.levels[4].losses[i]


def test_the_calculated_trees(chapter):
    levels = chapter.variables.levels
    chapter.says(f"the next tree has {levels[5].locations / 1e6:.0f} million locations")
    with pytest.raises(ValueError, match="Too large"):
        rg.instances.layered_tree(5)
    assert all(levels[h].optimum == levels[h].costs[0] for h in range(3, 101))
    assert all(levels[h].ratio - levels[h - 1].ratio < 0.5 for h in range(5, 101))
    assert all(0.9 < levels[h].n / levels[h - 1].n / (h + 1) ** 3 < 1.1 for h in range(3, 101))
    two, ten = (next(t for t in levels.values() if t.ratio >= target) for target in (2, 10))
    assert two.h == 5
    chapter.says(f"twice the optimum on a tree of {two.n / 1e6:.0f} million points")
    chapter.says(f"first passes 2 at {two.n / 1e6:.0f} million points")
    chapter.says(f"points with {len(str(ten.n))} digits")
    upper = round(2 * (log(levels[100].n) + np.euler_gamma), -2)
    chapter.says(f"about {round(levels[100].ratio)}, and the upper bound is about {upper:,.0f}")
    chapter.says(f"$n$ has {len(str(levels[100].n))} digits")


def test_the_slope(chapter):
    slope = chapter.variables.slope
    chapter.says(rf"= {int(1000 * slope) / 1000}\ldots")
    chapter.says(rf"about ${slope:.3f}\,h$")
    chapter.says(f"/3$, about {slope / 3:.3f}")
    chapter.says(rf"\zeta(2) \approx {zeta(2):.3f}$ and $\zeta(3) \approx {zeta(3):.3f}")


def test_the_lean_tree(chapter):
    v = chapter.variables
    assert len(v.lean_tree) < len(v.trees[4])
    assert v.lean_ratio == float(v.layered_tree_levels(4, **v.lean(v.lean_children)).ratio)
    chapter.says(f"rises from {v.ran[4]:.2f} to {v.lean_ratio:.2f}")


def test_the_random_instances(chapter):
    v = chapter.variables
    everything = np.concatenate(list(v.random.values()))
    assert (everything < 1 + 1e-9).mean() < 0.25 and everything.max() < 1.7
    n = v.trees[3].weights.sum()
    assert max(v.random[n]) > v.ran[3]
    chapter.says(f"At {n:,} points the worst of them is worse")


def test_the_control_runs_the_experiment_again(chapter):
    v = chapter.variables
    before = v.result.value
    v.size.value, v.seed.value = 30, 2
    assert (
        before != v.result.value == f"ratio {v.ratio(rg.instances.random_points(30, seed=2)):.2f}"
    )
