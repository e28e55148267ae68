"""Local search by single swaps."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

import numpy as np

from .._checks import MAX_TABLE, refuse_above
from .._numbers import Array, frozen, is_float
from .._progress import tracked
from .._spaces.base import Space, check_space
from .._spaces.inputs import as_distinct, as_fixed
from .forward import best_single, openings
from .prices import Prices
from .results import Solution

_LEVEL_SWEEPS = 5  # sweeps of swaps that gain nothing, before the search gives up


def local_search(
    space: Space,
    facilities: Iterable[int],
    *,
    fixed: Iterable[int] | None = None,
    progress: bool = False,
) -> Solution:
    """Swap one facility for one closed site, for as long as that lowers the cost.

    In a metric space the result costs at most 5 times the optimum (Arya et al., 2004). Where no
    swap helps, the search tries a limited number of swaps that leave the cost unchanged, since one
    of them may make a better swap possible. Each sweep reads every distance once.

    Parameters
    ----------
    space
        A space with at most 2.5 billion customer-site pairs, and at most 25 million pairs of a
        customer and a facility.
    facilities
        Distinct sites to start from. The result has as many, and costs no more.
    fixed
        Those of `facilities` that must stay open. The factor 5 then holds against the best set of
        this size that includes them.
    progress
        Show a count of the swaps.

    Raises
    ------
    ValueError
        If the space is too large, or a facility is repeated or out of range.

    Examples
    --------
    >>> import rgreedy as rg
    >>> local_search(rg.from_points([0, 1, 2, 10, 11, 12]), [0, 1])
    Solution(facilities=array([1, 4]), cost=4, optimal=False)
    """
    check_space(space)
    sites, kept = as_distinct(facilities, len(space), "facilities"), as_fixed(fixed, len(space))
    if len(missing := np.setdiff1d(kept, sites)):
        raise ValueError(
            f"facilities lacks the fixed site {missing[0]}. Fixed sites count as facilities: "
            "list them in both, or start from reverse_greedy(space, fixed=fixed).facilities(k)."
        )
    remedy = "Use fewer facilities, or keep the result of reverse_greedy."
    refuse_above(len(sites) * len(space.weights), MAX_TABLE, "customer-facility pairs", remedy)
    sites.sort()
    with tracked(None, "Swapping", progress) as track:
        for _ in track(_swaps(Prices(space), sites, kept)):
            pass
    return Solution(frozen(np.sort(sites)), space.cost(sites), optimal=False, space=space)


def good_set(prices: Prices, k: int, fixed: Array) -> Array:
    """Return k facilities found by forward greedy and then local search."""
    sites = np.array([f for f, _ in islice(openings(prices, fixed), k)])
    if k * prices.customers <= MAX_TABLE:
        for _ in _swaps(prices, sites, fixed):
            pass
    return sites


def _swaps(prices: Prices, sites: Array, fixed: Array) -> Iterator[None]:
    """Improve `sites` in place, yielding after each swap."""
    if len(sites) == len(fixed):
        return
    if len(sites) == 1:
        sites[0] = best_single(prices)
        return
    state = _Served(prices.rows(sites))
    tried = np.zeros(prices.sites, dtype=bool)  # open at some time since the last improvement
    chances, level = _LEVEL_SWEEPS, False
    while True:
        gained = moved = False
        tried[sites] = True
        for candidates, rows in prices:
            while True:
                changes = state.changes(rows)
                changes[:, np.isin(sites, fixed)] = 1
                f, slot = np.unravel_index(changes.argmin(), changes.shape)
                if changes[f, slot] < -state.rounding:
                    gained = True
                elif level and (free := (changes <= 0) & ~tried[candidates, None]).any():
                    f, slot = np.unravel_index(free.argmax(), free.shape)
                else:
                    break
                sites[slot], tried[candidates[f]], moved = candidates[f], True, True
                state.replace(slot, rows[f])
                yield
        if gained:
            tried[:], chances = False, _LEVEL_SWEEPS
        if not moved and (level or not chances):
            return
        level = not gained and chances > 0
        chances -= level


class _Served:
    """The best and second-best price of each customer, with customers grouped by facility."""

    def __init__(self, rows: Array) -> None:
        self._rows, self._two = rows, np.partition(rows, 1, axis=0)[:2].copy()
        self._slot = rows.argmin(axis=0)
        self._group()

    def replace(self, slot: Any, row: Array) -> None:
        kind = np.result_type(self._rows, row)
        self._rows, self._two = (a.astype(kind, copy=False) for a in (self._rows, self._two))
        affected = np.minimum(self._rows[slot], row) <= self._two[1]
        self._rows[slot] = row
        theirs = self._rows[:, affected]
        self._two[:, affected] = np.partition(theirs, 1, axis=0)[:2]
        self._slot[affected] = theirs.argmin(axis=0)
        self._group()

    def _group(self) -> None:
        self._order = np.argsort(self._slot, kind="stable")
        self._best, self._second = self._two[:, self._order]
        self._slots, self._starts = np.unique(self._slot[self._order], return_index=True)
        self.rounding: Any = 1e-12 * self._best.sum() if is_float(self._rows) else 0

    def changes(self, rows: Array) -> Array:
        """Return the change in cost for each candidate's row and each facility it might replace."""
        rows = rows[:, self._order]
        both_open = np.minimum(rows, self._best)
        extra = np.minimum(rows, self._second) - both_open  # if the customer's facility closes
        changes = np.zeros((len(rows), len(self._rows)), dtype=extra.dtype)
        changes[:, self._slots] = np.add.reduceat(extra, self._starts, axis=1)
        changes += (both_open - self._best).sum(axis=1, keepdims=True)
        return changes
