"""Measure both sides of each inequality in the proof of the upper bound."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import overload

import numpy as np

from .._algorithms.optimum import optimum
from .._algorithms.prices import KEPT
from .._algorithms.reverse import reverse_greedy
from .._checks import MAX_TABLE, refuse_above
from .._numbers import Array, Number, divide, frozen, priced, total
from .._spaces.base import Space, check_k
from .._spaces.inputs import as_indices, as_permutation


@dataclass(frozen=True, eq=False)
class CustomerTerms:
    """Each customer's share of the two sides of (4) and (5), before division by j - k.

    Every entry includes the customer's weight. The proof shows that
    ``loss <= detour <= allowance``, entry by entry.
    """

    loss: Array
    """The left side of (4), what x adds to the sum of loss(r) over r in R but not Q."""
    detour: Array
    """The right side of (4) and the left side of (5), c(x, Q) - c(x, R)."""
    allowance: Array
    """The right side of (5), 2 c(x, M)."""


class _Verdicts(tuple[bool, ...]):
    """A plain tuple is true even if it holds False, so ``assert step.holds`` could never fail."""

    def __bool__(self) -> bool:
        return all(self)


@dataclass(frozen=True, eq=False)
class Step:
    """One step of an :class:`Audit`, in which one of j facilities closes."""

    j: int
    """The number of facilities before the step."""
    closed: int
    """The facility that closes."""
    R: Array = field(repr=False)
    """The facilities before the step."""
    Q: Array
    """A nearest facility of R for each point of M, in increasing order."""
    terms: tuple[Number, ...]
    """The increase in cost, then the right sides of (1) to (5)."""
    holds: tuple[bool, ...]
    """Whether each of (1) to (5) holds. As a condition, the tuple is true only if all do.
    Floats are allowed the relative error of :func:`triangle_violation`."""
    _space: Space = field(repr=False)
    _reference: Array = field(repr=False)

    @property
    def sides(self) -> tuple[tuple[Number, Number], ...]:
        """The left and right side of each of (1) to (5)."""
        return tuple(pairwise(self.terms))

    def customers(self) -> CustomerTerms:
        """Return the terms behind (4) and (5), customer by customer."""
        space, w = self._space, self._space.weights
        slots, near, second = _two_nearest(space.distances(self.R))
        outside = ~np.isin(self.R[slots[0]], self.Q)
        return CustomerTerms(
            frozen(priced(w, (second - near) * outside)),
            frozen(priced(w, space.distance_to(self.Q) - near)),
            frozen(2 * priced(w, space.distance_to(self._reference))),
        )


@dataclass(frozen=True, eq=False)
class Audit(Sequence[Step]):
    """The steps j = n down to k + 1 as a sequence, and the sum that gives Theorem 1."""

    k: int
    """The number of facilities at the end."""
    reference: Array
    """The set M."""
    reference_cost: Number
    """cost(M)."""
    cost: Number
    """The cost of the k facilities at the end."""
    bound: Number
    """The sum of the right sides of (5), 2 H(n - k) cost(M), plus the cost with all sites open."""
    _steps: tuple[Step, ...] = field(repr=False)

    @property
    def holds(self) -> bool:
        """Whether all five inequalities hold at every step."""
        return all(all(step.holds) for step in self)

    def __len__(self) -> int:
        return len(self._steps)

    @overload
    def __getitem__(self, index: int) -> Step: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Step]: ...
    def __getitem__(self, index: int | slice) -> Step | Sequence[Step]:
        return self._steps[index]


def audit(
    space: Space,
    k: int,
    *,
    reference: Iterable[int] | None = None,
    order: Iterable[int] | None = None,
) -> Audit:
    """Measure inequalities (1) to (5) of the upper bound at every step of a run.

    Losses are computed afresh from the distances, not taken from the run. (1) can fail only if the
    order is not greedy, and (5) only if the triangle inequality fails. The time is typically n²k.

    Parameters
    ----------
    space
        At most 25 million customer-site pairs (5,000 locations). If customers and sites differ,
        the distance between two sites is that of the shortest route through one customer.
    k
        The number of facilities at which to stop.
    reference
        The set M, of at most k sites; by default the optimum, which has a lower limit.
    order
        Every index once, as in :attr:`Run.order`: the last closes first. By default the order of
        :func:`reverse_greedy`.

    Raises
    ------
    ValueError
        If the space is too large, or k, `reference` or `order` does not fit it.

    Examples
    --------
    >>> import rgreedy as rg
    >>> steps = audit(rg.from_points([0, 14, 17, 24, 25, 30, 35, 39]), 2)
    >>> print(steps[0].j, *steps[0].terms)
    8 1 1 9/2 9/2 7 14
    >>> steps.holds, steps.cost, float(steps.bound)
    (True, 49, 205.8)
    """
    k, n = check_k(space, k), len(space)
    refuse_above(n * len(space.weights), MAX_TABLE, "customer-site pairs", "Audit a sample.")
    if reference is None and 1 < k < n:
        remedy = "Pass a set of your own as reference=, such as that of local_search."
        refuse_above(n * len(space.weights), KEPT, "customer-site pairs for the optimum", remedy)
    ranked = reverse_greedy(space).order if order is None else as_permutation(order, n, "order")
    if reference is None:
        reference = optimum(space, k).facilities
    m = frozen(np.unique(as_indices(reference, n, "reference")))
    if len(m) > k:
        raise ValueError(f"reference has {len(m)} sites, but k is {k}. Give at most k.")
    steps = tuple(_steps(space, k, frozen(ranked), m))
    bound = sum((step.terms[5] for step in steps), space.cost(ranked))
    return Audit(k, m, space.cost(m), space.cost(ranked[:k]), bound, steps)


def _steps(space: Space, k: int, order: Array, m: Array) -> Iterator[Step]:
    """Sites are named by their position in `order`, so that R is the first j columns."""
    if k == len(order):
        return
    c, w, cost_m = space.distances(order), space.weights, space.cost(m)
    own = np.argsort(order)[m]
    from_m = np.array([(c + c[:, [i]]).min(axis=0) for i in own]) if space._separate else c[m]
    slots, near, second = _two_nearest(c)
    q, to_q = None, near
    for j in range(len(order), k, -1):
        previous, q = q, np.unique(np.where(own < j, own, from_m[:, :j].argmin(axis=1)))
        if previous is None or not np.array_equal(previous, q):
            to_q = c[:, q].min(axis=1)
        shares = priced(w, second - near)
        losses = np.zeros(j, dtype=shares.dtype)
        np.add.at(losses, slots[0], shares)
        others = np.delete(losses, q)
        summed = total(others)
        terms = (
            losses.item(j - 1),
            others.item(others.argmin()),
            divide(summed, len(others)),
            divide(summed, j - k),
            divide(total(priced(w, to_q - near)), j - k),
            divide(2 * cost_m, j - k),
        )
        exact = not isinstance(summed, float)
        slack, noise = (0, 0) if exact else (space._rounding, 1e-13 * total(priced(w, near)))
        holds = _Verdicts(bool(a <= b * (1 + slack) + noise) for a, b in pairwise(terms))
        Q = frozen(np.sort(order[q]))
        yield Step(j, int(order[j - 1]), order[:j], Q, terms, holds, space, m)
        if j - 1 > k:
            moved = (slots == j - 1).any(axis=0)
            slots[:, moved], near[moved], second[moved] = _two_nearest(c[moved, : j - 1])


def _two_nearest(table: Array) -> tuple[Array, Array, Array]:
    """Return the columns of the two least entries of each row, and those entries."""
    slots = np.argsort(table, axis=1, kind="stable")[:, :2].T.copy()
    near, second = table[np.arange(len(table)), slots]
    return slots, near, second
