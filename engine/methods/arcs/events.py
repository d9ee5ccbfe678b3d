"""What Pushdown-Reduce records. A new arc keeps its number while its tail moves."""

from collections.abc import Mapping
from dataclasses import dataclass

from engine.methods.arcs.pairs import Arc, Pair
from engine.runs.events import Event

Route = tuple[int, ...]  # Its vertices.


@dataclass(frozen=True)
class Began(Event):
    stage, rule = "start", "start"


@dataclass(frozen=True)
class Covered(Event):
    """The first solution. These arcs are numbered from 0."""

    stage, rule = "start", "cover"
    arcs: tuple[Arc, ...]


@dataclass(frozen=True)
class Removed(Event):
    """An arc serves no tight pair."""

    arc: int
    routes: tuple[Route, ...]  # They do its work without it: see `Cover.routes`.


@dataclass(frozen=True)
class Dropped(Removed):
    stage, rule = "push", "drop"


@dataclass(frozen=True)
class Witnessed(Event):
    """Each arc's highest tight pair."""

    stage, rule = "push", "witness"
    witnesses: Mapping[int, Pair]


@dataclass(frozen=True)
class Met(Event):
    """The witness of arc `by`, as it was when this round began, pushes that of `arc`."""

    stage = "push"
    round: int
    arc: int
    pair: Pair
    by: int
    pusher: Pair


@dataclass(frozen=True)
class Pushed(Met):
    rule = "push"
    lower: Pair


@dataclass(frozen=True)
class Stuck(Met):
    """It pushes every lower tight pair of the arc too."""

    rule = "stuck"


@dataclass(frozen=True)
class Swapped(Met):
    """The arc takes the tail of `by`. `pair` is its lowest tight pair."""

    stage, rule = "reduce", "swap"


@dataclass(frozen=True)
class Deleted(Removed):
    stage, rule = "reduce", "delete"


@dataclass(frozen=True)
class Settled(Event):
    """A round has moved nothing, so any two witnesses are equal or independent."""

    stage, rule = "certify", "settle"
    round: int


@dataclass(frozen=True)
class Counted(Event):
    """One of the different witnesses, with the arcs that serve it. It needs them all."""

    stage, rule = "certify", "count"
    pair: Pair
    arcs: tuple[int, ...]
