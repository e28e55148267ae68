"""Spaces given by coordinates and a metric."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.spatial.distance import cdist

from .._checks import MAX_PAIRS, refuse_above
from .._numbers import Array, frozen, is_float
from .base import Space
from .kdtree import NORMS, TreeSpace
from .scan import ScannedSpace

EARTH_RADIUS_KM = 6371.0088  # the mean radius
_TREE_DIMENSIONS = 16  # above this, scanning beats a k-d tree
_EXACT = {
    "cityblock": lambda gaps: gaps.sum(axis=-1),
    "chebyshev": lambda gaps: gaps.max(axis=-1),
    "sqeuclidean": lambda gaps: (gaps * gaps).sum(axis=-1),
}


def point_space(array: Array, metric: Any, weights: Array, labels: Sequence[Any]) -> Space:
    """Choose the engine for finite coordinates, one row a point. Haversine takes (lat, lon)."""
    space: _Tree | _Scanned
    if metric == "haversine":
        space = _Tree(_on_sphere(array), "euclidean", _arc, weights, labels)
    else:
        space = _flat_space(array, metric, weights, labels)
    space._coordinates, space._metric = array, metric
    return space


def _flat_space(
    array: Array, metric: Any, weights: Array, labels: Sequence[Any]
) -> "_Tree | _Scanned":
    n, dimensions = array.shape
    if dimensions == 1 and metric == "euclidean":
        metric = "cityblock"
    exact = not is_float(array) and metric in _EXACT
    if metric in NORMS and (dimensions <= _TREE_DIMENSIONS or n * n > MAX_PAIRS):
        if not is_float(array):
            array = array - array.min(axis=0)  # keeps large whole coordinates apart as floats
        if not exact:
            if array.max() > 1e140:
                raise ValueError("The values of points would overflow a float. Use a larger unit.")
            return _Tree(array.astype(float), metric, np.asarray, weights, labels)
        if array.dtype != object and int(array.max()) * dimensions < 2**53:
            return _Tree(array.astype(float), metric, _whole, weights, labels)
    remedy = "Use floats under euclidean, cityblock, chebyshev or haversine, or fewer points."
    refuse_above(n * n, MAX_PAIRS, "pairs of points to scan", remedy)
    return _Scanned(array, metric, exact, weights, labels)


def _on_sphere(degrees: Array) -> Array:
    if degrees.shape[1] != 2:
        raise ValueError("haversine needs two columns, latitude and longitude. Select those two.")
    outside = (np.abs(degrees) > (90, 360)).any(axis=1)
    if outside.any():
        row = outside.argmax()
        raise ValueError(
            f"points[{row}] is {degrees[row].tolist()}, which is not a latitude (-90 to 90) and a "
            "longitude in degrees. If the longitude comes first, swap the columns."
        )
    lat, lon = np.radians(degrees.astype(float)).T
    return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def _arc(chord: Array) -> Array:
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.minimum(chord / 2, 1))


def _whole(distances: Array) -> Array:
    return distances.astype(np.int64)


class _Points(Space):
    _coordinates: Array
    _metric: Any

    @property
    def coordinates(self) -> Array:
        return frozen(self._coordinates)

    @property
    def metric(self) -> Any:
        return self._metric


class _Tree(_Points, TreeSpace):
    pass


class _Scanned(_Points, ScannedSpace):
    def __init__(
        self, array: Array, metric: Any, exact: bool, weights: Array, labels: Sequence[Any]
    ) -> None:
        super().__init__(weights, labels)
        self._rule, self._options = metric, {}
        # cdist is exact on whole numbers as long as every result fits a float.
        largest = 2 * np.abs(array).max(keepdims=True).item()
        self._round = exact and array.dtype != object and largest**2 * array.shape[1] < 2**53
        self._vectors = array.astype(object if exact and not self._round else float)
        try:
            # cdist would estimate these from each block anew.
            if metric in ("seuclidean", "se", "s"):
                self._options["V"] = self._vectors.var(axis=0, ddof=1)
            if metric in ("mahalanobis", "mahal", "mah"):
                self._options["VI"] = np.linalg.inv(np.atleast_2d(np.cov(self._vectors.T)))
            cdist(
                np.ones((1, array.shape[1])), np.ones((1, array.shape[1])), metric, **self._options
            )
        except (ValueError, TypeError) as error:
            raise ValueError(
                f"Cannot use the metric {metric!r} ({error}). Choose euclidean, cityblock, "
                "haversine or another metric of scipy.spatial.distance.cdist."
            ) from None
        self._from_sites(np.array([0]))  # reports a point at which the metric is undefined

    def _between(self, customers: Array, sites: Array) -> Array:
        a, b = self._vectors[customers], self._vectors[sites]
        if a.dtype == object:
            return np.array([_EXACT[self._rule](np.abs(b - x)) for x in a], dtype=object)
        table: Array = cdist(a, b, self._rule, **self._options)
        table[customers[:, None] == sites] = 0
        if not (table.min() > -1e-9 and table.max() < np.inf):
            i, j = np.argwhere(~((table > -1e-9) & (table < np.inf)))[0]
            raise ValueError(
                f"The metric {self._rule!r} gives {table[i, j]} between points {customers[i]} and "
                f"{sites[j]}. Drop the point at fault or choose another metric."
            )
        return _whole(table) if self._round else np.maximum(table, 0, out=table)
