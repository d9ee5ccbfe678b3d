"""The record of a trading problem."""

from dataclasses import dataclass

from engine.instances.instance import Instance
from engine.methods.trades.definition import Definition, systems_of
from engine.methods.trades.limits import edge_count
from engine.runs.problem import Problem

_FEW_REQUESTS = 5  # With more, only solving tells how large the frontier gets.


@dataclass(frozen=True, kw_only=True)
class TradeProblem(Problem):
    method, function_title = "trades", "The frontier"
    definition: Definition

    def heeds_cost_between(self, instance: Instance, u: int, v: int) -> bool:
        system = systems_of(instance)
        return system[u] == system[v] or -1 in (system[u], system[v])

    def work(self, instance: Instance) -> float | None:
        requests = len(instance.params.get("requests", ()))
        return instance.n + edge_count(instance) * (1 + requests) / 4 if requests <= _FEW_REQUESTS else None
