"""Paints vertices, and the gauges around them."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache, partial
from math import ceil, cos, pi, sin

import numpy as np

from animations.painting.brush import Brush
from animations.painting.purses import paint_purses
from animations.painting.surface import Pen, Surface, blend
from animations.scenes.cast import PURSE
from animations.scenes.scene import Scene
from animations.scenes.themes import Theme, marker_colour
from animations.scenes.things import Diamond, Marker, Markers, Notes, Purse
from engine.basics.arrays import Flags, Floats

# Corners, the direction of the first, and a size at which the shapes look alike.
_POLYGONS = {
    "square": (4, 45, 1.2),
    "triangle": (3, -90, 1.35),
    "diamond": (4, 0, 1.3),
    "pentagon": (5, -90, 1.15),
    "wedge": (3, 90, 1.35),
    "star": (10, -90, 1.6),
}
# The lines on a disc that has answered yes or no.
_SIGNS = {
    "yes": [[(-0.48, 0.02), (-0.14, 0.38), (0.48, -0.36)]],
    "no": [[(-0.36, -0.36), (0.36, 0.36)], [(-0.36, 0.36), (0.36, -0.36)]],
}


def marker_radius(marker: Marker, size: float) -> float:
    if marker.shape == "purse":
        return max(3.2, 19 * size**1.4)
    if marker.shape in _SIGNS:
        return max(4.5, 12 * size)
    if marker.colour is not None:
        return max(3.2, 8.5 * size)
    return max(1.2, (4.2 if marker.quiet and marker.shape == "dot" else 5.8) * size)


def collar_radius(marker: Marker, size: float) -> float:
    """Of the bulge in a region's rim around a member that lies on it."""
    return 1.2 * marker_radius(marker, size) + max(2.2, 5.5 * size)


def gauge_radius(marker: Marker, size: float) -> float:
    return marker_radius(marker, size) + max(3.0, 5.0 * size)


@cache
def _corners(shape: str) -> list[tuple[float, float]]:
    if shape == "house":
        return [(-1.05, 1.0), (-1.05, -0.25), (0.0, -1.3), (1.05, -0.25), (1.05, 1.0)]
    if shape == "cross":
        arm = np.array([(0.0, -0.42), (0.85, -1.27), (1.27, -0.85)])
        quarter_turn = np.array([(0, 1), (-1, 0)])
        arms = (arm @ np.linalg.matrix_power(quarter_turn, turns) for turns in range(4))
        return [(x, y) for each in arms for x, y in each.tolist()]
    count, first, reach = _POLYGONS[shape]
    corners = []
    for corner in range(count):
        angle = pi * (first / 180 + 2 * corner / count)
        length = reach * (0.5 if shape == "star" and corner % 2 else 1)
        corners.append((length * cos(angle), length * sin(angle)))
    return corners


def paint_marker(surface: Surface, theme: Theme, marker: Marker, x: float, y: float, size: float) -> None:
    _paint_markers(surface, theme, marker, [("", x, y)], size)


def _paint_markers(
    surface: Surface, theme: Theme, marker: Marker, places: list[tuple[str, float, float]], size: float
) -> None:
    """Each place has the name to paint under, or "" to keep the present one."""
    if marker.shape == "purse":
        return
    radius, fill = marker_radius(marker, size), marker_colour(marker, theme)
    pen = Pen(theme.paper, 1.6 * size) if size > 0.4 else None
    if marker.quiet or marker.hollow:
        fill, pen = theme.paper, Pen(fill, max(0.8, (1.5 if marker.quiet else 1.9) * size))
    if marker.hollow:
        radius -= 0.9 * size
    for name, x, y in places:
        if name:
            surface.name(name)
        if marker.shape in ("dot", "circle"):
            surface.circle(x, y, radius, fill, pen)
        elif marker.shape in _SIGNS:
            surface.circle(x, y, radius, fill, pen)
            for line in _SIGNS[marker.shape]:
                corners = [(x + radius * dx, y + radius * dy) for dx, dy in line]
                surface.polyline(corners, Pen(theme.paper, 0.22 * radius))
        else:
            surface.polygon(
                [(x + radius * dx, y + radius * dy) for dx, dy in _corners(marker.shape)], fill, pen
            )


def paint_gauge(surface: Surface, theme: Theme, x: float, y: float, radius: float, share: float) -> None:
    width = max(2.0, 0.36 * radius)
    surface.circle(x, y, radius, None, Pen(blend(theme.paper, theme.muted, 0.15), width + 1.2))
    surface.arc(x, y, radius, share, Pen(theme.good, width, flat=True))


def paint_diamond(surface: Surface, colour: str, x: float, y: float, radius: float) -> None:
    surface.polygon(
        [(x - radius, y), (x, y - radius), (x + radius, y), (x, y + radius)], None, Pen(colour, 2.4)
    )


def paint_vertices(brush: Brush, scene: Scene) -> None:
    surface, theme, page = brush.surface, brush.theme, brush.view.to_page(scene.cast.xy)
    framed = Counter[int]()
    for name, vertex, hue in scene.all(Diamond):
        (x, y), radius = page[vertex].tolist(), max(8.0, 14 * brush.size) + 4.5 * framed[vertex]
        surface.name(f"{name}/cut")
        paint_diamond(surface, theme.witness_rim if hue is None else theme.strong_moats[hue], x, y, radius)
        framed[vertex] += 1

    own = scene.one(Markers)
    markers, notes = own.each if own else scene.cast.markers, (scene.one(Notes) or Notes({})).at
    seen = brush.view.sees(page, page)
    for vertex, note in sorted(notes.items()):
        if note.gauge is not None and seen[vertex]:
            surface.name(f"gauge-{vertex}")
            _keep_gauge(brush, page[vertex], gauge_radius(markers[vertex], brush.size), note.gauge)
    paint = partial(_paint_all, markers=markers)
    if brush.dragged:
        brush.kept_if_unmoved(("markers", markers), _in_view(page, seen), paint, lambda: page)
    else:
        brush.kept(("markers", own), lambda layer: paint(layer, _in_view(page, seen)), lambda: page)
    paint_purses(brush, scene.all(Purse), page, marker_radius(PURSE, brush.size))


def _keep_gauge(brush: Brush, at: Floats, radius: float, share: float) -> None:
    """In pixels, a gauge moves by one at a time."""

    def paint(own: Brush) -> None:
        paint_gauge(own.surface, own.theme, x, y, radius, share)

    x, y = at.tolist()
    if ratio := brush.surface.pixel_ratio:
        steps = round(2 * pi * radius * ratio)
        share = ceil(share * steps) / steps
    brush.kept_alone(("gauge", x, y, radius, share), paint, lambda: at[None], margin=1.2 * radius + 2)


def _in_view(page: Floats, seen: Flags) -> list[tuple[int, float, float]]:
    """Each vertex with its place."""
    return list(zip(np.flatnonzero(seen).tolist(), *page[seen].T.tolist(), strict=True))


def _paint_all(brush: Brush, places: Sequence[tuple[int, float, float]], markers: tuple[Marker, ...]) -> None:
    alike: defaultdict[Marker, list[tuple[str, float, float]]] = defaultdict(list)
    for vertex, x, y in places:
        alike[markers[vertex]].append((f"vertex-{vertex}", x, y))
    for marker in sorted(alike, key=lambda marker: (not marker.quiet, marker.colour is not None)):
        _paint_markers(brush.surface, brush.theme, marker, alike[marker], brush.size)
