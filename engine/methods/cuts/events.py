"""What a run records. Each event's cost is the number of components in the cut at hand, and its bound an upper one."""

from dataclasses import dataclass

from engine.runs.events import Reckoned


@dataclass(frozen=True)
class Began(Reckoned):
    stage, rule = "start", "start"


@dataclass(frozen=True)
class Tabled(Reckoned):
    """A bag's table is filled in, and its first vertex is forgotten."""

    stage, rule = "bags", "bag"
    vertex: int
    rest: tuple[int, ...]  # The bag's other vertices.
    children: tuple[int, ...]  # The bags just below it, each by its first vertex.
    states: int
    # With at most 0, 1, 2, ... removals, the most components wholly among the vertices forgotten here and below.
    best: tuple[int, ...]
    example: tuple[int, ...] | None  # A cut that gives the last of these. A large run records none.


@dataclass(frozen=True)
class Separated(Reckoned):
    """The best cuts are known whose last separator is this one."""

    stage, rule = "separators", "separator"
    number: int  # From 1. The last is past every interval, and so is empty.
    members: tuple[int, ...]
    best: tuple[int | None, ...]  # With at most 0, 1, 2, ... removals, the most pieces to its left.
    previous: int | None  # The separator before it in the best cut: 0 for none, and None if it is too large.
    added: int  # Its vertices that the previous one lacks.
    gains: bool  # Whether an interval lies wholly between the two.
    example: tuple[int, ...] | None


@dataclass(frozen=True)
class Peeled(Reckoned):
    stage, rule = "layers", "peel"
    number: int  # From 1.
    members: tuple[int, ...]


@dataclass(frozen=True)
class Forbade(Reckoned):
    stage, rule = "shifts", "forbid"
    shift: int  # From 1: the first layer that is forbidden.
    layers: tuple[int, ...]
    groups: tuple[
        tuple[int, ...], ...
    ]  # The connected parts of those layers, each of which becomes one vertex.


@dataclass(frozen=True)
class Shifted(Reckoned):
    stage, rule = "shifts", "shift"
    shift: int
    width: int
    cut: tuple[int, ...]


@dataclass(frozen=True)
class Chosen(Reckoned):
    """The best cut that the tables or the shifts hold."""

    stage, rule = "choose", "choose"
    cut: tuple[int, ...]
    shift: int | None = None


@dataclass(frozen=True)
class Isolated(Reckoned):
    stage, rule = "isolate", "isolate"
    vertex: int
    neighbours: tuple[int, ...]
    spare: int  # What is left of the budget afterwards.


@dataclass(frozen=True)
class Stopped(Reckoned):
    stage, rule = "isolate", "stop"
    vertex: int | None  # One of least degree, whose neighbours do not fit. None if no edge is left.
    neighbours: tuple[int, ...]
    spare: int
