"""Spaces that find a nearest site by reading a whole row of distances."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import Any

import numpy as np

from .._numbers import SAFE_INT, Array, blocks, is_float
from .base import Service, Space
from .shortlists import Shortlists

GROUPS = 256  # a long row is searched by the minima of this many interleaved groups


class ScannedSpace(Space):
    @abstractmethod
    def _between(self, customers: Array, sites: Array) -> Array:
        """Return a new customers x sites array of distances."""

    def _from_sites(self, sites: Array) -> Array:
        return self._between(np.arange(len(self.weights)), sites).T

    def _to_sites(self, customers: Array, reach: Any) -> Array:
        return self._between(customers, np.arange(len(self)))

    def _distance_to(self, sites: Array) -> Array:
        return self._scan(np.arange(len(self.weights)), sites, 1)[1][:, 0]

    def _assignment(self, sites: Array) -> Array:
        return self._scan(np.arange(len(self.weights)), sites, 1)[0][:, 0]

    def _service(self, ties: Array, fixed: int = 0) -> Service:
        everyone = np.arange(len(self.weights))
        return Shortlists(self.weights, everyone, ties[::-1], len(self), lambda s: _Rows(self, s))

    def _scan(self, customers: Array, sites: Array, count: int) -> tuple[Array, Array]:
        """Return each customer's `count` nearest sites, ties in order, and their distances."""
        count, parts = min(count, len(sites)), []
        for some, contenders in self._pieces(customers, sites, count):
            columns, distances = _smallest(self._between(some, contenders), count)
            parts.append((contenders[columns], distances))
        nearest, distances = map(np.concatenate, zip(*parts, strict=True))
        return nearest, distances

    def _pieces(self, customers: Array, sites: Array, count: int) -> Iterator[tuple[Array, Array]]:
        """Yield the customers in blocks, each with the sites that may be among their nearest."""
        for block in blocks(len(customers), len(sites)):
            yield customers[block], sites


def near(table: Array, count: int, slack: Any = 0) -> Any:
    """Mark the `count` least entries of each row, all within `slack` of them, and a few more."""
    groups = min(max(GROUPS, count), table.shape[1])
    whole = table[:, : table.shape[1] // groups * groups]
    # A row has `count` entries at or below the count-th least of its groups' minima.
    minima = whole.reshape(len(table), -1, groups).min(axis=1)
    return table <= np.partition(minima, count - 1, axis=1)[:, [count - 1]] + slack


def _smallest(table: Array, count: int) -> tuple[Array, Array]:
    """Return the columns and values of the least entries of each row. This spoils the table."""
    if table.dtype == object or table.size < 2500 or table.shape[1] < 3 * count:
        columns = np.argsort(table, axis=1, kind="stable")[:, :count]
        return columns, np.take_along_axis(table, columns, axis=1)
    # A few passes of argmin over a block in the cache beat a partial sort, and keep ties in order.
    rows = np.arange(len(table))
    columns = np.empty((len(table), count), dtype=np.int64)
    values = np.empty(columns.shape, dtype=table.dtype)
    for i in range(count):
        columns[:, i] = least = table.argmin(axis=1)
        values[:, i] = table[rows, least]
        table[rows, least] = np.inf if is_float(table) else SAFE_INT
    return columns, values


class _Rows:
    def __init__(self, space: ScannedSpace, sites: Array) -> None:
        self._space, self._sites, self.effort = space, sites, 0

    def nearest(self, customers: Array, count: int, closed: Array) -> tuple[Array, Array]:
        return self._space._scan(customers, self._sites[~closed[self._sites]], count)
