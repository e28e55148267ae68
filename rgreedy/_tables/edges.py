"""Turn the ways of giving a graph into arrays of ends and lengths, and node labels."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence, Sized
from itertools import islice
from numbers import Number, Real
from typing import Any

import numpy as np

from .._checks import MAX_EDGES, MAX_LOCATIONS, refuse_above
from .._numbers import Array, as_numbers, check_values, widen
from .labels import as_labels, refuse_reordering, same_names

Edges = tuple[Array, Array, Array, Sequence[Any]]

_ENDS = ("source", "target"), ("from", "to"), ("u", "v")
_RENUMBER = "Numbered nodes keep their order: leave labels out, or give them as strings."


def read_edges(edges: Any, labels: Any) -> Edges:
    if hasattr(edges, "tocoo"):
        return _from_sparse(edges, labels)
    if hasattr(edges, "is_directed"):
        return _from_networkx(edges, labels)
    return _from_rows(edges, labels)


def _check_size(nodes: int, edges: int) -> None:
    refuse_above(nodes, MAX_LOCATIONS, "nodes", "Number them from 0, or use a smaller graph.")
    refuse_above(edges, MAX_EDGES, "edges", "Use a smaller graph, or from_matrix for a dense one.")


def _finish(u: Any, v: Any, lengths: Any, n: int, labels: Any) -> Edges:
    if n == 0:
        raise ValueError("The graph is empty. Give at least one edge (u, v, length).")
    _check_size(n, len(lengths))
    array = np.zeros(0, dtype=np.int64)
    if len(lengths):
        array = as_numbers(lengths, "lengths")
        check_values(array, "lengths")
    u, v = np.array(u, dtype=np.int64), np.array(v, dtype=np.int64)
    return u, v, widen(array).copy(), as_labels(labels, n)


def _from_sparse(matrix: Any, labels: Any) -> Edges:
    n = matrix.shape[0]
    if matrix.shape != (n, n):
        raise ValueError(f"A sparse graph must be square, but its shape is {matrix.shape}.")
    _check_size(n, matrix.nnz // 2)
    stored = matrix.tocoo(copy=True)
    count = stored.nnz
    stored.sum_duplicates()
    if stored.nnz < count:
        raise ValueError(
            "The sparse graph stores an entry twice. Call .sum_duplicates() to add the lengths, "
            "or give rows (u, v, length) to keep the shortest."
        )
    u, v = np.sort(np.array(stored.coords, dtype=np.int64), axis=0)
    _, first, edge = np.unique(u * n + v, return_index=True, return_inverse=True)
    result = _finish(u[first], v[first], stored.data[first], n, labels)
    rounding = 1e-9 if stored.dtype.kind == "f" else 0
    differs = ~np.isclose(stored.data, stored.data[first][edge], rtol=rounding, atol=0)
    if differs.any():
        i, j = u[differs][0], v[differs][0]
        raise ValueError(
            f"The sparse graph is not symmetric: [{i}, {j}] and [{j}, {i}] differ. "
            "Give each edge one length."
        )
    return result


def _from_networkx(graph: Any, labels: Any) -> Edges:
    if graph.is_directed():
        raise ValueError(
            "The graph is directed. To keep the shorter direction of each edge, pass "
            "graph.edges(data='weight', default=1) with labels=list(graph)."
        )
    _check_size(len(graph), graph.number_of_edges())
    numbers = range(len(graph))
    nodes = numbers if set(graph) == set(numbers) else list(graph)
    labels = nodes if labels is None else as_labels(labels, len(nodes)) if nodes else labels
    if nodes is numbers:
        refuse_reordering(numbers, labels, _RENUMBER)
    index = {node: i for i, node in enumerate(labels if same_names(nodes, labels) else nodes)}
    weighted = any("weight" in data for _, _, data in graph.edges(data=True))
    u, v, lengths = [], [], []
    for a, b, data in graph.edges(data=True):
        if weighted and "weight" not in data:
            raise ValueError(f"The edge {(a, b)!r} has no 'weight', but others do. Give it one.")
        numeric = [] if weighted else [key for key, value in data.items() if _is_numeric(value)]
        if numeric:
            raise ValueError(
                f"An edge has {numeric[0]!r} but no 'weight'. If that is its length, pass "
                f"graph.edges(data={numeric[0]!r}) with labels=list(graph); otherwise give every "
                "edge a 'weight'."
            )
        u.append(index[a])
        v.append(index[b])
        lengths.append(data.get("weight", 1))
    return _finish(u, v, lengths, len(nodes), labels)


def _is_numeric(value: Any) -> bool:
    if isinstance(value, str):  # as in a GraphML file
        return value.replace(".", "", 1).isdecimal()
    return isinstance(value, Number)


def _from_rows(rows: Any, labels: Any) -> Edges:
    u, v, lengths = _columns(rows)
    if len(u) == 3 and _is_distance_table([u, v, lengths]):
        raise ValueError(
            "These three rows look like a table of distances: use from_matrix. If they are "
            "edges, list them in another order."
        )
    ends = np.column_stack([u, v]).ravel()
    if ends.dtype == object:
        for node in ends:
            if not isinstance(node, Hashable) or repr(node) in ("None", "nan", "<NA>"):
                raise ValueError(f"An edge ends at {node!r}. Give each node a number or a name.")
        if all(isinstance(node, Real) for node in ends):
            ends = np.array(ends.tolist())
    numbered = ends.dtype.kind in "iuf" or not ends.size
    if numbered and ends.size and isinstance(labels, Collection) and ends.max() >= len(labels):
        numbered = not set(ends.tolist()) <= set(labels)  # ids, such as 10, 20, 30
    if numbered:
        wrong = ~((ends >= 0) & (ends < np.inf) & (ends == np.floor(ends)))
        if wrong.any():
            raise ValueError(f"An edge ends at {ends[wrong][0]}. Number the nodes 0, 1, 2, ...")
        n = int(ends.max()) + 1 if ends.size else 0
        if isinstance(labels, Collection):
            n = max(n, len(labels))
            _check_size(n, 0)
            refuse_reordering(range(n), labels, _RENUMBER)
    else:
        names = ends.tolist()
        labels = tuple(dict.fromkeys(names) if labels is None else labels)
        index, n = {name: i for i, name in enumerate(labels)}, len(labels)
        for name in names:
            if name not in index:
                raise ValueError(f"The node {name!r} is not in labels. List every node there.")
        ends = np.array([index[name] for name in names])
    return _finish(ends[::2], ends[1::2], lengths, n, labels)


def _is_distance_table(table: list[Any]) -> bool:
    cells = [(i, j) for i in range(3) for j in range(3)]
    if not all(isinstance(table[i][j], Real) for i, j in cells):
        return False
    return all(table[i][j] == table[j][i] and (table[i][j] == 0) == (i == j) for i, j in cells)


def _columns(rows: Any) -> list[Any]:
    """Split rows into two arrays of nodes and a sequence of lengths."""
    wrong = ValueError(
        "edges must be rows (u, v, length), a SciPy sparse array or a networkx graph. "
        "For a full table of distances use from_matrix."
    )
    # networkx's graph.edges is a mapping, and the third item of a multigraph's edge is no length.
    if isinstance(rows, str | Mapping) or not isinstance(rows, Iterable):
        raise wrong
    if isinstance(rows, Sized):
        _check_size(0, len(rows))
    if hasattr(rows, "shape"):
        if len(rows.shape) != 2 or rows.shape[1] != 3:
            raise wrong
        table: Any = getattr(rows, "iloc", rows)
        names = [str(name).lower() for name in getattr(rows, "columns", [])]
        ends = [names.index(name) for pair in _ENDS if {*pair} <= {*names} for name in pair]
        order = dict.fromkeys([*ends, 0, 1, 2])
        return [np.asarray(table[:, column]).ravel() for column in order]
    rows = list(islice(rows, MAX_EDGES + 1))
    if not all(
        isinstance(row, Sized) and not isinstance(row, str | Mapping | set) and len(row) == 3
        for row in rows
    ):
        raise wrong
    u, v = (np.fromiter((row[end] for row in rows), object, len(rows)) for end in (0, 1))
    return [u, v, [row[2] for row in rows]]
