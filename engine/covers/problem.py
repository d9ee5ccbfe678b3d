"""The record of a greedy problem, and of its result."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from engine.basics.arrays import Ints
from engine.covers.supply import Route, State, Supply
from engine.instance import Instance, total_cost
from engine.problem import Problem


@dataclass(frozen=True, kw_only=True)
class CoverProblem(Problem):
    method, function_title = "Greedy cover", "The function"
    # Several, if a choice is left open. Some optimum is a solution of one. Refuses an instance that is too large.
    supplies: Callable[[Instance], Sequence[Supply]]
    pays_flow: bool = False  # The flow's cost is part of the objective, so Multi-Phase is the method.
    # What is wrong with these centres and routes as a solution, or "". It must not rely on `supplies`.
    check: Callable[[Instance, State], str]
    demand: Callable[[Instance], Ints] = lambda instance: instance.attribute("demand", 1).astype(int)
    by_paths: bool = False  # A client is served along several paths at once.
    # Words for the narration.
    flow: str = "total distance"
    unit: Callable[[Instance], str] = lambda _: "client"  # One of what is covered.


@dataclass(frozen=True)
class Cover:
    state: State
    factor: float  # The cost is at most this many times the optimum.

    @property
    def vertices(self) -> tuple[int, ...]:
        return tuple(sorted(self.state.centres))

    @property
    def sizes(self) -> list[float]:
        routes = self.state.service.routes
        return [
            self.state.opening / max(len(self.vertices), 1),
            self.state.service.cost / max(len(routes), 1),
        ]

    def facts(self, ids: Sequence[str]) -> dict[str, Any]:
        def entry(route: Route) -> dict[str, Any]:
            path = [ids[route.centre], *(ids[link.v] for link in route.links)]
            return {
                "center": path[0],
                "client": path[-1],
                "amount": route.amount,
                "cost": route.cost,
                "path": path,
            }

        state = self.state
        return {
            "vertices": [ids[vertex] for vertex in self.vertices],
            "factor": self.factor,
            "opening_costs": total_cost(state.trunk) if state.hub else state.opening,
            "flow_cost": state.service.cost,
            "service": [entry(route) for route in state.service.routes],
        } | ({"hub": [ids[vertex] for vertex in state.hub]} if state.hub else {})
