"""Check lists of site numbers."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from .._numbers import Array


def as_indices(values: Any, n: int, name: str = "facilities") -> Array:
    """Return a non-empty collection of site numbers as an array. A set is sorted."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise ValueError(f"{name} must be a list of indices, such as [0], not {values!r}.")
    unordered = isinstance(values, set | frozenset)
    if not isinstance(values, np.ndarray):
        values = list(values)
    array = np.asarray(values)
    if array.size == 0:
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
