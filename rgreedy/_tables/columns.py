"""Work out which line of a file names its columns, and what each column holds."""

import re
from collections import Counter
from collections.abc import Sequence

from .headings import AXES, ID, LATITUDE, LONGITUDE, matches
from .numbers import is_number
from .table import Column, Row, cell, find, is_index, key

# Patterns for `matches`, which sees the words of a column name.
_WEIGHT = r"weights?( .*)?"
PEOPLE = r"(.* )?(pop|population|people|residents|(in)?habitante?s|einwohner|customers|count)( .*)?"
COUNT = rf"{PEOPLE}|(.* )?(demand|weights?)( .*)?|w"
_NAMES = [r"name|label", r"city|town|place|location|site|store|depot", r".* name"]
_MISSING = r"(?i)[-–—?]*|n/?a|nan|null|none|#.+"  # a failed number, not a column name
DEGREES = "for degrees, put latitude first and add metric='haversine'."


def _is_value(text: str) -> bool:
    return is_number(text) or re.fullmatch(r"[\d.,]+\s*°\s*[NSEW]", text) is not None


def _header(head: list[Row], given: Sequence[Column] | None) -> int | None:
    """Return the position in `head` of the row of column names."""
    wanted = {key(column) for column in given or [] if isinstance(column, str)}
    for i, (_, cells) in enumerate(head):
        pairs = [(LATITUDE, LONGITUDE), AXES[:2]] if len(cells) > 1 else []
        known = any(all(any(matches(p, c) for c in cells[:100]) for p in pair) for pair in pairs)
        if wanted <= set(map(key, cells)) if wanted else known:
            return i
    # Otherwise, the last row of words above the first row that has the usual numbers.
    numeric = [tuple(i for i, c in enumerate(cells) if _is_value(c)) for _, cells in head]
    if not any(numeric):
        raise ValueError("no row has numbers. Check the file, or pass separator=.")
    usual = Counter(filter(None, numeric)).most_common(1)[0][0]
    first = numeric.index(usual)
    for i in reversed(range(first)):
        if not numeric[i] and not re.fullmatch(_MISSING, cell(head[i][1], usual[-1])):
            return i
    line, cells = head[first]
    pairs_of_digits = all(len(row) <= 2 and "".join(row).isdigit() for _, row in head[first:])
    one_name = first and head[first - 1][0] == line - 1 and len(head[first - 1][1]) == 1
    if one_name and pairs_of_digits:
        return first - 1  # one name above 1,5 is not surely a title above two columns
    if len(cells) > 1 and cells[0] == "0" and is_index(cells):
        raise ValueError(
            f"line {line} could be a point or the column names. "
            f"Pass header=False for a point, or header={line} for names."
        )
    return 0 if head[0][1][0] == "" and is_index(head[0][1][1:]) else None


class Columns:
    """What the columns are called, and what their first rows hold."""

    def __init__(self, head: list[Row], header: int | None, given: Sequence[Column] | None) -> None:
        at = _header(head, given) if header is None else 0 if header else None
        self.doubts: list[str] = []
        if at is None:  # without column names, a title is a row with one cell of text
            while len(head) > 1 and len(head[0][1]) == 1 and not _is_value(head[0][1][0]):
                (line, (title,)), head = head[0], head[1:]
                if head[0][0] == line + 1 and head[0][1][1:] and not _is_value(head[0][1][0]):
                    self.doubts.append(
                        f"Line {line}, {title!r}, is taken as a title. If it is a point, give it "
                        "its numbers; otherwise delete it, or leave an empty line below it."
                    )
            width = Counter(len(cells) for _, cells in head).most_common(1)[0][0]
            self.names = [""] * width
        else:
            self.names, head = head[at][1], head[at + 1 :]
        if not head:
            raise ValueError("there are no rows below the column names.")
        rows = [cells for _, cells in head]
        wider = all(len(cells) == len(self.names) + 1 for cells in rows)
        if (
            wider
            and all(self.names[:2])
            and len(self.names) > 1
            and is_index([cells[0] for cells in rows])
        ):
            self.names.insert(0, "")  # R gives its index column no cell in the header
        self.start, self.first = head[0]
        self.cells = [[cell(row, i) for row in rows] for i in range(len(self.names))]
        filled = {i: [*filter(None, cells)] for i, cells in enumerate(self.cells) if any(cells)}
        self.numeric = [i for i, c in filled.items() if 2 * sum(map(_is_value, c)) >= len(c)]
        self.text = [i for i in filled if i not in self.numeric]
        self.index = 0 if at is not None and key(self.names[0]) in ("", "unnamed: 0") else None

    def spelt(self, i: int) -> Column:
        """How a caller would name column i."""
        return self.names[i] if self.names[i] and self.names.count(self.names[i]) == 1 else i

    def place(self, lines: Sequence[int], column: int, offset: int, i: int) -> str:
        return f"line {lines[offset + i]}, column {self.spelt(column)!r}"

    def matching(self, pattern: str, among: Sequence[int] | None = None) -> list[int]:
        among = range(len(self.names)) if among is None else among
        return [i for i in among if matches(pattern, self.names[i])]

    def chosen(self, column: Column | None, keyword: str) -> int | None:
        return None if column is None or column is False else find(column, self.names, keyword)

    def weights(self, given: Column | None) -> int | None:
        found = self.matching(_WEIGHT) if given is None else []
        return found[0] if len(found) == 1 else self.chosen(given, "weights")

    def coordinates(
        self, given: Sequence[Column] | None, used: set[int | None], metric: str | None
    ) -> list[int]:
        if given is not None:
            axes = [find(column, self.names, "coordinates") for column in given]
            if not axes or len(set(axes)) < len(axes):
                raise ValueError("coordinates= must name one or more different columns.")
            return axes
        free = [i for i in range(len(self.names)) if i not in used and i != self.index]
        north, east = self.matching(LATITUDE, free), self.matching(LONGITUDE, free)
        if len(north) > 1 or len(east) > 1:
            north, east = ([i for i in pair if i in self.numeric] for pair in (north, east))
        if len(north) == len(east) == 1 and north != east:
            return north + east
        x, y, z = (self.matching(axis, free) for axis in AXES)
        numeric = [i for i in free if i in self.numeric]
        if not (north or east or metric == "haversine"):
            if len(x) == len(y) == 1 >= len(z):
                return x + y + z
            if numeric and self.matching(r"x \d+", numeric) == numeric:
                return numeric
            suspect = self.matching(f"{ID}|{COUNT}", numeric) or any(
                (len(self.cells[i]) > 2 and is_index(self.cells[i]))
                or any(re.fullmatch(r"0\d+", text) for text in self.cells[i])
                for i in numeric
            )
            if 1 <= len(numeric) <= 2 and not suspect:
                bare = not self.text and all(map(str.isdigit, filter(None, self.names)))
                if not bare and numeric != x:
                    self.doubts.append(
                        f"The columns {[self.spelt(i) for i in numeric]} are taken as flat "
                        f"coordinates. Confirm that with coordinates=[...]; {DEGREES}"
                    )
                return numeric
        raise ValueError(
            "it is unclear which columns are coordinates. Those with numbers are "
            f"{[self.spelt(i) for i in numeric[:20]]}. Name them with coordinates=[...]; "
            f"{DEGREES} A table of distances is read by read_matrix."
        )

    def labels(self, used: set[int | None]) -> int | None:
        free = [i for i in sorted(self.text + self.numeric) if i not in used]
        text = [i for i in free if i in self.text]
        distinct = [i for i in text if len(set(self.cells[i])) == len(self.cells[i])]
        index = [i for i in free if i == self.index and not is_index(self.cells[i])]
        ids = [i for i in self.matching(ID, free) if i != self.index]
        groups = [*(self.matching(name, free) for name in _NAMES), distinct, ids, text, index]
        found = next(filter(None, groups), None)
        if found and len(found) > 1:
            self.doubts.append(
                f"The labels are taken from the first of {[self.spelt(i) for i in found]}. "
                "Choose with labels=."
            )
        return found[0] if found else None
