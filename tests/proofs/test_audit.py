"""The audit of (1)-(5), and the metric check."""

from fractions import Fraction
from itertools import product

import numpy as np
import pytest

import rgreedy as rg
from tests import literal

LINE = [0, 14, 17, 24, 25, 30, 35, 39]
WORKED_EXAMPLE = [
    (8, 24, [14, 30], "1 1 9/2 9/2 7 14"),
    (7, 14, [14, 30], "3 3 7 7 41/5 84/5"),
    (6, 35, [17, 30], "4 4 35/4 35/4 41/4 21"),
    (5, 30, [17, 30], "5 10 37/3 37/3 37/3 28"),
    (4, 17, [17, 25], "16 17 37/2 37/2 37/2 42"),
    (3, 39, [25], "20 20 45/2 45 45 84"),
]


@pytest.mark.parametrize(
    "space",
    [
        rg.from_points(LINE),
        rg.from_matrix([[abs(x - y) for y in LINE] for x in LINE]),
        rg.from_graph([(i, i + 1, LINE[i + 1] - LINE[i]) for i in range(7)]),
    ],
)
def test_the_worked_example(space):
    steps = rg.audit(space, 2, reference=[1, 5])
    rows = [
        (s.j, LINE[s.closed], [LINE[q] for q in s.Q], " ".join(map(str, s.terms))) for s in steps
    ]
    assert rows == WORKED_EXAMPLE
    assert (steps.reference_cost, rg.optimum(space, 2).cost, steps.cost) == (42, 42, 49)
    assert steps.bound == 2 * 42 * sum(Fraction(1, i) for i in range(1, 7))
    assert steps.holds


@pytest.mark.parametrize(("kind", "number"), literal.KINDS)
def test_every_term_is_its_definition(kind, number):
    same = (lambda x: pytest.approx(float(x), abs=1e-9)) if number == "float" else (lambda x: x)
    for seed in range(6):
        space, c, w = literal.case(kind, number, seed, most=9)
        rng, n = np.random.default_rng(seed), len(space)
        k = min(1 + seed % 3, n)
        M, order = rng.permutation(n)[:k], rng.permutation(n) if seed > 2 else None
        steps = rg.audit(space, k, reference=M, order=order)
        assert [step.j for step in steps] == list(range(n, k, -1))
        for step in steps:
            R, Q, share = set(step.R.tolist()), set(step.Q.tolist()), step.j - k
            now = literal.cost(c, w, R)
            loss = {r: literal.cost(c, w, R - {r}) - now for r in R}
            others = [loss[r] for r in R - Q]
            expected = [
                loss[step.closed],
                min(others),
                sum(others) / len(others),
                sum(others) / share,
                (literal.cost(c, w, Q) - now) / share,
                2 * literal.cost(c, w, M) / share,
            ]
            assert list(step.terms) == [same(term) for term in expected]
            assert len(Q) <= k and Q <= R
            if kind is not literal.costs:
                assert all(min(c[m][q] for q in Q) == min(c[m][r] for r in R) for m in M)

            each = step.customers()
            totals = [sum(part.tolist()) for part in (each.loss, each.detour, each.allowance)]
            assert totals == [same(term * share) for term in expected[3:]]
            assert (each.loss <= each.detour + (1e-12 if number == "float" else 0)).all()
            assert all(step.holds[1:4]) and (step.holds[0] or order is not None)
            if kind in (literal.grid, literal.plane, literal.graph) and number != "huge":
                assert step.holds[4]


def failing(steps):
    return {i + 1 for step in steps for i, holds in enumerate(step.holds) if not holds}


def test_only_1_fails_on_an_order_that_is_not_greedy():
    steps = rg.audit(rg.from_points(LINE), 2, order=range(7, -1, -1))
    assert failing(steps) == {1} and not steps.holds


def test_only_5_fails_without_the_triangle_inequality():
    c = [[0, 1, 1, 1], [1, 0, 50, 50], [1, 50, 0, 50], [1, 50, 50, 0]]
    steps = rg.audit(rg.from_matrix(c), 1)
    assert failing(steps) == {5} and steps.cost > steps.bound


def test_separate_sites_add_the_starting_cost_to_the_bound():
    points = np.random.default_rng(0).integers(0, 50, (30, 2))
    space = rg.from_costs(abs(points[:20, None] - points[20:]).sum(axis=2))
    steps = rg.audit(space, 3)
    harmonic = sum(Fraction(1, i) for i in range(1, 8))
    assert steps.holds
    assert steps.bound == space.cost(range(10)) + 2 * harmonic * rg.optimum(space, 3).cost


@pytest.mark.parametrize("number", literal.NUMBERS)
def test_a_violating_triple_is_found_exactly_when_there_is_one(number):
    outcomes = set()
    for kind, seed in product([literal.matrix, literal.graph], range(8)):
        space, c, _ = literal.case(kind, number, seed, most=6)
        triples = product(range(len(c)), repeat=3)
        bad = [(x, y, z) for x, y, z in triples if c[x][z] > c[x][y] + c[y][z]]
        found = rg.triangle_violation(space)
        assert found in (bad or [None])
        outcomes.add(found is None)
    assert outcomes == {True, False}


def test_rounding_is_no_violation():
    assert rg.triangle_violation(rg.from_points(np.arange(40)[:, None] * [0.1, 0.3])) is None


def test_a_step_that_fails_is_false_as_a_condition():
    audit = rg.audit(rg.from_points(LINE[:5]), 2, order=[1, 2, 3, 4, 0])
    verdicts = [bool(step.holds) for step in audit]
    assert verdicts == [False not in step.holds for step in audit]
    assert not verdicts[0] and any(verdicts)


def test_rounding_to_32_bits_is_no_violation():
    line = np.array([[0, 0.1, 0.3], [0.1, 0, 0.2], [0.3, 0.2, 0]], dtype=np.float32)
    assert rg.triangle_violation(rg.from_matrix(line)) is None
    assert rg.triangle_violation(rg.from_matrix(line.astype(float))) == (0, 1, 2)
