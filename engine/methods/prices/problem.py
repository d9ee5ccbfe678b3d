"""The record of a covering problem."""

from collections.abc import Callable
from dataclasses import dataclass

from engine.instances.instance import Instance
from engine.methods.prices.definition import Definition
from engine.methods.prices.system import System
from engine.runs.problem import Problem


@dataclass(frozen=True, kw_only=True)
class PriceProblem(Problem):
    method, function_title = "prices", "The prices"
    definition: Definition
    case: Callable[[Instance], Instance]  # What is drawn. It refuses an instance that is too large.
    system: Callable[[Instance], System]  # Of the case.
    payer: str  # What an element is called.
    # The sets are the vertices and the elements are the edges. Or else the elements are the vertices.
    on_edges: bool = False

    @property
    def by_hand(self) -> bool:
        return True

    def work(self, instance: Instance) -> float:
        if not self.on_edges:
            return instance.n + sum(map(len, instance.params.get("groups", ()))) / 4
        return instance.n + (instance.n**2 / 2 if instance.edges is None else len(instance.edges)) / 4
