"""Stills as small PNG files, the one form of picture that every notebook viewer shows."""

import io

import matplotlib.style
import numpy as np
from matplotlib.figure import Figure
from PIL import Image

from rgbook import style, svg
from rgbook.frames import Frames

_DPI, _SCREEN_DPI = 144, 104
_ROUNDING = 48  # of 255: colours that differ by less are taken to be the same


def picture(frames: Frames) -> tuple[bytes, int]:
    """The still, two panels to a row as on a page, and the width at which to show it."""
    size = list(frames.sizes.values())[-1]
    figures = frames.draw(frames.still, size)
    tiles = [_tile(*pair) for pair in zip(figures, svg.shared_margins([figures]))]
    across = 2 if size[0] == svg.NARROW else 1
    rows = [tiles[i : i + across] for i in range(0, len(tiles), across)]
    heights = [max(tile.height for tile in row) for row in rows]
    sheet = Image.new("RGB", (tiles[0].width * len(rows[0]), sum(heights)), style.PAPER)
    for i, row in enumerate(rows):
        left = (sheet.width - len(row) * row[0].width) // 2
        for j, tile in enumerate(row):
            sheet.paste(tile, (left + j * tile.width, sum(heights[:i])))
    file = io.BytesIO()
    sheet.quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(file, "png")
    return file.getvalue(), sheet.width * _SCREEN_DPI // _DPI


def _tile(figure: Figure, room: np.ndarray) -> Image.Image:
    svg.fit(figure, room)
    file = io.BytesIO()
    with matplotlib.style.context(style.RC, after_reset=True):
        figure.savefig(file, format="tiff", dpi=_DPI, facecolor=style.PAPER)
    return Image.open(file).convert("RGB")


def look_alike(first: bytes, second: bytes) -> bool:
    """Whether two files show one picture, however they were compressed and rounded."""
    a, b = (np.asarray(Image.open(io.BytesIO(f)).convert("RGB"), int) for f in (first, second))
    return a.shape == b.shape and bool(np.abs(a - b).max() < _ROUNDING)
