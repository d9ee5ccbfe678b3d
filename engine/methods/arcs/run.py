"""The record of a run of Pushdown-Reduce."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from engine.instances.instance import Edges, Instance
from engine.methods.arcs import events as e
from engine.methods.arcs.definition import Task
from engine.methods.arcs.pairs import members
from engine.methods.arcs.problem import ArcProblem
from engine.runs.events import Waiting
from engine.runs.run import Run


def digraph(problem: ArcProblem, instance: Instance) -> Instance:
    """What is drawn. All its arcs are alike, wherever their ends are."""
    edges = instance.edges if instance.edges is not None and problem.heeds_edges else Edges.of([])
    return replace(instance, edges=replace(edges, given_cost=np.ones(len(edges))))


@dataclass(frozen=True, eq=False, repr=False)
class ArcRun(Run):
    problem: ArcProblem

    @classmethod
    def blank(cls, problem: Any, instance: Instance) -> Self:
        return cls(problem, instance, digraph(problem, instance), (Waiting(),))

    @cached_property
    def task(self) -> Task:
        return self.problem.definition(self.instance)

    @cached_property
    def witnesses(self) -> list[e.Counted]:
        return [event for event in self.events if isinstance(event, e.Counted)]

    def facts(self) -> dict[str, Any]:
        return {
            "witnesses": [
                {
                    "tails": self.names(members(each.pair.tails)),
                    "heads": self.names(members(each.pair.heads)),
                    "need": len(each.arcs),
                }
                for each in self.witnesses
            ]
        }

    def duals(self) -> list[dict[str, Any]]:
        witnesses = self.facts()["witnesses"]
        return [
            {"phase": 1, "y": 1.0, "vertices": each["tails"], "heads": each["heads"]} for each in witnesses
        ]
