"""Reverse Greedy, written once for every kind of space."""

from collections.abc import Iterable, Iterator, Sequence
from heapq import heapify, heappop, heapreplace
from itertools import accumulate

import numpy as np

from .._numbers import Number, frozen, scalars
from .._progress import tracked
from .._spaces.base import Service, Space, check_space
from .._spaces.inputs import as_fixed, as_permutation
from .results import Run


def closings(service: Service, ties: Sequence[int], fixed: int = 0) -> Iterator[tuple[int, Number]]:
    """Yield each facility that closes, with its loss, until one is left.

    The last `fixed` sites of `ties` are never chosen. They close at the end, in that order.
    """
    free = len(ties) - fixed
    heap = [(service.loss(r), rank) for rank, r in enumerate(ties[:free])]
    heapify(heap)
    while len(heap) > (0 if fixed else 1):
        old, rank = heap[0]  # losses never fall, so every entry is a lower bound
        r = ties[rank]
        loss = service.loss(r)
        if loss > old:
            heapreplace(heap, (loss, rank))
        else:
            heappop(heap)
            service.close(r)
            yield r, loss
    for r in ties[free:-1]:
        yield r, service.loss(r)
        service.close(r)


def reverse_greedy(
    space: Space,
    *,
    ties: Iterable[int] | None = None,
    fixed: Iterable[int] | None = None,
    progress: bool = False,
) -> Run:
    """Open every site, then keep closing the facility whose loss is least.

    One run answers every k. In a metric space of n locations, the k facilities left cost at most
    2 H(n - k) times the optimum, where H is the harmonic number (Chrobak, Kenyon and Young, 2006).
    Typical running times grow like n log n for points in the plane and like n² for a matrix.

    A facility serves any number of customers. Capacities make a different problem, which
    ``PMedian`` in PySAL's ``spopt`` package solves.

    Parameters
    ----------
    space
        Any space. It is not changed, so it can be used again after Ctrl-C.
    ties
        Every index once: of facilities with equal loss, the one listed first closes. By default
        the lowest index closes.
    fixed
        Sites that are open already. They count towards k and lead the order, as listed.
        For every k that includes them all, the same factor 2 H(n - k) holds against the best k
        facilities that include them. See :class:`Run` for smaller k.
    progress
        Show a progress bar.

    Raises
    ------
    ValueError
        If `ties` is not an ordering of all the indices, or `fixed` has a repeated or unknown one.

    Examples
    --------
    >>> import rgreedy as rg
    >>> run = reverse_greedy(rg.from_points([0, 14, 17, 24, 25, 30, 35, 39]))
    >>> run.facilities(2).tolist(), run.cost(2)
    ([4, 0], 49)
    >>> run = reverse_greedy(rg.from_points([0, 1, 2, 10, 11, 12, 30]), fixed=[0])
    >>> run.facilities(2).tolist(), run.cost(2)
    ([0, 4], 24)
    """
    check_space(space)
    n = len(space)
    order = np.arange(n) if ties is None else as_permutation(ties, n, "ties")
    kept = as_fixed(fixed, n)
    if n == 1:
        return Run(space, frozen(order), (space.cost(order),))
    order = np.concatenate([order[~np.isin(order, kept)], kept[::-1]])
    closed, losses = [], []
    with tracked(n - 1, "Closing", progress) as track:
        service = space._service(order, len(kept))
        for r, loss in track(closings(service, scalars(order), len(kept))):
            closed.append(r)
            losses.append(loss)
    closed.append(n * (n - 1) // 2 - sum(closed))  # the one that never closed
    costs = tuple(accumulate(losses, initial=service.start))
    return Run(space, frozen(np.array(closed[::-1])), costs[::-1])
