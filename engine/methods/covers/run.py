"""The record of a greedy run."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from engine.methods.covers.definition import Hub, Route
from engine.methods.covers.events import Step
from engine.methods.covers.problem import CoverProblem
from engine.methods.covers.supplies.supply import State
from engine.methods.covers.weak_duality import Prices
from engine.runs.run import Run


@dataclass(frozen=True, eq=False, repr=False)
class CoverRun(Run):
    problem: CoverProblem
    factor: float = 0.0  # The cost is at most this many times the optimum.
    # Only for set cover is the factor known to hold against the relaxation too (Chvátal, 1979).
    is_set_cover: bool = False
    prices: Mapping[Hub, Prices] = field(default_factory=dict)  # The duals of each case's relaxation.

    @cached_property
    def steps(self) -> list[Step]:
        return [event for event in self.events if isinstance(event, Step)]

    @property
    def state(self) -> State:
        """The solution."""
        return self.steps[-1].state

    def facts(self) -> dict[str, Any]:
        if self.centres is None:
            return {}
        state = self.state
        facts = {
            "vertices": self.vertices,
            "factor": self.factor,
            "opening_costs": state.price,
            "flow_cost": state.service.cost,
            "service": [self._facts_of(route) for route in state.service.routes],
        }
        return facts | {"hub": self.names(state.hub)} if state.hub else facts

    def _facts_of(self, route: Route) -> dict[str, Any]:
        path = self.names([route.centre, *(link.v for link in route.links)])
        ends = {"center": path[0], "client": path[-1]}
        return {**ends, "amount": route.amount, "cost": route.cost, "path": path}
