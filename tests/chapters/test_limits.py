"""Chapter 6: the numbers in its prose, its example, its figures and its checkers."""

from fractions import Fraction
from itertools import count
from math import ceil, factorial

import pytest

import rgreedy as rg
from rgbook.checkers import limits as check
from rgbook.marking import RIGHT
from tests.chapters.common import *  # noqa: F403
from tests.chapters.common import Args

NOTEBOOK = "06-limits"
EDITS = {
    "smallest": "arms, weight, children = 2, 1, 2",
    "three arms": "arms, weight, children = 3, 10**6, 3",
    "many light arms": "arms, weight, children = 150, 2, 4",
}
ANSWERS = {
    "light_arms": [
        (Args(range(11), Fraction(8, 15)), "the outer set is 6 to 10"),
        (Args([1, 2, 3, 4, 5, 0, 6, 7, 8, 9, 10], 2 / 3), "too large"),
        (Args([1] * 11, 0.5), "each number"),
    ],
    "spider_share": [
        (lambda j, w: 1, "j = 2, w = 1"),
        (lambda j, w: (j - 1) * (w + 3) / (2 * j * (w + 2)), "it should give 1/2"),
    ],
    "largest_p": [
        (lambda n, A: next(p for p in count(A) if (p / A) ** p > n), "n = 1, A = 1"),
        (lambda n, A: next(p for p in count(A) if (p / A) ** p > n) - 1, "OverflowError"),
    ],
}


def test_another_tie_order_and_a_rounded_share_are_accepted(capsys):
    check.light_arms([5, 4, 3, 2, 1, 0, 10, 9, 8, 7, 6], 0.533)
    assert capsys.readouterr().out.startswith(RIGHT)


@pytest.mark.parametrize(
    ("example", "name"), [((1, 5, 6), "arms"), ((5, 0.5, 6), "weight"), ((5, 5, 20), "children")]
)
def test_a_bad_example_is_refused(example, name):
    with pytest.raises(ValueError, match=f"Make {name} a whole number"):
        check.example(*example)


@pytest.mark.parametrize(("j", "w"), [(2, 1), (2, 1000), (5, 100), (10, 10), (100, 1000)])
def test_the_star_and_its_two_shares(chapter, j, w):
    v = chapter.variables
    ours, packaged = v.star(j, w), rg.instances.tight_star(j, w)
    assert (ours.distances() == packaged.distances()).all()
    assert (ours.weights == packaged.weights).all()
    unit = Fraction(j - 1, 2 * j * (w + 2))
    assert v.share(ours, range(1, j + 1)) == (2 * w + 1) * unit
    assert v.share(ours, range(j + 1, 2 * j + 1)) == (w + 3) * unit


def test_the_star_has_one_burst_and_the_tree_one_for_each_stage(chapter):
    def bursts(share):
        return [j for j in share if share[j] > 0.1 and share[j] > 2 * share.get(j + 1, 0)]

    v = chapter.variables
    assert bursts(v.used["star"]) == [v.arms]
    assert bursts(v.used["layered tree"]) == [1 + 64, 1 + 64 + 1728 + 1]


def test_the_first_load_of_the_papers_tree(chapter):
    def calculated(h):
        tree = rg.instances.layered_tree_levels(h)
        return Fraction(2 * tree.optimum, tree.n), tree.n

    shells = rg.measure_shells(chapter.variables.runs["layered tree"], 0)
    assert (shells.unit, shells.depth) == (calculated(3)[0], ceil(3 / calculated(3)[0]))
    first = next(h for h in count(3) if ceil(h / calculated(h)[0]) >= 7)
    digits = len(str(calculated(first)[1]))
    chapter.says(f"a load at $h = {first}$, on a number of points with {digits} digits")

    unit, n = calculated(100)  # Proposition 6.8, with the weight of a shell for its load
    levels = [(ceil(i / unit), (factorial(101) // (i + 1)) ** 3) for i in range(1, 101)]
    assert 0 < 2 * sum(l * weight for l, weight in levels if l >= 7) <= 3 * n


@pytest.mark.parametrize("seed", range(10))
def test_the_shells_are_those_of_the_definition(seed):
    run = rg.reverse_greedy(rg.instances.random_graph(30, seed=seed))
    index = [ceil(Fraction(d) / 20) for d in run.space.distance_to([0]).tolist()]
    B = [x for x, l in enumerate(index) if l <= 1]
    serving = {f for j in range(1, 31) for f in run.assignment(j)[B].tolist()}
    depth = max(index[f] for f in serving)
    shells = tuple({f for f in serving if index[f] == l} for l in range(depth + 1))
    assert shells == rg.measure_shells(run, 0, unit=20).Z


def test_the_tree_carries_its_own_loads_and_skip_chains_borrow(chapter):
    v = chapter.variables
    for name, shells in v.measured.items():
        space = shells.run.space
        assert rg.optimum(space, 1).cost == space.cost([0])
        for l in range(7, shells.depth + 1):
            own = space.weights[list(shells.Z[l])].sum()
            assert shells.load(l) == own if name == "stretched tree" else shells.load(l) >= 50 * own
    assert v.left > v.right  # the run that is not greedy
    chapter.says("look at shell 8 when $i = 2$")
    assert v.measured["skip chains"].load(8) > 0
    tree, chains = map(v.ratio, v.deep.values())
    chapter.says(f"skip chains fill {float(chains / tree):.1f} times as much area")


@pytest.mark.parametrize("l", [8, 10])
def test_skip_chains_borrow_from_nearer_customers(chapter, l):
    shells = chapter.variables.measured["skip chains"]
    serving = shells.index[shells.run.assignment(shells.time(l - 6))]
    customers = shells.index[serving == l]
    assert customers.min() < l == customers.max()
