"""The service of graphs: closing a facility changes shortest paths only inside its own cell."""

from heapq import heapify, heappop, heappush
from typing import Any, NamedTuple

import numpy as np

from .._numbers import Array, adder, scalars


class Adjacency(NamedTuple):
    """Node v has the edges start[v] to start[v + 1] - 1, each with a far end and a length."""

    start: Array
    end: Array
    length: Array

    @classmethod
    def of(cls, n: int, u: Array, v: Array, lengths: Array) -> "Adjacency":
        """List each edge in both directions. Loops go, and of parallel edges the shortest stays."""
        u, v = u.astype(np.int64), v.astype(np.int64)  # u * n needs more than 32 bits
        shortest_first = np.argsort(lengths, kind="stable")
        edges = shortest_first[(u != v)[shortest_first]]
        keys = np.column_stack([u * n + v, v * n + u])[edges].ravel()
        keys, first = np.unique(keys, return_index=True)
        return cls(
            np.searchsorted(keys, np.arange(n + 1) * n), keys % n, lengths[edges[first // 2]]
        )


def settle(graph: tuple[Any, ...], offers: list[Any], waiting: set[int]) -> list[Any]:
    """Run Dijkstra's algorithm over the waiting nodes alone.

    An offer (distance, preference, node) is a path to that node from a facility. Return the least
    offer that reaches each node.
    """
    start, end, length = graph
    heapify(offers)
    accepted = []
    while waiting:
        distance, preference, v = offer = heappop(offers)
        if v in waiting:
            waiting.remove(v)
            accepted.append(offer)
            if waiting:
                for e in range(start[v], start[v + 1]):
                    if end[e] in waiting:
                        heappush(offers, (distance + length[e], preference, end[e]))
    return accepted


class Cells:
    """The cell of a facility is the set of nodes that it serves."""

    def __init__(
        self, graph: Adjacency, weights: Array, preferred: Array, nodes: Array, fixed: int
    ) -> None:
        """A tie goes to the site first in `preferred`, which the fixed sites lead.

        Sites outside `nodes` serve nobody.
        """
        self._graph = tuple(map(scalars, graph))
        self._add, self._weight = adder(weights, graph.length), scalars(weights)
        self.start = self._add([])
        self._site = scalars(preferred)
        self._owner = scalars(np.argsort(preferred))  # each node's facility, by its preference
        self._distance: list[Any] = [0] * len(weights)
        self._cells: list[Any] = [()] * len(weights)
        self._moves: list[Any] = []
        # Unless fixed, sites of weight 0 close first and for free, so they need never serve. If
        # that leaves one site, its loss needs a second: the one that the tie order keeps longest.
        lasts = weights != 0
        lasts[preferred[:fixed]] = True
        serving, spare = nodes[lasts[nodes]], nodes[~lasts[nodes]]
        if len(serving) == 1 and len(spare):
            serving = np.append(serving, min(spare.tolist(), key=self._owner.__getitem__))
        for v in serving.tolist():
            self._cells[v] = [v]
        if len(serving) and len(spare):
            offers = [(0, self._owner[v], v) for v in serving.tolist()]
            paths = settle(self._graph, offers, set(nodes.tolist()))
            self._move([(d, via, v) for d, via, v in paths if self._site[via] != v])

    def loss(self, r: int) -> Any:
        (start, end, length), owner, distance = self._graph, self._owner, self._distance
        cell, me, offers = self._cells[r], owner[r], []
        for v in cell:  # the best way out of the cell in one edge
            best: Any = None
            via = 0
            for e in range(start[v], start[v + 1]):
                u = end[e]
                if owner[u] != me:
                    d = distance[u] + length[e]
                    if best is None or d < best or (d == best and owner[u] < via):
                        best, via = d, owner[u]
            if best is not None:
                offers.append((best, via, v))
        self._moves = settle(self._graph, offers, set(cell)) if len(cell) > 1 else offers
        weight = self._weight
        terms: list[Any] = []
        for d, _, v in self._moves:
            terms += weight[v] * d, -weight[v] * distance[v]
        return self._add(terms)

    def close(self, r: int) -> None:
        self._move(self._moves)
        self._cells[r] = None

    def _move(self, paths: list[Any]) -> None:
        for d, via, v in paths:
            self._distance[v], self._owner[v] = d, via
            self._cells[self._site[via]].append(v)
