"""Paints the legend, whose symbols are drawn by the code that draws the picture."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from animations.painting.arrows import paint_arrow, paint_beam, paint_side, role_dashes
from animations.painting.brush import Brush
from animations.painting.edges import requirement_pen
from animations.painting.fills import fill_pen
from animations.painting.glows import tone_colours
from animations.painting.markers import paint_diamond, paint_gauge, paint_marker
from animations.painting.outlines import paint_outline_key
from animations.painting.purses import paint_purse
from animations.painting.regions import ACTIVE_RIM, INACTIVE_RIM
from animations.painting.strokes import paint_stroke, style_pen
from animations.painting.surface import Font, Pen, Rect, Ruler, blend
from animations.scenes.arrows import Arrow, Beam, Role, Side
from animations.scenes.cast import group_marker
from animations.scenes.scene import Key, Symbol
from animations.scenes.things import EdgeStyle, Marker, Purse, Stroke, Tone

_TEXT, _ROW, _PAD, _GAP = Font(12), 21.0, 14.0, 16.0


def _symbol_width(key: Key) -> float:
    if isinstance(key.symbol, EdgeStyle | Role | Beam) or key.symbol in (
        "regions",
        "fill",
        "stretches",
        "groups",
        "requirement",
    ):
        return 34.0
    return 21.0 if key.symbol else 0.0


def _flow(keys: tuple[Key, ...], width: float, ruler: Ruler) -> Iterator[tuple[Key, float, int]]:
    x, row = _PAD, 0
    for key in keys:
        room = _symbol_width(key) + ruler.advance(key.text, _TEXT)
        if x > _PAD and x + room > width - _PAD:
            x, row = _PAD, row + 1
        yield key, x, row
        x += room + _GAP


@lru_cache(maxsize=16)
def legend_height(legends: tuple[tuple[Key, ...], ...], width: float, ruler: Ruler) -> float:
    return 10 + _ROW * max(
        (row + 1 for keys in legends for _, _, row in _flow(keys, width, ruler)), default=1
    )


def paint_legend(brush: Brush, keys: tuple[Key, ...], area: Rect) -> None:
    brush.surface.name("legend")
    for key, x, row in _flow(keys, area.width, brush.surface.ruler):
        left, y = area.left + x, area.top + 4 + _ROW * (row + 0.5)
        _paint_symbol(brush, key.symbol, left, y)
        box = Rect(left + _symbol_width(key), y - _ROW / 2, area.width, _ROW)
        brush.surface.text(key.text, box, _TEXT, brush.theme.muted)


def _paint_symbol(brush: Brush, symbol: Symbol, x: float, y: float) -> None:
    surface, theme = brush.surface, brush.theme

    def disc(offset: float, inside: str, rim: str, width: float) -> None:
        surface.circle(x + offset, y, 7.2 - width / 2, inside, Pen(rim, width))

    def line(start: float, end: float, pen: Pen) -> None:
        surface.lines(np.array([(x + start, y, x + end, y)]), pen)

    match symbol:
        case EdgeStyle():
            points = np.array([(x + 2, y), (x + 26, y)])
            paint_stroke(brush, Stroke("legend", points, symbol), points, style_pen(symbol, theme, 0.9))
        case Tone():
            disc(8, *tone_colours(symbol, theme), 1.3)
        case Marker():
            paint_marker(surface, theme, symbol, x + 8, y, 0.72)
        case Purse():
            paint_purse(surface, theme, symbol, x + 8, y, 7.2)
        case Role():
            inset = 6 if symbol is Role.ROUTE else 1  # Its ends are round.
            points = np.array([(x + inset, y), (x + 29 - inset, y)])
            paint_arrow(replace(brush, size=0.8), Arrow("legend", points, symbol), points, 0.0)
        case Side():
            paint_side(surface, theme, symbol, x + 8, y, 7.2)
        case Beam():
            paint_beam(surface, theme, symbol, Rect(x + 2, y - 4, 26, 8))
        case "groups":
            paint_marker(surface, theme, group_marker(0), x + 7, y, 0.7)
            paint_marker(surface, theme, group_marker(0), x + 21, y, 0.7)
        case "active":
            disc(8, theme.moats[0], theme.ink, ACTIVE_RIM * 0.85)
        case "inactive":
            disc(8, theme.moats[0], theme.muted, INACTIVE_RIM * 0.8)
        case "regions":
            disc(7, theme.moats[0], theme.moats[0], 1)
            disc(21.4, theme.moats[1], theme.moats[1], 1)
        case "moatless":
            disc(8, theme.moatless, theme.faint, 1)
        case "hollow":
            disc(8, theme.paper, theme.muted, 1.3)
        case "stretches":
            for start, hue in ((0, 0), (10, 1), (19, 3)):
                line(start, start + 9.5, Pen(theme.strong_moats[hue], 7, flat=True))
        case "rings":
            disc(8, theme.moats[1], theme.moats[1], 1)
            surface.circle(x + 8, y, 4.2, theme.moats[0], Pen(theme.moats[1], 1))
        case "reach":
            disc(8, blend(theme.strong_moats[4], theme.paper, 0.85), theme.strong_moats[4], 1.2)
        case "fill":
            line(0, 28, Pen(theme.faint, 1.4, flat=True))
            line(0, 11, fill_pen(theme, theme.strong_moats[0], 4.5))
            line(19, 28, fill_pen(theme, theme.strong_moats[1], 4.5))
        case "requirement":
            line(0, 28, requirement_pen(theme))
        case "cut":
            paint_diamond(surface, theme.strong_moats[0], x + 8, y, 7)
        case "unbought" | "bought" | "dropped":
            paint_outline_key(brush, symbol, x, y)
        case "was":
            surface.box(
                Rect(x + 1, y - 7, 14, 14), None, Pen(theme.testing, 1.5, role_dashes(Role.WAS), True), 3
            )
        case "changed":
            paint_side(surface, theme, Side.NEITHER, x + 8, y, 7.0, changed=True)
        case "overlap":
            surface.box(Rect(x + 1, y - 7, 14, 14), theme.witness, rounding=3)
        case "gauge":
            paint_gauge(surface, theme, x + 8, y, 6, 0.7)
