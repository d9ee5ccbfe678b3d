"""The record of a problem that asks for the fewest new arcs."""

from dataclasses import dataclass

from engine.instances.instance import Instance
from engine.methods.arcs.definition import Definition
from engine.runs.problem import Problem


@dataclass(frozen=True, kw_only=True)
class ArcProblem(Problem):
    method, function_title = "arcs", "What a pair needs"
    definition: Definition
    guarantee_text: str = "1"
    heeds_costs: bool = False
    buys_arcs: bool = True

    def work(self, instance: Instance) -> float:
        return (instance.n**2 * instance.params.get("k", 1) + len(instance.params.get("paths", ())) ** 2) / 2
