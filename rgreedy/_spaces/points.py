"""Spaces given by coordinates and a metric."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
from scipy.spatial.distance import cdist

from .._checks import MAX_PAIRS, refuse_above
from .._numbers import Array, blocks, is_float
from .base import Space
from .kdtree import NORMS, TreeSpace
from .scan import GROUPS, ScannedSpace, near

EARTH_RADIUS_KM = 6371.0088  # the mean radius
_TREE_DIMENSIONS = 16  # above this, scanning beats a k-d tree
_TOGETHER = 16  # customers that share a list of contenders
_EXACT = {
    "cityblock": lambda gaps: gaps.sum(axis=-1),
    "chebyshev": lambda gaps: gaps.max(axis=-1),
    "sqeuclidean": lambda gaps: (gaps * gaps).sum(axis=-1),
}


def point_space(array: Array, metric: Any, weights: Array, labels: Sequence[Any]) -> Space:
    """Choose the engine for finite coordinates, one row a point. Haversine takes (lat, lon)."""
    space: Space
    if metric == "haversine":
        space = TreeSpace(_on_sphere(array), "euclidean", _arc, weights, labels)
    else:
        space = _flat_space(array, metric, weights, labels)
    space._coordinates, space._metric = array, metric
    return space


def _flat_space(array: Array, metric: Any, weights: Array, labels: Sequence[Any]) -> Space:
    n, dimensions = array.shape
    if dimensions == 1 and metric == "euclidean":
        metric = "cityblock"
    exact = not is_float(array) and metric in _EXACT
    if metric in NORMS and not is_float(array):
        array = array - array.min(axis=0)  # keeps large whole coordinates apart as floats
    if not exact and np.abs(array).max() > 1e140:
        raise ValueError("The values of points would overflow a float. Use a larger unit.")
    if metric in NORMS and dimensions <= _TREE_DIMENSIONS:
        if not exact:
            return TreeSpace(array.astype(float), metric, np.asarray, weights, labels)
        parts = _common_denominator(array)
        if parts * array.max(keepdims=True).item() * dimensions < 2**53 > parts:
            convert = partial(_exact, parts=parts)
            return TreeSpace((array * parts).astype(float), metric, convert, weights, labels)
    if metric not in NORMS or (exact and not _fit_floats(array, metric)):
        remedy = "Use floats under euclidean, cityblock, chebyshev or haversine, or fewer points."
        refuse_above(n * n, MAX_PAIRS, "pairs of points to scan", remedy)
    return _Scanned(array, metric, exact, weights, labels)


def _common_denominator(array: Array) -> int:
    """Return the least one, or give up at the first partial result that a float cannot hold."""
    common = 1
    for denominator in {x.denominator for x in array.flat} if array.dtype == object else ():
        if (common := math.lcm(common, denominator)) >= 2**53:
            break
    return common


def _fit_floats(array: Array, metric: str) -> bool:
    """Is `cdist` exact here? It is on whole numbers, as long as every result fits a float."""
    largest = np.abs(array).max(keepdims=True).item()
    gap = (2 * largest) ** 2 if metric == "sqeuclidean" else largest
    return array.dtype != object and gap * array.shape[1] < 2**53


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


def _exact(distances: Array, parts: int = 1) -> Array:
    whole = distances.astype(np.int64)
    return whole if parts == 1 else np.asarray(np.frompyfunc(Fraction, 2, 1)(whole, parts))


class _Scanned(ScannedSpace):
    def __init__(
        self, array: Array, metric: Any, exact: bool, weights: Array, labels: Sequence[Any]
    ) -> None:
        super().__init__(weights, labels)
        self._rule, self._options = metric, {}
        self._round = exact and _fit_floats(array, metric)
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

    def _pieces(self, customers: Array, sites: Array, count: int) -> Iterator[tuple[Array, Array]]:
        """Rule out most sites by a matrix product, which is far quicker than `cdist`, if rough."""
        by_product = self._rule in ("euclidean", "sqeuclidean") and is_float(self._vectors)
        if not by_product or len(sites) < GROUPS or len(customers) < _TOGETHER:
            yield from super()._pieces(customers, sites, count)
            return
        b = self._vectors[sites]
        b -= (centre := b.mean(axis=0))
        b = np.column_stack([b, (b * b).sum(axis=1) / 2])
        for block in blocks(len(customers), len(sites) // _TOGETHER):
            a = self._vectors[customers[block]] - centre
            # |a - b|² / 2 is this, plus a term that is the same throughout a row.
            rough = np.column_stack([-a, np.ones(len(a))]) @ b.T
            size = (a * a).sum(axis=1, keepdims=True) + b[:, -1].max()
            slack = 1e-14 * (a.shape[1] + 2) * size + 1e-300  # far above all rounding errors
            for i in range(0, len(a), _TOGETHER):
                rows = slice(i, i + _TOGETHER)
                marked = near(rough[rows], count, slack[rows]).any(axis=0)
                yield customers[block][rows], sites[marked]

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
        return _exact(table) if self._round else np.maximum(table, 0, out=table)
