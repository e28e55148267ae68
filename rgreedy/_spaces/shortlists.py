"""The service of matrices and point sets: each customer keeps a shortlist of nearby sites."""

from array import array
from collections.abc import Callable
from itertools import pairwise
from typing import Any, Protocol

import numpy as np

from .._numbers import Array, adder, blocks, priced, scalars, total

LENGTH = 12  # sites on a shortlist
ROW = LENGTH + 1  # each list ends with a mark
QUERY_OVERHEAD = 100  # one query's fixed cost, counted in customers
LARGE_CELL = 150  # from this many customers on, NumPy beats a Python loop


class Finder(Protocol):
    """A search structure over some sites, which prefers earlier ones on a tie."""

    effort: int  # work spent on refills so far, counted in customers

    def nearest(self, customers: Array, count: int, closed: Array) -> tuple[Array, Array]:
        """Return up to `count` sites for each customer, and their distances.

        The open sites in a row, at least one, are the nearest open sites in order.
        """


class Shortlists:
    """A customer's next choice is the next open site on its shortlist.

    The lists lie end to end in two arrays, of sites and of prices (weight times distance). The cell
    of a facility holds, for each of its customers, its own position on that customer's list.

    A list that runs out is refilled. Once refills have cost about as much as a fresh start would,
    everything is rebuilt from the sites that are still open.
    """

    def __init__(
        self, weights: Array, customers: Array, sites: Array, n: int, finder: Callable[..., Finder]
    ) -> None:
        """`sites` starts with those that close last on a tie. The rest of the n serve nobody."""
        paying = customers[weights[customers] != 0]
        customers = paying if len(paying) else customers[:1]
        self._customers, self._weights = customers, weights[customers]
        self._candidates, self._make_finder = sites, finder
        self._end = n  # the mark; it counts as an open site, so a scan stops there
        self._closed = bytearray(n + 1) + b"\1"  # site n + 1 stands for any closed site
        self._is_closed = np.frombuffer(self._closed, dtype=bool)
        self._sites = np.full(len(customers) * ROW, n, dtype=np.int32)
        self._prices = np.zeros(len(self._sites), dtype=np.int64)  # widened as needed
        self._cells: list[Any] = [()] * n
        self._moves: Any = []  # the positions that the last loss() would move customers to
        self._rebuild()
        self.start = total(self._prices[::ROW])

    def loss(self, r: int) -> Any:
        cell = self._cells[r]
        if len(cell) >= LARGE_CELL:
            return self._large_loss(r)
        closed, site, price, end = self._closed, self._site, self._price, self._end
        self._moves = moves = []
        terms = []
        for i in cell:
            terms.append(-price[i])
            i += 1
            while closed[s := site[i]]:
                i += 1
            if s == end:
                return self._large_loss(r)
            terms.append(price[i])
            moves.append(i)
        return self._add(terms)

    def close(self, r: int) -> None:
        cells, site = self._cells, self._site
        for i in self._moves:
            cells[site[i]].append(i)
        cells[r] = ()
        self._closed[r] = True

    def _large_loss(self, r: int) -> Any:
        """Do the same with arrays, and refill the lists that have run out."""
        now = np.array(self._cells[r], dtype=np.int64)
        moves = now + 1
        while (shut := self._is_closed.take(sites := self._sites.take(moves))).any():
            moves += shut
        stranded = sites == self._end
        if not stranded.any():
            self._moves = scalars(moves)
            return total(np.concatenate([self._prices.take(moves), -self._prices.take(now)]))
        self._finder.effort += QUERY_OVERHEAD + int(stranded.sum())
        if 2 * self._finder.effort > len(self._customers):
            self._rebuild()
        else:
            first = now[stranded] // ROW * ROW
            self._prices[first] = self._prices[now[stranded]]
            now[stranded] = first
            self._cells[r] = array("i", now.tolist())
            self._closed[r] = True
            self._fill(first // ROW, 1)
            self._closed[r] = False
        return self.loss(r)

    def _rebuild(self) -> None:
        sites = self._candidates = self._candidates[~self._is_closed[self._candidates]]
        self._finder = self._make_finder(sites)
        self._fill(np.arange(len(self._customers)), 0)
        served_by, sites = self._sites[::ROW], np.sort(sites)
        rows = np.argsort(served_by, kind="stable")
        bounds = np.searchsorted(served_by[rows], np.append(sites, self._end))
        positions = array("i", (rows * ROW).astype(np.intc).tobytes())
        for r, (start, stop) in zip(scalars(sites), pairwise(scalars(bounds)), strict=True):
            self._cells[r] = positions[start:stop]

    def _fill(self, lists: Array, start: int) -> None:
        """Write the nearest open sites on these lists, from place `start` on."""
        for block in blocks(len(lists), ROW):
            rows = lists[block]
            sites, far = self._finder.nearest(
                self._customers[rows], LENGTH - start, self._is_closed
            )
            prices = priced(self._weights[rows, None], far, len(self._customers))
            self._prices = self._prices.astype(np.result_type(self._prices, prices), copy=False)
            stop = start + sites.shape[1]
            self._prices.reshape(-1, ROW)[rows, start:stop] = prices
            self._sites.reshape(-1, ROW)[rows, start:stop] = np.where(
                self._is_closed[sites], self._end + 1, sites
            )
            self._sites[rows * ROW + stop] = self._end
        self._site, self._price = scalars(self._sites), scalars(self._prices)
        self._add = adder(self._prices)
