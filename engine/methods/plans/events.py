"""The facts that an incremental plan records. Levels count from 1."""

from dataclasses import dataclass

from engine.methods.plans.definition import Solution
from engine.methods.plans.problem import Impossible, Reduction
from engine.runs.events import Reckoned


class Began(Reckoned):
    stage, rule = "levels", "start"


@dataclass(frozen=True)
class AtLevel(Reckoned):
    level: int


class LevelSolved(AtLevel):
    stage, rule = "levels", "alone"


@dataclass(frozen=True)
class LevelImpossible(AtLevel):
    stage, rule = "levels", "alone"
    why: Impossible


@dataclass(frozen=True)
class LaterIsCheaper(AtLevel):
    """A later level's solution serves this one too, and costs less than its own."""

    stage, rule = "choose", "cheaper"
    later: int


@dataclass(frozen=True)
class GoldenRule(Reckoned):
    stage, rule = "choose", "compare"
    apart: bool  # The second level costs more than φ times the first.


@dataclass(frozen=True)
class IntervalsDrawn(Reckoned):
    stage, rule = "choose", "compare"
    base: float  # The least cost above 0.
    # Each level's: i for costs from 2^(i-1) × base up to twice that, and 0 for no cost.
    intervals: tuple[int, ...]


@dataclass(frozen=True)
class SolutionChosen(AtLevel):
    """This level's own solution will serve all the levels from `first` up to it."""

    stage, rule = "choose", "choose"
    first: int


@dataclass(frozen=True)
class Reweighted(Reckoned):
    stage, rule = "choose", "reweigh"
    reduction: Reduction


class ReductionSolved(Reweighted):
    rule = "match"


@dataclass(frozen=True)
class LevelBuilt(AtLevel):
    stage, rule = "build", "build"
    source: int | None  # The level whose solution it builds from.
    added: Solution


class OnlineGrew(AtLevel):
    stage, rule = "online", "online"
