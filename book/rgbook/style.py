"""The book's one visual language: a colour and a marker for each role.

Roles differ in shape as well as in hue. Those that `rgreedy.plot` also draws come from there.
Positions are arrays of (x, y) rows.
"""

from typing import Any

import numpy as np
from matplotlib import colors
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from rgreedy.plot import COLOURS, MARKERS

# On a page these two become the theme's text and background colours. Never use black or white.
INK = COLOURS["ink"]
PAPER = COLOURS["paper"]

GREY = COLOURS["grey"]
BLUE = COLOURS["blue"]
GREEN = COLOURS["green"]
PURPLE = COLOURS["purple"]
GOLD = COLOURS["gold"]
RED = "#dd5a12"
SKY = "#45a5d6"

CUSTOMER, OPEN, CLOSING, Q, M = GREY, BLUE, RED, PURPLE, GREEN

FONT_SIZE = 9
SMALL = 8  # nothing smaller is legible on a phone

RC: dict[Any, Any] = {
    "font.size": FONT_SIZE,
    "text.color": INK,
    "axes.titlesize": 9.5,
    "axes.titleweight": "bold",
    "axes.titley": 1.0,
    "axes.labelcolor": INK,
    "axes.edgecolor": GREY,
    "axes.facecolor": "none",
    "axes.linewidth": 0.7,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.prop_cycle": f"cycler(color={[BLUE, GOLD, GREEN, PURPLE, RED, GREY]})",
    "grid.color": GREY,
    "grid.alpha": 0.22,
    "grid.linewidth": 0.6,
    "lines.linewidth": 1.6,
    "lines.markersize": 5,
    "patch.edgecolor": INK,
    "legend.frameon": False,
    "legend.fontsize": 8.5,
    "legend.handlelength": 1.7,
    "legend.handletextpad": 0.45,
    "legend.columnspacing": 1.1,
    "svg.fonttype": "none",
    "svg.hashsalt": "rgreedy",
    **{f"{axis}tick.color": GREY for axis in "xy"},
    **{f"{axis}tick.labelcolor": INK for axis in "xy"},
    **{f"{axis}tick.labelsize": 8.5 for axis in "xy"},
}

# Face, marker, size, edge, edge width and stacking order of each role on a map.
_ROLES: dict[str, tuple[str, str, float, str, float, int]] = {
    "customer": (*MARKERS["customer"], CUSTOMER, 0.0, 3),
    "closed": (PAPER, "s", 4.6, GREY, 0.9, 3),
    "open": (*MARKERS["open"], PAPER, 0.6, 5),
    "closing": (CLOSING, "X", 10.0, PAPER, 0.6, 7),
    "Q": ("none", "o", 14.0, Q, 1.8, 6),
    "M": (M, "*", 13.5, PAPER, 0.5, 4),
    "chosen": (INK, "D", 6.0, PAPER, 0.6, 8),
}

# Colour and marker of each series on a chart.
SERIES = {
    **{name: MARKERS[name][:2] for name in ("reverse", "forward", "optimum", "local search")},
    "layered tree": (PURPLE, "v"),
    "skip chains": (RED, "o"),
    "worst small": (GOLD, "D"),
    "random": (GREY, "."),
}

_LEVELS = colors.LinearSegmentedColormap.from_list("levels", [SKY, "#7d6fd6", PURPLE, GOLD])


def _rows(xy: ArrayLike) -> np.ndarray:
    return np.asarray(xy, dtype=float).reshape(-1, 2)


def mark(
    ax: Axes,
    role: str,
    xy: ArrayLike,
    *,
    label: str | None = None,
    scale: ArrayLike = 1.0,
    **overrides: Any,
) -> None:
    """Draw points as "customer", "open", "closed", "closing", "Q", "M" (also μ) or "chosen".

    ``scale`` multiplies the marker's width: one number, or one a point (see `by_weight`).
    ``overrides`` are ``Line2D`` properties, such as ``mfc``. A label enters the legend even when
    there are no points, so that the legend is the same in every frame.
    """
    face, marker, size, edge, width, zorder = _ROLES[role]
    look: dict[str, Any] = dict(marker=marker, mfc=face, mec=edge, mew=width, zorder=zorder)
    look |= dict(ls="none", clip_on=False) | overrides
    points = _rows(xy)
    # Points of one size share one marker in the SVG, so sizes are rounded to a few values.
    sizes = np.broadcast_to(np.round(2 * size * np.asarray(scale, dtype=float)) / 2, len(points))
    for ms in np.unique(sizes)[::-1]:
        ax.plot(*points[sizes == ms].T, **{"ms": ms, **look})[0].set_in_layout(False)
    if label:
        ax.plot([], [], label=label, **{"ms": min(size, 11), **look})[0].set_in_layout(False)


def by_weight(weights: ArrayLike, *, smallest: float = 0.7, largest: float = 2.6) -> np.ndarray:
    """Scales for `mark` that make area proportional to weight, down to a visible minimum."""
    w = np.asarray(weights, dtype=float)
    return np.maximum(smallest, largest * np.sqrt(w / (w.max() or 1)))


def links(ax: Axes, starts: ArrayLike, ends: ArrayLike, **overrides: Any) -> None:
    """Join each start to its end in faint grey, as for the edges of a graph."""
    a, b = np.broadcast_arrays(_rows(starts), _rows(ends))
    path = np.stack([a, b, np.full(a.shape, np.nan)], axis=1).reshape(-1, 2)
    look: dict[str, Any] = {"color": GREY, "lw": 0.7, "alpha": 0.55, "zorder": 1}
    ax.plot(*path.T, **look | overrides)


def service(ax: Axes, customers: ArrayLike, facilities: ArrayLike, **overrides: Any) -> None:
    """Join each customer to the facility that serves it; ``color=CLOSING`` marks those moved."""
    links(
        ax,
        customers,
        facilities,
        **{"color": OPEN, "lw": 1.0, "alpha": 0.7, "zorder": 2} | overrides,
    )


def note(
    ax: Axes,
    text: str,
    xy: ArrayLike,
    *,
    offset: tuple[float, float] = (0, 9),
    halo: bool = False,
    **overrides: Any,
) -> None:
    """Write beside a point, ``offset`` points away. A halo keeps text legible over lines."""
    dx, dy = offset
    look: dict[str, Any] = {"ha": "center" if dx == 0 else "left" if dx > 0 else "right"}
    look |= {"va": "center", "zorder": 9, "annotation_clip": False}
    if halo:
        look["bbox"] = {"boxstyle": "round,pad=0.15", "fc": PAPER, "ec": "none", "alpha": 0.85}
    x, y = _rows(xy)[0]
    ax.annotate(text, (x, y), offset, textcoords="offset points", **look | overrides)


def literal(text: object) -> str:
    """Protect a label from matplotlib, which reads text between dollar signs as maths."""
    return str(text).replace("$", r"\$")


def map_axes(ax: Axes, xy: ArrayLike, *, margin: float = 0.07, equal: bool = True) -> None:
    """Hide the axes and frame the given points, at one scale in x and y unless ``equal=False``."""
    points = _rows(xy)
    low, high = points.min(axis=0), points.max(axis=0)
    span = np.full(2, (high - low).max()) if equal else high - low
    pad = margin * np.where(span > 0, span, 1)
    ax.set(xlim=(low[0] - pad[0], high[0] + pad[0]), ylim=(low[1] - pad[1], high[1] + pad[1]))
    ax.set_aspect("equal" if equal else "auto")
    ax.set_axis_off()


def chart_axes(ax: Axes, xlabel: str, ylabel: str, *, whole_x: bool = False) -> None:
    """Label a chart and rule it lightly; ``whole_x`` keeps the x ticks at whole numbers."""
    ax.set(xlabel=xlabel, ylabel=ylabel)
    ax.grid(axis="y")
    if whole_x:
        ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))


def series(
    ax: Axes, name: str, x: ArrayLike, y: ArrayLike, *, computed: bool = False, **overrides: Any
) -> None:
    """Plot one of `SERIES`: filled and solid for runs, hollow and dashed for computed values."""
    colour, marker = SERIES[name]
    look: dict[str, Any] = {"color": colour, "marker": marker, "zorder": 4}
    look["ms"] = 8 if marker == "*" else 5
    if computed:
        look |= {"mfc": PAPER, "ls": (0, (3, 2)), "lw": 1.1, "zorder": 3}
    if "linestyle" in overrides:
        look.pop("ls", None)
    ax.plot(np.asarray(x, dtype=float), np.asarray(y, dtype=float), **look | overrides)


def bound(ax: Axes, x: ArrayLike, y: ArrayLike, *, lower: bool = False, **overrides: Any) -> None:
    """Plot a proved bound: dash-dotted if it is an upper bound, dotted if a lower one."""
    look: dict[str, Any] = {"color": INK, "lw": 1.1, "ls": ":" if lower else "-.", "zorder": 2}
    ax.plot(np.asarray(x, dtype=float), np.asarray(y, dtype=float), **look | overrides)


def level_colour(level: int, h: int) -> str:
    """The colour of a level from 1 to h."""
    return colors.to_hex(_LEVELS((level - 1) / max(h - 1, 1)))


def is_narrow(ax: Axes) -> bool:
    """Whether this panel is being drawn at the width of a phone."""
    return bool(ax.figure.bbox.width / ax.figure.dpi < 5)


def legend(ax: Axes, handles: list[Any] | None = None) -> None:
    """Put the labelled artists in a legend below the panel, in as many columns as fit."""
    handles = handles or ax.get_legend_handles_labels()[0]
    for columns in range(min(len(handles), 3 if is_narrow(ax) else 5), 0, -1):
        box = ax.figure.legend(handles=handles, loc="lower center", ncols=columns, borderaxespad=0)
        if columns == 1 or box.get_window_extent().width <= ax.figure.bbox.width:
            return
        box.remove()
