"""Tables that show as HTML on a page, and as plain text that the tests compare."""

import re
from collections.abc import Iterable

import numpy as np

from rgbook.text import markup, plain, styled


class Table:
    """Rows of values under a header. Made by `table`."""

    def __init__(self, header: list[str], rows: list[list[str]]) -> None:
        if any(len(row) != len(header) for row in rows):
            raise ValueError(f"every row needs {len(header)} values, one for each heading")
        self.header, self.rows = header, rows
        self.is_text = [
            any(re.match(r"[^\W\d]{2}|[{\[(]", row[i]) for row in rows) for i in range(len(header))
        ]

    def __repr__(self) -> str:
        lines = [[plain(cell) for cell in row] for row in [self.header, *self.rows]]
        widths = [max(map(len, column)) for column in zip(*lines)]
        lines.insert(1, ["-" * width for width in widths])
        pads = [str.ljust if text else str.rjust for text in self.is_text]
        return "\n".join(
            "  ".join(pad(cell, width) for cell, pad, width in zip(line, pads, widths)).rstrip()
            for line in lines
        )

    def _repr_html_(self) -> str:
        def tr(row: list[str], tag: str) -> str:
            cells = (
                f'<{tag} class="rg-{"text" if text else "number"}">{markup(cell)}</{tag}>'
                for cell, text in zip(row, self.is_text)
            )
            return f"<tr>{''.join(cells)}</tr>"

        head, body = tr(self.header, "th"), "".join(tr(row, "td") for row in self.rows)
        return styled(
            f'<div class="rg-table" tabindex="0"><table><thead>{head}</thead>'
            f"<tbody>{body}</tbody></table></div>"
        )


def table(header: Iterable[object], rows: Iterable[Iterable[object]], *, digits: int = 4) -> Table:
    """A table whose plain text the tests compare. Floats are rounded to ``digits`` places."""

    def cell(value: object) -> str:
        if isinstance(value, bool | np.bool_):
            return "yes" if value else "no"
        if isinstance(value, int | np.integer):
            return f"{value:,}"
        if isinstance(value, float | np.floating):
            return f"{float(value):z,.{digits}f}"
        return "" if value is None else str(value)

    return Table([str(name) for name in header], [[cell(value) for value in row] for row in rows])
