"""The facts that the greedy methods record."""

from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from engine.methods.covers.supplies.supply import Service, State
from engine.runs.events import Reckoned


class Candidate(NamedTuple):
    site: int
    gain: float
    price: float

    @property
    def worth(self) -> float:
        return self.gain / self.price if self.price else inf

    def ties_with(self, best: "Candidate") -> bool:
        return self.worth >= best.worth * (1 - 1e-11)


@dataclass(frozen=True)
class Step(Reckoned):
    state: State  # After the step.


class Began(Step):
    stage, rule = "cover", "start"


@dataclass(frozen=True)
class HubsCompared(Step):
    stage, rule = "roots", "roots"
    costs: tuple[tuple[tuple[int, ...], float], ...]  # Each hub that has a tree, cheapest first.


@dataclass(frozen=True)
class Weighed(Step):
    stage, rule = "cover", "weigh"
    candidates: tuple[Candidate, ...]  # The winner first.
    then: Service  # What opening it will bring.

    @property
    def site(self) -> int:
        return self.candidates[0].site


@dataclass(frozen=True)
class Opened(Step):
    stage, rule = "cover", "open"
    before: Service

    @property
    def site(self) -> int:
        return self.state.centres[-1]

    @property
    def then(self) -> Service:
        return self.state.service


class BudgetChecked(Step):
    stage, rule = "budget", "budget"


class WeighedForBudget(Weighed):
    stage, rule = "budget", "weigh-saving"


class OpenedForBudget(Opened):
    stage, rule = "budget", "open-saving"


class WeighedInSearch(WeighedForBudget):
    stage = "search"


class OpenedInSearch(OpenedForBudget):
    stage = "search"


@dataclass(frozen=True)
class Search(Step):
    """Multi-Phase looks for the best budget Q between `low` and `high`."""

    stage = "search"
    low: float
    high: float


@dataclass(frozen=True)
class SearchBegan(Search):
    rule = "search"
    unit: float  # Q is a whole number of these.


class BudgetTried(Search):
    rule = "try"


@dataclass(frozen=True)
class Narrowed(Search):
    rule = "narrow"
    upward: bool
    least: float | None  # The least possible cost of flow, if the budget was below it.
    best: bool  # No earlier solution was as cheap.


class BestKept(Step):
    stage, rule = "search", "best"


@dataclass(frozen=True)
class Unservable(Step):
    """There is no solution."""

    stage, rule = "cover", "start"
    clients: tuple[int, ...]


@dataclass(frozen=True)
class Shortage(Unservable):
    need: int
    capacity: int  # Of all the sites within their reach.


class OverBudget(Unservable):
    """Even with every site open, as in `state`."""


class TooDeep(Unservable):
    """Every hub is more than two edges from some vertex. That of `state` misses the fewest."""
