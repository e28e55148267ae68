"""A CSV file as rows of trimmed text, each with its line number."""

import csv
import io
import os
import re
import unicodedata
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice

from .._checks import refuse_above, whole_number
from . import encoding as _encoding
from .numbers import is_number

MAX_BYTES = 2**30
HEAD = 200  # rows that are enough to show a file's layout

FilePath = str | os.PathLike[str]
Column = str | int
Row = tuple[int, list[str]]


@contextmanager
def about(path: FilePath) -> Iterator[None]:
    """Start the message of any ValueError with the name of the file."""
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"path must name a file, not a {type(path).__name__}.")
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{os.path.basename(path)}: {error}") from None


class Table:
    """The file's bytes, which are decoded and split afresh on each pass."""

    def __init__(self, path: FilePath, separator: str | None, encoding: str | None) -> None:
        if separator is not None and not (
            isinstance(separator, str) and re.fullmatch(r'[^"\r\n]', separator)
        ):
            raise ValueError(f"separator must be one character, such as ';', not {separator!r}.")
        with open(os.path.expanduser(path), "rb") as file:
            size = os.fstat(file.fileno()).st_size
            refuse_above(size, MAX_BYTES, "bytes in the file", "Delete the unused columns.")
            self._data = file.read()
        self._encoding = encoding or _encoding.detect(self._data)
        _encoding.check(self._data, self._encoding)
        if not encoding and not self._encoding.startswith("utf"):
            words = (word for line in self._lines() for word in re.findall(r"[^\s,;]+", line))
            sample = list(islice((word[:40] for word in words if not word.isascii()), 3))
            warnings.warn(
                f"{os.path.basename(path)} is not UTF-8. It was read as {self._encoding!r}, which "
                f"gives {sample}. Confirm or correct that with encoding=.",
                stacklevel=3,
            )
        top = list(islice(self._lines(), HEAD))
        declared = re.fullmatch(r'"?sep=(.)"?\s*', top[0], re.IGNORECASE) if top else None
        self._skip = 1 if declared else 0
        self.separator = separator or (declared[1] if declared else _separator(top))

    def _lines(self) -> Iterator[str]:
        lines = io.TextIOWrapper(io.BytesIO(self._data), self._encoding)
        if first := lines.readline():
            yield first.lstrip("\ufeff").removeprefix("# ")  # as NumPy starts a header
        yield from lines

    def rows(self, start: int = 1) -> Iterator[Row]:
        """Yield the rows that are not empty, from line `start`, without empty cells at the end."""
        line = max(start, self._skip + 1)
        lines = islice(self._lines(), line - 1, None)
        reader = csv.reader(lines, delimiter=self.separator, skipinitialspace=True, strict=True)
        start = line
        try:
            for row in reader:
                cells = list(map(str.strip, row))
                while cells and not cells[-1]:
                    cells.pop()
                if cells and not cells[0].startswith("```"):  # a fence, pasted with the table
                    yield line, cells
                line = start + reader.line_num
        except csv.Error as error:
            raise ValueError(
                f"line {line} cannot be split at {self.separator!r} ({error}). "
                "Check its quotation marks, or pass separator=."
            ) from None

    def head(self, header: int | None) -> list[Row]:
        """Return the first rows, starting at the line `header` if that is given."""
        given = header is not None and header is not False
        start = whole_number(header, "header, a line number,", 1) if given else 1
        head = list(islice(self.rows(min(start, MAX_BYTES)), HEAD))
        if header and (not head or head[0][0] != header):
            raise ValueError(f"header={header}, but that line is empty. Lines count from 1.")
        if not head:
            raise ValueError("the file is empty.")
        return head


def _separator(lines: list[str]) -> str:
    """Choose the separator that leaves most numbers whole. A comma loses a tie: 1,5;2,5."""
    lines = [line[:2000].replace('"', "") for line in lines]

    def numbers(separator: str) -> int:
        rows = [line.split(separator)[:20] for line in lines if separator in line]
        return sum(is_number(cell.strip()) for row in rows for cell in row)

    best = max("\t;,|", key=numbers)
    if numbers(best):
        return best
    return " " if numbers(" ") > len(lines) else max(",;\t", key="".join(lines).count)


def cell(cells: Sequence[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def label(text: str) -> str:
    """Unwrap a spreadsheet's ="007", and join accents to the letters they were stored beside."""
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1]
    return unicodedata.normalize("NFC", text)


def key(name: str) -> str:
    """The form in which column names are compared."""
    return label(name).casefold().strip()


def find(column: Column, names: Sequence[str], keyword: str) -> int:
    """Return the position of the column that the caller gave by name or position."""
    if not isinstance(column, str):
        return whole_number(column, f"a column position in {keyword}=", 0, len(names) - 1)
    found = [i for i, name in enumerate(names) if name == column]
    found = found or [i for i, name in enumerate(names) if key(name) == key(column)]
    if len(found) == 1:
        return found[0]
    shown = ", ".join(repr(name) for name in names[:20] if name) or "no names"
    raise ValueError(
        f"{keyword}={column!r} matches {len(found)} columns; the header has {shown}. "
        "Give one of these, or a position counted from 0."
    )


def is_index(cells: Sequence[str]) -> bool:
    """Whether the cells count the rows, from 0 or from 1."""
    return any(all(text == str(i) for i, text in enumerate(cells, first)) for first in (0, 1))
