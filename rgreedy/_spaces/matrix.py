"""Spaces given by a table of distances."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from .._numbers import Array, frozen, is_float, widen
from .base import ROUNDING
from .scan import ScannedSpace, near

_COPY_UP_TO = 2_000**2  # a larger array is used in place
_LONG_ROW = 1000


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

    def _pieces(self, customers: Array, sites: Array, count: int) -> Iterator[tuple[Array, Array]]:
        """While every site is in play, rule out most of them without copying the rows."""
        pieces, table = super()._pieces(customers, sites, count), self._table
        if len(sites) < _LONG_ROW or len(np.unique(sites)) < len(self):
            yield from pieces
            return
        if table.dtype == float:  # none is negative, so their bits sort alike, and more quickly
            table = table.view(np.int64)
        for some, _ in pieces:
            yield some, sites[near(table[_adjacent(some) or some], count).any(axis=0)[sites]]


def _adjacent(indices: Array) -> slice | None:
    return slice(indices[0], indices[-1] + 1) if (np.diff(indices) == 1).all() else None


def rounding_of(table: Array) -> float:
    return max(ROUNDING, 8 * float(np.finfo(table.dtype).eps)) if is_float(table) else ROUNDING
