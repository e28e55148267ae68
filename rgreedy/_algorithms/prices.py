"""The table that the comparison algorithms share: what each site would charge each customer."""

from collections.abc import Iterator

import numpy as np

from .._checks import MAX_PAIRS, refuse_above
from .._numbers import Array, blocks, priced
from .._spaces.base import Space
from .._spaces.matrix import MatrixSpace

KEPT = 2_000**2  # a larger table of distances is recomputed block by block


class Prices:
    """Weight times distance, with a row for each site and a column for each customer."""

    def __init__(self, space: Space, limit: int = MAX_PAIRS) -> None:
        self.space, self.sites, self.customers = space, len(space), len(space.weights)
        pairs = self.sites * self.customers
        remedy = "Take a sample, or use reverse_greedy, which does not visit every pair."
        refuse_above(pairs, limit, "customer-site pairs", remedy)
        if pairs <= KEPT and not isinstance(space, MatrixSpace):
            self.space = MatrixSpace(space.distances(), space.weights, space.labels)

    def rows(self, sites: Array) -> Array:
        return priced(self.space.weights, self.space._from_sites(sites))

    def row(self, site: int) -> Array:
        return np.asarray(self.rows(np.array([site]))[0])

    def __iter__(self) -> Iterator[tuple[Array, Array]]:
        """Yield blocks of sites with their rows."""
        everyone = np.arange(self.sites)
        for block in blocks(self.sites, self.customers):
            yield everyone[block], self.rows(everyone[block])
