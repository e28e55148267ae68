"""Draw a panel with matplotlib, and turn it into a small SVG that follows the page's theme."""

import io
import itertools
import re
import zlib
from collections.abc import Callable
from html import escape

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG, RendererSVG
from matplotlib.figure import Figure

from rgbook import style

Panel = Callable[[Axes], object]

NARROW, WIDE = 3.6, 6.8  # inches: a phone's width, and a page's
_GAP = 0.05
_serial = itertools.count()


def draw(panel: Panel, width: float, height: float) -> Figure:
    """Call ``panel`` on new axes, leaving matplotlib's global state as it was."""
    with matplotlib.style.context(style.RC, after_reset=True):
        figure = Figure((width, height), dpi=72)
        FigureCanvasSVG(figure)
        panel(figure.add_axes((0.1, 0, 0.85, 1)))
    return figure


def margins(figure: Figure) -> np.ndarray:
    """The inches that labels, title and legend need left of, below, right of and above the axes."""
    with matplotlib.style.context(style.RC, after_reset=True):
        renderer = RendererSVG(*figure.bbox.size, io.StringIO())
        inner = figure.axes[0].get_position(original=True).transformed(figure.transFigure)
        boxes = [box for ax in figure.axes if (box := ax.get_tightbbox(renderer))]
        outer = inner.union([inner, *boxes])
        need = np.abs(np.subtract(outer.extents, inner.extents))
        need[1] += sum(box.get_window_extent(renderer).height + 3 for box in figure.legends)
    return need / 72 + _GAP


def shared_margins(frames: list[list[Figure]]) -> np.ndarray:
    """For each panel, margins that suit it in every frame."""
    room: np.ndarray = np.max([[margins(figure) for figure in frame] for frame in frames], axis=0)
    room[:, 3] = room[:, 3].max()  # panels side by side start at one height
    return room


def fit(figure: Figure, room: np.ndarray) -> None:
    """Make room for these margins: the figure grows in height, and the axes narrow."""
    left, below, right, above = room
    width, inner = figure.get_size_inches()
    height = inner + below + above
    figure.set_size_inches(width, height)
    for ax in figure.axes:  # more than one when there is a twin axis
        ax.set_position((left / width, below / height, 1 - (left + right) / width, inner / height))


def _save(figure: Figure, room: np.ndarray) -> tuple[str, float, float]:
    """Add the margins; return the elements of the SVG, and its width and height in points."""
    fit(figure, room)
    width, height = figure.get_size_inches()
    text = io.StringIO()
    with matplotlib.style.context(style.RC, after_reset=True):
        figure.patch.set_visible(False)
        figure.canvas.print_svg(text)  # type: ignore[attr-defined]
    body = text.getvalue().partition("</defs>")[2].rpartition("</svg>")[0]
    return re.sub(r"<[^>]+>", _shrink, re.sub(r">\s*\n\s*<", "><", body)), 72 * width, 72 * height


def _shrink(match: re.Match[str]) -> str:
    """Shorten one tag. The text between tags is never touched."""
    tag = " ".join(match[0].split())
    if "transform" not in tag:
        tag = re.sub(r"(\.\d\d)\d+", r"\1", tag)
    tag = re.sub(r'^<g id="[^"]*"', "<g", tag).replace("xlink:href", "href")
    return re.sub(r"'DejaVu Sans'[^;\"]*", "'DejaVu Sans',Verdana,sans-serif", tag)


def inline(figure: Figure, room: np.ndarray) -> str:
    """An SVG for a web page. It takes its ink and paper from the page, and shares no id."""
    body, width, height = _save(figure, room)
    prefix = f"{zlib.crc32(body.encode()) % 4096:x}-{next(_serial):x}"
    ids = {old: f"i{prefix}-{i}" for i, old in enumerate(re.findall(r'<\w+ id="([^"]+)"', body))}
    rules: dict[str, str] = {}

    def to_class(match: re.Match[str]) -> str:
        rule = match[1].replace(style.INK, "currentColor").replace(style.PAPER, "var(--rg-paper)")
        name = f"s{zlib.crc32(rule.encode()):x}"  # equal names mean equal rules, on any page
        rules[name] = rule
        return f'class="{name}"'

    def rewrite(match: re.Match[str]) -> str:
        tag = re.sub(r'style="([^"]*)"', to_class, match[0])
        return re.sub(r'(?<=["#])[a-zA-Z]\w{9,}(?=[")])', lambda m: ids.get(m[0], m[0]), tag)

    body = re.sub(r"<[^>]+>", rewrite, body)
    sheet = "".join(f".{name}{{{rule}}}" for name, rule in rules.items())
    return f'<svg viewBox="0 0 {width:.1f} {height:.1f}"><style>{sheet}</style>{body}</svg>'


def standalone(*panels: Panel, alt: str, height: float = 3.2) -> str:
    """The text of an SVG file, on a white card so that it reads on any background."""
    figures = [draw(panel, WIDE / len(panels), height) for panel in panels]
    saved = [_save(*pair) for pair in zip(figures, shared_margins([figures]))]
    step, h = saved[0][1] + 20, max(h for _, _, h in saved) + 20
    w = step * len(panels)
    body = "".join(
        f'<g transform="translate({i * step:.0f})">{part}</g>'
        for i, (part, _, _) in enumerate(saved)
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{w:.0f}pt" '
        f'height="{h:.0f}pt" viewBox="-10 -10 {w:.0f} {h:.0f}" '
        f'stroke-linejoin="round"><title>{escape(alt)}</title>'
        f'<rect x="-10" y="-10" width="100%" height="100%" rx="6" fill="#fff"/>{body}</svg>\n'
    )
