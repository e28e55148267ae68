"""Two plots for your own data. They need matplotlib, which comes with the ``plot`` extra."""

from collections.abc import Iterable, Sequence
from itertools import cycle
from typing import Any

import numpy as np

from ._algorithms.results import Run
from ._spaces.base import Space, check_space
from ._spaces.inputs import as_indices

try:
    from matplotlib.axes import Axes
    from matplotlib.ticker import ScalarFormatter, StrMethodFormatter
except ImportError as error:
    raise ImportError(
        "rgreedy.plot needs matplotlib. Install rgreedy with its plot extra, "
        "or run: python -m pip install matplotlib"
    ) from error

from . import _style

__all__ = ["costs", "solution"]

_MOST_LINKS = 5_000
_MOST_LABELS = 30


def solution(space: Space, facilities: Iterable[int], *, ax: Axes | None = None) -> Axes:
    """Draw the customers of a point set, each joined to the facility that serves it.

    A customer's area grows with its weight. Latitude runs up and longitude across. Of three or
    more coordinates, the first two are drawn. Above 30 facilities the labels are left out, and
    above 5,000 customers the joining lines.

    Parameters
    ----------
    space
        A space made by `from_points` or `read_points`.
    facilities
        The indices of the open facilities, such as ``run.facilities(k)``.
    ax
        The axes to draw on; by default, those of a new figure.

    Raises
    ------
    ValueError
        If the space has no coordinates, or a facility is out of range.

    Examples
    --------
    >>> import rgreedy as rg
    >>> from matplotlib.figure import Figure
    >>> space = rg.from_points([(0, 0), (1, 2), (5, 1)], labels=["a", "b", "c"])
    >>> ax = solution(space, [0, 2], ax=Figure().subplots())
    >>> [text.get_text() for text in ax.texts]
    ['a', 'c']
    """
    check_space(space)
    if space.coordinates is None:
        raise ValueError(
            "This space has no coordinates to draw. Use a space from from_points or read_points, "
            "or draw its run with plot.costs."
        )
    sites = as_indices(facilities, len(space))
    ax = _axes(ax)
    xy = np.column_stack([space.coordinates.astype(float), np.zeros(len(space))])[:, :2]
    if space.metric == "haversine":
        latitude, longitude = xy.T
        xy = np.column_stack([min(longitude, longitude % 360, key=_span), latitude])
        middle = np.radians(min(abs(latitude.max() + latitude.min()) / 2, 80))
        ax.set(xlabel="longitude", ylabel="latitude")
        ax.set_aspect(1 / np.cos(middle), adjustable="datalim")
    else:
        ax.set_aspect("equal", adjustable="datalim")

    crowded = len(space) > _MOST_LINKS
    weights = space.weights.astype(float)
    scale = _style.by_weight(weights) if np.ptp(weights) else 1.0
    scale = scale * (0.35 if crowded else 1)
    _style.mark(ax, "customer", xy, scale=scale, rasterized=crowded, clip_on=True)
    if not crowded:
        _style.service(ax, xy, xy[space.assignment(sites)], lw=0.6 if len(space) > 100 else 1.0)
    _style.mark(ax, "open", xy[sites], clip_on=True, rasterized=len(sites) > _MOST_LINKS)
    for site in sites.tolist() if len(sites) <= _MOST_LABELS else []:
        look: dict[str, Any] = {"parse_math": False, "usetex": False, "annotation_clip": True}
        name = str(space.labels[site])
        _style.note(ax, name, xy[site], halo=True, size=_style.SMALL, color=_style.INK, **look)
    return ax


def costs(*runs: Run, labels: Sequence[str] | None = None, ax: Axes | None = None) -> Axes:
    """Draw the cost of each run against k, on a logarithmic k axis if k passes 50.

    Parameters
    ----------
    *runs
        One or more results of `reverse_greedy` or `forward_greedy`.
    labels
        A name for each run, for the legend.
    ax
        The axes to draw on; by default, those of a new figure.

    Raises
    ------
    ValueError
        If an argument is not a run, or the number of labels differs from the number of runs.

    Examples
    --------
    >>> import rgreedy as rg
    >>> from matplotlib.figure import Figure
    >>> run = rg.reverse_greedy(rg.from_points([0, 1, 5]))
    >>> costs(run, ax=Figure().subplots()).lines[0].get_ydata().tolist()
    [5.0, 1.0, 0.0]
    """
    if not runs or not all(isinstance(run, Run) for run in runs):
        raise ValueError("Give one or more runs, as in plot.costs(rg.reverse_greedy(space)).")
    if labels is not None and (isinstance(labels, str) or len(labels) != len(runs)):
        raise ValueError(f"labels must be a list of {len(runs)} names, one for each run.")
    ax = _axes(ax)
    long = max(len(run.costs) for run in runs) > 50
    before = len(ax.lines)
    for run, look in zip(runs, cycle(["reverse", "forward", "local search", "optimum"])):
        k = np.arange(1, len(run.costs) + 1)
        _style.series(ax, look, k, np.array(run.costs), markevery=slice(10) if long else None)
    _style.chart_axes(ax, "facilities, k", "cost", whole_x=True)
    if ax.get_yscale() == "linear":
        ax.yaxis.set_major_formatter(ScalarFormatter(useMathText=True))
    if long:
        ax.set_xscale("log")
        ax.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    if labels is not None or len(runs) > 1:
        names = [f"run {i + 1}" for i in range(len(runs))] if labels is None else labels
        legend = ax.legend(ax.lines[before:], [""] * len(runs), frameon=False, loc="upper right")
        for text, name in zip(legend.get_texts(), names):
            text.set(text=str(name), parse_math=False, usetex=False)
    return ax


def _span(longitudes: np.ndarray) -> float:
    """The width of a map, which may be less if it is cut at 0 degrees and not at 180."""
    return round(float(np.ptp(longitudes)), 6)


def _axes(ax: Axes | None) -> Axes:
    if ax is None:
        from matplotlib import pyplot  # only a new figure needs a backend

        with pyplot.rc_context(_style.RC):
            return pyplot.subplots(layout="constrained")[1]
    if not isinstance(ax, Axes):
        raise ValueError(f"ax must be one matplotlib Axes, not a {type(ax).__name__}.")
    return ax
