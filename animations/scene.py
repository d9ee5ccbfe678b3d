"""What one picture holds, in the instance's own coordinates. It names no colours, fonts or pixels."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from engine.basics.arrays import Flags, Floats, Ints

Bounds = tuple[float, float, float, float]  # Least x, least y, greatest x, greatest y.
# The moats' colours, in the order in which they are easiest to tell apart.
HUES = (
    0,
    4,
    3,
    5,
    1,
    8,
    7,
    9,
    6,
    2,
)


class EdgeStyle(Enum):
    """In the order of painting."""

    OPTIMAL = auto()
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
class Layers:
    """Which parts of a frame show."""

    captions: bool = True
    labels: bool = True  # The vertices' names.
    numbers: bool = True  # Cost, bound and ratio, and the numbers on edges and vertices.
    legend: bool = True


@dataclass(frozen=True)
class Marker:
    shape: str = "dot"
    colour: int | None = None  # A role's colour; None for a vertex without a role.
    quiet: bool = False  # Nobody needs this vertex.
    hue: int | None = None  # A moat colour, in place of the role's.
    hollow: bool = False


@dataclass(frozen=True, eq=False)
class Cast:
    """The part of the picture that is the same at every step, so that labels can hold still."""

    xy: Floats
    markers: tuple[Marker, ...]
    names: tuple[str, ...]
    note_room: Mapping[int, str]  # The widest note that may appear under a vertex's name.
    graph: Ints  # The listed edges, one (u, v) a row.
    shown: Ints  # Those that are drawn as thin lines: among points, only the ones with something to say.
    arrows: Ints  # Those that are one-way.
    bends: Floats  # How far each listed edge bows out, so that parallel edges can be told apart.
    costs: Mapping[int, str]  # The labels of listed edges.
    requirements: tuple[tuple[int, int, str], ...]  # Pairs of vertices, each with its label.
    dense: bool
    lines: Ints  # The edges that labels keep clear of.
    spacing: float  # A typical distance between neighbours.
    bounds: Bounds  # Around the vertices and the moats at their widest.


@dataclass(frozen=True)
class Band:
    """A moat's outer edge: a union of balls. The bands within it are painted over it."""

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

    @property
    def inner(self) -> Floats:
        """The radii at which the moat began."""
        return self.radii - self.dual * self.scales


@dataclass(frozen=True)
class Fills:
    """The stretches of edges that sets have paid for."""

    start: Floats
    end: Floats
    colour: Ints
    set: Ints
    bought: Flags  # Whether the edge has been added, or is next.


@dataclass(frozen=True)
class Stroke:
    points: Floats
    style: EdgeStyle
    opacity: float = 1.0
    marked: bool = False  # The edge that this step decides.
    sidestep: float = 0.0  # How far a path swerves round its inner points, from 0 to 1.
    lanes: tuple[
        float, ...
    ] = ()  # For an edge that is used more than once: where its copies lie side by side.
    tally: str = ""
    hue: int | None = None  # A moat colour, in place of the style's.


@dataclass(frozen=True)
class Glow:
    """A set, lit up along the edges that hold it together."""

    vertices: Ints
    lines: tuple[Floats, ...]
    tone: Tone
    opacity: float = 1.0


@dataclass(frozen=True)
class Note:
    text: str
    gauge: float | None = None  # The share of its penalty that a set has left.
    urgent: bool = False


@dataclass(frozen=True)
class Key:
    """An entry of the legend. The symbol is an edge style, a tone, a marker, or a word for anything else."""

    symbol: EdgeStyle | Tone | Marker | str
    text: str


@dataclass(frozen=True)
class Sight:
    """The part of the plane that is in view, and how large a pixel is there."""

    window: Bounds
    pixel: float = 0.0


@dataclass(frozen=True)
class Overview:
    """Stands in for bands, fills, strokes and labels where there are too many: each vertex's outermost ball."""

    centres: Floats
    radii: Floats
    colour: Ints
    active: Flags
    lines: Mapping[EdgeStyle, tuple[Floats, Floats]]


class Reach(NamedTuple):
    """The ball that a centre serves."""

    centre: Floats
    radius: float
    hue: int
    strong: bool = False


class Bar(NamedTuple):
    """Places are shares of the whole track."""

    label: str
    end: float | None
    text: str
    hue: int | None = None
    start: float = 0.0
    strong: bool = False
    mark: float | None = None  # Something to compare with.


class Bars(NamedTuple):
    title: str
    rows: tuple[Bar, ...]


class NumberLine(NamedTuple):
    """Places are shares of its length."""

    title: str
    zones: tuple[tuple[float, float], ...]
    ticks: tuple[tuple[float, str], ...]
    dots: tuple[tuple[float, str, int, bool], ...]  # Each with its text and hue, and whether it is chosen.


@dataclass(frozen=True)
class Scene:
    cast: Cast
    legend: tuple[Key, ...]
    ball: str = "l2"  # The metric whose balls are drawn.
    strokes: tuple[Stroke, ...] = ()
    glows: tuple[Glow, ...] = ()
    notes: Mapping[int, Note] = field(default_factory=dict)
    markers: tuple[Marker, ...] = ()  # In place of the cast's.
    graph_shown: bool = True  # Or else the strokes draw all of the graph.
    reaches: tuple[Reach, ...] = ()
    panel: tuple[Bars | NumberLine, ...] | None = None  # The charts beside the picture.
    overview: Overview | None = None

    # The moats.
    bands: tuple[Band, ...] = ()  # Outer ones first.
    fills: Fills | None = None
    to_scale: bool = True
    fade: float = 0.0  # How far they have stepped back, from 0 to 1.
    vanish: float = 0.0  # How far they have given way to the next phase's.
    overlapping: bool = False  # Different sets' moats may overlap, so their rims are drawn over everything.
    cuts: tuple[
        tuple[int, int | None], ...
    ] = ()  # Cut vertices, each with its set's colour; None for the witness.
    lit: int | None = None  # A set whose moat stands out.
