"""Paints vertices, and the gauges around them."""

from collections import Counter, defaultdict
from functools import cache
from math import cos, pi, sin

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from animations.painting.brush import Brush
from animations.painting.tools import blend, pen
from animations.scene import Marker, Scene
from animations.themes import Theme, marker_colour

# Corners, the direction of the first, and a size at which the shapes look alike.
_POLYGONS = {
    "square": (4, 45, 1.2),
    "triangle": (3, -90, 1.35),
    "diamond": (4, 0, 1.3),
    "pentagon": (5, -90, 1.15),
    "wedge": (3, 90, 1.35),
    "star": (10, -90, 1.6),
}


def marker_radius(marker: Marker, size: float) -> float:
    if marker.colour is not None:
        return max(3.2, 8.5 * size)
    return max(1.2, (4.2 if marker.quiet and marker.shape == "dot" else 5.8) * size)


def gauge_radius(marker: Marker, size: float) -> float:
    return marker_radius(marker, size) + max(3.0, 5.0 * size)


@cache
def _corners(shape: str) -> list[tuple[float, float]]:
    if shape == "house":
        return [(-1.05, 1.0), (-1.05, -0.25), (0.0, -1.3), (1.05, -0.25), (1.05, 1.0)]
    count, first, reach = _POLYGONS[shape]
    corners = []
    for corner in range(count):
        angle, length = (
            pi * (first / 180 + 2 * corner / count),
            reach * (0.5 if shape == "star" and corner % 2 else 1),
        )
        corners.append((length * cos(angle), length * sin(angle)))
    return corners


def paint_marker(painter: QPainter, theme: Theme, marker: Marker, x: float, y: float, size: float) -> None:
    _paint_markers(painter, theme, marker, [[x, y]], size)


def _paint_markers(
    painter: QPainter, theme: Theme, marker: Marker, places: list[list[float]], size: float
) -> None:
    radius = marker_radius(marker, size)
    colour = marker_colour(marker, theme)
    if marker.quiet or marker.hollow:
        painter.setPen(pen(colour, max(0.8, (1.5 if marker.quiet else 1.9) * size)))
        painter.setBrush(QColor(theme.paper))
        radius -= 0.9 * size * marker.hollow
    else:
        painter.setPen(pen(theme.paper, 1.6 * size) if size > 0.4 else Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colour))
    for x, y in places:
        if marker.shape in ("dot", "circle"):
            painter.drawEllipse(QPointF(x, y), radius, radius)
        else:
            painter.drawPolygon(
                QPolygonF([QPointF(x + radius * dx, y + radius * dy) for dx, dy in _corners(marker.shape)])
            )


def paint_gauge(painter: QPainter, theme: Theme, centre: QPointF, radius: float, share: float) -> None:
    box, width = (
        QRectF(centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius),
        max(2.0, 0.36 * radius),
    )
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.setPen(pen(blend(theme.paper, theme.muted, 0.15), width + 1.2))
    painter.drawEllipse(box)
    painter.setPen(pen(theme.good, width, flat=True))
    painter.drawArc(box, 90 * 16, round(360 * 16 * share))


def paint_cut_mark(painter: QPainter, colour: str, x: float, y: float, radius: float) -> None:
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.setPen(pen(colour, 2.4))
    painter.drawPolygon(
        QPolygonF(
            [QPointF(x + radius * dx, y + radius * dy) for dx, dy in ((-1, 0), (0, -1), (1, 0), (0, 1))]
        )
    )


def paint_vertices(brush: Brush, scene: Scene) -> None:
    page = brush.view.to_page(scene.cast.xy)
    seen = brush.view.sees(page, page).nonzero()[0].tolist()
    markers, theme, marked = scene.markers or scene.cast.markers, brush.theme, Counter[int]()
    for vertex, colour in scene.cuts:
        shade = theme.witness_rim if colour is None else theme.strong_moats[colour]
        paint_cut_mark(
            brush.painter,
            shade,
            page[vertex, 0],
            page[vertex, 1],
            max(8.0, 14 * brush.size) + 4.5 * marked[vertex],
        )
        marked[vertex] += 1
    alike: defaultdict[Marker, list[list[float]]] = defaultdict(list)
    for vertex, place in zip(seen, page[seen].tolist(), strict=True):
        alike[markers[vertex]].append(place)
        if (note := scene.notes.get(vertex)) and note.gauge is not None:
            paint_gauge(
                brush.painter, theme, QPointF(*place), gauge_radius(markers[vertex], brush.size), note.gauge
            )
    for marker in sorted(alike, key=lambda marker: (not marker.quiet, marker.colour is not None)):
        _paint_markers(brush.painter, theme, marker, alike[marker], brush.size)
