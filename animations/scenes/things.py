"""The things that a scene can hold, in the instance's own coordinates. They name no colours, fonts or pixels.

A hue is a place in the theme's list of moat colours. A name is the same in every frame that has the thing.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, IntEnum, auto
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from animations.scenes.arguments import Argument, Diagram
from animations.scenes.arrows import Arrows, Beam, Matrix, Sides
from animations.scenes.charts import Panel
from animations.scenes.plots import Plot
from animations.scenes.trees import Tree
from engine.basics.arrays import Flags, Floats, Ints

HUES = (0, 4, 3, 5, 1, 8, 7, 9, 6, 2)  # In the order in which they are easiest to tell apart.


class EdgeStyle(IntEnum):
    """In the order of painting."""

    OPTIMAL = auto()
    SHARE = auto()  # A band, whose `weight` says how much of the edge is taken.
    ABSENT = auto()
    PRESENT = auto()
    SERVES = auto()
    EXISTING = auto()
    DELETED = auto()
    ADDED = auto()
    NEXT = auto()
    FINAL = auto()
    SHORTCUT = auto()
    TESTING = auto()
    CUT = auto()


class Tone(Enum):
    WITNESS = auto()
    FOCUS = auto()
    ALARM = auto()
    OPTIMAL = auto()


@dataclass(frozen=True)
class Marker:
    shape: str = "dot"
    colour: int | None = None  # A role's colour; None for a vertex without a role.
    quiet: bool = False  # Nobody needs this vertex.
    hue: int | None = None  # A moat colour, in place of the role's.
    hollow: bool = False


@dataclass(frozen=True)
class Markers:
    """One for each vertex, in place of the cast's."""

    each: tuple[Marker, ...]


@dataclass(frozen=True)
class Look:
    """How a family of nested sets is shown."""

    noun: str  # What is painted for set 3 is named noun-3.
    ball: str = "l2"  # The metric whose balls are drawn.
    to_scale: bool = True
    fade: float = 0.0  # How far they have stepped back, from 0 to 1.
    vanish: float = 0.0  # How far they have given way to others.
    overlapping: bool = False  # Different sets may overlap, so their rims are drawn over everything.
    lit: int | None = None  # A set that stands out.

    def name(self, index: int) -> str:
        return f"{self.noun}-{index}"


@dataclass(frozen=True)
class Band:
    """A set's region: a union of balls. The bands within it are painted over it."""

    set: int
    colour: int
    centres: Floats
    radii: Floats
    width: float
    outer: Floats  # The radii of the outermost set around it, whose rim it must not cover.
    outermost: bool
    active: bool  # Whether that outermost set is.
    dual: float
    scales: Floats  # How much each ball is shrunk.


@dataclass(frozen=True, eq=False)
class Nest:
    """Nested sets of balls at their largest. A set's balls grow together, and never overlap another set's."""

    centres: Floats
    radii: Floats
    leaf: Ints  # The smallest set around each ball. The rest are about sets:
    parent: Ints
    dual: Floats  # the width of its band,
    depth: Floats  # and that with those of all the bands around it.
    colour: Ints


@dataclass(frozen=True)
class Flood:
    """How far a nest has grown. It says what its bands do, in one number for each ball."""

    nest: Nest
    radii: Floats
    active: Flags
    discs: int  # In all of its bands.


@dataclass(frozen=True, eq=False)
class Area:
    """A set's region, by its outline. The areas within it are painted over it."""

    set: int
    colour: int
    rings: Sequence[Floats]  # Closed, with the region on their left.
    outermost: bool = False
    active: bool = False
    tint: float = 1.0  # How much of its colour it has. A set without a moat has none.
    members: Ints | None = None  # Those of an outermost set,
    depths: Sequence[float] | None = None  # and about how far each lies from the outline.
    gaps: Sequence[int] = ()  # The holes with no vertex in them, which a rim would make look like sets.
    lasting: bool = False  # Later scenes will hold this same object, so its picture is worth keeping.

    def holds(self, x: float, y: float) -> bool:
        """Whether a ray from the point crosses the outline an odd number of times."""
        crossings = 0
        for ring in self.rings:
            across = np.flatnonzero((ring[:-1, 1] > y) != (ring[1:, 1] > y))
            start, along = ring[across], ring[across + 1] - ring[across]
            crossings += int((start[:, 0] + along[:, 0] * (y - start[:, 1]) / along[:, 1] > x).sum())
        return crossings % 2 == 1


@dataclass(frozen=True)
class Regions:
    """Outer sets come first."""

    look: Look
    bands: Sequence[Band] = ()
    areas: tuple[Area, ...] = ()
    flood: Flood | None = None


@dataclass(frozen=True)
class Fills:
    """The stretches of edges that sets have paid for."""

    look: Look
    start: Floats
    end: Floats
    colour: Ints
    set: Ints
    bought: Flags  # Whether the edge has been added, or is next.
    growing: Flags | None = None  # Those that may be longer in the next frame, if that is known.


@dataclass(frozen=True)
class Overview:
    """Stands in for regions, strokes and labels where there are too many: each vertex's outermost ball."""

    look: Look
    centres: Floats
    radii: Floats
    colour: Ints
    active: Flags
    lines: Mapping[EdgeStyle, tuple[Floats, Floats]]
    flood: Flood | None = None


@dataclass(frozen=True)
class Haze:
    """Stands in for hundreds of balls that overlap."""

    metric: str
    vertices: Ints
    radii: Floats
    hues: Ints
    strong: Flags


class Ball(NamedTuple):
    """What a vertex reaches. Balls may overlap."""

    vertex: int
    metric: str
    radius: float
    hue: int
    strong: bool = False

    @property
    def name(self) -> str:
        return f"reach-{self.vertex}"


@dataclass(frozen=True, eq=False)
class GraphBall:
    """What a vertex reaches along a graph's edges, by its outline. It looks like a `Ball`."""

    vertex: int
    rings: Sequence[Floats]  # Closed. A hole's goes round the other way.
    hue: int
    strong: bool = False

    @property
    def name(self) -> str:
        return f"reach-{self.vertex}"


class Diamond(NamedTuple):
    """A frame around a vertex."""

    name: str
    vertex: int
    hue: int | None  # None for the witness's colour.


class Purse(NamedTuple):
    """A vertex that can be bought. It fills, clockwise, with what each payer has given."""

    vertex: int
    shares: tuple[tuple[float, int], ...] = ()  # Each of the whole cost, with its payer's hue.
    state: Literal["unbought", "bought", "dropped"] = "unbought"


@dataclass(frozen=True, eq=False)
class Outline:
    """A set of points that can be bought, which may overlap others. It fills from below as it is paid."""

    set: int
    hue: int
    rings: Sequence[Floats]
    filled: Sequence[Floats] = ()
    state: Literal["unbought", "bought", "dropped"] = "unbought"
    tone: Tone | None = None  # Of a halo along it.
    tint: float = 1.0  # How much of its colour it has once it is bought.


@dataclass(frozen=True)
class Stroke:
    name: str
    points: Floats
    style: EdgeStyle
    opacity: float = 1.0
    marked: bool = False  # The edge that this step decides.
    sidestep: float = 0.0  # How far a path swerves round its inner points, from 0 to 1.
    lanes: tuple[
        float, ...
    ] = ()  # For an edge that is used more than once: where its copies lie side by side.
    tally: str = ""
    hue: int | None = None  # In place of the style's colour.
    weight: float = 1.0  # Its width, as a share of the style's.

    @cached_property
    def looks(self) -> bytes:
        """The same for strokes whose lines look the same."""
        numbers = int(self.style), self.opacity, self.marked, self.sidestep, self.lanes, self.hue, self.weight
        return repr(numbers).encode() + self.points.tobytes()


@dataclass(frozen=True)
class Glow:
    """A set, lit up along the edges that hold it together."""

    vertices: Ints
    lines: tuple[Floats, ...]
    tone: Tone
    opacity: float = 1.0

    @classmethod
    def on(cls, vertices: Iterable[int], tone: Tone, opacity: float = 1.0) -> "Glow":
        return cls(np.array(list(vertices), dtype=np.intp), (), tone, opacity)

    @property
    def name(self) -> str:
        return self.tone.name.lower()


@dataclass(frozen=True)
class Note:
    text: str
    gauge: float | None = None  # The share of its penalty that a set has left.
    urgent: bool = False


@dataclass(frozen=True)
class Notes:
    """What is written under the vertices' names."""

    at: Mapping[int, Note]


class Named(NamedTuple):
    """The vertices that the caption names. They are labelled however little room there is."""

    vertices: tuple[int, ...]


class Tag(NamedTuple):
    """A number in a small frame. It is `share` of the way along the first of its tracks that ends in a free place."""

    name: str
    text: str
    tracks: Floats  # Each has a start and an end.
    share: float = 1.0
    hue: int | None = None
    widest: str = ""  # The longest that its text gets.
    insistent: bool = False  # Rather than be left out, it goes further aside.


class Tags(NamedTuple):
    """Those that name things, and so show with the vertices' names."""

    each: tuple[Tag, ...]


@dataclass(frozen=True)
class Duals:
    """Each moat's y. Like `Payments`, it is worked out only if the viewer has it switched on."""

    tags: Callable[[], list[Tag]]
    usual: bool  # Whether they show unless the viewer has chosen.


@dataclass(frozen=True)
class Payments:
    of_edge: Callable[[int], str | None]  # "paid / cost" for a listed edge, if sets pay for it.
    next: Callable[
        [], tuple[int | None, Tag] | None
    ]  # The next edge's place and tag, should it have no label.


Thing = (
    Regions
    | Fills
    | Overview
    | Haze
    | Ball
    | GraphBall
    | Diamond
    | Purse
    | Outline
    | Tags
    | Stroke
    | Glow
    | Markers
    | Notes
    | Named
    | Duals
    | Payments
    | Arrows
    | Sides
    | Beam
    | Matrix
    | Plot
    | Tree
    | Panel
    | Argument
    | Diagram
)
