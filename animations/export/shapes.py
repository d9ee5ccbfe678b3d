"""A frame as a list of shapes, for the formats that Qt does not write. The one painter draws it, onto a recorder."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from animations.painting.letters import note_letters
from animations.painting.surface import Colour, Fill, Font, Pen, Point, Rect, Ruler, Surface
from animations.painting.unions import outlines, union_of_balls
from engine.basics.arrays import Floats
from engine.basics.late import shapely
from engine.basics.wording import printable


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
class Outline:
    rings: tuple[tuple[Point, ...], ...]  # A hole's goes round the other way.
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


Shape = Circle | Lines | Outline | Box | Text
_UNSEEN = 0.06  # An outline may move this far on the page, to have fewer points.


class Recorder(Surface):
    """The formats that it serves do not clip, so it cuts balls and lines to the picture itself."""

    digits = 2

    def __init__(self, ruler: Ruler) -> None:
        self.ruler, self._name = ruler, ""
        self._area: Rect | None = None
        self.shapes: list[tuple[str, Shape]] = []  # Each with the name of the thing that it is part of.

    def name(self, name: str) -> None:
        self._name = self.prefix + name

    def clip(self, area: Rect | None) -> None:
        self._area = area

    def balls(self, metric: str, centres: Floats, radii: Floats, fill: Fill, pen: Pen | None = None) -> None:
        beyond = np.zeros(len(radii), dtype=bool)
        if area := self._area:
            beyond[:] = (np.abs(centres - area.centre) + radii[:, None] > np.divide(area[2:], 2)).any(axis=1)
            if beyond.any():
                cut = union_of_balls(metric, centres[beyond], radii[beyond], area)
                self.area(outlines(cut), fill, pen)
        super().balls(metric, centres[~beyond], radii[~beyond], fill, pen)

    def circle(self, x: float, y: float, radius: float, fill: Fill, pen: Pen | None = None) -> None:
        self.add(Circle(self._point(x, y), round(radius, self.digits), _style(fill, pen)))

    def box(self, box: Rect, fill: Fill, pen: Pen | None = None, rounding: float = 0.0) -> None:
        size = self._point(box.width, box.height)
        self.add(Box(self._point(box.left, box.top), size, min(rounding, min(size) / 2), _style(fill, pen)))

    def polygon(self, points: Sequence[Point], fill: Fill, pen: Pen | None = None) -> None:
        self.add(Lines(tuple(self._point(x, y) for x, y in points), True, _style(fill, pen)))

    def polyline(self, points: Sequence[Point], pen: Pen) -> None:
        for piece in self._cut(points):
            self.add(Lines(tuple(self._point(x, y) for x, y in piece), False, _style(None, pen)))

    def _cut(self, points: Sequence[Point]) -> list[Sequence[Point]]:
        area = self._area
        if not area or all(area.left <= x <= area.right and area.top <= y <= area.bottom for x, y in points):
            return [points]
        within = shapely.clip_by_rect(
            shapely.linestrings(points), area.left, area.top, area.right, area.bottom
        )
        return [shapely.get_coordinates(piece).tolist() for piece in shapely.get_parts(within)]

    def area(self, rings: Sequence[Floats], fill: Fill, pen: Pen | None = None) -> None:
        lines = (
            shapely.simplify(shapely.linestrings(ring), _UNSEEN, preserve_topology=False) for ring in rings
        )
        points = (shapely.get_coordinates(line)[:-1].round(self.digits).tolist() for line in lines)
        if kept := tuple(tuple(map(tuple, ring)) for ring in points if len(ring) > 2):
            self.add(Outline(kept, _style(fill, pen)))

    def text(
        self, text: str, box: Rect, font: Font, code: str, anchor: float = 0.0, halo: Colour | None = None
    ) -> None:
        if text:
            text = printable(text)
            note_letters(text)
            rise, height = self.ruler.rise_and_height(font)
            at = self._point(box.left + anchor * box.width, box.centre[1] - height / 2 + rise)
            self.add(Text(text, at, anchor, round(font.pixels), font.bold, font.italic, Colour(code), halo))

    def add(self, shape: Shape) -> None:
        self.shapes.append((self._name, shape))

    def _point(self, x: float, y: float) -> Point:
        return round(float(x), self.digits), round(float(y), self.digits)


def _style(fill: Fill, pen: Pen | None) -> Style:
    inside = Colour(fill) if isinstance(fill, str) else fill and Colour(fill.code, round(fill.opacity, 2))
    if pen is None:
        return Style(inside)
    width = pen.width or 0.6
    dashes = tuple(round(width * length, 2) for length in pen.dashes)
    return Style(inside, Colour(pen.code, round(pen.opacity, 2)), round(width, 2), dashes, not pen.flat)


def extent(shapes: Sequence[Shape], ruler: Ruler) -> Rect:
    """The box around all of them."""
    corners = np.concatenate([_corners(shape, ruler) for shape in shapes] or [np.eye(2)])
    return Rect(*corners.min(axis=0).tolist(), *np.ptp(corners, axis=0).tolist())


def _corners(shape: Shape, ruler: Ruler) -> Floats:
    match shape:
        case Text(at=(x, y)):
            width = ruler.advance(shape.text, Font(shape.size, shape.bold, shape.italic))
            left = x - shape.anchor * width
            rim = 1.5 if shape.halo else 0.0
            return np.array(
                [(left - rim, y - 0.85 * shape.size - rim), (left + width + rim, y + 0.3 * shape.size + rim)]
            )
        case Circle():
            points = np.add(shape.centre, [[-shape.radius], [shape.radius]])
        case Box():
            points = np.array([shape.corner, np.add(shape.corner, shape.size)])
        case Lines():
            points = np.array(shape.points)
        case Outline():
            points = np.concatenate(shape.rings)
    return np.array([points.min(axis=0) - shape.style.width / 2, points.max(axis=0) + shape.style.width / 2])
