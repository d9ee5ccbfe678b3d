"""What a trading run records. A request is its place in the list, and its numbers are in the run's `rounds`.

`cost` is the total of the best routing so far. `bound` is the least total on the frontier, which further requests
can only raise.
"""

from dataclasses import dataclass

from engine.runs.events import Reckoned


@dataclass(frozen=True)
class Began(Reckoned):
    stage, rule = "start", "start"


@dataclass(frozen=True)
class OfRequest(Reckoned):
    request: int


@dataclass(frozen=True)
class Routed(OfRequest):
    """The request has its hot-potato route."""

    stage, rule = "hot-potato", "hot_potato"


@dataclass(frozen=True)
class Weighed(OfRequest):
    """Its crossings are priced, and those that another beats are dropped."""

    stage, rule = "frontier", "crossings"


@dataclass(frozen=True)
class Shifted(OfRequest):
    """Each crossing that is left makes a copy of the frontier."""

    stage, rule = "frontier", "shift"


@dataclass(frozen=True)
class Pruned(OfRequest):
    """The copies' undominated points are the new frontier."""

    stage, rule = "frontier", "prune"


@dataclass(frozen=True)
class Boxed(Reckoned):
    """Only the points at which neither system pays more than under hot-potato routing are acceptable."""

    stage, rule = "choice", "rectangle"


@dataclass(frozen=True)
class Chosen(Reckoned):
    stage, rule = "choice", "choose"
