"""Chapter 4: the numbers in its prose, its example, its figures and its checkers."""

from fractions import Fraction

import numpy as np
import pytest

import rgreedy as rg
from rgbook.checkers import lower_bound as check
from rgbook.figures import lower_bound as fig
from rgbook.marking import RIGHT
from rgreedy.instances import layered_tree, layered_tree_levels
from tests.chapters.common import *  # noqa: F403
from tests.chapters.common import Args


def numbered(weights, children, seed=0):
    """The tree as edges and weights, with its nodes shuffled."""
    space = layered_tree(len(weights), weights=weights, children=children)
    order = np.random.default_rng(seed).permutation(len(space))
    table = space.distances()[np.ix_(order, order)]
    return np.argwhere(np.triu(table == 1)), space.weights[order]


def without_hub(weights, children):
    edges, node_weights = numbered(weights, children)
    return edges, sorted(node_weights)[1:]


def one_edge_short(weights, children):
    edges, node_weights = numbered(weights, children)
    return edges[1:], node_weights


TWO_TREES = np.tile(layered_tree(3).weights, 2)
HEAVY_HUB = np.append(TWO_TREES[0] + 25_000 - TWO_TREES.sum(), TWO_TREES[1:])

NOTEBOOK = "04-lower-bound"
EDITS = {
    "light root": "weights = [10, 12, 50]",
    "one leaf": "weights, children, k = [1, 1], [1], 4",
    "five levels": "weights, children, k = [1, 3, 8, 22, 64], (3, 2, 2, 2), 3",
    "heavy leaves": "weights, children = [10**6, 5, 1], [10, 10]",
}
ANSWERS = {
    "saving": [
        (lambda weights, children, i: weights[i], "it should give"),
        (lambda weights, children, i: children[i], "IndexError"),
    ],
    "costs_apart": [
        (Args(3971 + 2457, 3400 + 2457), "root costs less"),
        (Args(6427, 3400 + 1793), "hub costs more"),
    ],
    "lightest_root": [(35, "closes"), (37, "so does a lighter"), (35.5, "whole number")],
    "quotient": [
        (lambda h, p: (h - 1) / 2**p, "h = 2, p = 1"),
        (lambda h, p: Fraction(29, 43), "it should give"),
    ],
    "every_size": [(5 * TWO_TREES, "add up to 24,570"), (HEAVY_HUB, "1.1 is needed")],
    "tree": [
        (without_hub, "With the hub"),
        (one_edge_short, "neighbours"),
        (lambda weights, children: layered_tree(2), "list of pairs"),
    ],
}


@pytest.mark.parametrize("form", [float, Fraction, np.float64, np.int64])
def test_a_whole_weight_is_accepted_in_any_form(form, capsys):
    check.lightest_root(form(36))
    assert capsys.readouterr().out.startswith(RIGHT)


@pytest.mark.parametrize("seed", range(3))
def test_any_numbering_of_the_tree_is_accepted(seed, capsys):
    check.tree(lambda weights, children: numbered(weights, children, seed))
    assert capsys.readouterr().out.startswith(RIGHT)


@pytest.mark.parametrize(
    ("weights", "children", "k", "words"),
    [
        ([1, 3], [2, 2], 2, "one child count fewer"),
        ([1, 2.5], [2], 2, "each weight"),
        ([1, 3], [0], 2, "each child count"),
        ([1, 8, 216], [27, 64], 2, "at most 100"),
        ([1, 3], [2], 9, "k a whole number"),
    ],
)
def test_a_bad_example_is_refused(weights, children, k, words):
    with pytest.raises(ValueError, match=words):
        check.example(weights, children, k)


def test_the_model_is_a_trap_under_every_tie_order(chapter):
    v = chapter.variables
    levels = layered_tree_levels(3, weights=v.weights, children=v.children)
    assert v.outweighs and levels.cost > levels.optimum == levels.costs[0]
    ending = f"root, which costs {levels.cost}; the hub would cost {levels.optimum}"
    for figure in fig.closing(v.model), fig.closing():
        assert ending in " ".join(repr(figure).split())
    ending = (
        f"own root, at a total cost of {2 * levels.cost:,}. The optimum is {2 * levels.optimum:,}"
    )
    assert ending in " ".join(repr(fig.copies(v.model, v.k)).split())


def test_the_suggested_changes_do_what_the_text_says(chapter):
    v = chapter.variables
    chapter.says("a root of weight 50, or four children at the root")
    assert v.stages(layered_tree(3, weights=[*v.weights[:2], 50], children=v.children)) == [1, 3, 2]
    narrow = layered_tree(3, weights=v.weights, children=[v.children[0], 4])
    assert "no trap" in " ".join(repr(fig.closing(narrow)).split())
    for d in (2, 3):
        taller = layered_tree_levels(
            4, weights=[*v.weights, v.S[-1] + 2], children=[*v.children, d]
        )
        assert taller.ratio == 1


def test_the_real_tree(chapter):
    v = chapter.variables
    assert [len(v.by_level[i]) for i in (1, 2, 3)] == [64 * 27, 64, 1]
    assert (v.run.cost(1), v.tree.cost([v.hub]), v.tree.weights.sum()) == (3971, 3400, 2457)
    assert rg.optimum(v.tree, 1).cost == v.tree.cost([v.hub])
    assert v.seen == [[1, 2, 3]] * 5
    chapter.says(f"the root weighs {v.tree.weights[v.root]}")


def test_the_losses_paid(chapter):
    paid = sorted(set(-np.diff(chapter.variables.run.costs)))
    assert paid == [1, 2, 35, 36]
    chapter.says(f"$S_1 + 1 = {paid[1]}$ in stage 1 and $S_2 + 1 = {paid[3]}$ in stage 2")
    chapter.says(f"$S_2 = 8 + 27 = {paid[2]}$")


def test_the_copies_end_at_their_roots(chapter):
    v = chapter.variables
    for _, k, paid, best, ratio in v.rows[1:]:
        assert (paid, best) == (k * v.tree.cost([v.root]), k * v.tree.cost([v.hub]))
        chapter.says(f"It is also only {ratio:.2f}.")
