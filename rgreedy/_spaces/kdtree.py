"""Point sets whose nearest sites a k-d tree can find."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from .._numbers import Array, blocks
from .base import Service, Space
from .shortlists import Shortlists

NORMS = {"euclidean": 2, "cityblock": 1, "chebyshev": np.inf}


class TreeSpace(Space):
    """Distance is an increasing function, `convert`, of a norm between rows of `vectors`."""

    def __init__(
        self,
        vectors: Array,
        norm: str,
        convert: Callable[[Array], Array],
        weights: Array,
        labels: Sequence[Any],
    ) -> None:
        super().__init__(weights, labels)
        self._vectors, self._norm, self._convert = vectors, norm, convert

    @cached_property
    def _place(self) -> Array:
        """A number for each point, shared by coincident points."""
        place = np.zeros(len(self), dtype=np.int64)
        for column in self._vectors.T:  # unlike one lexsort, this leaves openings for Ctrl-C
            if place.max() < len(self) - 1:
                rank = np.unique(column, return_inverse=True)[1]
                place = np.unique(place * len(self) + rank, return_inverse=True)[1]
        return place

    def _distinct(self, sites: Array) -> Array:
        """Keep the first site at each place: a tree cannot split coincident points."""
        return sites[np.sort(np.unique(self._place[sites], return_index=True)[1])]

    def _from_sites(self, sites: Array) -> Array:
        return self._convert(cdist(self._vectors[sites], self._vectors, self._norm))

    def _within(self, customers: Array, reach: Array) -> Iterator[tuple[Array, Array, Array]]:
        """By the triangle inequality, the sites lie in a ball around the customers' centre."""
        vectors, points = self._vectors, self._vectors[customers]
        centre = customers[[cdist([points.mean(axis=0)], points).argmin()]]
        far = self._from_sites(centre)[0]
        sites = np.flatnonzero(far <= (far[customers] + reach[customers]).max() * (1 + 1e-6))
        nearby = vectors[sites]
        for block in blocks(len(customers), len(sites)):
            yield customers[block], sites, self._convert(cdist(points[block], nearby, self._norm))

    def _distance_to(self, sites: Array) -> Array:
        return _Tree(self, self._distinct(sites)).query(np.arange(len(self)), 1)[1][:, 0]

    def _assignment(self, sites: Array) -> Array:
        tree = _Tree(self, sites := self._distinct(sites))
        served_by, unsure, count = np.empty(len(self), dtype=np.int64), np.arange(len(self)), 2
        # Look further until every tie is seen, or until a scan is quicker.
        while unsure.size and (count == 2 or 12 * count << self._vectors.shape[1] < len(sites)):
            tied = []
            for block in blocks(len(unsure), count):
                found, distances = tree.query(unsure[block], count)
                served_by[unsure[block]] = found[:, 0]
                tied.append(distances[:, 0] == distances[:, -1])
            unsure, count = unsure[np.concatenate(tied)], 4 * count
        vectors = self._vectors[sites]
        for block in blocks(len(unsure), len(sites)):
            norms = cdist(self._vectors[unsure[block]], vectors, self._norm)
            served_by[unsure[block]] = sites[norms.argmin(axis=1)]
        return served_by

    def _service(self, ties: Array, fixed: int = 0) -> Service:
        # Of coincident sites, all but the last in `ties` close first and for free.
        sites = self._distinct(ties[::-1])
        if len(sites) == 1:  # a loss needs somewhere else to go
            sites = ties[::-1][:2]
        # Number the customers so that neighbours in space are neighbours in memory.
        customers = cKDTree(self._vectors, balanced_tree=False).indices
        return Shortlists(self.weights, customers, sites, len(self), lambda s: _Tree(self, s))


class _Tree:
    def __init__(self, space: TreeSpace, sites: Array) -> None:
        self._space, self.sites, self.effort = space, sites, 0
        self._tree = cKDTree(space._vectors[sites], balanced_tree=False)

    def query(self, customers: Array, count: int) -> tuple[Array, Array]:
        """Return `count` nearest sites and their distances; equal ones keep the order of sites."""
        space, count = self._space, min(count, len(self.sites))
        norms, found = np.empty((len(customers), count)), np.empty((len(customers), count), int)
        # Ctrl-C waits for a block, and the work of a query doubles with each dimension.
        for block in blocks(len(customers), min(count << self._tree.m, len(self.sites))):
            answer = self._tree.query(space._vectors[customers[block]], count, p=NORMS[space._norm])
            norms[block], found[block] = (part.reshape(-1, count) for part in answer)
        distances = space._convert(norms)
        tied = (distances[:, 1:] == distances[:, :-1]).any(axis=1)
        if tied.any():
            order = np.lexsort((found[tied], distances[tied]))
            found[tied] = np.take_along_axis(found[tied], order, axis=1)
        return self.sites[found], distances

    def nearest(self, customers: Array, count: int, closed: Array) -> tuple[Array, Array]:
        sites, distances = self.query(customers, count)
        unserved, reach = np.flatnonzero(closed[sites].all(axis=1)), count
        while unserved.size:
            reach *= 4
            self.effort += len(unserved) * reach // count
            for block in blocks(len(unserved), reach):
                rows = unserved[block]
                found, far = self.query(customers[rows], reach)
                open_first = np.argsort(closed[found], axis=1, kind="stable")[:, :count]
                keep = np.arange(len(rows))[:, None], open_first
                sites[rows], distances[rows] = found[keep], far[keep]
            unserved = unserved[closed[sites[unserved, 0]]]
        return sites, distances
