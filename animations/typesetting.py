"""Formulas as outlines, typeset by matplotlib, so that they are crisp at any scale and in any colour."""

from functools import cache

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath


@cache
def formula(tex: str, pixels: float) -> QPainterPath:
    """Its baseline starts at the origin."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.path import Path
    from matplotlib.textpath import TextPath

    outline, path = (
        TextPath((0, 0), f"${tex}$", size=pixels, prop=FontProperties(math_fontfamily="cm")),
        QPainterPath(),
    )
    path.setFillRule(path.fillRule().WindingFill)
    for values, code in outline.iter_segments(simplify=False):
        points = [QPointF(x, -y) for x, y in values.reshape(-1, 2).tolist()]
        if code == Path.MOVETO:
            path.moveTo(points[0])
        elif code == Path.LINETO:
            path.lineTo(points[0])
        elif code == Path.CURVE3:
            path.quadTo(points[0], points[1])
        elif code == Path.CURVE4:
            path.cubicTo(points[0], points[1], points[2])
        else:
            path.closeSubpath()
    return path
