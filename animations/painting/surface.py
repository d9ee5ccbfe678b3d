"""What the painter paints onto, and with. Places are on the page, where y points down."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache
from itertools import chain, zip_longest
from math import cos, sin
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from animations.painting.memory import Memory
from engine.basics.arrays import Floats
from engine.basics.inline_math import MARK, pieces

Point = tuple[float, float]
_Item = TypeVar("_Item", bound=Hashable)
SMALLEST_BALL = 0.3
_SCRIPT, _DROPS = 0.74, {-1: 0.2, 0: 0.0, 1: -0.36}
_UNBROKEN = re.compile(
    r"\{[^{}]{0,40}\}|ε = [-\d.e()−+/=≈ ]*\d|\d(?: [−+×/=≈] [\d.]+){1,4}| [\d.]+$"
    r"|(?<=[\dk)]) [−+] [\dij]|Σ y|\d × [\d(]|[AB] [∩∪−] [AB]|\([\d.]+, [\d.]+\)"
)


class Rect(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    @property
    def centre(self) -> Point:
        return self.left + self.width / 2, self.top + self.height / 2

    def adjusted(self, left: float, top: float, right: float, bottom: float) -> "Rect":
        """With each side moved by so much."""
        return Rect(self.left + left, self.top + top, self.width + right - left, self.height + bottom - top)

    def around(self, points: Floats, margin: float) -> "Rect":
        """The part of it that the points' box covers, with a margin. It may be empty."""
        if not len(points):
            return self._replace(width=0.0, height=0.0)
        x, y = points.T
        left, right = max(float(x.min()) - margin, self.left), min(float(x.max()) + margin, self.right)
        top, bottom = max(float(y.min()) - margin, self.top), min(float(y.max()) + margin, self.bottom)
        return Rect(left, top, max(right - left, 0.0), max(bottom - top, 0.0))


class Colour(NamedTuple):
    code: str  # "#rrggbb"
    opacity: float = 1.0


Fill = str | Colour | None
Paint = Callable[["Surface"], None]


class Pen(NamedTuple):
    code: str
    width: float  # 0 is the thinnest that can be seen.
    dashes: tuple[float, ...] = ()  # In widths.
    flat: bool = False  # Or else its ends are round.
    opacity: float = 1.0


class Font(NamedTuple):
    pixels: float
    bold: bool = False
    italic: bool = False


class Glyphs(NamedTuple):
    """Part of a line, so far from its start and so far below its baseline."""

    text: str
    font: Font
    x: float
    drop: float


class Region(NamedTuple):
    """A union of balls. Its rim lies between `radii` and `inside`; what lies within `covered` is painted over next."""

    metric: str
    centres: Floats
    radii: Floats
    fill: str | None
    rim: str | None
    inside: Floats
    covered: Callable[[], Floats]


def channels(code: str) -> tuple[int, int, int]:
    return int(code[1:3], 16), int(code[3:5], 16), int(code[5:7], 16)


@lru_cache(maxsize=1024)
def blend(first: str, second: str, share: float) -> str:
    """`share` of the way from the first colour to the second."""
    pairs = zip(channels(first), channels(second), strict=True)
    return "#" + "".join(f"{round(start + (end - start) * share):02x}" for start, end in pairs)


def unbroken(text: str) -> str:
    """So that no line ends within a set or a formula, or just before a last number."""
    return _UNBROKEN.sub(lambda part: part[0].replace(" ", "\u00a0"), text)


class Ruler(ABC):
    """Measures text."""

    @abstractmethod
    def plain_advance(self, text: str, font: Font) -> float: ...

    def advance(self, text: str, font: Font) -> float:
        return self.typeset(text, font)[1] if MARK in text else self.plain_advance(text, font)

    def typeset(self, text: str, font: Font) -> tuple[list[Glyphs], float]:
        """A line that holds mathematics, and its width. A subscript and a superscript stand one over the other."""
        runs, end, base, ends = [], 0.0, 0.0, dict[int, float]()
        for piece in pieces(text):
            own = Font(font.pixels * (_SCRIPT if piece.level else 1), font.bold, piece.italic or font.italic)
            x = ends.get(piece.level, base) if piece.level else end
            runs.append(Glyphs(piece.text, own, x, _DROPS[piece.level] * font.pixels))
            ends[piece.level] = x + self.plain_advance(piece.text, own)
            end = max(end, ends[piece.level])
            if not piece.level:
                base, ends = end, {}
        return runs, end

    @abstractmethod
    def rise_and_height(self, font: Font) -> tuple[float, float]:
        """Of a line: from its baseline to its top, and in all."""

    def elided(self, text: str, font: Font, width: float) -> str:
        starts = (text[:length] for length in reversed(range(len(text))))
        cuts = (start + "…" for start in starts if not start.count(MARK) % 2)
        return next((each for each in chain([text], cuts) if self.advance(each, font) <= width), "")

    def wrapped(self, text: str, font: Font, width: float) -> list[str]:
        lines: list[str] = []
        for word in text.split(" "):
            if lines and self.advance(f"{lines[-1]} {word}", font) <= width:
                word = f"{lines.pop()} {word}"
            lines.append(word)
        return lines

    def fits(self, text: str, font: Font, box: Rect) -> bool:
        return len(self.wrapped(text, font, box.width)) * self.rise_and_height(font)[1] <= box.height


class Surface(ABC):
    """A subclass draws the simple shapes. It may also have its own way to draw the others."""

    ruler: Ruler
    prefix = ""  # Of the names, where one page has several pictures.
    pixel_ratio: float | None = None  # Its pixels for each unit of the page, if it is made of pixels.
    memory: Memory | None = None  # If it is one of a series of frames.

    def name(self, name: str) -> None:  # noqa: B027
        """Names what is painted from now on. "moat-3/paid" is a part of "moat-3" that lies in another layer."""

    def clip(self, area: Rect | None) -> None:  # noqa: B027
        """The picture itself is painted within this area. None ends that."""

    @abstractmethod
    def circle(self, x: float, y: float, radius: float, fill: Fill, pen: Pen | None = None) -> None: ...

    @abstractmethod
    def box(self, box: Rect, fill: Fill, pen: Pen | None = None, rounding: float = 0.0) -> None: ...

    @abstractmethod
    def polygon(self, points: Sequence[Point], fill: Fill, pen: Pen | None = None) -> None: ...

    @abstractmethod
    def polyline(self, points: Sequence[Point], pen: Pen) -> None: ...

    @abstractmethod
    def area(self, rings: Sequence[Floats], fill: Fill, pen: Pen | None = None) -> None:
        """Within closed rings of many points. A hole's goes round the other way."""

    def rough_area(self, rings: Sequence[Floats], fill: Fill) -> None:
        """One whose edge need not be smoothed."""
        self.area(rings, fill)

    def rim(self, rings: Sequence[Floats], pen: Pen) -> None:
        """A solid line along closed rings of many points."""
        self.area(rings, None, pen)

    @abstractmethod
    def text(
        self, text: str, box: Rect, font: Font, code: str, anchor: float = 0.0, halo: Colour | None = None
    ) -> None:
        """One line, halfway down the box, and at its left, middle or right as `anchor` is 0, 0.5 or 1."""

    def pixel_grid(self, box: Rect) -> tuple[Rect, float]:
        """The box, widened to whole pixels, and how many of those make a unit of the page."""
        raise NotImplementedError("only a surface with a pixel ratio has pixels")

    def image(self, pixels: NDArray[np.uint32], box: Rect) -> None:
        raise NotImplementedError("only a surface with a pixel ratio takes images")

    def prepared(self, box: Rect, paint: Paint) -> Paint:
        """A way to paint the same again, which is quick if the surface has a memory. It must stay within the box."""
        return paint

    def kept(self, key: Hashable, box: Callable[[], Rect], paint: Paint) -> None:
        """Paints something that depends on the key alone. Much lasts one frame, so it is kept from its second."""
        if self.memory and self.memory.again(key):
            self.memory.recall((key, "kept"), lambda: self.prepared(box(), paint))(self)
        else:
            paint(self)

    def pile(
        self,
        key: Hashable,
        box: Rect,
        items: Sequence[_Item],
        paint: Callable[["Surface", Sequence[_Item]], None],
        veil: Colour,
    ) -> None:
        """Each shape that is painted goes beneath all before it, so a list that grows costs only its new items."""
        raise NotImplementedError("only a surface with a memory keeps piles")

    def fitted_text(self, text: str, box: Rect, font: Font, code: str, anchor: float = 0.0) -> None:
        self.text(self.ruler.elided(text, font, box.width + 1), box, font, code, anchor)

    def paragraph(self, text: str, box: Rect, font: Font, code: str) -> None:
        lines, height = self.ruler.wrapped(text, font, box.width), self.ruler.rise_and_height(font)[1]
        top = box.centre[1] - len(lines) * height / 2
        for row, line in enumerate(lines):
            self.text(
                line.replace("\u00a0", " "), Rect(box.left, top + row * height, box.width, height), font, code
            )

    def lines(self, ends: Floats, pen: Pen, names: Iterable[str] = ()) -> None:
        """Each row holds a line's two ends."""
        for (x, y, to_x, to_y), name in zip_longest(ends.tolist(), names):
            if name:
                self.name(name)
            self.polyline([(x, y), (to_x, to_y)], pen)

    def arc(self, x: float, y: float, radius: float, share: float, pen: Pen) -> None:
        """That share of a circle, anticlockwise from its top."""
        turns = np.linspace(0, 2 * np.pi * share, max(1, int(30 * share + 1e-3)) + 1).tolist()
        self.polyline([(x - radius * sin(turn), y - radius * cos(turn)) for turn in turns], pen)

    def balls(self, metric: str, centres: Floats, radii: Floats, fill: Fill, pen: Pen | None = None) -> None:
        for (x, y), r in zip(centres.tolist(), radii.tolist(), strict=True):
            if r < SMALLEST_BALL:
                continue
            if metric == "l2":
                self.circle(x, y, r, fill, pen)
            elif metric == "linf":
                self.box(Rect(x - r, y - r, 2 * r, 2 * r), fill, pen)
            else:
                self.polygon([(x - r, y), (x, y - r), (x + r, y), (x, y + r)], fill, pen)

    def region(self, region: Region) -> None:
        """As plain balls, one colour over the other, which needs no union to be worked out."""
        if region.rim:
            self.balls(region.metric, region.centres, region.radii, region.rim)
        if region.fill:
            self.balls(region.metric, region.centres, region.inside, region.fill)
