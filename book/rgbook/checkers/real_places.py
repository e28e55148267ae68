"""Checkers for the chapter on real places."""

from functools import cache
from typing import Any

import numpy as np

from rgbook.marking import Wrong, checker, numbers, same_function, shown
from rgreedy import Space, from_points, instances, optimum, reverse_greedy


@cache
def _large() -> Space:
    cities = instances.us_cities()
    return from_points(
        np.asarray(cities.coordinates)[:100], cities.weights[:100], None, "haversine"
    )


@cache
def _best(k: int) -> float:
    return float(optimum(_large(), k).cost)


def _depots(answer: Any, count: int) -> list[int]:
    depots = numbers(answer, "The answer", count=count)
    if len(set(depots) & set(range(len(_large())))) < count:
        raise Wrong(f"Give {count} different cities, by their indices from 0 to 99.")
    return [int(depot) for depot in depots]


@checker
def heavy_but_closed(points: Any, weights: Any) -> str:
    """Exercise: the heaviest location has over 45% of the weight, and closes."""
    xs = numbers(points, "points")
    ws = numbers(weights, "weights", count=len(xs))
    if len(set(xs)) < len(xs) or min(ws) <= 0:
        raise Wrong("The points must differ, and every weight must be positive.")
    if ws.count(max(ws)) > 1:
        raise Wrong("One point must be heavier than each of the others.")
    z, share = ws.index(max(ws)), float(max(ws) / sum(ws))
    if share <= 0.45:
        raise Wrong(f"The heaviest point has {share:.1%} of the weight, and over 45% is needed.")
    survivor = reverse_greedy(from_points(xs, ws)).order[0]
    if survivor == z:
        raise Wrong(f"The heaviest point, at {xs[z]}, survives.")
    return f"The point with {share:.1%} of the weight closes, and {xs[survivor]} survives."


@checker
def perfect_offers(offers: Any) -> str:
    """Exercise: offers at which the lower bound for k = 1 is the optimum."""

    def exact(got: Any, _: Any, prices: np.ndarray) -> bool:
        b = np.reshape(np.array(got, dtype=float), (len(prices), 1))
        bound = b.sum() - np.maximum(0, b - prices).sum(axis=0).max()
        best = prices.sum(axis=0).min()
        if not np.isclose(bound, best):
            raise Wrong(
                f"On prices = {shown(prices)}, your offers {shown(got)} give the bound "
                f"{bound:g}, but the optimum is {best}."
            )
        return True

    rng = np.random.default_rng(0)
    shapes = [(2, 2), (3, 2), (3, 3), (6, 4)]
    cases = [{"prices": rng.integers(0, 10, shape)} for shape in shapes for _ in range(10)]
    cases += [{"prices": 10**6 * case["prices"]} for case in cases[-5:]]
    return same_function(offers, lambda prices: prices.max(axis=1), cases, same=exact)


@checker
def towards_twelve(sequence: Any) -> str:
    """Exercise: Reverse Greedy's order within an optimal set of 12."""
    depots, space = _depots(sequence, 12), _large()
    if (excess := space.cost(depots) / _best(12) - 1) > 1e-9:
        raise Wrong(f"Your 12 cities cost {excess:.2%} more than the optimum.")
    for k in range(12, 1, -1):
        losses = [space.loss(r, depots[:k]) for r in depots[:k]]
        if losses[-1] > min(losses) * (1 + 1e-9):
            raise Wrong(
                f"The set is optimal, but among your first {k}, city {depots[k - 1]} does not "
                "have the least loss. The city that closes first is built last."
            )
    return "The 12 are optimal, and every closing is greedy."


@checker
def within_a_tenth(sequence: Any) -> str:
    """Exercise: 20 depots that stay within 10% of the optimum."""
    depots = _depots(sequence, 20)
    excesses = [_large().cost(depots[:k]) / _best(k) - 1 for k in range(1, 21)]
    for k, excess in enumerate(excesses, 1):
        if excess > 0.1:
            raise Wrong(f"At k = {k} your depots are {excess:.2%} above the optimum.")
    return f"Your depots are at most {max(excesses):.2%} above the optimum."
