"""What a proof adds to a scene: its argument in words and bars, and a diagram."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from engine.basics.arrays import Floats


class Line(NamedTuple):
    """A paragraph of an argument."""

    text: str
    style: Literal["plain", "formula", "holds", "fails", "aside"] = "plain"


class Piece(NamedTuple):
    """Places are shares of the track. While it moves, it is between two rows."""

    row: float
    start: float
    end: float
    hue: int


class Stacks(NamedTuple):
    """Bars that are made of pieces."""

    rows: tuple[tuple[str, str], ...]  # The text before and after each.
    pieces: tuple[Piece, ...]
    room: int  # For this many rows.


@dataclass(frozen=True)
class Argument:
    """One step of a proof, beside the picture."""

    title: str
    lines: tuple[Line, ...]
    stacks: Stacks | None = None


class Node(NamedTuple):
    name: str
    at: Floats
    hue: int | None  # None for an inactive one.
    text: str = ""
    labels: tuple[str, ...] = ()
    alarm: bool = False


class Tie(NamedTuple):
    name: str
    ends: Floats
    label: str = ""
    alarm: bool = False


@dataclass(frozen=True)
class Diagram:
    """A small graph of its own. The rest of the picture pales behind it."""

    nodes: tuple[Node, ...]
    ties: tuple[Tie, ...]
    presence: float = 1.0  # How far its nodes have appeared,
    veil: float = 0.88  # and how pale the rest is.
    loops: tuple[
        tuple[str, Floats], ...
    ] = ()  # Outlines around some of its nodes, each with a name at its top.
