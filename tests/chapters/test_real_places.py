import numpy as np
import pytest

import rgreedy as rg
from rgbook.figures.real_places import check_settings
from rgbook.notebooks import solution_cells
from tests.chapters.common import *

NOTEBOOK = "11-real-places"
EDITS = {
    "smallest": "size, last, existing = 6, 5, []",
    "largest": "size, last = 150, 25",
    "four depots": "size, last = 30, 7\n"
    "existing = ['Tulsa, OK', 'Boise, ID', 'Miami, FL', 'New York City, NY']",
}
ANSWERS = {
    "heavy_but_closed": [
        (Args([0, 1, 2], [27, 46, 27]), "survives"),
        (Args([0, 10, 11], [40, 30, 30]), "40.0% of the weight"),
    ],
    "perfect_offers": [
        (lambda prices: prices.min(axis=1), "but the optimum is"),
        (lambda prices: [100] * len(prices), "but the optimum is"),
    ],
    "towards_twelve": [(range(12), "more than the optimum"), ([0] * 12, "12 different cities")],
    "within_a_tenth": [(range(20), "At k = 1"), (range(12), "20 numbers")],
}


def test_the_cities(chapter):
    v = chapter.variables
    chapter.says(f"the {len(v.cities)} places with at least 50,000 people")
    chapter.says(f"hold {v.cities.weights.sum() / 1e6:.0f} million people")
    assert v.cities.weights.min() >= 50_000 and "Brooklyn, NY" not in v.cities.labels
    chapter.says(f"for the {v.size} largest cities, and each $k$ up to {v.last}")


def test_the_four_methods(chapter):
    v = chapter.variables
    down, up, swapped = v.excesses.values()
    assert all(solution.optimal for solution in v.best.values())
    assert v.large.labels[v.forward.order[0]] == "Tulsa, OK"
    chapter.says(f"At $k = {np.argmax(up) + 1}$ it pays {max(up):.0f}% too much")
    chapter.says(f"within {np.ceil(max(down[2:])):.0f}% from $k = 3$ to {v.last}")
    chapter.says(f"it ends {down[0]:.0f}% above")
    chapter.says(f"worst excess was {max(down):.0f}%, and forward greedy's {max(up):.0f}%")
    survivors = [v.large.labels[r] for r in v.reverse.order[:2]]
    assert survivors == ["New York City, NY", "Los Angeles, CA"]
    chapter.says(f"never more than {np.ceil(max(swapped)):.0f}% above")
    assert sum(e < 1e-9 for e in swapped) > len(v.ks) / 2


def test_the_lower_bounds(chapter):
    v = chapter.variables
    assert all(0 < value <= v.best[5].cost for value in v.bounds.values())
    assert v.bounds["tuned by rg.lower_bound"] > 0.9999 * v.best[5].cost
    assert rg.lower_bound(v.large, 4) > v.best[5].cost
    assert all(min(row[1:]) >= 0 for row in v.rows) and v.rows[2][0] == 5
    truth = 1 + np.ceil(v.rows[2][1]) / 100
    chapter.says(f"a factor of {v.promise:.1f}, and the truth is less than {truth:.2f}")
    assert all(v.run.cost(k) < v.opening.cost(k) for k in range(4, 801))
    chapter.says("for every $k$ from 4 to 800")


def test_nesting(chapter):
    v = chapter.variables
    sets = [set(), *(set(v.best[k].facilities) for k in v.ks)]
    built = sum(len(new - old) for old, new in zip(sets, sets[1:]))
    chapter.says(f"it builds {built}. With Reverse Greedy it builds {v.last}")
    chapter.says(f"ends up {v.excesses['Reverse Greedy'][-1]:.0f}% further")

    found = dict(chapter.namespace)
    for cell in solution_cells("The price of nesting in America"):
        if cell.cell_type == "code":
            chapter.run(cell.source, found)
    assert 1.095 < max(v.large.cost(found["sequence"][:k]) / v.best[k].cost for k in v.ks) <= 1.10
    chapter.says("between 9.5% and 10%")


def test_doubling_escapes_the_traps_but_needs_a_metric(chapter):
    worst = chapter.variables.worst
    assert worst["skip chains"][0] < 1.1 and worst["skip chains"][1] >= 3
    assert worst["forward's trap"][0] < 2 and worst["forward's trap"][2] == 100
    assert worst["the cities"][0] >= worst["the cities"][1] * (1 - 1e-9)
    assert worst["no metric"][0] > 8


@pytest.mark.parametrize("seed", range(20))
def test_doubling_holds_for_any_sets_whose_costs_do_not_rise(chapter, seed):
    rng = np.random.default_rng(seed)
    space = rg.from_points(4 ** rng.integers(0, 9, 12), 3 ** rng.integers(0, 9, 12))
    F, unused = {1: [0]}, set(range(1, 12))
    for k in range(2, 13):
        tries = [rng.permutation(12)[:k].tolist() for _ in range(5)]
        F[k] = min(*tries, [*F[k - 1], min(unused)], key=space.cost)
        unused = set(range(12)) - set(F[k])
    order = chapter.variables.doubling(space, F)
    assert sorted(order) == list(range(12))
    assert all(space.cost(order[:k]) <= 8 * space.cost(F[k]) for k in F)


def test_the_existing_depots_lead(chapter):
    v = chapter.variables
    assert [v.cities.labels[r] for r in v.extended.facilities(2)] == v.existing


@pytest.mark.parametrize(
    ("settings", "advice"),
    [
        ((20, 20, []), "larger than last"),
        ((50.5, 20, []), "whole numbers"),
        ((843, 20, []), "at most 150"),
        ((100, 20, "Denver, CO"), "must be a list"),
        ((100, 20, ["Denver"]), "Try 'Denver, CO'"),
    ],
)
def test_invalid_settings_are_explained(settings, advice):
    with pytest.raises(ValueError, match=advice):
        check_settings(*settings)
