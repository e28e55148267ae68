"""The paper's example for inequality (6), the bound on a single step."""

import numpy as np

from .._checks import refuse_above, whole_number
from .._spaces.base import Space
from .._tables.graph import from_graph

MAX_ARMS = 1_000  # The graph has j * (j + 1) edges.


def tight_star(j: int, w: int) -> Space:
    """Return the star on which one closing costs about half of what the upper bound allows.

    A hub of weight 1 is joined to x_1, ..., x_j, of weight ``w``, by edges of length 1. Each x_i
    is joined to y_i, of weight 1, by an edge of length 1, and to every other y by an edge of
    length 2. The hub is a 1-median and costs ``j * (w + 2)``. Closing any one facility of
    ``{y_1, ..., y_j}`` loses ``w + 3``, where inequality (6) of Chrobak, Kenyon and Young allows
    ``2 * j * (w + 2) / (j - 1)``. Building takes O(j^2) time.

    Parameters
    ----------
    j : int
        The number of arms, from 2 to 1,000.
    w : int
        The weight of each x_i, at least 1.

    Returns
    -------
    Space
        The hub is location 0, x_i is location i and y_i is location j + i. They are labelled
        ``"mu"``, ``"x1"``, ..., ``"y1"``, .... Costs are exact.

    Raises
    ------
    ValueError
        If ``j`` or ``w`` is not a whole number in its range.

    Examples
    --------
    >>> import rgreedy as rg
    >>> star = rg.instances.tight_star(4, 100)
    >>> star.cost([0]), star.loss(5, [5, 6, 7, 8])
    (408, 103)
    """
    j, w = whole_number(j, "j", 2), whole_number(w, "w", 1)
    refuse_above(j, MAX_ARMS, "arms", "Choose a smaller j.")
    arms = np.arange(1, j + 1)
    x, y = np.repeat(arms, j), np.tile(arms + j, j)
    spokes = np.column_stack([np.zeros_like(arms), arms, np.ones_like(arms)])
    rim = np.column_stack([x, y, np.where(y == x + j, 1, 2)])
    labels = ["mu", *(f"{letter}{i}" for letter in "xy" for i in arms)]
    return from_graph(np.concatenate([spokes, rim]), [1] + [w] * j + [1] * j, labels)
