"""Figures, explorers and tables that show in JupyterLab, in static HTML and as plain text.

Each object offers all its forms at once, and the front end takes the best that it can show:
live widgets where there is a kernel, frames drawn in advance where there is none.
"""

import inspect
import re
import textwrap
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from html import escape
from importlib.resources import files
from typing import Any

import ipywidgets as widgets
import numpy as np
from matplotlib.axes import Axes

from rgbook import svg

_WIDGET = "application/vnd.jupyter.widget-view+json"
_MILLISECONDS_A_FRAME = 800


@cache
def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _styled(html: str) -> str:
    return f"<style>{_asset('display.css')}</style>{html}"


def _markup(text: object) -> str:
    """Escape text for HTML; ``R_{j}`` and ``b^{h}`` become a subscript and a superscript."""
    html = escape(str(text)).replace("$", "<span>$</span>")  # out of MathJax's reach
    html = re.sub(r"_\{([^{}]*)\}", r"<sub>\1</sub>", html)
    return re.sub(r"\^\{([^{}]*)\}", r"<sup>\1</sup>", html)


def _plain(text: object) -> str:
    return re.sub(r"([_^])\{(\w)\}", r"\1\2", str(text))


class _Frames:
    """The panels of a figure at each value, drawn on demand within margins that never change."""

    def __init__(
        self,
        panels: Sequence[Callable[[Axes, Any], object]],
        values: Sequence[Any],
        start: int,
        *,
        caption: str,
        alt: str,
        height: float,
        wide: bool,
    ) -> None:
        if not (panels and caption.strip() and alt.strip()):
            raise ValueError("a figure needs at least one panel, a caption and an alt text")
        self.values, self.caption, self.alt = values, caption, _plain(alt)
        sizes = {"rg-narrow": (svg.NARROW, height)}
        if wide:
            sizes = {"rg-phone": (svg.NARROW, height), "rg-wide": (svg.WIDE, 1.2 * height)}
        self.slots = [(name, panel, size) for panel in panels for name, size in sizes.items()]
        self.drawn = {i: self._draw(i) for i in {0, start, len(values) - 1}}
        self.room = np.max([[svg.margins(f) for f in row] for row in self.drawn.values()], axis=0)
        self.room[:, 3] = self.room[:, 3].max()  # panels side by side start at one height
        self.html: dict[int, str] = {}

    def _draw(self, i: int) -> list[Any]:
        def at_value(panel: Callable[[Axes, Any], object]) -> svg.Panel:
            return lambda ax: panel(ax, self.values[i])

        return [svg.draw(at_value(panel), *size) for _, panel, size in self.slots]

    def __getitem__(self, i: int) -> str:
        if i not in self.html:
            figures = self.drawn.pop(i, None) or self._draw(i)
            self.html[i] = "".join(
                f'<div class="{name}">{svg.inline(drawing, room)}</div>'
                for (name, _, _), drawing, room in zip(self.slots, figures, self.room)
            )
        return self.html[i]

    def picture(self, i: int) -> str:
        return f'<div class="rg-panels" role="img" aria-label="{escape(self.alt)}">{self[i]}</div>'

    def figcaption(self) -> str:
        return f'<figcaption class="rg-caption">{_markup(self.caption)}</figcaption>'

    def text(self, kind: str) -> str:
        return textwrap.fill(f"[{kind}: run the notebook to see it.] {_plain(self.caption)}", 88)


class Figure:
    """A picture with a caption. Made by `figure`."""

    def __init__(self, frames: _Frames) -> None:
        self.frames = frames

    def __repr__(self) -> str:
        return self.frames.text("Figure")

    def _repr_html_(self) -> str:
        picture, caption = self.frames.picture(0), self.frames.figcaption()
        return _styled(f'<figure class="rg-figure">{picture}{caption}</figure>')


class Explorer:
    """A picture with a slider. Made by `explorer`."""

    def __init__(
        self, frames: _Frames, start: int, label: str, describe: Callable[[Any], str], play: bool
    ) -> None:
        self.frames, self.start, self.label, self.play = frames, start, label, play
        self.describe = describe

    def __repr__(self) -> str:
        return self.frames.text("Interactive figure")

    def _status(self, i: int) -> str:
        return _markup(self.describe(self.frames.values[i]))

    def html(self, footnote: str = "") -> str:
        """The form that needs no kernel. The controls stay hidden unless the script runs."""
        frames, start = self.frames, self.start
        templates = "".join(
            f'<template data-value="{escape(str(value))}"><p>{self._status(i)}</p>'
            f"<div>{'' if i == start else frames[i]}</div></template>"
            for i, value in enumerate(frames.values)
        )
        button = '<button type="button" class="rg-play">Play</button>' if self.play else ""
        return _styled(
            f'<figure class="rg-figure rg-explorer" data-interval="{_MILLISECONDS_A_FRAME}">'
            f'<div class="rg-controls" hidden>{button}<label><span>{_markup(self.label)}</span>'
            f'<input type="range" min="0" max="{len(frames.values) - 1}" value="{start}" '
            f'autocomplete="off"></label><span class="rg-value" aria-hidden="true"></span></div>'
            f'{frames.picture(start)}<p class="rg-status" role="status">{self._status(start)}</p>'
            f"{templates}{frames.figcaption()}{footnote}</figure>"
            f"<script>{_asset('display.js')}</script>"
        )

    def widget(self) -> widgets.VBox:
        """The live form: the kernel draws a frame when the slider first reaches it."""
        frames = self.frames
        slider = widgets.SelectionSlider(
            options=[(str(value), i) for i, value in enumerate(frames.values)],
            index=self.start,
            description=_plain(self.label),
            style={"description_width": "initial"},
            layout={"flex": "1 1 auto"},
        )
        view = widgets.HTML()

        def show(_: object = None) -> None:
            view.value = _styled(
                f'<figure class="rg-figure">{frames.picture(slider.index)}'
                f'<p class="rg-status">{self._status(slider.index)}</p>'
                f"{frames.figcaption()}</figure>"
            )

        show()
        slider.observe(show, "index")
        controls = [slider]
        if self.play:
            last = len(frames.values) - 1
            player = widgets.Play(self.start, max=last, interval=_MILLISECONDS_A_FRAME)
            widgets.jslink((player, "value"), (slider, "index"))
            controls.insert(0, player)
        return widgets.VBox([widgets.HBox(controls), view], layout={"max_width": "780px"})

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        return _bundle(self)


class Rerun:
    """An explorer whose instance can be changed where there is a kernel. Made by `rerun`."""

    def __init__(self, build: Callable[..., Explorer], choices: dict[str, list[Any]]) -> None:
        self.build, self.choices = build, choices
        defaults = {name: p.default for name, p in inspect.signature(build).parameters.items()}
        self.initial = {
            name: defaults[name] if defaults.get(name) in options else options[0]
            for name, options in choices.items()
        }
        self.first = build(**self.initial)

    def __repr__(self) -> str:
        return repr(self.first)

    def html(self) -> str:
        names = escape(", ".join(self.choices))
        hint = f"Open this chapter in JupyterLab to change the instance ({names})."
        return self.first.html(f'<p class="rg-hint">{hint}</p>')

    def widget(self) -> widgets.VBox:
        look = {"style": {"description_width": "initial"}, "layout": {"width": "auto"}}
        menus = {
            name: widgets.Dropdown(
                options=options, value=self.initial[name], description=name, **look
            )
            for name, options in self.choices.items()
        }
        row = widgets.HBox(
            list(menus.values()), layout={"flex_flow": "row wrap", "grid_gap": "1em"}
        )
        box = widgets.VBox([row, self.first.widget()])

        def run_again(_: object) -> None:
            try:
                body = self.build(**{name: menu.value for name, menu in menus.items()}).widget()
            except ValueError as error:  # such as k above n
                body = widgets.HTML(f'<p role="alert">{_markup(error)}</p>')
            box.children = [row, body]

        for menu in menus.values():
            menu.observe(run_again, "value")
        return box

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        return _bundle(self)


def _bundle(shown: Explorer | Rerun) -> dict[str, Any]:
    view = {"version_major": 2, "version_minor": 0, "model_id": shown.widget().model_id}
    return {"text/plain": repr(shown), "text/html": shown.html(), _WIDGET: view}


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
        lines = [[_plain(cell) for cell in row] for row in [self.header, *self.rows]]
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
                f'<{tag} class="rg-{"text" if text else "number"}">{_markup(cell)}</{tag}>'
                for cell, text in zip(row, self.is_text)
            )
            return f"<tr>{''.join(cells)}</tr>"

        head, body = tr(self.header, "th"), "".join(tr(row, "td") for row in self.rows)
        return _styled(
            f'<div class="rg-table" tabindex="0"><table><thead>{head}</thead>'
            f"<tbody>{body}</tbody></table></div>"
        )


def figure(
    *panels: svg.Panel, caption: str, alt: str, height: float = 2.5, wide: bool | None = None
) -> Figure:
    """A figure whose panels, each drawn by ``panel(ax)``, sit side by side and stack on a phone.

    ``height`` is that of the axes, in inches. A ``wide`` panel, as a lone one is by default, fills
    the page; it is drawn a second time for phones, so that its text is never scaled down.
    """

    def constant(panel: svg.Panel) -> Callable[[Axes, Any], object]:
        return lambda ax, _: panel(ax)

    wide = len(panels) == 1 if wide is None else wide
    steps = [constant(panel) for panel in panels]
    return Figure(_Frames(steps, [None], 0, caption=caption, alt=alt, height=height, wide=wide))


def explorer(
    *panels: Callable[[Axes, Any], object],
    values: Iterable[Any],
    label: str,
    describe: Callable[[Any], str],
    caption: str,
    alt: str,
    start: Any = None,
    play: bool = False,
    height: float = 2.5,
    wide: bool = False,
) -> Explorer:
    """A figure with a slider over ``values``; ``panel(ax, value)`` draws each panel.

    ``describe(value)`` is the status line. ``start``, the first value by default, is the frame seen
    first, in print and without JavaScript. ``play`` adds a play button. The margins are measured on
    the first, starting and last frames. ``height`` and ``wide`` are as in `figure`.
    """
    values = list(values)
    if not values or not (start is None or start in values):
        raise ValueError(f"an explorer needs values, and start={start!r} must be one of them")
    first = 0 if start is None else values.index(start)
    frames = _Frames(panels, values, first, caption=caption, alt=alt, height=height, wide=wide)
    return Explorer(frames, first, label, describe, play)


def rerun(build: Callable[..., Explorer], **choices: Iterable[Any]) -> Rerun:
    """The explorer ``build(**choice)``, with a menu in JupyterLab for each keyword.

    Each menu starts at ``build``'s default for that keyword, or else at its first option.
    """
    return Rerun(build, {name: list(options) for name, options in choices.items()})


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
