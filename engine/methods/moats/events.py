"""The facts that the moat algorithm records. Step 0 is `Started`.

Within a phase a set is named by a number: set v is the single vertex v, and later sets count on from there.
"""

from dataclasses import dataclass
from typing import Literal

from engine.instances.instance import Link
from engine.runs.events import Event


@dataclass(frozen=True, slots=True)
class Demand:
    """What a violated set needs to leave it, and what does. Edges to the vertices of `cut` do not help."""

    need: int
    have: int
    cut: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Violated:
    """A minimal violated set that an oracle found."""

    set: int
    children: tuple[int, ...]  # The earlier sets that it consists of; none if it is a single vertex.
    demand: Demand


@dataclass(frozen=True, slots=True)
class Started(Event):
    stage, rule = "grow", "start"
    active: tuple[int, ...]
    violated: tuple[Violated, ...] = ()  # The same sets, where an oracle found them.
    all_grow: bool = False  # Figure 7-3: inactive components grow too, though their duals do not count.


@dataclass(frozen=True, slots=True, kw_only=True)
class PhaseBegan(Started):
    """The duals start again from 0, for the sets that lack the most."""

    rule = "phase"
    number: int
    deficiency: int
    weight: int  # This many times the phase's duals is a lower bound.
    unavailable: tuple[int, ...] = ()  # The edges that cannot be bought again, and are not paid for.
    copies: int | None = None  # Figure 7-5: how many copies of each edge the phase will buy.


@dataclass(frozen=True, slots=True)
class StartedWithoutRoot(Started):
    """One run serves every root. The duals around the root would not count, so the bound is Σy − max d(v)."""


@dataclass(frozen=True, slots=True)
class TightEdge:
    """The edge that will stop the growth, and what its two ends had paid before it."""

    link: Link
    paid: tuple[float, float]
    paying: tuple[bool, bool]

    @property
    def rate(self) -> int:
        return sum(self.paying)

    def paid_after(self, epsilon: float) -> tuple[float, float]:
        return self.paid[0] + epsilon * self.paying[0], self.paid[1] + epsilon * self.paying[1]


@dataclass(frozen=True, slots=True)
class TightPenalty:
    """The set whose penalty will stop the growth, and how much of it was left before."""

    set: int
    penalty: float
    left: float


@dataclass(frozen=True, slots=True)
class MoatsGrew(Event):
    stage, rule = "grow", "grow"
    epsilon: float
    time: float  # The sum of all epsilons so far, this one included.
    active_count: int
    until: TightEdge | TightPenalty


@dataclass(frozen=True, slots=True)
class EdgeBought(Event):
    stage, rule = "grow", "add"
    link: Link
    paid: tuple[float, float]


@dataclass(frozen=True, slots=True)
class EdgeAdded(EdgeBought):
    """Where sets are components, the edge merges two of them."""

    joined: tuple[int, int]  # The sets that held link.u and link.v.
    set: int
    active: bool


@dataclass(frozen=True, slots=True)
class EdgeCovers(EdgeBought):
    """In general, the edge only ends the violation of the one or two active sets that it leaves."""

    covered: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class SetActivated(Event):
    """After the last edge, a larger set is a minimal violated set."""

    stage, rule = "grow", "update"
    violated: Violated


@dataclass(frozen=True, slots=True)
class SetSatisfied(Event):
    """The set that the last edge formed needs no more edges."""

    stage, rule = "grow", "update"
    set: int


@dataclass(frozen=True, slots=True)
class SetReactivated(Event):
    """The last edge made `woken`, which had stopped growing, part of an active set."""

    stage, rule = "grow", "update"
    set: int
    woken: int


@dataclass(frozen=True, slots=True)
class SetExhausted(Event):
    """The duals within the set add up to its penalty, so it stops growing."""

    stage, rule = "grow", "exhaust"
    set: int
    penalty: float


@dataclass(frozen=True, slots=True)
class LastSetStopped(Event):
    """Without a root, growth ends when this is the only active set."""

    stage, rule = "grow", "stop"
    set: int


@dataclass(frozen=True, slots=True)
class RootChosen(Event):
    """After a growth without a root: the vertex from which the forest is pruned."""

    stage, rule = "delete", "root"
    vertex: int
    saving: float | None  # The best subtree's penalties less its edges. None in the run that the proof makes.


@dataclass(frozen=True, slots=True)
class Stuck(Event):
    """An active set has no edge leaving it: the instance is infeasible."""

    stage, rule = "grow", "grow"
    set: int


@dataclass(frozen=True, slots=True)
class Blocked(Event):
    """Even with every edge this set would be violated: the instance is infeasible."""

    stage, rule = "grow", "start"
    vertices: tuple[int, ...]
    demand: Demand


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


@dataclass(frozen=True, slots=True)
class Needed:
    """Kept, because the witness would be violated without it."""

    demand: Demand


@dataclass(frozen=True, slots=True)
class Redundant:
    """Deleted, because no set would be violated. The witness, which it was bought for, has another edge."""

    other: Link


@dataclass(frozen=True, slots=True)
class Special:
    """Figure 3-16. `around` is C(e), or None for the whole vertex set. The witness is A(e): its last `parts`."""

    finding: Literal["two-sided", "not-spanned", "marked", "passed-through", "removable"]
    around: int | None
    parts: int
    other: Link | None = None  # An edge that leaves C(e) from outside A(e).


Reason = Requirement | Insists | DeadEnd | Detached | Worth | Needed | Redundant | Special


@dataclass(frozen=True, slots=True)
class EdgeDecided(Event):
    stage, rule = "delete", "decide"
    link: Link
    kept: bool
    seeds: tuple[int, ...]
    reason: Reason
    listed: bool = False  # The witness is the seeds; or else what they reach without the edge.


@dataclass(frozen=True, slots=True)
class DeletionSkipped(Event):
    stage, rule = "delete", "decide"
    links: tuple[Link, ...]


@dataclass(frozen=True, slots=True)
class PenaltiesPaid(Event):
    stage, rule = "finish", "pay"
    vertices: tuple[int, ...]
    amount: float


@dataclass(frozen=True, slots=True)
class Rewired(Event):
    """Edges are exchanged with no moats involved."""

    stage = "shortcut"
    removed: tuple[Link, ...]
    added: tuple[Link, ...]
    vertices: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class EdgesShortcut(Rewired):
    """Two edges at a vertex give way to one, a tree to its best matching, or a doubled tree to a tour."""

    rule = "shortcut"
    routes: tuple[tuple[int, ...], ...]  # For each added edge, the path that it cuts short.
    into: Literal["edge", "matching", "tour"]


@dataclass(frozen=True, slots=True)
class EdgesDoubled(Rewired):
    rule = "double"


@dataclass(frozen=True, slots=True)
class TourCut(Rewired):
    """The dearest way to remove evenly spaced edges of a tour, leaving paths of `size` vertices."""

    rule = "cut"
    size: int


@dataclass(frozen=True, slots=True)
class PathsClosed(Rewired):
    rule = "close"
    paths_cost: float


@dataclass(frozen=True, slots=True)
class EdgesCopied(Rewired):
    stage, rule = "delete", "copy"
    copies: int  # In all, of each edge that the phase kept.


@dataclass(frozen=True, slots=True)
class RelaxationSolved(Event):
    stage, rule = "relax", "relax"
    value: float
    fractional: int  # How many edges have a value that is not whole.
    duals: tuple[tuple[tuple[int, ...], float], ...]  # Sets, which may cross, with their dual values.


@dataclass(frozen=True, slots=True)
class RoundedDown(Rewired):
    stage, rule = "relax", "round"


def edge_changes(event: Event) -> tuple[tuple[Link, ...], tuple[Link, ...]]:
    """The edges that the event takes out of the solution, and those that it puts in."""
    if isinstance(event, EdgeBought):
        return (), (event.link,)
    if isinstance(event, EdgeDecided) and not event.kept:
        return (event.link,), ()
    if isinstance(event, Rewired):
        return event.removed, event.added
    return (), ()
