"""The frames of a figure: its panels at each value, within margins that never change."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rgbook import svg


class Frames:
    """Nothing is drawn until it is asked for. ``frames[i]`` is HTML; `still` is one such i."""

    def __init__(
        self,
        panels: Sequence[Callable[[Axes, Any], object]],
        values: Sequence[Any],
        still: int,
        *,
        height: float,
        wide: bool,
    ) -> None:
        self.panels, self.values, self.still = panels, values, still
        self.sizes = {"rg-narrow": (svg.NARROW, height)}
        if wide:  # the last size is the one for a page
            self.sizes = {"rg-phone": (svg.NARROW, height), "rg-wide": (svg.WIDE, 1.2 * height)}
        self._drawn: dict[int, list[Figure]] = {}
        self._html: dict[int, str] = {}

    def draw(self, i: int, *sizes: tuple[float, float]) -> list[Figure]:
        """Draw each panel of frame i, at each size."""

        def at_value(panel: Callable[[Axes, Any], object]) -> svg.Panel:
            return lambda ax: panel(ax, self.values[i])

        return [svg.draw(at_value(panel), *size) for panel in self.panels for size in sizes]

    @cached_property
    def _room(self) -> np.ndarray:
        """The margins that the first frame, the last and the still need."""
        for i in {0, self.still, len(self.values) - 1}:
            self._drawn[i] = self.draw(i, *self.sizes.values())
        return svg.shared_margins(list(self._drawn.values()))

    def __getitem__(self, i: int) -> str:
        if i not in self._html:
            rooms, names = self._room, list(self.sizes) * len(self.panels)
            figures = self._drawn.pop(i, None) or self.draw(i, *self.sizes.values())
            self._html[i] = "".join(
                f'<div class="{name}">{svg.inline(drawing, room)}</div>'
                for name, drawing, room in zip(names, figures, rooms)
            )
        return self._html[i]
