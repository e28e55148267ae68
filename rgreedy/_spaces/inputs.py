"""Check lists of site numbers."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from .._numbers import Array


def as_indices(values: Any, n: int, name: str = "facilities", empty: bool = False) -> Array:
    """Return site numbers as an array, which may be `empty` only if allowed. A set is sorted."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise ValueError(f"{name} must be a list of indices, such as [0], not {values!r}.")
    unordered = isinstance(values, set | frozenset)
    if not isinstance(values, np.ndarray):
        values = list(values)
    array = np.asarray(values)
    if array.size == 0:
        if empty:
            return np.arange(0)
        raise ValueError(f"{name} is empty. Give at least one index.")
    if array.ndim != 1 or array.dtype.kind not in "iu":
        raise ValueError(
            f"{name} must be a flat list of whole-number indices. "
            "To turn a label into an index, use space.labels.index(label)."
        )
    outside = array[(array < 0) | (array >= n)]
    if outside.size:
        raise ValueError(f"{name} holds {outside[0]}, but the indices run from 0 to {n - 1}.")
    return (np.sort(array) if unordered else array).astype(np.int64)


def as_distinct(values: Any, n: int, name: str, empty: bool = False) -> Array:
    array = as_indices(values, n, name, empty)
    if len(np.unique(array)) < len(array):
        raise ValueError(f"{name} repeats an index. List each facility once.")
    return array


def as_fixed(values: Any, n: int, k: int | None = None) -> Array:
    """Return the sites that must stay open: perhaps none, and at most k."""
    fixed = as_distinct(() if values is None else values, n, "fixed", empty=True)
    if k is not None and len(fixed) > k:
        raise ValueError(
            f"The {len(fixed):,} fixed sites count as facilities, so {k:,} is too few. "
            f"Ask for {len(fixed):,} plus the number of new ones."
        )
    return fixed


def as_permutation(values: Any, n: int, name: str) -> Array:
    array = as_indices(values, n, name)
    counts = np.bincount(array, minlength=n)
    if (counts != 1).any():
        wrong = (counts != 1).argmax()
        raise ValueError(
            f"{name} must list each index from 0 to {n - 1} once, "
            f"but it has {wrong} {counts[wrong]} times."
        )
    return array
