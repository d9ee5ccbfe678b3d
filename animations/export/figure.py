"""A figure for print: moments of a run at one scale, with type of a given size, cropped to what is drawn."""

from dataclasses import dataclass, replace
from math import ceil, inf
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np

from animations.export.clips import Clip
from animations.export.options import POINTS
from animations.export.shapes import Recorder, extent
from animations.painting.brush import Brush
from animations.painting.legend import legend_height, paint_legend
from animations.painting.panel import paint_panel
from animations.painting.picture import BENEATH, paint_picture
from animations.painting.surface import Font, Pen, Point, Rect, Ruler, Surface
from animations.painting.view import View
from animations.scenes.arguments import Argument
from animations.scenes.charts import Panel
from animations.scenes.scene import Key, Layers, Scene
from animations.scenes.themes import Theme
from engine.basics.arrays import Floats
from engine.basics.errors import InputError

LETTERS = 12  # The type's size, in the units of the page.
FONT_SIZE, WIDTH, WIDTH_OF_PANELS = 9.0, 8.5 * POINTS["cm"], 16 * POINTS["cm"]
_EDGE, _GAP, _TAG = 1.0, 18.0, 20.0  # Around the figure, between its panels, and for "(a)".
_NARROWEST, _ROOMY = 70.0, 140.0  # A panel is never narrower than the first, nor by default than the second.
_TALLEST = 1.5  # For its width.
_AROUND = 60.0  # Room for labels beyond the run's bounds.


class Placed(NamedTuple):
    """One panel."""

    scene: Scene
    view: View
    cell: Rect  # With its letter at the bottom.
    charts: Rect


@dataclass(frozen=True)
class Figure:
    page: Point
    unit: float  # In PostScript points.
    theme: Theme
    layers: Layers
    panels: tuple[Placed, ...]
    keys: tuple[Key, ...]
    legend: Rect

    def paint(self, surface: Surface) -> None:
        for letter, (scene, view, cell, charts) in zip(ascii_lowercase, self.panels, strict=False):
            several = len(self.panels) > 1
            surface.prefix = f"{letter}-" if several else ""
            paint_picture(surface, scene.replacing(Panel), view, self.theme, None, self.layers)
            _paint_charts(Brush(surface, view, self.theme, layers=self.layers), scene, charts)
            if several:
                surface.name("letter")
                place = cell._replace(top=cell.bottom - _TAG + 3, height=_TAG - 3)
                surface.text(f"({letter})", place, Font(LETTERS), self.theme.ink, 0.5)
            if any(other.cell.top == cell.top and other.cell.left < cell.left for other in self.panels):
                x = cell.left - _GAP / 2
                surface.polyline([(x, cell.top), (x, cell.bottom - _TAG)], Pen(self.theme.faint, 0.5))
        surface.prefix = ""
        if self.keys:
            paint_legend(Brush(surface, self.panels[0].view, self.theme), self.keys, self.legend)


def figure_of(clip: Clip, ruler: Ruler) -> Figure:
    options, board = clip.options, clip.board
    positions = (*options.panels[:-1], clip.span[1])
    unit = (options.font_size or FONT_SIZE) * POINTS["pt"] / LETTERS
    width = (options.width or (WIDTH_OF_PANELS if options.panels else WIDTH)) / unit
    columns = min(options.per_row or _columns(len(positions), width), len(positions))
    cell = (width - 2 * _EDGE + _GAP) / columns - _GAP
    if cell < _NARROWEST:
        raise InputError(
            "The type is too large for that width. Give more width, smaller type or fewer panels in a row."
        )

    layers = replace(options.layers, upright=True)
    scenes = [board.shown(position).replacing(Argument) for position in positions]
    bounds = np.array([board.framed(position, layers.follow) for position in positions])
    corners = np.array([bounds[:, :2].min(axis=0), bounds[:, 2:].max(axis=0)])
    view, drawn = _fitted(
        [scene.replacing(Panel) for scene in scenes], corners, cell, options.theme, layers, ruler
    )

    recorder, charts = Recorder(ruler), Rect(0, 0, cell, BENEATH)
    for scene in scenes:
        _paint_charts(Brush(recorder, view, options.theme, layers=layers), scene, charts)
    beneath = extent([shape for _, shape in recorder.shapes], ruler).bottom if recorder.shapes else 0.0
    height, panels = drawn.height + beneath + _TAG * (len(scenes) > 1), []
    for place, scene in enumerate(scenes):
        row, column = divmod(place, columns)
        lacking = columns - min(columns, len(scenes) - row * columns)  # A short row is centred.
        left, top = _EDGE + (column + lacking / 2) * (cell + _GAP), _EDGE + row * (height + _GAP / 2)
        right, down = left + cell / 2 - drawn.centre[0], top - drawn.top
        own = replace(view, area=view.area.adjusted(right, down, right, down))
        panels.append(
            Placed(
                scene, own, Rect(left, top, cell, height), charts._replace(left=left, top=top + drawn.height)
            )
        )
    keys = tuple(dict.fromkeys(key for scene in scenes for key in scene.legend)) if layers.legend else ()
    legend = Rect(0, top + height + _EDGE, width, legend_height((keys,), width, ruler) if keys else 0.0)
    return Figure((width, round(legend.bottom, 2)), unit, options.theme, layers, tuple(panels), keys, legend)


def _paint_charts(brush: Brush, scene: Scene, area: Rect) -> None:
    if (charts := scene.one(Panel)) and brush.layers.numbers:
        paint_panel(brush, charts, area)


def _columns(panels: int, width: float) -> int:
    """As many as have room, in rows that are as equal as can be."""
    most = max(1, min(4, int((width + _GAP) // (_ROOMY + _GAP))))
    return ceil(panels / ceil(panels / most))


def _fitted(
    scenes: list[Scene], corners: Floats, cell: float, theme: Theme, layers: Layers, ruler: Ruler
) -> tuple[View, Rect]:
    """The largest view at which all that is drawn fits the cell, and the box around that.

    Labels keep their size and may change places as the scale does, so each try is drawn and measured.
    """
    (x, y), sides = corners.mean(axis=0).tolist(), corners[1] - corners[0]

    def tried(scale: float) -> tuple[View, Rect, float]:
        """Last is how many times too large it is."""
        view = View(x, y, scale, Rect(0, 0, *(scale * sides + 2 * _AROUND).tolist()), letters=LETTERS)
        recorder = Recorder(ruler)
        for scene in scenes:
            paint_picture(recorder, scene, view, theme, None, layers)
        drawn = extent([shape for name, shape in recorder.shapes if name != "veil"], ruler)
        return view, drawn, max(drawn.width / cell, drawn.height / (_TALLEST * cell))

    scale, too_large, best = cell / float(sides.max()), inf, None
    for _ in range(12):
        view, drawn, excess = tried(scale)
        if excess > 1:
            too_large = min(too_large, scale)
        elif best is None or scale > best[0].scale:
            best = view, drawn
        if 0.996 < excess <= 1:
            break
        scale *= (0.999 / excess) ** (1.2 if best is None else 1)
        if best and not best[0].scale < scale < too_large:
            scale = (best[0].scale + min(too_large, 4 * best[0].scale)) / 2
    if best is None:
        raise InputError(
            "The names do not fit in that width. Give more width or smaller type, or leave the labels out."
        )
    return best
