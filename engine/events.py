"""The facts that an algorithm records. Event k of a run is its step k, and step 0 is `Started`.

Events hold numbers and reasons, never colours or sentences. A set is named by a number: set v is the single
vertex v, and each bought edge forms the next one. `stage` groups steps on the timeline, and `rule` names the
line of pseudocode that is carried out.
"""

from dataclasses import dataclass
from typing import ClassVar

from engine.instance import Link


@dataclass(frozen=True, slots=True)
class Event:
    stage: ClassVar[str]
    rule: ClassVar[str]


@dataclass(frozen=True, slots=True)
class Started(Event):
    stage = "grow"
    rule = "start"
    active: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class TightEdge:
    """The edge that will stop the growth, and what its two ends had paid before it."""

    link: Link
    paid: tuple[float, float]
    rate: int  # How many of its ends lie in active sets.


@dataclass(frozen=True, slots=True)
class TightPenalty:
    """The set whose penalty will stop the growth, and how much of it was left before."""

    set: int
    penalty: float
    left: float


@dataclass(frozen=True, slots=True)
class MoatsGrew(Event):
    stage = "grow"
    rule = "grow"
    epsilon: float
    time: float  # The sum of all epsilons so far, this one included.
    active_count: int
    until: TightEdge | TightPenalty


@dataclass(frozen=True, slots=True)
class EdgeAdded(Event):
    stage = "grow"
    rule = "add"
    link: Link
    paid: tuple[float, float]
    joined: tuple[int, int]  # The sets that held link.u and link.v.
    set: int
    active: bool


@dataclass(frozen=True, slots=True)
class SetSatisfied(Event):
    """The set that the last edge formed needs no more edges."""

    stage = "grow"
    rule = "update"
    set: int


@dataclass(frozen=True, slots=True)
class SetReactivated(Event):
    """The last edge made `woken`, which had stopped growing, part of an active set."""

    stage = "grow"
    rule = "update"
    set: int
    woken: int


@dataclass(frozen=True, slots=True)
class SetExhausted(Event):
    """The duals within the set add up to its penalty, so it stops growing."""

    stage = "grow"
    rule = "exhaust"
    set: int
    penalty: float


@dataclass(frozen=True, slots=True)
class Stuck(Event):
    """An active set has no edge leaving it: the instance is infeasible."""

    stage = "grow"
    rule = "grow"
    set: int


@dataclass(frozen=True, slots=True)
class Requirement:
    """Kept if the witness would be violated; deleted if neither it nor the other side would."""


@dataclass(frozen=True, slots=True)
class Insists:
    """Kept, because the witness holds this vertex, which must stay joined to the root."""

    vertex: int
    label: int | None  # The first exhausted set that held it, if any; the tree runs through that set.


@dataclass(frozen=True, slots=True)
class DeadEnd:
    """Deleted, because the witness ran out of penalty and the tree does not run through it."""

    penalty: float


@dataclass(frozen=True, slots=True)
class Detached:
    """Deleted, because the witness, which holds the edge, is not joined to the root."""


@dataclass(frozen=True, slots=True)
class Worth:
    """Kept if the best subtree of the witness saves more than the edge costs."""

    saving: float  # That subtree's penalties less its edges.


Reason = Requirement | Insists | DeadEnd | Detached | Worth


@dataclass(frozen=True, slots=True)
class EdgeDecided(Event):
    stage = "delete"
    rule = "decide"
    link: Link
    kept: bool
    seeds: tuple[int, ...]  # The witness is what these vertices reach without the edge: see Run.witness.
    reason: Reason


@dataclass(frozen=True, slots=True)
class PenaltiesPaid(Event):
    stage = "finish"
    rule = "pay"
    vertices: tuple[int, ...]
    amount: float


@dataclass(frozen=True, slots=True)
class EdgesShortcut(Event):
    """`removed` gives way to `added`: two edges at a vertex to one, or a tree to its best matching."""

    stage = "shortcut"
    rule = "shortcut"
    removed: tuple[Link, ...]
    added: tuple[Link, ...]
    routes: tuple[tuple[int, ...], ...]  # For each added edge, the path in the tree between its ends.
    vertices: tuple[int, ...]
    optimal: bool


@dataclass(frozen=True, slots=True)
class Finished(Event):
    stage = "finish"
    rule = "return"


def edge_changes(event: Event) -> tuple[tuple[Link, ...], tuple[Link, ...]]:
    """The edges that the event takes out of the solution, and those that it puts in."""
    match event:
        case EdgeAdded(link=link):
            return (), (link,)
        case EdgeDecided(link=link, kept=False):
            return (link,), ()
        case EdgesShortcut(removed=removed, added=added):
            return removed, added
    return (), ()
