from fractions import Fraction
from math import log

import pytest

import rgreedy as rg
from rgbook.figures import closing_the_gap as fig
from rgreedy.instances import layered_tree_levels, lean_skip_chains, skip_chains
from tests.chapters.common import *  # noqa: F403
from tests.chapters.common import Args

NOTEBOOK = "07-closing-the-gap"
EDITS = {
    "fewer runners": "crowd = [4, 4, 12]",
    "two levels": "children, crowd = 2, (1, 1)",
    "six levels": "children, crowd = 2, [2, 1, 3, 1, 5, 2]",
    "heavy nodes": "children, crowd, node_weight = 5, [3, 9, 40], 7",
}
ANSWERS = {
    "protectors": [
        (Args([1, 3, 5, 11], [11] * 10), "Class 5 has the levels [5, 9, 12]"),
        (Args([1, 3, 11], [11] * 10), "no class of stride 4"),
        (Args([1, 3, 7, 11], [11] * 10), "In stage 8, class 11 has stride 8"),
        (Args([1, 3, 7, 11], [7] * 10), "In stage 1, class 7 is served by level 7"),
    ],
    "squares": [(18.52, "with cubes"), (0.68, "too low"), ("ten", "one number")],
    "branchings": [(range(9, 17), "b = 9 does not work"), ([16], "missed 6")],
    "shape": [
        (lambda n: (2, 4, n - 1221), "n = 1526"),
        (lambda n: (2, *divmod(n, 305)), "n = 1221"),
    ],
    "lucky_ties": [(range(80), "The hub closes with 80 open"), ([0] * 80, "1 is missing")],
    "slope": [(0.288, "too low"), (630 / 557, "too high")],
}


def test_the_opening(chapter):
    v, lean = chapter.variables, lean_skip_chains(2.5)
    assert (v.children, tuple(v.crowd), v.node_weight) == (lean.branching, lean.runners, 1)
    chapter.says(f"Our example has {lean.n} points")
    chapter.says(f"is the program's answer for $\\alpha = {int(10 * lean.ratio) / 10}$")
    tree = next(t for t in map(layered_tree_levels, range(2, 20)) if t.ratio >= 6)
    chapter.says(f"more than $10^{{{len(str(tree.n)) - 1}}}$ points for a ratio of 6")


def test_the_chapter_builds_the_packaged_space(chapter):
    printed = next(text for cell, text, _ in chapter.history if "packaged =" in cell.source)
    assert printed.count("True") == 2


def test_every_check_fails_when_broken(chapter):
    lines = [line for _, text, _ in chapter.history for line in text.splitlines()]
    broken = [line for line in lines if " holds with " in line or " works with " in line]
    assert len(broken) == 5 and all(line.endswith("False") for line in broken)
    rows = chapter.after('"low are cheap"').rows
    assert [row[1:] for row in rows] == [(True, True), (False, True), (True, False)]
    assert rows[0][0] == str(list(chapter.variables.exact[3].runners))


def test_the_constants_of_the_proofs(chapter):
    chapter.says(f"< {8 / 3 + 32 / 225 + 1 / 4 + 1 / 32 + 0.0005:.3f}$")
    hub, size = Fraction(7, 3) + Fraction(32, 225), Fraction(4, 3) + Fraction(1, 15)
    assert hub < 2.5
    chapter.says(f"The sums are ${size}$ and ${hub}$")
    chapter.says(f"$({2 * size / hub} + o(1))")
    chapter.says(f"0.8 / \\ln 16 = {int(10**4 * 0.8 / log(16)) / 10**4}\\ldots")
    chapter.says(f"\\ln 16) = {int(10**4 * 2 * size / hub / log(16)) / 10**4}\\ldots")


def test_the_theorem_on_calculated_instances(chapter):
    exact = chapter.variables.exact
    chapter.says(f"for every $h$ up to {max(exact)}")
    for h, levels in exact.items():
        unit = (h + 2) * 16**h
        assert levels.cost >= (2 * h - 1) * unit
        assert abs(levels.cost - 2 * h * levels.n) <= levels.hub_cost
        assert 2 * levels.hub_cost < 5 * unit and 5 * unit < 5 * (levels.n - 1) < 7 * unit


def test_real_runs_match_the_calculation(chapter):
    v = chapter.variables
    assert v.exact[3].losses == v.measured_losses(skip_chains(3))
    for h, _, cost, best, n, _ in chapter.after("deserted =").rows:
        levels, space = v.exact[h], skip_chains(h)
        assert (cost, n) == (levels.cost, levels.n) and best == space.cost([0]) == levels.optimum
        for ties in None, v.shuffled(space, 1), v.shuffled(space, 2):
            run = rg.reverse_greedy(space, ties=ties)
            for i in range(1, h):
                k = v.node_count(h - i)
                assert run.cost(k) - run.cost(k + 1) == levels.losses[i, i]
    assert rg.optimum(skip_chains(2), 1).cost == v.exact[2].optimum


def test_four_levels(chapter):
    four, tree = chapter.variables.exact[4], layered_tree_levels(4)
    chapter.says(f"on {four.locations:,} locations, and finds the ratio {float(four.ratio):.4f}")
    chapter.says(f"had only reached {float(tree.ratio):.2f} at that size")
    assert tree.n < four.n < layered_tree_levels(5).n


def test_every_size(chapter):
    v = chapter.after("def theorem_extends")
    chapter.says(f"exactly {v.n:,} points of weight 1 with $k = {v.k}$")
    n = v.exact[2].n
    chapter.says(f"any $n \\ge {n}$")
    chapter.says(f"$u_2 = {(n - 1) // 4}$")
    chapter.says(f"$n = 1525$, which has {1525 - n} points to spare")


def test_lean_counts(chapter):
    rows = chapter.after("for target in").rows
    assert all(row[1] >= target for row, target in zip(rows, (2.8, 4, 5, 6), strict=True))
    chapter.says(f"to that ratio on {rows[3][0]:,}")
    chapter.says(f"a ratio of 6 on {rows[3][0]:,} points")
    heavier = lean_skip_chains(6, node_weight=2)
    assert heavier.ratio >= 6
    chapter.says(f"tie order, on {heavier.n:,} points")
    chapter.says(f"{heavier.n:,} points suffice")
    (_, _, light), (_, _, heavy) = chapter.after("for W in").rows
    assert light < 5 <= heavy


def test_counts_that_are_too_small(chapter):
    _, in_turn, heights, ratios = zip(*chapter.after("halved =").rows)
    assert in_turn == (True, True, False, False, False) and heights == (6, 6, 2, 4, 2)
    assert ratios[3] > ratios[0] and ratios[4] <= 3
    space = skip_chains(3, branching=3, node_weight=1, runners=[4, 6, 6])
    assert rg.reverse_greedy(space).cost(1) > space.cost([len(space) - 1])


def test_five_levels_need_their_runners_too():
    five, survivors, costs = lean_skip_chains(5), [], []
    a1, a2, a3, *rest = five.runners
    changed = [a2, a3, *rest], [a2 - 1, a3, *rest], [a2, a3 // 2, *rest], [a2 // 2, a3, *rest]
    for a in *changed, [1] * 4:
        space = skip_chains(five.h, branching=five.branching, node_weight=1, runners=[a1, *a])
        survivor = rg.reverse_greedy(space).order[0]
        assert survivor >= len(space) - 781
        survivors.append(space.distance_to([0])[survivor] // 2)
        costs.append(space.cost([survivor]) / space.cost([0]))
    assert survivors == [5, 3, 2, 1, 1] and round(costs[-1] / costs[0], 1) == 0.5


def test_the_opening_figure_admits_its_ties():
    caption = " ".join(repr(fig.going_wrong()).split())
    assert "not a map" in caption and "relies on ties" in caption and "165 end at" in caption


@pytest.mark.parametrize(
    ("example", "advice"),
    [
        ((3, [4], 1), "at least two levels"),
        ((3, [4, 0, 1], 1), "from 1 up"),
        ((3, [4, 6.5], 1), "whole numbers"),
        ((1, [4, 6], 1), "two children"),
        ((16, [1] * 40, 1), "At most 250 points"),
    ],
)
def test_an_invalid_example_gets_advice(example, advice):
    with pytest.raises(ValueError, match=advice):
        fig.small_run(*example)
