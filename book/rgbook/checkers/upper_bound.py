"""The checkers of chapter 3, the upper bound."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import permutations, product
from random import Random
from typing import Any

import rgreedy as rg
from rgbook.checkers.small import Matrix, attempt, cost, exact, instances, subsets
from rgbook.marking import Wrong, checker, numbers, same_function, shown


def _factor(n: int, k: int, t: int) -> Fraction:
    return sum((Fraction(2, j - k) for j in range(t + 1, n + 1)), Fraction())


@checker
def early_factor(function: Any) -> str:
    """Exercise 3.1: the factor that the proof gives when t facilities are left."""
    cases = (
        {"n": n, "k": k, "t": t} for n in range(2, 10) for k in range(1, n) for t in range(k, n + 1)
    )
    return same_function(function, _factor, cases)


def _careless_faults(order: Any, space: rg.Space, alpha: int) -> Iterator[str]:
    """Why a list is not the order of the most careless run."""
    n = len(space)
    if not isinstance(order, list) or len(order) != n or set(order) != set(range(n)):
        yield f"It should list each of 0 to {n - 1} once."
    for j in range(n, 1, -1):
        R, r = sorted(map(int, order[:j])), order[j - 1]
        losses = {f: space.loss(f, R) for f in R}
        worst = max(loss for loss in losses.values() if loss <= alpha * min(losses.values()))
        if losses[r] != worst:
            yield (
                f"That closes {r} at step {j}, where the losses are {losses}, "
                f"and the largest allowed is {worst}."
            )


@checker
def careless_order(function: Any) -> str:
    """Exercise 3.2: always close the most expensive facility allowed, with any rule for ties."""
    cases = list(product(instances(largest=7), (1, 2, 3)))
    for (c, w), alpha in cases:
        space = rg.from_matrix(c, weights=w)
        where = f"distances {c}, weights {w} and alpha = {alpha}"
        order = attempt(function, where, space, alpha)
        if fault := next(_careless_faults(order, space, alpha), None):
            raise Wrong(f"On {where}, your function gives {shown(order)}. {fault}")
    return f"Your function is as careless as it may be at every step of {len(cases)} runs."


@checker
def squared_distances(points: Any, weights: Any) -> str:
    """Exercise 3.3: three weighted points on which squared distances break an inequality."""
    xs, w = exact(numbers(points, "points", count=3)), exact(numbers(weights, "weights", count=3))
    if min(w) <= 0:
        raise Wrong("Every weight must be positive.")
    c = [[(x - y) ** 2 for y in xs] for x in xs]
    space, best = rg.from_matrix(c, weights=w), min(cost([f], c, w) for f in range(3))
    # For k = 2 the only step has Q = M, and cannot fail. For k = 1, try every way to break ties.
    runs = (rg.reverse_greedy(space, ties=ties).order.tolist() for ties in permutations(range(3)))
    left, j = max(
        (cost(Q, c, w) - cost(order[:j], c, w), j)
        for order, m, j in product(runs, range(3), (3, 2))
        if cost([m], c, w) == best
        for Q in _choices(c, order[:j], [m])
    )
    found = f"cost(Q) − cost(R) is {float(left):g}, and 2 cost(M) is {float(2 * best):g}"
    if left <= 2 * best:
        raise Wrong(f"All five hold at every step. At the closest, for k = 1, {found}.")
    return f"For k = 1, (5) fails at step {j}: {found}."


@checker
def ratio_with_sites(function: Any) -> str:
    """Exercise 3.4: the ratio that the proof gives when only s points are sites."""
    cases = ({"s": s, "k": k} for s in range(2, 10) for k in range(s - 1, 0, -1))
    return same_function(function, lambda s, k: 1 + _factor(s, k, k), cases)


def _choices(c: Sequence[Sequence[Any]], R: list[int], M: list[int]) -> list[list[int]]:
    """Every set of stand-ins that Definition 3.1 allows."""
    nearest = ([r for r in R if c[m][r] == min(c[m][f] for f in R)] for m in M)
    return [sorted(set(choice)) for choice in product(*nearest)]


def _states() -> Iterator[tuple[Matrix, list[int], list[int], list[int]]]:
    """Small instances, each with several sets R and M such that R is the larger."""
    random = Random(0)
    for c, w in instances(largest=7):
        X = range(len(w))
        pairs = [(R, M) for R in subsets(X) for M in subsets(X) if len(M) < len(R)]
        for R, M in sorted(
            random.sample(pairs, min(len(pairs), 12)), key=lambda pair: len(pair[0])
        ):
            yield c, w, R, M


@checker
def stand_ins(function: Any) -> str:
    """Exercise 3.5: any set of stand-ins that Definition 3.1 allows."""

    def same(got: Any, _: object, c: Matrix, R: list[int], M: list[int]) -> bool:
        return sorted(set(got)) in _choices(c, R, M)

    cases = ({"c": c, "R": R, "M": M} for c, _, R, M in _states())
    return same_function(function, lambda *case: set(_choices(*case)[0]), cases, same=same)


def _shares(
    x: int, c: Matrix, w: list[int], R: list[int], Q: list[int], M: list[int]
) -> tuple[int, int, int]:
    def pays(F: list[int]) -> int:
        return w[x] * min(c[x][f] for f in F)

    apart = sum(pays([f for f in R if f != r]) - pays(R) for r in R if r not in Q)
    return apart, pays(Q) - pays(R), 2 * pays(M)


@checker
def shares(function: Any) -> str:
    """Exercise 3.6: one customer's shares of the sides of (4) and (5)."""
    cases = (
        {"x": x, "c": c, "w": w, "R": R, "Q": _choices(c, R, M)[0], "M": M}
        for c, w, R, M in _states()
        for x in range(len(w))
    )
    return same_function(function, _shares, cases)
