"""Make a space from coordinates."""

import warnings
from collections.abc import Sized
from typing import Any

from .._checks import MAX_LOCATIONS, refuse_above
from .._numbers import as_numbers, check_values, widen
from .._spaces.base import Space
from .._spaces.points import point_space
from .headings import AXES, LATITUDE, LONGITUDE, matches
from .labels import aligned, as_labels, as_weights, frame_labels


def from_points(
    points: Any, weights: Any = None, labels: Any = None, metric: Any = "euclidean"
) -> Space:
    """Make a space from coordinates. No table of distances is stored.

    Parameters
    ----------
    points
        An array, list or pandas frame with a row for each point. A flat list is a line.
    weights, labels
        As in :func:`from_matrix`.
    metric
        ``"euclidean"``, ``"cityblock"``, ``"chebyshev"`` and ``"haversine"`` use a k-d tree and
        take up to 5 million points. ``"haversine"`` reads (latitude, longitude) in degrees and
        gives great-circle kilometres; a frame's columns may come in either order if so named.
        Any other metric of SciPy's ``cdist`` is scanned, and takes up to 50,000 points.
        Int and Fraction coordinates give exact results on a line and under ``"cityblock"``,
        ``"chebyshev"`` and ``"sqeuclidean"``.

    Raises
    ------
    ValueError
        If a coordinate is missing or out of range, or the metric is unknown.

    Examples
    --------
    >>> from_points([(0, 0), (3, 4)]).cost([0])
    5.0
    >>> round(from_points([(51.51, -0.13), (48.86, 2.35)], metric="haversine").cost([0]))
    343
    """
    if isinstance(points, Sized) and not hasattr(points, "tocoo"):
        refuse_above(len(points), MAX_LOCATIONS, "points", "Merge nearby ones, adding weights.")
    array = as_numbers(points, "points")
    if array.ndim > 2:
        raise ValueError(f"points has shape {array.shape}. Give one flat row for each point.")
    check_values(array, "points", signed=True)
    array = widen(array).reshape(len(array), -1).copy()
    weights, labels = aligned(points, weights, labels)
    labels = as_labels(frame_labels(points) if labels is None else labels, len(array))
    weights = as_weights(weights, labels)
    if isinstance(metric, str):
        metric = {"manhattan": "cityblock"}.get(metric.lower(), metric.lower())
    elif not callable(metric):
        raise ValueError(f"metric must be one name, such as 'euclidean', not {metric!r}.")

    columns = frame_labels(points, "columns") or []
    angles = [_angle(name) for name in columns]
    if metric == "euclidean" and {"lat", "lon"} <= set(angles):
        warnings.warn(
            'These look like latitudes and longitudes. Pass metric="haversine" for great-circle '
            "distance, or points.to_numpy() to treat them as points in a plane.",
            stacklevel=2,
        )
    if metric == "haversine":
        if columns and not any(angles) and matches(AXES[0], columns[0]):
            warnings.warn(
                f"Column {columns[0]!r} is taken as latitude, because it comes first. If it holds "
                "longitudes, as is usual, swap the two.",
                stacklevel=2,
            )
        array = array[:, ::-1] if angles[:1] == ["lon"] or angles[1:] == ["lat"] else array
    return point_space(array, metric, weights, labels)


def _angle(column: Any) -> str:
    """Return "lat" or "lon" for a heading such as "stop_lat" or "pickupLongitude", or else ""."""
    return "lon" if matches(LONGITUDE, column) else "lat" if matches(LATITUDE, column) else ""
