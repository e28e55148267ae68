"""Spaces given by a table of distances."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .._numbers import Array, blocks, frozen, is_float, widen
from .base import ROUNDING
from .scan import ScannedSpace, near

_COPY_UP_TO = 2_000**2  # a larger array is used in place
_LONG_ROW = 1000
_MANY_TIES = 100  # more contenders than this for each customer are not worth sorting


class MatrixSpace(ScannedSpace):
    def __init__(
        self,
        table: Array,
        weights: Array,
        labels: Sequence[Any],
        customer_labels: Sequence[Any] | None = None,
        symmetric: bool = False,
    ) -> None:
        super().__init__(weights, labels, customer_labels)
        self._table = frozen(table.copy() if table.size <= _COPY_UP_TO else table)
        self._rounding, self._symmetric = rounding_of(table), symmetric

    def _from_sites(self, sites: Array) -> Array:
        return widen(self._table[sites] if self._symmetric else self._table[:, sites].T)

    def _between(self, customers: Array, sites: Array) -> Array:
        run = _adjacent(customers)
        if run and self._symmetric and 10 * len(sites) < len(self):
            return widen(self._table[sites, run].T.copy())  # reads only the rows of the sites
        if run and self._table.flags.c_contiguous:
            return widen(self._table[run].take(sites, axis=1))
        return widen(self._table[customers[:, None], sites])

    def _to_sites(self, customers: Array, reach: Any) -> Array:
        return self._table[customers]

    def _scan(self, customers: Array, sites: Array, count: int) -> tuple[Array, Array]:
        """While every site is in play, rule out most of them without copying the rows."""
        distinct, rank = np.unique(sites, return_index=True)
        if len(self) < _LONG_ROW or len(distinct) < len(self):
            return super()._scan(customers, sites, count)
        parts = []
        for block in blocks(len(customers), len(self)):
            some = customers[block]
            rows = self._table[_adjacent(some) or some]
            # No distance is negative, so floats sort as their bits do, which is quicker.
            close = near(rows.view(np.int64) if rows.dtype == float else rows, count)
            if np.count_nonzero(close) > _MANY_TIES * len(some):
                parts.append(super()._scan(some, sites[close.any(axis=0)[sites]], count))
                continue
            x, f = np.divmod(np.flatnonzero(close), len(self))
            distances, firsts = widen(rows[x, f]), np.searchsorted(x, np.arange(len(some)))
            best = np.lexsort((rank[f], distances, x))[firsts[:, None] + np.arange(count)]
            parts.append((f[best], distances[best]))
        nearest, distances = map(np.concatenate, zip(*parts, strict=True))
        return nearest, distances


def _adjacent(indices: Array) -> slice | None:
    return slice(indices[0], indices[-1] + 1) if (np.diff(indices) == 1).all() else None


def rounding_of(table: Array) -> float:
    return max(ROUNDING, 8 * float(np.finfo(table.dtype).eps)) if is_float(table) else ROUNDING
