"""Paints the legend, whose symbols are drawn by the code that draws the picture."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF

from animations.cast import group_marker
from animations.painting.brush import Brush
from animations.painting.edges import paint_stroke, requirement_pen, style_pen, tone_colours
from animations.painting.markers import paint_cut_mark, paint_gauge, paint_marker
from animations.painting.moats import ACTIVE_RIM, INACTIVE_RIM
from animations.painting.tools import blend, font, pen
from animations.scene import EdgeStyle, Key, Marker, Stroke, Tone

_TEXT, _ROW, _PAD, _GAP = 12, 21.0, 14.0, 16.0


def _symbol_width(key: Key) -> float:
    if isinstance(key.symbol, EdgeStyle) or key.symbol in ("moats", "fill", "groups", "requirement"):
        return 34.0
    return 21.0 if key.symbol else 0.0


def _flow(keys: tuple[Key, ...], width: float) -> Iterator[tuple[Key, float, int]]:
    metrics, x, row = QFontMetricsF(font(_TEXT)), _PAD, 0
    for key in keys:
        room = _symbol_width(key) + metrics.horizontalAdvance(key.text)
        if x > _PAD and x + room > width - _PAD:
            x, row = _PAD, row + 1
        yield key, x, row
        x += room + _GAP


@lru_cache(maxsize=16)
def legend_height(legends: tuple[tuple[Key, ...], ...], width: float) -> float:
    return 10 + _ROW * max((row + 1 for keys in legends for _, _, row in _flow(keys, width)), default=1)


def paint_legend(brush: Brush, keys: tuple[Key, ...], area: QRectF) -> None:
    brush.painter.setFont(font(_TEXT))
    for key, x, row in _flow(keys, area.width()):
        left, y = area.left() + x, area.top() + 4 + _ROW * (row + 0.5)
        _paint_symbol(brush, key.symbol, left, y)
        brush.painter.setPen(QColor(brush.theme.muted))
        box = QRectF(left + _symbol_width(key), y - _ROW / 2, area.width(), _ROW)
        brush.painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, key.text)


def _paint_symbol(brush: Brush, symbol: EdgeStyle | Tone | Marker | str, x: float, y: float) -> None:
    painter, theme = brush.painter, brush.theme

    def disc(offset: float, inside: QColor | str, rim: QColor | str, width: float) -> None:
        painter.setPen(pen(rim, width))
        painter.setBrush(QColor(inside))
        painter.drawEllipse(QPointF(x + offset, y), 7.2 - width / 2, 7.2 - width / 2)

    match symbol:
        case EdgeStyle():
            points = np.array([(x + 2, y), (x + 26, y)])
            paint_stroke(brush, Stroke(points, symbol), points, style_pen(symbol, theme, 0.9))
        case Tone():
            disc(8, *tone_colours(symbol, theme), 1.3)
        case Marker():
            paint_marker(painter, theme, symbol, x + 8, y, 0.72)
        case "groups":
            paint_marker(painter, theme, group_marker(0), x + 7, y, 0.7)
            paint_marker(painter, theme, group_marker(0), x + 21, y, 0.7)
        case "active":
            disc(8, theme.moats[0], theme.ink, ACTIVE_RIM * 0.85)
        case "inactive":
            disc(8, theme.moats[0], theme.muted, INACTIVE_RIM * 0.8)
        case "moats":
            disc(7, theme.moats[0], theme.moats[0], 1)
            disc(21.4, theme.moats[1], theme.moats[1], 1)
        case "rings":
            disc(8, theme.moats[1], theme.moats[1], 1)
            painter.setBrush(QColor(theme.moats[0]))
            painter.drawEllipse(QPointF(x + 8, y), 4.2, 4.2)
        case "reach":
            disc(8, blend(theme.strong_moats[4], theme.paper, 0.85), theme.strong_moats[4], 1.2)
        case "fill":
            for colour, start, end, width in (
                (theme.faint, 0, 28, 1.4),
                (theme.strong_moats[0], 0, 11, 6),
                (theme.strong_moats[1], 19, 28, 6),
            ):
                painter.setPen(pen(colour, width, flat=True))
                painter.drawLine(QPointF(x + start, y), QPointF(x + end, y))
        case "requirement":
            painter.setPen(requirement_pen(theme))
            painter.drawLine(QPointF(x, y), QPointF(x + 28, y))
        case "cut":
            paint_cut_mark(painter, theme.strong_moats[0], x + 8, y, 7)
        case "gauge":
            paint_gauge(painter, theme, QPointF(x + 8, y), 6, 0.7)
