"""The worst small instances, verified in exact arithmetic, and the search that finds them."""

import json
from fractions import Fraction
from importlib.resources import files
from itertools import combinations, pairwise, permutations

import numpy as np
import pytest

import rgreedy as rg
from rgbook.worst import search
from rgbook.worst.programs import worst_for_plan, worst_ratio
from rgbook.worst.sizes import SIZES, SOLVED

STORED = json.loads((files("rgreedy.instances") / "_worst_known.json").read_bytes())
RECORDS = {record["n"]: record for record in STORED["instances"]}
OPTIMAL = {3: "3/2", 4: "5/3", 5: "7/4", 6: "13/7", 7: "57/28"}
TO_MATCH = {8: "347/161", 10: "23/10", 13: "2479/1010"}


def matrix(n):
    return rg.instances.worst_known(n).distances().tolist()


def cost(d, facilities):
    return sum(min(row[y] for y in facilities) for row in d)


def is_metric(d):
    points = range(len(d))
    return (
        all(d[x][x] == 0 for x in points)
        and all(d[x][y] == d[y][x] > 0 for x, y in combinations(points, 2))
        and all(d[x][z] <= d[x][y] + d[y][z] for x, y, z in permutations(points, 3))
    )


def closes_in_index_order(d):
    n = len(d)
    return all(
        cost(d, range(t + 1, n)) <= cost(d, set(range(t, n)) - {r})
        for t, r in combinations(range(n), 2)
    )


def all_plans(n):
    pairs = list(combinations(range(n - 1), 2))
    return [frozenset(plan) for size in range(len(pairs) + 1) for plan in combinations(pairs, size)]


@pytest.mark.parametrize("n", RECORDS)
def test_instance_is_a_metric_with_a_greedy_run_of_the_stated_ratio(n):
    d = matrix(n)
    assert len(d) == n and all(type(entry) is int for row in d for entry in row)
    assert is_metric(d)
    assert closes_in_index_order(d)
    assert cost(d, [0]) == min(cost(d, [x]) for x in range(n))
    assert Fraction(cost(d, [n - 1]), cost(d, [0])) == Fraction(RECORDS[n]["ratio"])


@pytest.mark.parametrize("n", RECORDS)
def test_default_ties_give_the_bad_run(n):
    space = rg.instances.worst_known(n)
    run = rg.reverse_greedy(space)
    assert list(run.order) == list(reversed(range(n)))
    assert Fraction(run.cost(1), rg.optimum(space, 1).cost) == Fraction(RECORDS[n]["ratio"])


def test_checks_reject_broken_instances():
    d = np.array(matrix(7))
    stretched = d.copy()
    stretched[1, 2] = stretched[2, 1] = d[1, 0] + d[0, 2] + 1
    assert closes_in_index_order(stretched) and not is_metric(stretched)
    backwards = d[::-1, ::-1]
    assert is_metric(backwards) and not closes_in_index_order(backwards)
    assert search.exact_ratio(d) == Fraction(57, 28)
    for broken in (stretched, backwards, 0 * d):
        assert search.exact_ratio(broken) is None


def test_ratios_rise_with_n_and_reach_the_reference_values():
    ratios = {n: Fraction(record["ratio"]) for n, record in RECORDS.items()}
    assert list(ratios) == list(SIZES) == list(range(3, 21))
    assert all(a < b for a, b in pairwise(ratios.values()))
    assert all(ratios[n] == Fraction(value) for n, value in OPTIMAL.items())
    assert all(ratios[n] >= Fraction(value) for n, value in TO_MATCH.items())


def test_only_solved_sizes_are_called_optimal():
    assert list(SOLVED) == list(OPTIMAL)
    for n, record in RECORDS.items():
        assert record["status"] == ("solver says optimal" if n in OPTIMAL else "best found")


@pytest.mark.parametrize("n", [2, 21, -1, 10**9, 7.5, "7", None])
def test_other_sizes_are_refused(n):
    with pytest.raises(ValueError, match="n must"):
        rg.instances.worst_known(n)


@pytest.mark.parametrize("n", [3, 4, 5])
def test_milp_agrees_with_the_best_lp_over_all_plans(n):
    candidates = [worst_for_plan(n, plan) for plan in all_plans(n)]
    assert worst_ratio(n, 0) == pytest.approx(max(c.ratio for c in candidates))
    assert worst_ratio(n, 0) == pytest.approx(float(Fraction(OPTIMAL[n])))


def test_lp_without_implied_triangles_still_gives_greedy_metrics():
    rng = np.random.default_rng(0)
    for _ in range(20):
        plan = frozenset(pair for pair in combinations(range(7), 2) if rng.random() < 0.3)
        candidate = worst_for_plan(8, plan)
        d = search._whole_numbers(candidate.distances)
        assert d[-1].sum() / d[0].sum() == pytest.approx(candidate.ratio)
        assert closes_in_index_order(d) and search.exact_ratio(d)


def test_command_is_repeatable_and_finds_the_small_optima(tmp_path):
    paths = [tmp_path / "first.json", tmp_path / "second.json"]
    for path in paths:
        search.main([str(path), "--up-to", "6", "--effort", "20", "--solve-up-to", "4"])
    assert paths[0].read_text() == paths[1].read_text()
    found = json.loads(paths[0].read_text())["instances"]
    assert [record["ratio"] for record in found] == [OPTIMAL[n] for n in range(3, 7)]
    assert [record["status"] for record in found[1:3]] == ["solver says optimal", "best found"]


def test_milp_does_not_certify_a_poor_search(monkeypatch):
    monkeypatch.setattr(search, "_improve", lambda n, *_: [worst_for_plan(n, frozenset())])
    *_, record = search.search(6, seed=0, effort=1, solve_up_to=6)
    assert Fraction(record["ratio"]) < Fraction(OPTIMAL[6])
    assert record["status"] == "best found"


@pytest.mark.parametrize(
    "arguments", [["a.json", "--up-to", "2"], ["a.json", "--effort", "0"], ["missing/a.json"]]
)
def test_command_refuses_bad_arguments_before_searching(arguments, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit):
        search.main(arguments)
    assert not list(tmp_path.iterdir())
