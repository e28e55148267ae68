"""Reverse Greedy, written once for every kind of space."""

from collections.abc import Iterable, Iterator, Sequence
from heapq import heapify, heappop, heapreplace
from itertools import accumulate

import numpy as np

from .._numbers import Number, frozen, scalars
from .._progress import tracked
from .._spaces.base import Service, Space, check_space
from .._spaces.inputs import as_permutation
from .results import Run


def closings(service: Service, ties: Sequence[int]) -> Iterator[tuple[int, Number]]:
    """Yield each facility that closes, with its loss, until one is left."""
    heap = [(service.loss(r), rank) for rank, r in enumerate(ties)]
    heapify(heap)
    while len(heap) > 1:
        old, rank = heap[0]  # losses never fall, so every entry is a lower bound
        r = ties[rank]
        loss = service.loss(r)
        if loss > old:
            heapreplace(heap, (loss, rank))
        else:
            heappop(heap)
            service.close(r)
            yield r, loss


def reverse_greedy(
    space: Space, *, ties: Iterable[int] | None = None, progress: bool = False
) -> Run:
    """Open every site, then keep closing the facility whose loss is least.

    One run answers every k. In a metric space of n locations, the k facilities left cost at most
    2 H(n - k) times the optimum, where H is the harmonic number (Chrobak, Kenyon and Young, 2006).
    Typical running times grow like n log n for points in the plane and like n² for a matrix.

    Parameters
    ----------
    space
        Any space. It is not changed, so it can be used again after Ctrl-C.
    ties
        Every index once: of facilities with equal loss, the one listed first closes. By default
        the lowest index closes.
    progress
        Show a progress bar.

    Raises
    ------
    ValueError
        If `ties` is not an ordering of all the indices.

    Examples
    --------
    >>> import rgreedy as rg
    >>> run = reverse_greedy(rg.from_points([0, 14, 17, 24, 25, 30, 35, 39]))
    >>> run.facilities(2).tolist(), run.cost(2)
    ([4, 0], 49)
    """
    check_space(space)
    n = len(space)
    everyone = np.arange(n)
    order = everyone if ties is None else as_permutation(ties, n, "ties")
    start = space.cost(everyone)
    closed, losses = [], []
    with tracked(n - 1, "Closing", progress) as track:
        if n > 1:
            for r, loss in track(closings(space._service(order), scalars(order))):
                closed.append(r)
                losses.append(loss)
    closed.append(int(everyone.sum()) - sum(closed))  # the one that never closed
    costs = tuple(accumulate(losses, initial=start))
    return Run(space, frozen(np.array(closed[::-1])), costs[::-1])
