"""The things in a picture of a digraph: arrows, the sides that its vertices are on, bars, and its matrix."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from engine.basics.arrays import Floats


class Role(Enum):
    """What an arc is to the step. It looks alike as an arrow, a bar, a dot or the rim of a rectangle."""

    OLD = auto()
    NEW = auto()
    FIRST = auto()  # The step is about it,
    SECOND = auto()  # and about this one too.
    WAS = auto()  # Where the first was, before the step.
    GONE = auto()
    ROUTE = auto()  # A broad band under arcs that make a path.


class Side(Enum):
    NEITHER = auto()
    TAILS = auto()
    HEADS = auto()
    GATE = auto()


@dataclass(frozen=True, eq=False)
class Arrow:
    name: str
    points: Floats  # From the middle of its tail to that of its head.
    role: Role
    opacity: float = 1.0
    hue: int | None = None  # In place of the role's colour.
    strong: bool = False
    both_ways: bool = False

    @cached_property
    def looks(self) -> bytes:
        numbers = self.role.value, self.opacity, self.hue, self.strong, self.both_ways
        return repr(numbers).encode() + self.points.tobytes()


class Arrows(NamedTuple):
    """They are painted in order, and kept as one layer."""

    each: tuple[Arrow, ...]


class Sides(NamedTuple):
    """A shape behind each vertex."""

    each: tuple[Side, ...]
    changed: tuple[int, ...] = ()  # These have just changed sides.


class Beam(NamedTuple):
    """A level bar."""

    name: str
    left: float
    right: float
    y: float
    height: float
    look: Role | Side
    opacity: float = 1.0
    hue: int | None = None


class Patch(NamedTuple):
    """Some rows by some columns: a rectangle, but for their order."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]
    role: Role | None  # None for an overlap.
    opacity: float = 1.0
    hue: int | None = None
    label: str = ""


class Dot(NamedTuple):
    row: float
    column: int
    role: Role
    hue: int | None = None
    came_from: int | None = None  # The row that it is leaving.


@dataclass(frozen=True, eq=False)
class Grid:
    """What holds still in a matrix."""

    row_title: str
    column_title: str
    rows: tuple[str, ...]
    columns: tuple[str, ...]
    barred: tuple[range, ...]  # In each row, the columns where no dot may be.
    given: tuple[tuple[int, int], ...]  # The cells of old arcs.


class Matrix(NamedTuple):
    """A chart. On its own in a scene, it takes the picture's place."""

    title: str
    grid: Grid
    dots: tuple[Dot, ...] = ()
    patches: tuple[Patch, ...] = ()
    tails: tuple[int, ...] = ()  # The rows and columns whose names are tinted.
    heads: tuple[int, ...] = ()
    notes: tuple[tuple[Patch | None, str], ...] = ()  # Two at most, each after a sample of a patch.
