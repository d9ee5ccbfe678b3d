"""What the runs record. An edge of the spanning tree is named by its end that is further from the root."""

from dataclasses import dataclass
from typing import NamedTuple

from engine.runs.events import Reckoned


class Cut(NamedTuple):
    """The row  lack × x(edges) + x(leaves) ≥ lack × y.  Without levels, y is 1."""

    level: int
    group: int
    spared: tuple[int, ...]  # Members that are taken as given,
    lack: int  # and how many more the group then needs.
    edges: tuple[int, ...]
    leaves: tuple[int, ...]  # The other members that the edges do not cut off.


class Level(NamedTuple):
    """A fractional tree."""

    x: tuple[float, ...]  # Of the edge above each vertex. The root has 1.
    y: tuple[float, ...]  # How far it is to cover each group.

    def carried(self, cut: Cut) -> float:
        return cut.lack * sum(self.x[edge] for edge in cut.edges) + sum(self.x[leaf] for leaf in cut.leaves)

    def asked(self, cut: Cut) -> float:
        return cut.lack * self.y[cut.group]


class Flow(NamedTuple):
    group: int
    lack: int  # What it needs beyond the fixed edges.
    into: tuple[tuple[int, float], ...]  # Its members that get some flow, and how much.

    @property
    def value(self) -> float:
        return sum(amount for _, amount in self.into)


@dataclass(frozen=True)
class Began(Reckoned):
    stage, rule = "start", "start"


@dataclass(frozen=True)
class Spanned(Reckoned):
    stage, rule = "program", "span"


@dataclass(frozen=True)
class Violated(Reckoned):
    stage, rule = "program", "separate"
    cuts: tuple[Cut, ...]  # The first is the one that is missed by most.


@dataclass(frozen=True)
class Solved(Reckoned):
    stage, rule = "program", "solve"
    levels: tuple[Level, ...]
    value: float
    rows: int  # How many cuts it has by now.
    final: bool  # No cut is violated.


@dataclass(frozen=True)
class LevelBegan(Reckoned):
    stage, rule = "round", "level"
    level: int
    again: bool  # The last level is repeated.


@dataclass(frozen=True)
class Fixed(Reckoned):
    stage, rule = "round", "fix"
    edges: tuple[int, ...]


@dataclass(frozen=True)
class Routed(Reckoned):
    stage, rule = "round", "route"
    flows: tuple[Flow, ...]


@dataclass(frozen=True)
class Sampled(Reckoned):
    stage, rule = "round", "sample"
    number: int  # From 1.
    drawn: tuple[int, ...]  # The edges whose coins said yes,
    missed: tuple[int, ...]  # those whose coins said no,
    new: tuple[int, ...]  # and those of the first that the tree lacked.


@dataclass(frozen=True)
class Rejected(Reckoned):
    stage, rule = "round", "reject"
    length: float
    limit: float


@dataclass(frozen=True)
class Walked(Reckoned):
    """The walk goes on through these vertices. Its cost so far is the area under the count of uncovered groups."""

    stops: tuple[int, ...]
    clock: float  # How far it has then gone.


@dataclass(frozen=True)
class Gathered(Walked):
    """They are at distance 0."""

    stage, rule = "start", "gather"


@dataclass(frozen=True)
class Toured(Walked):
    stage, rule = "round", "tour"
    length: float  # Of the whole way round the level's tree.


@dataclass(frozen=True)
class Budgeted(Reckoned):
    stage, rule = "paths", "budget"
    budget: float
    doublings: int  # Since the last budget on record, or since the root's least distance.
    exhausted: bool  # The last had all its rounds. Or else nothing more could be gained within it.


@dataclass(frozen=True)
class PathTaken(Walked):
    stage, rule = "paths", "path"
    budget: float
    round: int  # From 1, within its budget.
    length: float
    ends: tuple[int, ...]  # Of all paths that are as good and as short.
    gains: tuple[tuple[int, int, int], ...]  # A group, its useful new members, and what it lacked.

    @property
    def score(self) -> float:
        return sum(new / lacked for _, new, lacked in self.gains)


@dataclass(frozen=True)
class Returned(Walked):
    stage, rule = "paths", "back"


@dataclass(frozen=True)
class Shortcut(Reckoned):
    stage, rule = "shortcut", "shortcut"
    before: float  # The cost with the returns.
