"""Places labels so that they never collide, dropping the least important where the picture is dense.

Placement depends on the cast and the view alone, so labels hold still while a run plays.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainterPath, QPainterPathStroker

from animations.cast import bend_points, requirement_path
from animations.painting.brush import Brush, size_for
from animations.painting.edges import GLOW_RADIUS, paint_tag
from animations.painting.markers import gauge_radius, marker_radius
from animations.painting.tools import font, translucent
from animations.painting.view import View
from animations.scene import Cast, Scene

Box = tuple[float, float, float, float]  # Left, top, right, bottom.

_DIRECTIONS = np.array([(0, -1), (1, 0), (-1, 0), (0, 1), (0.7, -0.7), (-0.7, -0.7), (0.7, 0.7), (-0.7, 0.7)])
_PIXELS_PER_NAME = 2600  # With less room than this for each vertex in view, only those with roles are named.
_CELL = 48


@dataclass
class Placement:
    names: dict[int, Box] = field(default_factory=dict)
    notes: dict[int, Box] = field(default_factory=dict)
    costs: dict[int, Box] = field(default_factory=dict)
    requirements: dict[int, tuple[float, float]] = field(default_factory=dict)
    lean: dict[int, int] = field(default_factory=dict)  # Towards the vertex: -1 left, 0 centred, 1 right.

    def put(self, vertex: int, box: Box, name_height: float, centre: list[float]) -> None:
        """Shares the box between name and note, with the name nearer to the vertex."""
        left, top, right, bottom = box
        self.lean[vertex] = -1 if left > centre[0] else 1 if right < centre[0] else 0
        if bottom - top < name_height + 1:
            self.names[vertex] = box
        elif bottom < centre[1]:
            self.names[vertex] = left, bottom - name_height, right, bottom
            self.notes[vertex] = left, top, right, bottom - name_height
        else:
            self.names[vertex] = left, top, right, top + name_height
            self.notes[vertex] = left, top + name_height, right, bottom


class _Occupied:
    def __init__(self, view: View) -> None:
        left, top, width, height = view.area
        self._limits = left, top, left + width, top + height
        self._cells: defaultdict[tuple[int, int], list[Box]] = defaultdict(list)

    def add(self, box: Box) -> None:
        for cell in self._cells_of(box):
            self._cells[cell].append(box)

    def is_free(self, box: Box) -> bool:
        left, top, right, bottom = box
        if (
            left < self._limits[0]
            or top < self._limits[1]
            or right > self._limits[2]
            or bottom > self._limits[3]
        ):
            return False
        return not any(
            left < other[2] and other[0] < right and top < other[3] and other[1] < bottom
            for cell in self._cells_of(box)
            for other in self._cells.get(cell, ())
        )

    @staticmethod
    def _cells_of(box: Box) -> Iterator[tuple[int, int]]:
        for column in range(int(box[0] // _CELL), int(box[2] // _CELL) + 1):
            for row in range(int(box[1] // _CELL), int(box[3] // _CELL) + 1):
                yield column, row


def _fonts(size: float) -> tuple[QFont, QFont, QFont]:
    """For the names that matter, the other names, and numbers."""
    return font(max(11, 16 * size), bold=True), font(max(10, 14 * size)), font(max(10, 12.5 * size))


@lru_cache(maxsize=4)
def place_labels(cast: Cast, view: View) -> Placement:
    size, page = size_for(cast, view), view.to_page(cast.xy)
    bold, plain, small = (QFontMetricsF(each) for each in _fonts(size))
    seen = np.flatnonzero(view.sees(page, page, slack=0)).tolist()
    most = view.area[2] * view.area[3] / _PIXELS_PER_NAME
    named = seen if len(seen) <= most else [v for v in seen if not cast.markers[v].quiet]
    named = named if len(named) <= most else [v for v in named if cast.markers[v].colour is not None]
    placement, occupied = Placement(), _Occupied(view)
    if not named or len(named) > most:
        return placement

    radius = {}
    for vertex in seen:
        marker, (x, y) = cast.markers[vertex], page[vertex].tolist()
        own = (
            gauge_radius(marker, size) + 1 if vertex in cast.note_room else 1.15 * marker_radius(marker, size)
        )
        r = radius[vertex] = max(own, GLOW_RADIUS * size**2)
        occupied.add((x - r, y - r, x + r, y + r))
    for number, (u, v, text) in enumerate(cast.requirements):
        for x, y in view.to_page(requirement_path(cast, u, v)[[12, 10, 14, 8, 16, 6, 18]]).tolist():
            if occupied.is_free(tag := (x - 6 - 4 * len(text), y - 9, x + 6 + 4 * len(text), y + 9)):
                occupied.add(tag)
                placement.requirements[number] = x, y
                break
    preferences = _clear_directions(cast, page).tolist()
    for vertex in sorted(named, key=lambda v: (cast.markers[v].colour is None, cast.markers[v].quiet)):
        metrics = plain if cast.markers[vertex].quiet else bold
        width, height = metrics.horizontalAdvance(cast.names[vertex]) + 2, metrics.height() - 2
        shapes = [(width, height)]
        if vertex in cast.note_room:
            shapes.insert(
                0, (max(width, small.horizontalAdvance(cast.note_room[vertex]) + 8), height + small.height())
            )
        for box in _candidates(page[vertex].tolist(), radius[vertex] + 1, shapes, preferences[vertex]):
            if occupied.is_free(box):
                occupied.add(box)
                placement.put(vertex, box, height, page[vertex].tolist())
                break
    _place_costs(cast, view, small, occupied, placement)
    return placement


def _clear_directions(cast: Cast, page: np.ndarray) -> np.ndarray:
    """For each vertex, the directions in order of how little its own edges are in the way."""
    near, far = np.concatenate([cast.lines, cast.lines[:, ::-1]]).T
    heading = page[far] - page[near]
    heading /= np.maximum(np.hypot(*heading.T), 1e-9)[:, None]
    crowding = np.zeros((len(page), len(_DIRECTIONS)))
    np.maximum.at(crowding, near, np.maximum(heading @ _DIRECTIONS.T - 0.35, 0))
    return np.argsort(crowding + 0.012 * np.arange(len(_DIRECTIONS)), axis=1, kind="stable")


def _candidates(
    centre: list[float], gap: float, shapes: list[tuple[float, float]], order: list[int]
) -> Iterator[Box]:
    for width, height in shapes:
        for dx, dy in np.sign(_DIRECTIONS[order]).tolist():
            x, y = (
                centre[0] + dx * (gap + width / 2),
                centre[1] + dy * ((0.3 if dx else 1) * gap + height / 2),
            )
            yield x - width / 2, y - height / 2, x + width / 2, y + height / 2


def _place_costs(
    cast: Cast, view: View, metrics: QFontMetricsF, occupied: _Occupied, placement: Placement
) -> None:
    """Beside the middle of each edge, where they hide neither a fill nor the gap in it. All or nothing."""
    if not cast.costs:
        return
    middle = view.to_page(bend_points(cast, np.arange(len(cast.graph))))
    along = view.to_page(cast.xy[cast.graph[:, 1]]) - view.to_page(cast.xy[cast.graph[:, 0]])
    length = np.hypot(*along.T)
    edges = [
        e
        for e in np.flatnonzero(view.sees(middle, middle, slack=0) & (length > 0)).tolist()
        if e in cast.costs
    ]
    widths = {edge: metrics.horizontalAdvance(cast.costs[edge]) + 4 for edge in edges}
    height = metrics.height() - 2
    if sum(widths.values()) * height > 0.035 * view.area[2] * view.area[3]:
        return
    for edge in edges:
        normal = along[edge, ::-1] * (1, -1) / length[edge] * (np.sign(cast.bends[edge]) or 1)
        gap = 8.5 * size_for(cast, view) + (abs(normal[0]) * widths[edge] + abs(normal[1]) * height) / 2
        for shift, side in ((0, 1), (0, -1), (0.15, 1), (-0.15, -1), (-0.15, 1), (0.15, -1)):
            x, y = middle[edge] + shift * along[edge] + side * gap * normal
            box = x - widths[edge] / 2, y - height / 2, x + widths[edge] / 2, y + height / 2
            if occupied.is_free(box):
                occupied.add(box)
                placement.costs[edge] = box
                break


def paint_labels(brush: Brush, scene: Scene) -> None:
    painter, theme, cast = brush.painter, brush.theme, scene.cast
    placement, (bold, plain, small) = place_labels(cast, brush.view), _fonts(brush.size)
    if not brush.layers.numbers:
        placement = replace(placement, notes={}, costs={}, requirements={})
    if not brush.layers.labels:
        placement = replace(placement, names={})

    pale, centred = translucent(theme.paper, 0.8), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip

    def write(box: Box, text: str, colour: str, halo: bool = brush.crowded) -> None:
        rect = _rect(box)
        if halo:
            painter.fillPath(_halo(text, painter.font()).translated(rect.center()), pale)
        painter.setPen(QColor(colour))
        painter.drawText(rect, centred, text)

    for number, (x, y) in placement.requirements.items():
        paint_tag(brush, x, y, cast.requirements[number][2], theme.requirement)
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
        write(box, name, theme.added if quiet else theme.ink)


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
