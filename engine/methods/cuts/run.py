"""The record of a run. Its `centres` are the vertices that it removes."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from engine.basics.errors import InputError
from engine.instances.instance import Instance
from engine.methods.cuts.case import case_of
from engine.methods.cuts.definition import Search
from engine.methods.cuts.graph import Graph, components, graph_of
from engine.methods.cuts.problem import CutProblem
from engine.runs.events import Waiting
from engine.runs.run import Run


@dataclass(frozen=True, eq=False, repr=False)
class CutRun(Run):
    problem: CutProblem
    searches: tuple[Search, ...] = ()
    gaps: tuple[tuple[float, float], ...] = ()  # Where each separator of the intervals lies.
    chain: tuple[int, ...] = ()  # The separators of the cut, and then the last, which is empty.
    as_drawn: bool = True  # The layers are those of the drawing.

    @classmethod
    def blank(cls, problem: Any, instance: Instance) -> Self:
        try:
            return cls(problem, instance, case_of(instance), (Waiting(),))
        except InputError:  # It is too large to solve, and is shown as it was given.
            return cls(problem, instance, instance, (Waiting(),))

    @cached_property
    def graph(self) -> Graph:
        return graph_of(self.case.n, (row[:2] for row in (self.case.edges.rows() if self.case.edges else ())))

    @property
    def algorithm(self) -> str:
        return str(self.instance.params["method"])

    @property
    def budget(self) -> int:
        return int(self.instance.params.get("budget", 0))

    @property
    def period(self) -> int:
        return int(self.instance.params.get("period", max(2, self.budget + 1)))

    @property
    def cut(self) -> tuple[int, ...]:
        return self.centres or ()

    @property
    def buys_edges(self) -> bool:
        return False

    def facts(self) -> dict[str, Any]:
        return super().facts() | {"components": [*map(self.names, components(self.graph, self.cut))]}
