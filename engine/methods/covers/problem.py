"""The record of a greedy problem."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from engine.basics.arrays import Ints
from engine.instances.instance import Instance
from engine.methods.covers.definition import Definition
from engine.methods.covers.supplies.supply import Supply
from engine.runs.problem import Problem


@dataclass(frozen=True, kw_only=True)
class CoverProblem(Problem):
    method, function_title = "covers", "The function"
    definition: Definition
    # Several, if a choice is left open. Some optimum is a solution of one. Refuses an instance that is too large.
    supplies: Callable[[Instance], Sequence[Supply]]
    demand: Callable[[Instance], Ints] = lambda instance: instance.attribute("demand", 1).astype(int)
    by_paths: bool = False  # A client is served along several paths at once.
    # Words for the narration.
    flow: str = "total distance"
    unit: Callable[[Instance], str] = lambda _: "client"  # One of what is covered.

    @property
    def pays_flow(self) -> bool:
        """If so, Multi-Phase is the method."""
        return self.definition.pays_flow
