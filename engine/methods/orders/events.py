"""What a run records. An event's cost is the area so far under the chart of uncovered groups."""

from dataclasses import dataclass
from fractions import Fraction

from engine.methods.orders.coins import Node
from engine.methods.orders.pieces import Piece, Schedule
from engine.runs.events import Reckoned


@dataclass(frozen=True)
class Began(Reckoned):
    stage, rule = "start", "start"


@dataclass(frozen=True)
class Relaxed(Reckoned):
    """The configuration LP is solved."""

    stage, rule = "relax", "relax"


@dataclass(frozen=True)
class Tried(Reckoned):
    """Something is done with the schedule for one λ."""

    stage = "stretch"
    share: Fraction  # λ
    pieces: Schedule


@dataclass(frozen=True)
class Stretched(Tried):
    rule = "stretch"


@dataclass(frozen=True)
class Trimmed(Tried):
    """Its pieces go with the stretched ones, so some may have no length."""

    rule = "trim"


@dataclass(frozen=True)
class Priced(Tried):
    """The pieces make a schedule."""

    total: float  # Of its cover times.


@dataclass(frozen=True)
class Laid(Priced):
    """The LP's own schedule, which is that for λ = 1."""

    stage, rule = "relax", "lay"


@dataclass(frozen=True)
class Closed(Priced):
    rule = "close"


@dataclass(frozen=True)
class Cheapest(Priced):
    rule = "cheapest"


@dataclass(frozen=True)
class Ran(Reckoned):
    stage, rule = "run", "run"
    piece: Piece
    covered: tuple[int, ...]  # The groups that are covered while it runs.


@dataclass(frozen=True)
class Pinned(Reckoned):
    stage, rule = "pin", "pin"
    vertex: int
    alpha: float
    time: float


@dataclass(frozen=True)
class Sorted(Reckoned):
    stage, rule = "pin", "sort"
    order: tuple[int, ...]


@dataclass(frozen=True)
class Placed(Reckoned):
    stage, rule = "order", "place"
    vertex: int
    position: int  # From 1.
    covered: tuple[int, ...]


@dataclass(frozen=True)
class Chosen(Placed):
    """Its line is `left` − τ × `slope`."""

    rule = "choose"
    scores: tuple[float, ...]  # Of every vertex.
    terms: tuple[tuple[int, int], ...]  # The fractions that its own score is the sum of.
    left: int  # The groups that were uncovered,
    slope: float  # and the best residual score.


@dataclass(frozen=True)
class Tested(Reckoned):
    """The policy chooses its test at this node. Along a branch, the cost is that branch's."""

    stage, rule = "branch", "test"
    node: Node


@dataclass(frozen=True)
class Revealed(Reckoned):
    stage, rule = "branch", "reveal"
    vertex: int
    yes: bool
    node: Node  # Where that leads.
    covered: tuple[int, ...]


@dataclass(frozen=True)
class Stopped(Reckoned):
    """The branch is at its leaf."""

    stage, rule = "branch", "stop"
    node: Node


@dataclass(frozen=True)
class Averaged(Reckoned):
    """From here on, the cost is the expectation over the whole tree."""

    stage, rule = "average", "average"


@dataclass(frozen=True)
class Bounded(Reckoned):
    stage, rule = "average", "bound"
