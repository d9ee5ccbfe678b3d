"""Icons, drawn in the theme's colours."""

from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPainterPath, QPixmap, QPolygonF

from animations.painting.markers import paint_marker
from animations.painting.qt import QtSurface, pen, translucent
from animations.scenes.themes import LIGHT, Theme
from animations.scenes.things import Marker

# Filled polygons on a 16 by 16 grid. The icons for going back are mirror images.
_SHAPES: dict[str, list[list[tuple[float, float]]]] = {
    "play": [[(4, 2.5), (13, 8), (4, 13.5)]],
    "pause": [[(4, 3), (6.2, 3), (6.2, 13), (4, 13)], [(9.8, 3), (12, 3), (12, 13), (9.8, 13)]],
    "forward": [[(5, 3), (6.4, 3), (11.4, 8), (6.4, 13), (5, 13), (10, 8)]],
    "last": [[(3, 3.5), (10, 8), (3, 12.5)], [(12, 3.5), (13, 3.5), (13, 12.5), (12, 12.5)]],
    "redo": [[(10, 2.5), (14, 6), (10, 9.5)]],
}
_MIRRORED = {"back": "forward", "first": "last", "undo": "redo"}


def _blank() -> QPixmap:
    pixmap = QPixmap(64, 64)
    pixmap.fill(Qt.GlobalColor.transparent)
    return pixmap


def _painter(pixmap: QPixmap) -> QPainter:
    painter = QPainter(pixmap)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.scale(4, 4)
    return painter


@cache
def icon(name: str, colour: str) -> QIcon:
    result = QIcon()
    for mode, shade in ((QIcon.Mode.Normal, QColor(colour)), (QIcon.Mode.Disabled, translucent(colour, 0.3))):
        pixmap, shape = _blank(), _MIRRORED.get(name, name)
        with _painter(pixmap) as painter:
            if name in _MIRRORED:
                painter.translate(16, 0)
                painter.scale(-1, 1)
            painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Source)
            painter.setPen(pen(shade, 1))
            painter.setBrush(shade)
            for corners in _SHAPES[shape]:
                painter.drawPolygon(QPolygonF([QPointF(x, y) for x, y in corners]))
            if shape == "redo":
                tail = QPainterPath(QPointF(10, 6))
                tail.arcTo(QRectF(2.5, 6, 7, 7), 90, 180)
                tail.lineTo(9, 13)
                painter.strokePath(tail, pen(shade, 1.7))
        result.addPixmap(pixmap, mode)
    return result


@cache
def marker_icon(marker: Marker, theme: Theme) -> QIcon:
    pixmap = _blank()
    with _painter(pixmap) as painter:
        paint_marker(QtSurface(painter), theme, marker, 8, 8, 0.7)
    return QIcon(pixmap)


def app_icon() -> QIcon:
    """Two moats that touch, and their edge."""
    pixmap = _blank()
    with _painter(pixmap) as painter:
        painter.setPen(Qt.PenStyle.NoPen)
        for colour, centre, radius in ((0, QPointF(5.6, 10.2), 5.4), (4, QPointF(12, 4.1), 3.5)):
            painter.setBrush(QColor(LIGHT.strong_moats[colour]))
            painter.drawEllipse(centre, radius, radius)
        painter.setPen(pen(LIGHT.paper, 1.3))
        painter.drawLine(QPointF(5.6, 10.2), QPointF(12, 4.1))
    return QIcon(pixmap)
