"""A frame as a list of shapes, for the formats that Qt does not write. The one painter draws it, onto a recorder."""

from collections.abc import Sequence
from dataclasses import dataclass

from animations.painting.surface import Colour, Fill, Font, Pen, Point, Rect, Ruler, Surface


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


class Recorder(Surface):
    """A frame has room for everything, so nothing is clipped."""

    digits = 2

    def __init__(self, ruler: Ruler) -> None:
        self.ruler, self._name = ruler, ""
        self.shapes: list[tuple[str, Shape]] = []  # Each with the name of the thing that it is part of.

    def name(self, name: str) -> None:
        self._name = name

    def circle(self, x: float, y: float, radius: float, fill: Fill, pen: Pen | None = None) -> None:
        self.add(Circle(self._point(x, y), round(radius, self.digits), _style(fill, pen)))

    def box(self, box: Rect, fill: Fill, pen: Pen | None = None, rounding: float = 0.0) -> None:
        size = self._point(box.width, box.height)
        self.add(Box(self._point(box.left, box.top), size, min(rounding, min(size) / 2), _style(fill, pen)))

    def polygon(self, points: Sequence[Point], fill: Fill, pen: Pen | None = None) -> None:
        self.add(Lines(tuple(self._point(x, y) for x, y in points), True, _style(fill, pen)))

    def polyline(self, points: Sequence[Point], pen: Pen) -> None:
        self.add(Lines(tuple(self._point(x, y) for x, y in points), False, _style(None, pen)))

    def text(
        self, text: str, box: Rect, font: Font, code: str, anchor: float = 0.0, halo: Colour | None = None
    ) -> None:
        if text:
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
