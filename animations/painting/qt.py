"""Painting with Qt: the surface and its ruler, and the fonts, pens and colours that widgets also use."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from math import ceil
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import (
    QBrush,
    QColor,
    QFont,
    QFontMetricsF,
    QImage,
    QPainter,
    QPainterPath,
    QPainterPathStroker,
    QPen,
    QPolygonF,
    QTextLayout,
    QTransform,
)
from shiboken6 import VoidPtr, wrapInstance

from animations.painting.letters import note_letters
from animations.painting.qt_fonts import typeface
from animations.painting.rings import sides_and_bends
from animations.painting.surface import Colour, Fill, Font, Pen, Point, Rect, Ruler, Surface
from engine.basics.arrays import Floats
from engine.basics.inline_math import MARK

WRAP = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignVCenter
_MOST_SMOOTHED = 600  # Corners.
_OVERLAP = 0.35  # Pixels. With less, the smoothing of two sides of a rim leaves a pale crack between them.
_SIDES = {
    0.0: Qt.AlignmentFlag.AlignLeft,
    0.5: Qt.AlignmentFlag.AlignHCenter,
    1.0: Qt.AlignmentFlag.AlignRight,
}
_FLAGS = {
    anchor: side | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip for anchor, side in _SIDES.items()
}


def font(pixels: float, bold: bool = False, italic: bool = False) -> QFont:
    return QFont(typeface(round(pixels), bold, italic))


def pen(colour: str | QColor, width: float, dashes: tuple[float, ...] = (), flat: bool = False) -> QPen:
    result = QPen(QColor(colour), width)
    result.setCapStyle(Qt.PenCapStyle.FlatCap if flat else Qt.PenCapStyle.RoundCap)
    result.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if dashes:
        result.setDashPattern(list(dashes))
    return result


def translucent(colour: str | QColor, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def blank_image(size: QSize) -> QImage:
    image = QImage(size, QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(0)
    return image


def write_line(painter: QPainter, box: QRectF, text: str, right: bool = False) -> None:
    """In the painter's font and colour, and cut short if it does not fit."""
    if MARK in text:
        face, code = Font(painter.font().pixelSize(), painter.font().bold()), painter.pen().color().name()
        painter.save()
        QtSurface(painter).fitted_text(
            text, Rect(box.x(), box.y(), box.width(), box.height()), face, code, right
        )
        painter.restore()
        return
    fitted = QFontMetricsF(painter.font()).elidedText(text, Qt.TextElideMode.ElideRight, box.width() + 1)
    painter.drawText(box, _FLAGS[float(right)], fitted)


def write_paragraph(
    painter: QPainter, corner: Point, width: float, text: str, face: Font, code: str
) -> float:
    """Returns its height."""
    height = paragraph_height(text, face, width)
    painter.save()
    QtSurface(painter).paragraph(text, Rect(*corner, width, height), face, code)
    painter.restore()
    return height


def paragraph_height(text: str, face: Font, width: float) -> float:
    lines = sum(len(QT_RULER.wrapped(line, face, width)) for line in text.splitlines())
    return lines * ceil(QT_RULER.rise_and_height(face)[1])


class _QtRuler(Ruler):
    def plain_advance(self, text: str, font: Font) -> float:
        return _advance(text, font)

    def rise_and_height(self, font: Font) -> tuple[float, float]:
        metrics = _metrics(font)
        return metrics.ascent(), metrics.height()

    def elided(self, text: str, font: Font, width: float) -> str:
        if MARK in text:
            return super().elided(text, font, width)
        return _metrics(font).elidedText(text, Qt.TextElideMode.ElideRight, width)

    def fits(self, text: str, font: Font, box: Rect) -> bool:
        if MARK in text:
            return super().fits(text, font, box)
        needed = _metrics(font).boundingRect(QRectF(*box), WRAP, text)
        return needed.height() <= box.height and needed.width() <= box.width

    def wrapped(self, text: str, font: Font, width: float) -> list[str]:
        if MARK in text:
            return super().wrapped(text, font, width)
        layout, lines, units = QTextLayout(text, _face(font)), [], text.encode("utf-16-le")
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth(width)
            lines.append(units[2 * line.textStart() :][: 2 * line.textLength()].decode("utf-16-le").rstrip())
        layout.endLayout()
        return lines


QT_RULER = _QtRuler()


class QtSurface(Surface):
    """It remembers the painter's pen and brush, so nothing else may set them, or its transform, while it is in use."""

    ruler = QT_RULER

    def __init__(self, painter: QPainter, vector: bool = False) -> None:
        self._painter, self._to_pixels = painter, painter.deviceTransform()
        self.pixel_ratio = None if vector else max(1.0, self._to_pixels.m11())
        self._fill: object = "not yet set"
        self._pen: object = "not yet set"
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)

    def clip(self, area: Rect | None) -> None:
        if area:
            self._painter.setClipRect(QRectF(*area).toAlignedRect())
        else:
            self._painter.setClipping(False)

    def circle(self, x: float, y: float, radius: float, fill: Fill, pen: Pen | None = None) -> None:
        self._with(fill, pen).drawEllipse(QPointF(x, y), radius, radius)

    def box(self, box: Rect, fill: Fill, pen: Pen | None = None, rounding: float = 0.0) -> None:
        self._with(fill, pen).drawRoundedRect(QRectF(*box), rounding, rounding)

    def polygon(self, points: Sequence[Point], fill: Fill, pen: Pen | None = None) -> None:
        self._with(fill, pen).drawPolygon(QPolygonF([QPointF(x, y) for x, y in points]))

    def polyline(self, points: Sequence[Point], pen: Pen) -> None:
        self._with(None, pen).drawPolyline(QPolygonF([QPointF(x, y) for x, y in points]))

    def area(self, rings: Sequence[Floats], fill: Fill, pen: Pen | None = None) -> None:
        # Smoothing a long outline takes five times as long as filling it, and a rim or a seam will cover it.
        if self.pixel_ratio is not None and pen is None and sum(map(len, rings)) > _MOST_SMOOTHED:
            self.rough_area(rings, fill)
        else:
            self._with(fill, pen).drawPath(_path(rings))

    def rough_area(self, rings: Sequence[Floats], fill: Fill) -> None:
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        self._with(fill, None).drawPath(_path(rings))
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def rim(self, rings: Sequence[Floats], pen: Pen) -> None:
        """Side by side: where those are long, Qt takes a third of the time of a whole ring. The pen is opaque."""
        zoom = self._to_pixels.m11()
        if self.pixel_ratio is None or pen.width * zoom <= 1:  # So thin a ring is quick as it is.
            super().rim(rings, pen)
            return
        for ring in rings:
            sides, bends = sides_and_bends(ring, pen.width, _OVERLAP / zoom)
            self.lines(sides, pen._replace(flat=True))
            for x, y in bends.tolist():
                self.circle(x, y, pen.width / 2, pen.code)

    def lines(self, ends: Floats, pen: Pen, names: Iterable[str] = ()) -> None:
        """Qt reads them straight from the array, whose rows are laid out as its own lines are."""
        if len(ends):
            rows = np.ascontiguousarray(ends, dtype=np.float64)
            first: Any = wrapInstance(rows.ctypes.data, QLineF)
            self._with(None, pen).drawLines(first, rows.size // 4)

    def arc(self, x: float, y: float, radius: float, share: float, pen: Pen) -> None:
        box = QRectF(x - radius, y - radius, 2 * radius, 2 * radius)
        self._with(None, pen).drawArc(box, 90 * 16, round(360 * 16 * share))

    def text(
        self, text: str, box: Rect, font: Font, code: str, anchor: float = 0.0, halo: Colour | None = None
    ) -> None:
        note_letters(text)
        if halo and self.pixel_ratio:  # A halo takes ten times as long as its text, so the two make a stamp.
            corner, stamp = _stamp(
                text, font._replace(pixels=round(font.pixels)), code, halo, self._to_pixels.m11()
            )
            width = self.ruler.advance(text, font)
            centre = QPointF(box.left + anchor * (box.width - width) + width / 2, box.centre[1])
            self.lay(self._to_pixels.map(centre).toPoint() + corner, stamp)
        elif MARK in text:
            self._typeset(text, box, font, code, anchor, halo)
        else:
            painter = self._with(None, Pen(code, 1))
            if halo:
                self._halo(text, font, box.centre, halo)
            painter.setFont(_face(font))
            painter.drawText(QRectF(*box), _FLAGS[anchor], text)

    def _typeset(
        self, text: str, box: Rect, font: Font, code: str, anchor: float, halo: Colour | None
    ) -> None:
        (runs, width), (rise, height) = self.ruler.typeset(text, font), self.ruler.rise_and_height(font)
        left, baseline = box.left + anchor * (box.width - width), box.centre[1] - height / 2 + rise
        painter = self._with(None, Pen(code, 1))
        for run in runs:
            if halo:
                own_rise, own_height = self.ruler.rise_and_height(run.font)
                x = left + run.x + self.ruler.advance(run.text, run.font) / 2
                self._halo(run.text, run.font, (x, baseline + run.drop - own_rise + own_height / 2), halo)
        for run in runs:
            painter.setFont(_face(run.font))
            painter.drawText(QPointF(left + run.x, baseline + run.drop), run.text)

    def _halo(self, text: str, font: Font, centre: Point, colour: Colour) -> None:
        self._painter.fillPath(_halo(text, font).translated(*centre), translucent(*colour))

    def paragraph(self, text: str, box: Rect, font: Font, code: str) -> None:
        if MARK in text:
            super().paragraph(text, box, font, code)
            return
        note_letters(text)
        self._painter.setFont(_face(font))
        self._with(None, Pen(code, 1)).drawText(QRectF(*box), WRAP, text)

    def pixel_grid(self, box: Rect) -> tuple[Rect, float]:
        pixels = QRectF(self._to_pixels.mapRect(QRectF(*box)).toAlignedRect())
        whole = self._to_pixels.inverted()[0].mapRect(pixels)
        return Rect(whole.x(), whole.y(), whole.width(), whole.height()), self._to_pixels.m11()

    def image(self, pixels: NDArray[np.uint32], box: Rect) -> None:
        image = QImage(
            pixels.data, pixels.shape[1], pixels.shape[0], QImage.Format.Format_ARGB32_Premultiplied
        )
        target = self._to_pixels.mapRect(QRectF(*box))
        if target.size().toSize() == image.size():
            self.lay(target.topLeft().toPoint(), image)
        else:
            self._painter.drawImage(QRectF(*box), image)

    def lay(self, corner: QPoint, image: QImage) -> None:
        """Pixel on pixel, which is exact and far quicker than scaling."""
        to_page, in_pixels = self._transforms
        self._painter.setWorldTransform(in_pixels)
        self._painter.drawImage(corner, image)
        self._painter.setWorldTransform(to_page)

    @cached_property
    def _transforms(self) -> tuple[QTransform, QTransform]:
        """The painter's own, and the one under which a unit is a pixel."""
        own = self._painter.worldTransform()
        return own, self._to_pixels.inverted()[0] * own

    def _with(self, fill: Fill, line: Pen | None) -> QPainter:
        if fill != self._fill:
            self._fill = fill
            self._painter.setBrush(_brush(fill))
        if line != self._pen:
            self._pen = line
            self._painter.setPen(_pen(line))
        return self._painter


def _path(rings: Sequence[Floats]) -> QPainterPath:
    path = QPainterPath()
    for ring in rings:
        path.addPolygon(_polygon(ring))
    return path


def _polygon(points: Floats) -> QPolygonF:
    """Written straight into Qt's own array, which is a hundred times as fast as making each point."""
    polygon = QPolygonF()
    polygon.resize(len(points))
    memory: Any = VoidPtr(polygon.data(), 16 * len(points), True)  # type: ignore[call-arg, arg-type]
    np.frombuffer(memory, dtype=np.float64)[:] = points.ravel()
    return polygon


@lru_cache(maxsize=256)
def _brush(fill: Fill) -> QBrush:
    if fill is None:
        return QBrush()
    return QBrush(QColor(fill) if isinstance(fill, str) else translucent(*fill))


@lru_cache(maxsize=256)
def _pen(line: Pen | None) -> QPen:
    if line is None:
        return QPen(Qt.PenStyle.NoPen)
    return pen(translucent(line.code, line.opacity), line.width, line.dashes, line.flat)


def _face(wanted: Font) -> QFont:
    return typeface(round(wanted.pixels), wanted.bold, wanted.italic)


@lru_cache(maxsize=8192)
def _advance(text: str, wanted: Font) -> float:
    return _metrics(wanted).horizontalAdvance(text)


def _metrics(wanted: Font) -> QFontMetricsF:
    return QFontMetricsF(_face(wanted))


@lru_cache(maxsize=2048)
def _stamp(text: str, font: Font, code: str, halo: Colour, zoom: float) -> tuple[QPoint, QImage]:
    """With its corner's place from the text's centre."""
    half = QPoint(ceil(zoom * (QT_RULER.advance(text, font) / 2 + 5)), ceil(zoom * (font.pixels + 2)))
    with QPainter(image := blank_image(QSize(2 * half.x(), 2 * half.y()))) as painter:
        painter.setTransform(QTransform(zoom, 0, 0, zoom, half.x(), half.y()))
        QtSurface(painter, vector=True).text(text, Rect(-1, -1, 2, 2), font, code, 0.5, halo)
    return -half, image


def _halo(text: str, font: Font) -> QPainterPath:
    """A rim around text that is centred on the origin, to keep it legible over lines."""
    face = _face(font)
    metrics, letters, stroker = QFontMetricsF(face), QPainterPath(), QPainterPathStroker()
    letters.addText(-metrics.horizontalAdvance(text) / 2, metrics.ascent() - metrics.height() / 2, face, text)
    stroker.setWidth(3.4)
    stroker.setJoinStyle(Qt.PenJoinStyle.BevelJoin)
    stroker.setCurveThreshold(1.0)
    return stroker.createStroke(letters)
