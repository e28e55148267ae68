"""Two small instances on which the best first facility is a mistake later on."""

import numpy as np

from .._checks import MAX_LOCATIONS, refuse_above, whole_number
from .._spaces.base import Space
from .._tables.graph import from_graph


def forward_trap(m: int) -> Space:
    """Return three locations on which forward greedy pays ``m`` times the optimum.

    The locations are -1, 0 and 1 on a line, with weights ``m``, 1 and ``m``, so they stand
    for ``n = 2m + 1`` points. Forward greedy opens 0 first and then pays ``m`` for
    ``k = 2``, where the two ends cost 1.

    Parameters
    ----------
    m : int
        The weight of each end, at least 1.

    Returns
    -------
    Space
        Locations 0, 1 and 2, labelled with their positions. Costs are exact.

    Raises
    ------
    ValueError
        If ``m`` is not a positive whole number.

    Examples
    --------
    >>> import rgreedy as rg
    >>> trap = rg.instances.forward_trap(100)
    >>> rg.forward_greedy(trap).cost(2), rg.optimum(trap, 2).cost
    (100, 1)
    """
    m = whole_number(m, "m", 1)
    return from_graph([(0, 1, 1), (1, 2, 1)], weights=[m, 1, m], labels=["-1", "0", "1"])


def nested_star(n: int, *, w: int = 2) -> Space:
    """Return a star on which no nested sequence of facility sets is always optimal.

    A centre of weight 1 is joined to ``n - 1`` leaves of weight ``w`` by edges of length 1.
    A sequence that starts at the centre pays ``w`` times the optimum for ``k = n - 1``. One
    that starts at a leaf pays more than ``2 - 2/(n - 1)`` times the optimum for ``k = 1``.
    Mettu and Plaxton proved that bound ("The online median problem", 2003).

    Parameters
    ----------
    n : int
        The number of locations, at least 3. The total weight is ``w * (n - 1) + 1``.
    w : int, default 2
        The weight of a leaf, at least 2.

    Returns
    -------
    Space
        Location 0 is the centre and the rest are leaves. Costs are exact. It is held as a
        graph, in O(n) memory.

    Raises
    ------
    ValueError
        If ``n`` or ``w`` is not a whole number in its range, or the star is too large to build.

    Examples
    --------
    >>> import rgreedy as rg
    >>> star = rg.instances.nested_star(5)
    >>> star.cost([0]), star.cost([1])
    (8, 13)
    >>> star.cost([0, 1, 2, 3]), star.cost([1, 2, 3, 4])
    (2, 1)
    """
    n = whole_number(n, "n", 3)
    w = whole_number(w, "w", 2)
    refuse_above(n, MAX_LOCATIONS, "locations", "Choose a smaller n.")
    leaves = np.arange(1, n)
    edges = np.column_stack([np.zeros_like(leaves), leaves, np.ones_like(leaves)])
    return from_graph(edges, weights=[1] + [w] * (n - 1))
