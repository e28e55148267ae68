"""Test the triangle inequality."""

import numpy as np

from .._checks import MAX_TABLE, refuse_above
from .._numbers import blocks, is_float
from .._spaces.base import Space, check_space


def triangle_violation(space: Space) -> tuple[int, int, int] | None:
    """Return indices (x, y, z) with c(x, z) > c(x, y) + c(y, z), or None if there are none.

    Every triple is tried, in time n³. Floats are allowed a relative error of 1e-9, or of
    1e-6 in a 32-bit matrix.

    Raises
    ------
    ValueError
        If the space has over 5,000 locations, or comes from :func:`from_costs`.

    Examples
    --------
    >>> import rgreedy as rg
    >>> triangle_violation(rg.from_matrix([[0, 1, 5], [1, 0, 1], [5, 1, 0]]))
    (0, 1, 2)
    """
    check_space(space)
    if space._separate:
        raise ValueError("This space has no distances between sites. Use from_matrix to give them.")
    n = len(space)
    refuse_above(n * n, MAX_TABLE, "pairs of points", "Test a sample of at most 5,000 points.")
    c = np.ascontiguousarray(space.distances())
    direct = c * (1 - space._rounding) if is_float(c) else c
    for x in range(n):
        for block in blocks(n, n - x):  # by symmetry, z >= x is enough
            shortcut = direct[x, x:] > c[x, block, None] + c[block, x:]
            if shortcut.any():
                y, z = np.argwhere(shortcut)[0].tolist()
                return x, block.start + y, x + z
    return None
