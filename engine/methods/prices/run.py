"""The record of a covering run."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.errors import InputError
from engine.instances.instance import Instance
from engine.methods.prices import events as e
from engine.methods.prices.problem import PriceProblem
from engine.methods.prices.system import System, harmonic
from engine.runs.events import Waiting
from engine.runs.run import Run


@dataclass(frozen=True, eq=False, repr=False)
class PriceRun(Run):
    problem: PriceProblem
    system: System = field(default_factory=lambda: System((), (), 0))
    sets: tuple[int, ...] = ()  # Those that are bought, unless they are vertices.

    @classmethod
    def blank(cls, problem: Any, instance: Instance) -> Self:
        try:
            case = problem.case(instance)
        except InputError:  # It is too large to solve, and is shown as bare points.
            return cls(problem, instance, instance, (Waiting(),))
        return cls(problem, instance, case, (Waiting(),), system=problem.system(case))

    @property
    def cover(self) -> tuple[int, ...]:
        return self.sets if self.centres is None else self.centres

    @property
    def buys_edges(self) -> bool:
        return False

    @property
    def is_greedy(self) -> bool:
        return self.instance.params.get("method") == "greedy"

    @property
    def scale(self) -> float:
        """The prices, divided by this, overpay no set."""
        return harmonic(self.system.largest) if self.is_greedy else 1.0

    @cached_property
    def prices(self) -> Floats:
        prices = np.zeros(self.system.size)
        for event in self.events:
            if isinstance(event, e.Paid):
                prices[list(event.elements)] = event.price
        return prices

    def ends(self, element: int) -> list[int]:
        """The vertices that make up an element: one, or an edge's two."""
        if not self.problem.on_edges:
            return [element]
        return [int(self.case.listed.u[element]), int(self.case.listed.v[element])]

    def facts(self) -> dict[str, Any]:
        if self.problem.on_edges:
            return super().facts()
        facts = {"sets": list(self.sets)}
        if self.exact and self.exact.optimum is not None:
            facts["optimum_sets"] = list(self.exact.vertices)
        return facts

    def duals(self) -> list[dict[str, Any]]:
        duals = self.prices / self.scale
        return [
            {"phase": 1, "y": float(duals[element]), "vertices": self.names(self.ends(element))}
            for element in np.flatnonzero(duals).tolist()
        ]
