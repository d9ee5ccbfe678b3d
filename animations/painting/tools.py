"""Fonts, pens and colours for the painter."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontDatabase,
    QFontMetricsF,
    QGuiApplication,
    QPainter,
    QPen,
    QPolygonF,
)

from engine.basics.arrays import Floats


def font_family() -> str:
    """DejaVu Sans, which matplotlib ships: the same letters on every system, with or without a display."""
    _load_fonts(QGuiApplication.platformName())
    return "DejaVu Sans"


@cache
def _load_fonts(_platform: str) -> None:
    """Once for each application: a program may export offscreen first and open a window later."""
    spec = find_spec("matplotlib")
    if spec and spec.origin:
        for name in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "DejaVuSans-Oblique.ttf"):
            QFontDatabase.addApplicationFont(
                str(Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / name)
            )


def font(pixels: float, bold: bool = False) -> QFont:
    return QFont(_font(round(pixels), bold, font_family()))


@cache
def _font(pixels: int, bold: bool, family: str) -> QFont:
    result = QFont(family)
    result.setPixelSize(pixels)
    result.setBold(bold)
    # Unhinted text is as wide at every scale, and grey smoothing suits images as well as screens.
    result.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    result.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    return result


def pen(colour: str | QColor, width: float, dashes: tuple[float, ...] = (), flat: bool = False) -> QPen:
    result = QPen(QColor(colour), width)
    result.setCapStyle(Qt.PenCapStyle.FlatCap if flat else Qt.PenCapStyle.RoundCap)
    result.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if dashes:
        result.setDashPattern(list(dashes))
    return result


def blend(first: str | QColor, second: str | QColor, share: float) -> QColor:
    """`share` of the way from the first colour to the second."""
    a, b = QColor(first), QColor(second)
    pairs = ((a.red(), b.red()), (a.green(), b.green()), (a.blue(), b.blue()))
    red, green, blue = (round(start + (end - start) * share) for start, end in pairs)
    return QColor(red, green, blue)


def translucent(colour: str | QColor, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def polygon(points: Floats) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in points.tolist()])


def write_line(painter: QPainter, box: QRectF, text: str, right: bool = False) -> None:
    """In the painter's font and colour, and cut short if it does not fit."""
    side = Qt.AlignmentFlag.AlignRight if right else Qt.AlignmentFlag.AlignLeft
    fitted = QFontMetricsF(painter.font()).elidedText(text, Qt.TextElideMode.ElideRight, box.width() + 1)
    painter.drawText(box, Qt.AlignmentFlag.AlignVCenter | side | Qt.TextFlag.TextDontClip, fitted)


def write(painter: QPainter, text: str, box: QRectF, face: QFont, colour: str, right: bool = False) -> None:
    painter.setFont(face)
    painter.setPen(QColor(colour))
    write_line(painter, box, text, right)
