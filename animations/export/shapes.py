"""A frame as a list of shapes, for the formats that are text. The one painter draws it, onto a recorder."""

from dataclasses import dataclass, replace
from math import cos, radians, sin
from typing import Any, cast

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF, QTextLayout

from animations.painting.frame import paint_frame
from animations.scene import Layers
from animations.storyboard import Storyboard
from animations.themes import Theme

Point = tuple[float, float]
Colour = tuple[str, float]  # "#rrggbb", and its opacity.


@dataclass(frozen=True)
class Style:
    fill: Colour | None = None
    stroke: Colour | None = None
    width: float = 0.0
    dashes: tuple[float, ...] = ()
    round_ends: bool = True


@dataclass(frozen=True)
class Circle:
    centre: Point
    radius: float
    style: Style


@dataclass(frozen=True)
class Lines:
    points: tuple[Point, ...]
    closed: bool
    style: Style


@dataclass(frozen=True)
class Box:
    corner: Point
    size: Point
    rounding: float
    style: Style


@dataclass(frozen=True)
class Text:
    """One line. `at` is on its baseline, at its start, middle or end as `anchor` is 0, 0.5 or 1."""

    text: str
    at: Point
    anchor: float
    size: int
    bold: bool
    italic: bool
    colour: Colour
    halo: Colour | None


Shape = Circle | Lines | Box | Text


def record_frame(
    board: Storyboard, position: float, page: Point, theme: Theme, layers: Layers
) -> list[Shape]:
    recorder = _Recorder()
    paint_frame(cast(QPainter, recorder), board, position, page, theme, layers)
    return recorder.shapes


def _point(point: QPointF) -> Point:
    return round(point.x(), 2), round(point.y(), 2)


class _Recorder:
    """The part of QPainter that the painter uses. A frame has room for everything, so nothing is clipped."""

    def __init__(self) -> None:
        self.shapes: list[Shape] = []
        self._pen: QPen | None = None
        self._brush: QColor | None = None
        self._font, self._opacity = QFont(), 1.0
        self._halo: Colour | None = None

    def _ignore(self, *_: object) -> None:
        """The painter sets each pen, brush and font before it uses it, so there is no state to restore."""

    save = restore = setRenderHint = setRenderHints = setClipRect = _ignore

    def setPen(self, pen: QPen | QColor | Qt.PenStyle) -> None:
        self._pen = None if isinstance(pen, Qt.PenStyle) else QPen(pen)

    def setBrush(self, brush: QColor | Qt.BrushStyle) -> None:
        self._brush = brush if isinstance(brush, QColor) else None

    def setFont(self, font: QFont) -> None:
        self._font = font

    def font(self) -> QFont:
        return self._font

    def setOpacity(self, opacity: float) -> None:
        self._opacity = opacity

    def fillPath(self, _outline: object, colour: QColor) -> None:
        """The painter fills a path only as the halo of the text that follows."""
        self._halo = self._colour(colour)

    def drawEllipse(self, where: QPointF | QRectF, radius: float = 0.0, _same: float = 0.0) -> None:
        centre, radius = (where.center(), where.width() / 2) if isinstance(where, QRectF) else (where, radius)
        self.shapes.append(Circle(_point(centre), round(radius, 2), self._style()))

    def drawRoundedRect(self, box: QRectF, rounding: float = 0.0, _same: float = 0.0) -> None:
        size = round(box.width(), 2), round(box.height(), 2)
        self.shapes.append(Box(_point(box.topLeft()), size, min(rounding, min(size) / 2), self._style()))

    drawRect = drawRoundedRect

    def drawPolygon(self, points: QPolygonF) -> None:
        self.shapes.append(Lines(tuple(map(_point, points.toList())), True, self._style()))

    drawConvexPolygon = drawPolygon

    def drawPolyline(self, points: QPolygonF) -> None:
        self._open(points.toList())

    def drawLine(self, start: QLineF | QPointF, end: Any = None) -> None:
        self._open([start.p1(), start.p2()] if isinstance(start, QLineF) else [start, end])

    def drawLines(self, lines: list[QLineF]) -> None:
        for line in lines:
            self.drawLine(line)

    def drawArc(self, box: QRectF, start: int, sweep: int) -> None:
        pieces = max(1, abs(sweep) // (16 * 12))
        angles = (radians((start + sweep * piece / pieces) / 16) for piece in range(pieces + 1))
        self._open([box.center() + QPointF(cos(angle), -sin(angle)) * (box.width() / 2) for angle in angles])

    def drawText(self, box: QRectF, flags: int, text: str) -> None:
        assert self._pen is not None
        metrics, face = QFontMetricsF(self._font), self._font
        lines = self._wrapped(text, box.width()) if flags & Qt.TextFlag.TextWordWrap else [text]
        anchor = (
            0.5
            if flags & Qt.AlignmentFlag.AlignHCenter
            else 1.0
            if flags & Qt.AlignmentFlag.AlignRight
            else 0.0
        )
        top, colour = box.center().y() - len(lines) * metrics.height() / 2, self._colour(self._pen.color())
        for row, line in enumerate(filter(None, lines)):
            at = _point(
                QPointF(box.left() + anchor * box.width(), top + row * metrics.height() + metrics.ascent())
            )
            self.shapes.append(
                Text(line, at, anchor, face.pixelSize(), face.bold(), face.italic(), colour, self._halo)
            )
        self._halo = None

    def _wrapped(self, text: str, width: float) -> list[str]:
        layout, lines, units = QTextLayout(text, self._font), [], text.encode("utf-16-le")
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth(width)
            lines.append(
                units[2 * line.textStart() :][: 2 * line.textLength()]
                .decode("utf-16-le")
                .rstrip()
                .replace("\u00a0", " ")
            )
        layout.endLayout()
        return lines

    def _open(self, points: list[QPointF]) -> None:
        self.shapes.append(Lines(tuple(map(_point, points)), False, replace(self._style(), fill=None)))

    def _colour(self, colour: QColor) -> Colour:
        return colour.name(), round(colour.alphaF() * self._opacity, 2)

    def _style(self) -> Style:
        fill, pen = None if self._brush is None else self._colour(self._brush), self._pen
        if pen is None:
            return Style(fill)
        width = pen.widthF() or 0.6
        dashes = tuple(round(width * length, 2) for length in pen.dashPattern())
        return Style(
            fill,
            self._colour(pen.color()),
            round(width, 2),
            dashes,
            pen.capStyle() == Qt.PenCapStyle.RoundCap,
        )
