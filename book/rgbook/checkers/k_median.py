"""The checkers of chapter 1, the k-median problem."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, permutations
from random import Random
from typing import Any

from rgbook.checkers.small import cost, exact, subsets
from rgbook.marking import Wrong, checker, numbers, same_function, shown

_MEAN, _PRICE = 1.25, 100


@checker
def misleading_mean(points: Any) -> str:
    """Exercise 1.1: five points whose nearest to the mean costs 1.25 times the optimum."""
    xs = exact(numbers(points, "points", count=5))
    total = {f: sum(abs(x - f) for x in xs) for f in xs}
    nearest = min(xs, key=lambda f: (abs(5 * f - sum(xs)), -total[f]))
    ratio = float(total[nearest] / min(total.values())) if total[nearest] else 1
    found = f"The point nearest to the mean, {float(nearest):g}, pays {ratio:.4g} times the optimum"
    if ratio < _MEAN:
        raise Wrong(f"{found}, and {_MEAN} is needed.")
    return f"{found}."


def _graphs() -> Iterator[dict[str, Any]]:
    """Paths, cycles and random trees with a few further edges, smallest first."""
    random = Random(0)
    for n in range(2, 11):
        path = [(v - 1, v) for v in range(1, n)]
        tree = [(random.randrange(v), v) for v in range(1, n)]
        yield {"n": n, "edges": path}
        if n > 3:
            yield {"n": n, "edges": [*path, (0, n - 1)]}
            yield {"n": n, "edges": tree}
            yield {"n": n, "edges": sorted({*tree, *random.sample(path, 2)})}


def _undominated(F: Iterable[int], n: int, edges: list[tuple[int, int]]) -> set[int]:
    return set(range(n)).difference(F, *(edge for edge in edges if set(edge) & set(F)))


def _least_dominating(n: int, edges: list[tuple[int, int]]) -> list[int]:
    return next(F for F in subsets(range(n)) if not _undominated(F, n, edges))


@checker
def dominating_set(function: Any) -> str:
    """Exercise 1.2: any smallest dominating set of a connected graph."""

    def same(got: Any, expected: list[int], n: int, edges: list[tuple[int, int]]) -> bool:
        F = set(got)
        if F - set(range(n)):
            return False
        found = f"On n = {n}, edges = {edges}, your function gives {shown(F)}"
        if missed := _undominated(F, n, edges):
            raise Wrong(f"{found}. Node {min(missed)} is not in it, and has no neighbour in it.")
        if len(F) > len(expected):
            raise Wrong(f"{found}. That is a dominating set, but {set(expected)} is a smaller one.")
        return True

    return same_function(function, _least_dominating, _graphs(), same=same)


def _best_nesting(c: Sequence[Sequence[Fraction]], w: Sequence[Any]) -> tuple[Any, tuple[int, ...]]:
    """The least ratio of any nested sequence, and an order that attains it."""
    X = range(len(w))
    opt = {k: min(cost(F, c, w) for F in combinations(X, k)) for k in X[1:]}

    def ratio(order: Sequence[int], k: int) -> Any:
        paid = cost(order[:k], c, w)
        return paid / opt[k] if opt[k] else float("inf") if paid else 1

    return min((max(ratio(order, k) for k in opt), order) for order in permutations(X))


@checker
def five_points(points: Any) -> str:
    """Exercise 1.3: five points on a line with no nested sequence that is always optimal."""
    given = numbers(points, "points", count=5)
    xs = exact(given)
    price, order = _best_nesting([[abs(x - y) for y in xs] for x in xs], [1] * 5)
    if price == 1:
        raise Wrong(
            f"Opening them in the order {[given[i] for i in order]} is optimal for every k."
        )
    return f"The best nested sequence of your points has ratio {price}."


@checker
def costly_nesting(distances: Any, weights: Any) -> str:
    """Exercise 1.4: three locations on which every nested sequence has ratio at least 100."""
    w = exact(numbers(weights, "weights", count=3))
    if not hasattr(distances, "__len__") or len(distances) != 3:
        raise Wrong("distances should be a list of 3 rows.")
    c = [exact(numbers(row, "Each row of distances", count=3)) for row in distances]
    if min(*w, *map(min, c)) < 0:
        raise Wrong("No distance or weight may be negative.")
    if any(c[x][x] or c[x][y] != c[y][x] for x, y in permutations(range(3), 2)):
        raise Wrong("Keep the other two rules: c(x, x) = 0 and c(x, y) = c(y, x).")
    price, order = _best_nesting(c, w)
    found = f"The best order, {list(order)}, has ratio {float(price):.4g}"
    if price < _PRICE:
        raise Wrong(f"{found}, and {_PRICE} is needed.")
    return f"{found}."
