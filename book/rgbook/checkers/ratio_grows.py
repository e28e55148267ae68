"""The checkers of chapter 5, the ratio grows."""

from collections.abc import Sequence
from functools import cache
from math import log
from typing import Any

from scipy.special import zeta

import rgreedy as rg
from rgbook.checkers.lower_bound import require_whole
from rgbook.marking import Wrong, checker, numbers, same_function, shown
from rgreedy.instances import TreeLevels, layered_tree, layered_tree_levels

_LARGEST_RUN = 300_000


def example(power: Any, tallest_run: Any, tallest: Any, lean_children: Any) -> None:
    """Refuse trees that cannot be built, or would take long to run."""
    require_whole("power", power, 2, 6)
    require_whole("tallest_run", tallest_run, 2, 10)
    require_whole("tallest", tallest, 10, 150)
    if not (isinstance(lean_children, list | tuple) and 1 <= len(lean_children) <= 20):
        raise ValueError("Make lean_children a list of 1 to 20 child counts.")
    for d in lean_children:
        require_whole("each child count", d, 1, _LARGEST_RUN)
    powers = [(i + 1) ** power for i in range(2, tallest_run + 1)]
    for name, children in ("tallest_run", powers), ("lean_children", lean_children):
        if (size := _lean(children).locations) > _LARGEST_RUN:
            raise ValueError(
                f"A run on {size:,} locations is over the limit of {_LARGEST_RUN:,}. Lower {name}."
            )


def _lean_weights(children: Sequence[int]) -> list[int]:
    weights, subtree = [1], 1
    for d in children:
        weights.append(subtree + 2)
        subtree = weights[-1] + d * subtree
    return weights


def _lean(children: Sequence[int]) -> TreeLevels:
    weights = _lean_weights(children)
    return layered_tree_levels(len(weights), weights=weights, children=children)


@checker
def two_levels(function: Any) -> str:
    """Exercise 5.1: the costs of the hub, a leaf and the root when h = 2."""

    def measured(d: int, w1: int, w2: int) -> tuple[Any, ...]:
        space = layered_tree(2, weights=[w1, w2], children=[d])
        return tuple(space.cost([x]) for x in (0, 1, d + 1))

    cases = [(1, 1, 2), (2, 1, 3), (5, 2, 3), (27, 1, 8), (40, 7, 100)]
    return same_function(function, measured, [{"d": d, "w1": a, "w2": b} for d, a, b in cases])


@cache
def _best_lean(room: int) -> TreeLevels:
    pairs = ((a, b) for a in range(1, room) for b in range(1, (room - 2) // (a + 1) + 1))
    return max(map(_lean, pairs), key=lambda tree: tree.ratio)


@checker
def best_lean_tree(children: Any) -> str:
    """Exercise 5.2: the worst lean tree of three levels that is no larger than the paper's."""
    given, room = numbers(children, "The child counts", count=2), layered_tree_levels(3).locations
    if not all(isinstance(d, int) and d >= 1 for d in given):
        raise Wrong("Both child counts should be positive whole numbers.")
    if (tree := _lean(given)).locations > room:
        raise Wrong(f"Your tree has {tree.locations:,} locations, and {room:,} are allowed.")
    space = layered_tree(3, weights=_lean_weights(given), children=given)
    ratio = rg.reverse_greedy(space).cost(1) / rg.optimum(space, 1).cost
    found = f"With children {given}, a run on {len(space):,} locations gives {ratio:.4f}"
    if tree.ratio < _best_lean(room).ratio:
        raise Wrong(f"{found}, but another pair gives more.")
    return f"{found}, and no pair gives more."


@checker
def constant(limit: Any, at_100: Any) -> str:
    """Exercise 5.3: the ratio divided by ln n / ln ln n, in the limit and at h = 100."""
    limit, at_100 = numbers([limit, at_100], "[limit, at_100]", count=2)
    tree = layered_tree_levels(100)
    slope = (zeta(3) - 1) / (zeta(2) - zeta(3))
    for name, given, right, advice in [
        ("limit", limit, slope / 3, "How does ln n / ln ln n compare with h?"),
        ("value at 100", at_100, tree.ratio * log(log(tree.n)) / log(tree.n), "Use the exact n."),
    ]:
        if abs(given - right) > 0.001:
            raise Wrong(f"Your {name} is too {'large' if given > right else 'small'}. {advice}")
    return f"The quotient tends to {float(limit):.3f}, but is still {float(at_100):.3f} at h = 100."


@checker
def worst_height(h: Any) -> str:
    """Exercise 5.4: the height at which ten children to a node give the largest ratio."""
    if h not in range(2, 101):
        raise Wrong(f"The height should be a whole number from 2 to 100, but it is {shown(h)}.")
    ratios = {i: _lean([10] * (i - 1)).ratio for i in range(2, 101)}
    found = f"At h = {h} the calculated ratio is {float(ratios[h]):.4f}"
    if ratios[h] < max(ratios.values()):
        raise Wrong(f"{found}, but another height gives more.")
    return f"{found}, and no height up to 100 gives more."
