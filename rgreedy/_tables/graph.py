"""Make a space from a graph."""

from typing import Any

from .._spaces.base import Space
from .._spaces.graph import GraphSpace, components
from .edges import read_edges
from .labels import aligned, as_weights


def from_graph(edges: Any, weights: Any = None, labels: Any = None) -> Space:
    """Make a space from a connected, undirected graph. No table of distances is stored.

    Parameters
    ----------
    edges
        At most 20 million edges on 5 million nodes, with lengths of 0 or more. Of parallel edges
        the shortest counts. Int and Fraction lengths give exact results. Give one of:

        - rows ``(u, v, length)``, where nodes are the numbers 0, 1, 2, ... or else names, which
          become the labels in order of first appearance (a frame's columns may come in any order
          if two are headed source and target, from and to, or u and v);
        - a square SciPy sparse array, symmetric or with each edge stored once;
        - a networkx graph, with lengths in the edge attribute ``weight`` (all 1 if no edge
          has a number).
    weights, labels
        As in :func:`from_matrix`. Nodes with names, or with ids such as 10, 20, 30, take their
        order from `labels` if it lists them.

    Raises
    ------
    ValueError
        If the graph is empty, directed or disconnected, or a length is missing or negative.

    Examples
    --------
    >>> space = from_graph([("a", "b", 2), ("b", "c", 3)])
    >>> space.labels, space.cost([0])
    (('a', 'b', 'c'), 7)
    """
    weights, labels = aligned(None, weights, labels)
    u, v, lengths, labels = read_edges(edges, labels)
    count, part = components(len(labels), u, v)
    if count > 1:
        raise ValueError(
            f"The graph is disconnected: it has {count:,} components, and no path joins "
            f"{labels[0]!r} to {labels[int((part != part[0]).argmax())]!r}. Add edges, or solve "
            "each component alone. Numbered nodes must run from 0 without gaps, or be in labels."
        )
    return GraphSpace(u, v, lengths, as_weights(weights, labels), labels)
