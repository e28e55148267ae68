"""The worst small instances found for k = 1. `_worst_search` writes the data."""

import json
from importlib.resources import files
from typing import Any

from scipy.spatial.distance import squareform

from .._checks import whole_number
from .._spaces.base import Space
from .._tables.matrix import from_matrix


def records() -> dict[int, dict[str, Any]]:
    """Return, for each n, the stored ratio, status and upper triangle of distances."""
    text = files("rgreedy.instances").joinpath("_worst_known.json").read_text(encoding="utf-8")
    return {record["n"]: record for record in json.loads(text)["instances"]}


def worst_known(n: int) -> Space:
    """Return the worst metric on n points that our search has found for Reverse Greedy.

    The case is k = 1 with unit weights. Under the default tie order the points close in the
    order 0, 1, ..., so the last one survives, while point 0 is optimal. Other tie orders may do
    better. For n up to 7, a floating-point MILP solver reports that no instance is worse; beyond
    that, these are only the best found. The distances are read from a file in the package.

    Parameters
    ----------
    n : int
        The number of points, from 3 to 20.

    Returns
    -------
    Space
        A metric with whole-number distances, so costs are exact.

    Raises
    ------
    ValueError
        If ``n`` is not a whole number in its range.

    Examples
    --------
    Seven points are enough for a ratio above 2:

    >>> import rgreedy as rg
    >>> space = rg.instances.worst_known(7)
    >>> rg.reverse_greedy(space).cost(1), rg.optimum(space, 1).cost
    (57, 28)
    """
    known = records()
    n = whole_number(n, "n", min(known), max(known))
    return from_matrix(squareform(known[n]["distances"]))
