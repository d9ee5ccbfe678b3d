"""Formulas as outlines, typeset by matplotlib, so that they are crisp at any scale and in any colour."""

from functools import cache

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath

from animations.late import fonts, text_paths


@cache
def formula(tex: str, pixels: float) -> QPainterPath:
    """Its baseline starts at the origin."""
    outline = text_paths.TextPath(
        (0, 0), f"${tex}$", size=pixels, prop=fonts.FontProperties(math_fontfamily="cm")
    )
    path = QPainterPath()
    path.setFillRule(path.fillRule().WindingFill)
    for values, code in outline.iter_segments(simplify=False):
        points = [QPointF(x, -y) for x, y in values.reshape(-1, 2).tolist()]
        if code == outline.MOVETO:
            path.moveTo(points[0])
        elif code == outline.LINETO:
            path.lineTo(points[0])
        elif code == outline.CURVE3:
            path.quadTo(points[0], points[1])
        elif code == outline.CURVE4:
            path.cubicTo(points[0], points[1], points[2])
        else:
            path.closeSubpath()
    return path
