"""Make a space from a table of distances or costs."""

from typing import Any

import numpy as np

from .._checks import MAX_LOCATIONS, MAX_PAIRS, refuse_above
from .._numbers import Array, as_numbers, check_values, is_float
from .._spaces.base import Space
from .._spaces.matrix import MatrixSpace, rounding_of
from .labels import aligned, as_labels, as_weights, frame_labels, refuse_reordering

_TILE = 256


def from_matrix(distances: Any, weights: Any = None, labels: Any = None) -> Space:
    """Make a space from a square table of distances.

    The triangle inequality is not required; :func:`triangle_violation` tests it.

    Parameters
    ----------
    distances
        An array, list of rows or pandas frame, of at most 50,000 rows: symmetric, non-negative and
        zero on the diagonal (floats may be off by rounding). Ints and Fractions give exact results.
        An array of more than 2,000 rows is not copied, so leave it unchanged while in use.
    weights
        One non-negative number for each point; 1 by default. A dict is matched by label, and a
        pandas Series by the frame's index, or else by label. If its index fits neither, or could
        hold labels as well as row numbers, it is refused; ``.to_numpy()`` matches by position.
    labels
        One name for each point; by default a frame's index, or else 0, 1, 2, ...

    Raises
    ------
    ValueError
        If any of these conditions fails. The message names the entry.

    Examples
    --------
    >>> from_matrix([[0, 1, 4], [1, 0, 3], [4, 3, 0]]).cost([1])
    4
    """
    rows, columns = frame_labels(distances), frame_labels(distances, "columns")
    weights, labels = aligned(distances, weights, labels)
    table = _as_table(distances, "distances")
    if table.shape[0] != table.shape[1]:
        raise ValueError(
            f"distances must be square, but its shape is {table.shape}. For coordinates use "
            "from_points; for customers and sites that differ use from_costs."
        )
    if rows and columns and rows != columns and set(rows) == set(columns):
        place = {label: i for i, label in enumerate(columns)}
        table = table[:, [place[label] for label in rows]]
    _check_symmetric(table)
    labels = as_labels((rows or columns) if labels is None else labels, len(table))
    # A symmetric table stored by columns is its own transpose, stored by rows.
    return MatrixSpace(
        table.T if table.flags.f_contiguous else table, as_weights(weights, labels), labels
    )


def from_costs(
    costs: Any, weights: Any = None, labels: Any = None, *, customer_labels: Any = None
) -> Space:
    """Make a space whose customers and candidate sites differ.

    With every site open the cost need not be zero, and the bound of :func:`reverse_greedy` rises
    by that starting cost.

    Parameters
    ----------
    costs
        Non-negative numbers, a row for each customer and a column for each site; at most
        2.5 billion. An array of more than 4 million entries is not copied.
    weights
        One non-negative number for each customer, as in :func:`from_matrix`.
    labels, customer_labels
        The names of the sites and of the customers; by default a frame's columns and index.

    Raises
    ------
    ValueError
        If a cost or weight is missing or negative, or the lengths do not match.

    Examples
    --------
    >>> space = from_costs([[1, 5], [2, 2], [7, 1]], labels=["north", "south"])
    >>> len(space), space.cost([1]), space.cost([0, 1])
    (2, 8, 4)
    """
    weights, customer_labels = aligned(costs, weights, customer_labels)
    table = _as_table(costs, "costs")
    sites = frame_labels(costs, "columns")
    labels = as_labels(sites if labels is None else labels, table.shape[1])
    if sites and isinstance(sites[0], str):
        refuse_reordering(sites, labels, "Reorder the frame's columns, and leave labels out.")
    customers = frame_labels(costs) if customer_labels is None else customer_labels
    customers = as_labels(customers, len(table), "customer_labels")
    return MatrixSpace(table, as_weights(weights, customers), labels, customers)


def _as_table(values: Any, name: str) -> Array:
    if hasattr(values, "tocoo"):
        raise ValueError(f"{name} is sparse. Use from_graph, or convert it with .toarray().")
    shape: tuple[int, ...] = getattr(values, "shape", ())
    if isinstance(values, list | tuple) and values and hasattr(values[0], "__len__"):
        shape = len(values), len(values[0])
    if len(shape) == 2:
        remedy = "Use from_points or from_graph, which need no table."
        refuse_above(shape[0] * shape[1], MAX_PAIRS, f"entries in {name}", remedy)
        refuse_above(max(shape), MAX_LOCATIONS, "locations", "Merge nearby ones, adding weights.")
    table = as_numbers(values, name)
    if table.ndim != 2:
        raise ValueError(
            f"{name} must be a table of rows and columns, but its shape is {table.shape}. "
            "For the output of SciPy's pdist, apply squareform first."
        )
    check_values(table, name)
    return table


def _check_symmetric(table: Array) -> None:
    rounding = rounding_of(table) if is_float(table) else 0
    diagonal = table.diagonal()
    if diagonal.any() and diagonal.max() > (rounding and rounding * table.max()):
        i = diagonal.argmax()
        raise ValueError(
            f"distances[{i}, {i}] is {diagonal[i]}, but the diagonal must be zero. If these are "
            "similarities, turn them into distances first, for example as 1 - similarity."
        )
    for top in range(0, len(table), _TILE):
        for left in range(top, len(table), _TILE):
            rows, columns = slice(top, top + _TILE), slice(left, left + _TILE)
            a, b = table[rows, columns], table[columns, rows].T
            wrong = a != b
            if rounding and wrong.any():
                wrong = np.abs(a - b) > rounding * np.maximum(a, b)
            if wrong.any():
                i, j = np.argwhere(wrong)[0] + (top, left)
                remedy = "Average it with its transpose, or use from_costs."
                if not (table[i, j] and table[j, i]):
                    remedy = "If only one triangle is filled, add the transpose."
                raise ValueError(
                    f"distances is not symmetric: [{i}, {j}] is {table[i, j]} but [{j}, {i}] is "
                    f"{table[j, i]}. {remedy}"
                )
