"""Two greedy phases (§3), and Multi-Phase, which searches for the best budget for the second (§4)."""

from collections.abc import Generator
from dataclasses import dataclass
from math import ceil, floor, log10
from typing import Any, TypeVar

from engine.basics.arrays import significant
from engine.methods.covers import events as e
from engine.methods.covers.algorithm.greedy import Coverage, Thrift, greedy
from engine.methods.covers.supplies.supply import State, Supply

Steps = Generator[e.Step, None, float]  # Returns the factor: the cost is at most that many times the optimum.
_Step = TypeVar("_Step", bound=e.Step)


@dataclass
class Search:
    """One supply's centres, as they are opened."""

    supply: Supply
    bound: float
    pays_flow: bool  # The flow's cost is part of the objective.
    centres: tuple[int, ...] = ()
    budget: float | None = None

    @property
    def state(self) -> State:
        supply, centres = self.supply, frozenset(self.centres)
        service, opening = supply.serve(centres), supply.opening_cost(centres)
        return State(
            self.centres, service, opening, supply.total, self.budget, supply.hub, supply.trunk(centres)
        )

    def step(self, kind: type[_Step], *facts: Any) -> _Step:
        state = self.state
        cost = state.price + state.service.cost if self.pays_flow else state.price
        return kind(state, *facts, cost=cost, bound=self.bound)

    @property
    def least_flow(self) -> float:
        return self.supply.serve(frozenset(self.supply.sites)).cost

    def can_meet(self, budget: float) -> bool:
        """With less leeway than `Thrift` allows, so that it surely gets there."""
        return self.least_flow <= budget * (1 + 1e-13)


def two_phases(search: Search, budget: float | None) -> Steps:
    factor = yield from _phase(search, Coverage(search.supply), e.Weighed, e.Opened)
    if budget is not None:
        search.budget = budget
        yield search.step(e.BudgetChecked)
        factor += yield from _phase(
            search, Thrift(search.supply, budget), e.WeighedForBudget, e.OpenedForBudget
        )
    return max(factor, 1.0)


def _phase(search: Search, f: Coverage | Thrift, weighed: type[e.Weighed], opened: type[e.Opened]) -> Steps:
    choices = []
    for choice in greedy(f, search.supply, frozenset(search.centres)):
        choices.append(choice)
        before, centres = search.state.service, (*search.centres, choice.candidates[0].site)
        yield search.step(weighed, choice.candidates, search.supply.serve(frozenset(centres)))
        search.centres = centres
        yield search.step(opened, before)
    return f.factor(choices)


def multi_phase(search: Search, unit: float) -> Steps:
    """Twice the two phases' factor (Lemmas 4.1 and 4.2), provided that `unit` is at most the optimum.

    The first phase does not depend on the budget, so it runs once. A unit of 0 says that the optimum is 0.
    """
    first = yield from two_phases(search, None)
    start, best, second = search.centres, search.step(e.BestKept), 0.0
    flow = search.state.service.cost
    low, high = (0, ceil(flow / unit * (1 - 1e-12))) if unit else (-1, int(flow > 0))

    def amount(units: int) -> float:
        return significant(max(units, 0) * (unit or flow))

    yield search.step(e.SearchBegan, amount(low), amount(high), unit or flow)
    while high - low > 1:
        middle = (low + high) // 2
        search.centres, search.budget = start, (budget := amount(middle))
        yield search.step(e.BudgetTried, amount(low), amount(high))
        if possible := search.can_meet(budget):
            factor = yield from _phase(
                search, Thrift(search.supply, budget), e.WeighedInSearch, e.OpenedInSearch
            )
            second = max(second, factor)
        if better := (found := search.step(e.BestKept)).cost < best.cost * (1 - 1e-12):
            best = found
        upward = not possible or found.state.opening >= budget
        low, high = (middle, high) if upward else (low, middle)
        yield search.step(
            e.Narrowed, amount(low), amount(high), upward, None if possible else search.least_flow, better
        )
    search.centres, search.budget = best.state.centres, None
    yield best
    return 2 * (first + second)


def unit_for(bound: float, whole: bool) -> float:
    """The largest power of ten that is at most a tenth of the bound; but at least 1 if all costs are whole."""
    return max(10.0 ** floor(log10(bound) - 1), float(whole)) if bound > 0 else 0.0
