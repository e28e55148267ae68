"""Spaces whose distances are shortest paths in a graph."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from .._numbers import SAFE_INT, Array, is_float, scalars, total
from .base import Service, Space
from .cells import Adjacency, Cells, settle


def components(n: int, u: Array, v: Array) -> tuple[int, Array]:
    count, part = connected_components(csr_array((np.ones(len(u)), (u, v)), (n, n)), directed=False)
    return count, part


class GraphSpace(Space):
    def __init__(
        self, u: Array, v: Array, lengths: Array, weights: Array, labels: Sequence[Any]
    ) -> None:
        super().__init__(weights, labels)
        n = len(labels)
        self._edges = u, v, lengths
        self._graph = graph = Adjacency.of(n, u, v, lengths)
        # SciPy's search works in floats, so it serves exact lengths only while they stay exact.
        self._sparse = None
        if is_float(lengths) or (lengths.dtype != object and total(lengths) < 2**53):
            index = graph.end.astype(np.int32), graph.start.astype(np.int32)
            self._sparse = csr_array((graph.length.astype(float), *index), (n, n))

    def _from_sites(self, sites: Array) -> Array:
        if self._sparse is None:
            return np.array([self._search(site)[0] for site in sites[:, None]])
        return np.asarray(dijkstra(self._sparse, indices=sites), dtype=self._graph.length.dtype)

    def _to_sites(self, customers: Array, reach: Any) -> Array:
        if self._sparse is None:
            return self._from_sites(customers)
        limit = reach if is_float(self._graph.length) else math.ceil(min(reach, 2**53))
        rows = np.minimum(dijkstra(self._sparse, indices=customers, limit=limit), limit)
        return np.asarray(rows, dtype=self._graph.length.dtype)

    def _distance_to(self, sites: Array) -> Array:
        if self._sparse is None:
            return self._search(sites)[0]
        distances = dijkstra(self._sparse, indices=np.unique(sites), min_only=True)
        return np.asarray(distances, dtype=self._graph.length.dtype)

    def _assignment(self, sites: Array) -> Array:
        return self._search(sites)[1]

    def _search(self, sites: Array) -> tuple[Array, Array]:
        """Return each node's distance and nearest site, exactly and with ties in order."""
        offers = [(0, preference, site) for preference, site in enumerate(sites.tolist())]
        paths = settle(tuple(map(scalars, self._graph)), offers, set(range(len(self))))
        distances, preferences, nodes = zip(*paths, strict=True)
        order = np.argsort(nodes)
        return np.array(distances, dtype=object)[order], sites[np.array(preferences)[order]]

    def _service(self, ties: Array, fixed: int = 0) -> Service:
        n, (u, v, lengths), preferred = len(self), self._edges, ties[::-1].copy()
        zero = lengths == 0
        if not zero.any():
            return Cells(self._graph, self.weights, preferred, preferred, fixed)
        # Of coincident nodes, all but the last in `ties` close first and for free: merge them.
        place = components(n, u[zero], v[zero])[1]
        kept = preferred[np.unique(place[preferred], return_index=True)[1]]
        exact = not is_float(self.weights) and total(self.weights) >= SAFE_INT
        weights = np.zeros(n, dtype=object if exact else self.weights.dtype)
        np.add.at(weights, kept[place], self.weights.astype(weights.dtype))
        merged = Adjacency.of(n, kept[place[u]], kept[place[v]], lengths)
        return Cells(merged, weights, preferred, kept, fixed)
