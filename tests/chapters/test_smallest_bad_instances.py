from fractions import Fraction
from math import comb

import numpy as np
import pytest

import rgreedy as rg
from rgbook.checkers import smallest_bad_instances as check
from rgbook.figures.smallest_bad_instances import small_graph
from rgbook.marking import RIGHT
from rgbook.worst.programs import worst_ratio
from rgreedy.instances import layered_tree_levels, lean_skip_chains, worst_known
from tests.chapters.common import *

NOTEBOOK = "08-smallest-bad-instances"
EDITS = {
    "one length": "edges[0] = (0, 1, 4)",
    "three points": "edges = [(2, 1, 5), (1, 0, 1)]",
    "a ring of ten": "edges = [(x, (x + 1) % 10, 1) for x in range(10)]",
    "uneven": "edges = [(3, 0, 10**6), (0, 1, 1), (1, 2, 7), (2, 0, 90), (4, 1, 1), (1, 4, 2)]",
}
ANSWERS = {
    "stars": [([3, 4, 5, 6], "a star gives 9/5"), ([3, 4], "not all")],
    "no_metric": [([1, 1, 100], "gives 50.50"), ([0, 0, 5], "positive")],
    "on_a_line": [([0, 1, 2, 3, 5], "5/3 = 1.6667 is needed"), ([0, 1, 2], "5 numbers")],
    "gentle_slope": [(59, "not above 2"), (100, "a smaller m")],
}


def test_the_opening(chapter):
    v = chapter.variables
    assert layered_tree_levels(4).ratio < 2 < layered_tree_levels(5).ratio
    chapter.says(f"needs {layered_tree_levels(5).n // 10**6} million")
    assert 24 <= lean_skip_chains(2).n < 100
    assert np.array_equal(v.graph.distances(), worst_known(7).distances())
    chapter.says(f"Their answer is ${v.worst[7]}$")
    chapter.says(f"a ratio of ${v.worst[7]} > 2$")
    assert v.tuned == pytest.approx(v.ratio(v.graph)) and v.worst[6] < 2 < v.tuned


def test_the_programs(chapter):
    v = chapter.variables
    assert all(row[0] == max(row) == v.worst[n] for n, row in v.solved.items())
    assert worst_ratio(5, 0) == pytest.approx(v.solved[5][0])
    chapter.says(f"{2 ** comb(6, 2):,} for seven points, and {2 ** comb(7, 2):,} for eight")
    chapter.says(f"the {len(v.plans)} plans of five points")
    assert v.by_plans == v.solved[5][0] != v.value(v.greedy_program(5, 0, v.careless))


def test_the_tight_inequalities(chapter):
    audit = chapter.variables.audit
    tight = [[a == b for a, b in step.sides] for step in audit]
    assert np.sum(tight, axis=0).tolist() == [6, 1, 6, 3, 0]
    assert tight[-1][1] and all(row[3] for row in tight[-3:])
    assert all(s.terms[5] - s.terms[4] > s.terms[4] - s.terms[0] for s in audit)
    used = [20 * s.terms[4] / s.terms[5] for s in audit]
    chapter.says(f"between {5 * int(min(used))}% and {5 * int(max(used)) + 5}%")
    chapter.says(f"$2H_6 = {float(audit.bound / audit.reference_cost)}$")
    chapter.says(f"the truth is {audit.cost / audit.reference_cost:.2f}")


def test_the_ties(chapter):
    v = chapter.variables
    assert v.survivors(v.graph, v.X) == v.X
    assert sorted(v.cheapest(v.graph, v.X)) == [0, 1, 2, 3]
    assert [v.survivors(v.graph, v.X - {r}) for r in (1, 2, 3)] == [{0}] * 3
    rising, falling = (rg.from_matrix(v.c, w) for w in (v.slope, v.slope[::-1]))
    assert (v.survivors(rising, v.X), v.survivors(falling, v.X)) == ({6}, {0})
    assert v.ratio(rising) > 2
    chapter.says(f"from {v.slope[0]} to {v.slope[-1]}")
    chapter.says(f"they are {sum(v.slope)}")


def test_every_marker_is_a_run(chapter):
    v = chapter.variables
    assert all(v.ratio(worst_known(n)) == pytest.approx(v.worst[n]) for n in v.worst)
    assert max(v.at_random.values()) < 2
    assert max(v.at_random[n] for n in range(12, 21)) <= max(v.at_random[n] for n in range(3, 12))


@pytest.mark.parametrize("scale", [1, 0.1, Fraction(-1, 3)])
def test_a_line_is_right_in_any_unit(scale, capsys):
    check.on_a_line([scale * x for x in (3, 0, 4, 1, 2)])
    assert capsys.readouterr().out.startswith(RIGHT)


@pytest.mark.parametrize(
    ("edges", "advice"),
    [
        ([], "list of"),
        ([(0, 1), (1, 2, 3)], "list of"),
        ([(0, 1, 1.5), (1, 2, 1)], "multiply every length"),
        ([(1, 2, 1), (2, 3, 1)], "without a gap"),
        ([(0, x, 1) for x in range(1, 11)], "3 to 10 points"),
        ([(0, 1, 0), (1, 2, 1)], "lengths from 1"),
        ([(0, 1, 1), (2, 3, 1)], "disconnected"),
    ],
)
def test_an_invalid_example_is_explained(edges, advice):
    with pytest.raises(ValueError, match=advice):
        small_graph(edges)
