"""Paints names, notes and costs where `placement` has put them."""

from dataclasses import replace
from functools import lru_cache

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainterPath, QPainterPathStroker

from animations.painting.brush import Brush
from animations.painting.edges import paint_tag
from animations.painting.placement import Box, label_fonts, place_labels
from animations.painting.tools import pen, translucent
from animations.scene import Scene


def paint_labels(brush: Brush, scene: Scene) -> None:
    painter, theme, cast = brush.painter, brush.theme, scene.cast
    placement, (bold, plain, small) = place_labels(cast, brush.view), label_fonts(brush.size)
    if not brush.layers.numbers:
        placement = replace(placement, notes={}, costs={}, requirements={})
    if not brush.layers.labels:
        placement = replace(placement, names={}, leaders={})

    pale, centred = translucent(theme.paper, 0.8), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip

    def write(box: Box, text: str, colour: str, halo: bool = brush.crowded) -> None:
        rect = _rect(box)
        if halo:
            painter.fillPath(_halo(text, painter.font()).translated(rect.center()), pale)
        painter.setPen(QColor(colour))
        painter.drawText(rect, centred, text)

    for number, (x, y) in placement.requirements.items():
        paint_tag(brush, x, y, cast.requirements[number][2], theme.requirement)
    painter.setPen(pen(theme.muted, 0.8))
    for line in placement.leaders.values():
        painter.drawLine(QLineF(*line))
    slanted = QFont(small)
    slanted.setItalic(True)  # Or costs could be taken for the names of numbered vertices.
    painter.setFont(slanted)
    for edge, box in placement.costs.items():
        write(box, cast.costs[edge], theme.cost)
    painter.setFont(small)
    for vertex, box in placement.notes.items():
        if note := scene.notes.get(vertex):
            box = _snug(box, QFontMetricsF(small).horizontalAdvance(note.text) + 8, placement.lean[vertex])
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(translucent(theme.paper, 0.85))
            painter.drawRoundedRect(_rect(box), 5, 5)
            write(
                box,
                note.text,
                theme.good if note.gauge else theme.ink if note.urgent else theme.muted,
                halo=False,
            )
    for vertex, box in placement.names.items():
        quiet, name = cast.markers[vertex].quiet, cast.names[vertex]
        painter.setFont(plain if quiet else bold)
        if vertex in placement.notes:
            box = _snug(
                box, QFontMetricsF(painter.font()).horizontalAdvance(name) + 4, placement.lean[vertex]
            )
        write(box, name, theme.added if quiet else theme.ink, halo=True)


@lru_cache(maxsize=2048)
def _halo(text: str, face: QFont) -> QPainterPath:
    """A rim around text that is centred on the origin, to keep it legible over lines."""
    metrics, letters, stroker = QFontMetricsF(face), QPainterPath(), QPainterPathStroker()
    letters.addText(-metrics.horizontalAdvance(text) / 2, metrics.ascent() - metrics.height() / 2, face, text)
    stroker.setWidth(3.4)
    stroker.setJoinStyle(Qt.PenJoinStyle.BevelJoin)
    stroker.setCurveThreshold(1.0)
    return stroker.createStroke(letters)


def _snug(box: Box, width: float, lean: int) -> Box:
    left = box[0] + (box[2] - box[0] - width) * (lean + 1) / 2
    return left, box[1], left + width, box[3]


def _rect(box: Box) -> QRectF:
    return QRectF(box[0], box[1], box[2] - box[0], box[3] - box[1])
