"""The example of chapters 2 and 3: a few points on a line."""

from collections.abc import Sequence
from numbers import Integral, Real
from typing import SupportsFloat

import numpy as np
from matplotlib.axes import Axes

from rgbook import style
from rgbook.display import Figure, figure

FEWEST, MOST, FURTHEST = 3, 12, 10**6


def number(value: SupportsFloat) -> str:
    """A position or a cost, without rounding noise or a needless decimal point."""
    return f"{float(value):z.10g}"


def checked(positions: Sequence[float], k: int) -> None:
    """Refuse an example that the chapter cannot work through, and say how to mend it."""
    if not isinstance(positions, list | tuple) or not all(
        isinstance(x, Real) and abs(float(x)) <= FURTHEST for x in positions
    ):
        raise ValueError(
            f"Give the positions as a list of numbers between {-FURTHEST:,} and {FURTHEST:,}, "
            "such as [0, 14, 17.5]."
        )
    n = len(positions)
    if not FEWEST <= n <= MOST:
        raise ValueError(f"The example has {n} points. Give from {FEWEST} to {MOST}.")
    if not isinstance(k, Integral) or not 1 <= k < n:
        raise ValueError(f"k is {k!r}. With {n} points, choose a whole number from 1 to {n - 1}.")


def draw(positions: Sequence[float]) -> Figure:
    """The points, named above and below in turn so that neighbours' names do not collide."""
    xy = np.column_stack([sorted(positions), np.zeros(len(positions))]).astype(float)
    names = [number(x) for x in xy[:, 0]]

    def panel(ax: Axes) -> None:
        style.links(ax, xy[0], xy[-1])
        style.mark(ax, "customer", xy, scale=1.4)
        for i, name in enumerate(names):
            style.note(ax, name, xy[i], offset=(0, 11 if i % 2 else -12))
        style.map_axes(ax, xy, equal=False, margin=0.04)

    return figure(
        panel,
        height=0.45,
        caption=f"The example: {len(xy)} points on a line.",
        alt=f"A line with points at {', '.join(names)}.",
    )
