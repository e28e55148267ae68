"""Spaces given by a table of distances."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from .._numbers import Array, frozen, is_float, widen
from .base import ROUNDING
from .scan import ScannedSpace

_COPY_UP_TO = 2_000**2  # a larger array is used in place
_TILE = 256
_LONG_ROW = 1000


class MatrixSpace(ScannedSpace):
    def __init__(
        self,
        table: Array,
        weights: Array,
        labels: Sequence[Any],
        customer_labels: Sequence[Any] | None = None,
    ) -> None:
        super().__init__(weights, labels, customer_labels)
        self._table = frozen(table.copy() if table.size <= _COPY_UP_TO else table)
        self._rounding = rounding_of(table)

    def _between(self, customers: Array, sites: Array) -> Array:
        if len(sites) < 200:
            return widen(self._table[customers[:, None], sites])
        table = np.empty((len(customers), len(sites)), dtype=self._table.dtype)
        for row, x in zip(table, customers.tolist(), strict=True):
            self._table[x].take(sites, out=row, mode="clip")  # "clip" skips a buffer
        return widen(table)

    def _are_all(self, sites: Array) -> bool:
        return len(sites) == len(self) and len(np.unique(sites)) == len(self)

    def _distance_to(self, sites: Array) -> Array:
        if self._are_all(sites):
            return widen(self._table.min(axis=1))
        return super()._distance_to(sites)

    def _pieces(self, customers: Array, sites: Array, count: int) -> Iterator[tuple[Array, Array]]:
        """While every site is in play, rule out most of them without copying the rows."""
        n, pieces = len(self), super()._pieces(customers, sites, count)
        if n < _LONG_ROW or not self._are_all(sites):
            yield from pieces
            return
        for some, _ in pieces:
            adjacent = (np.diff(some) == 1).all()
            rows = self._table[some[0] : some[-1] + 1] if adjacent else self._table[some]
            # Each row has `count` entries at or below the count-th least of its groups' minima.
            minima = rows[:, : n - n % _TILE].reshape(len(rows), -1, _TILE).min(axis=1)
            reach = np.partition(minima, count - 1, axis=1)[:, [count - 1]]
            near: Any = (rows <= reach).any(axis=0)
            yield some, sites[near[sites]]


def rounding_of(table: Array) -> float:
    return max(ROUNDING, 8 * float(np.finfo(table.dtype).eps)) if is_float(table) else ROUNDING
