"""The example of chapters 2 and 3: a few points on a line."""

from collections.abc import Sequence
from itertools import count
from numbers import Integral, Real
from typing import SupportsFloat

import numpy as np
from matplotlib.axes import Axes

from rgbook import style
from rgbook.display import Figure, figure

FEWEST, MOST, FURTHEST = 3, 12, 10**6
_ACROSS = 36  # how many digits fit along the line on a phone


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


def _rows(xs: np.ndarray, names: Sequence[str]) -> list[int]:
    """A row for each name, below (negative) and above in turn, and further out if it is taken."""
    ends: dict[int, float] = {}
    rows = []
    for i, (x, name) in enumerate(zip(_ACROSS * (xs - xs[0]) / (np.ptp(xs) or 1), names)):
        side, half = 1 if i % 2 else -1, (len(name) + 1) / 2
        rows.append(next(r for r in count(side, side) if ends.get(r, -np.inf) <= x - half))
        ends[rows[-1]] = x + half
    return rows


def draw(positions: Sequence[float]) -> Figure:
    """The points, named in as many rows as it takes to keep the names apart."""
    xy = np.column_stack([sorted(positions), np.zeros(len(positions))]).astype(float)
    names = [number(x) for x in xy[:, 0]]
    rows = _rows(xy[:, 0], names)

    def panel(ax: Axes) -> None:
        style.links(ax, xy[0], xy[-1])
        style.mark(ax, "customer", xy, scale=1.4)
        for name, at, row in zip(names, xy, rows):
            style.note(ax, name, at, offset=(0, 12 * row - (row > 0)))
        style.map_axes(ax, xy, equal=False, margin=0.04)

    return figure(
        panel,
        height=0.45,
        caption=f"The example: {len(xy)} points on a line.",
        alt=f"A line with points at {', '.join(names)}.",
    )
