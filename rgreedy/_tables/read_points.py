"""Points from a CSV file with one row for each."""

import math
import re
import warnings
from array import array
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import islice
from typing import Literal

import numpy as np

from .._checks import MAX_LOCATIONS, refuse_above
from .._numbers import Array
from .._spaces.base import Space
from .columns import COUNT, PEOPLE, Columns
from .headings import AXES, LATITUDE, LONGITUDE, matches
from .numbers import Numbers, check_decimal
from .points import from_points
from .table import Column, FilePath, Table, about, label


def read_points(
    path: FilePath,
    *,
    coordinates: Sequence[Column] | None = None,
    weights: Column | Literal[False] | None = None,
    labels: Column | Literal[False] | None = None,
    metric: str | None = None,
    header: int | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Space:
    """Read a point set from a CSV file with one row for each location.

    The layout is worked out from the file. Where it can be read in two ways, the error
    names the keyword that settles it. Time and memory are linear in the size of the file.

    Parameters
    ----------
    path : str or path-like
        The file, of at most 1 GiB.
    coordinates : sequence of str or int, optional
        The coordinate columns, each by name (in any letter case) or position (from 0).
        By default, those named latitude and longitude, or else x, y and z, or else the
        only one or two columns of numbers.
    weights : str, int or False, optional
        The column of weights, or False for none. By default, a column named weight.
    labels : str, int or False, optional
        The column of labels, or False for none. By default, a column of names or ids.
    metric : str, optional
        As in `from_points`. By default "haversine" if the columns are named latitude and
        longitude, otherwise "euclidean".
    header : int or False, optional
        The line that holds the column names, counted from 1, or False if none does.
    separator, decimal, encoding : str, optional
        The character between cells, the decimal mark ("." or ",") and the text encoding.

    Returns
    -------
    Space

    Raises
    ------
    ValueError
        If the file is ambiguous, too large, or has a cell that is not a number.

    Warns
    -----
    UserWarning
        If the code page or the coordinate columns had to be inferred, a column such as
        population is left unused, or several columns could hold the labels.

    Examples
    --------
    >>> import pathlib, tempfile, rgreedy as rg
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "towns.csv")
    ...     _ = path.write_text("Town;Lon;Lat;Pop\\nBath;-2,36;51,38;94\\nYork;-1,08;53,96;142")
    ...     space = rg.read_points(path, weights="pop")
    >>> space.labels, space.metric, space.weights.tolist()
    (('Bath', 'York'), 'haversine', [94, 142])
    """
    with about(path):
        check_decimal(decimal)
        table = Table(path, separator, encoding)
        if coordinates is not None:
            several = isinstance(coordinates, Iterable) and not isinstance(coordinates, str)
            coordinates = list(coordinates) if several else [coordinates]  # type: ignore[list-item]
        metric = metric.lower() if isinstance(metric, str) else metric
        columns = Columns(table.head(header), header, coordinates)
        weight = columns.weights(weights)
        name = columns.chosen(labels, "labels")
        axes = columns.coordinates(coordinates, {weight, name}, metric)
        named = columns.matching(LATITUDE, axes) + columns.matching(LONGITUDE, axes)
        if metric in (None, "haversine") and len(axes) == 2 and sorted(named) == sorted(axes):
            axes, metric = named, "haversine"
        elif metric == "haversine" and columns.matching(AXES[0], axes[:1]):
            columns.doubts.append(
                f"Column {columns.spelt(axes[0])!r} is taken as latitude, because it comes first "
                "in coordinates=. If it holds longitudes, as is usual, swap the two."
            )
        elif metric is None and len(set(named)) > 1:
            columns.doubts.append(
                "With a further coordinate, latitude and longitude are taken as flat. Leave it out "
                "for great-circle distance, or confirm with metric='euclidean'."
            )
        if labels is None:
            name = columns.labels({*axes, weight})

        numbers = {i: Numbers() for i in [*axes, weight] if i is not None}
        angles = axes if metric == "haversine" else []
        lines, texts, last = _collect(table, columns, numbers, name, angles)
        values = _values(numbers, columns, angles, decimal, table.separator)
        _check_totals(values, lines, texts, {0: columns.first, -1: last})
        _check_ranges(values, columns, lines, angles, weight)
        space = from_points(
            np.column_stack([values[i] for i in axes]),
            None if weight is None else values[weight],
            texts if any(texts) else None,
            metric or "euclidean",
        )
    if weights is None and weight is None:
        for i in [i for i in columns.matching(COUNT, columns.numeric) if i not in axes][:1]:
            columns.doubts.append(
                f"Every point has weight 1. Pass weights={columns.spelt(i)!r} to use that column, "
                "or weights=False to leave it out."
            )
    for doubt in columns.doubts:
        warnings.warn(doubt, stacklevel=2)
    return space


def _collect(
    table: Table,
    columns: Columns,
    numbers: dict[int, Numbers],
    name: int | None,
    angles: list[int],
) -> tuple[Sequence[int], list[str], list[str]]:
    """Fill `numbers` in one pass. Return each row's line and label, and the last row."""
    lines, texts, last = array("q"), list[str](), list[str]()
    rows, width = table.rows(columns.start), len(columns.names)
    while block := list(islice(rows, 500)):
        offset = len(lines)
        refuse_above(offset + len(block), MAX_LOCATIONS, "rows", "Merge nearby points.")
        for line, cells in block:
            lines.append(line)
            if len(cells) > width:
                raise ValueError(
                    f"line {line} has {len(cells)} cells for {width} columns. Put quotation marks "
                    f"round a cell that has {table.separator!r}, or pass separator= or header=."
                )
            if len(cells) < width:
                cells += [""] * (width - len(cells))
        for i, column in numbers.items():
            cells = [row[i] for _, row in block]
            if i in angles and re.search("[°NSEW]", "".join(cells)):
                cells = [_signed(text, "NS" if i == angles[0] else "EW") for text in cells]
            column.add(cells, partial(columns.place, lines, i, offset))
        if name is not None:
            texts += [label(row[name]) for _, row in block]
        last = block[-1][1]
    return lines, texts, last


def _signed(angle: str, sides: str) -> str:
    """Turn 33.9° S into -33.9."""
    match = re.fullmatch(rf"([\d.,]+)\s*°?\s*([{sides}])", angle)
    return ("-" if match[2] == sides[1] else "") + match[1] if match else angle.removesuffix("°")


def _values(
    numbers: dict[int, Numbers],
    columns: Columns,
    angles: list[int],
    decimal: str | None,
    separator: str,
) -> dict[int, Array]:
    """Read each column with its own decimal mark, or failing that with the file's."""
    marks = {i: column.mark() for i, column in numbers.items()}
    for i in angles:  # an angle has no thousands, so 47,376 is a decimal
        marks[i] = marks[i] or numbers[i].sign_used()
    shown = set(filter(None, marks.values()))
    values = {}
    for i, column in numbers.items():
        common = min(shown) if len(shown) == 1 else None
        if not shown and separator in ", " and column.sign_used() == ".":
            common = "."
        if common == column.sign_used() and matches(PEOPLE, columns.names[i]):
            common = None  # 8.336 inhabitants, beside coordinates pasted from elsewhere
        values[i] = column.values(marks[i] if i in angles else decimal or marks[i] or common)
    return values


def _check_totals(
    values: dict[int, Array], lines: Sequence[int], texts: list[str], ends: dict[int, list[str]]
) -> None:
    """Refuse a first or last row that adds up the others, and is so named or has no name."""
    for i, cells in ends.items():
        named = any(matches(r"(grand )?totals?|summe|sum|gesamt", text) for text in cells)
        if named or (len(texts) > 2 and not texts[i] and texts[1]):
            varying = [v for v in values.values() if v.any()]
            sums = [math.isclose(2 * v[i], v.sum(), rel_tol=1e-5) for v in varying]
            if any(sums) and (named or all(sums)):
                raise ValueError(f"line {lines[i]} holds totals, not a point. Delete it.")


def _check_ranges(
    values: dict[int, Array],
    columns: Columns,
    lines: Sequence[int],
    angles: list[int],
    weight: int | None,
) -> None:
    ranges = [*zip(angles, (-90, -180), (90, 360), strict=False), (weight, 0, np.inf)]
    for i, low, high in ranges:
        if i is not None and (outside := (values[i] < low) | (values[i] > high)).any():
            row = int(outside.argmax())
            remedy = "Correct it." if i == weight else "Check coordinates= and metric=."
            raise ValueError(
                f"{columns.place(lines, i, 0, row)}: {values[i][row]} is outside "
                f"[{low}, {high}]. {remedy}"
            )
