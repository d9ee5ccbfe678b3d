"""The record of an ordering run."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from engine.basics.arrays import Flags
from engine.instances.instance import Instance
from engine.methods.orders import events as e
from engine.methods.orders.algorithm.relaxation import Relaxation
from engine.methods.orders.coins import Coins, Node
from engine.methods.orders.definition import chances_of, durations_of, reach_of
from engine.methods.orders.pieces import Schedule
from engine.methods.orders.problem import OrderProblem
from engine.runs.events import Waiting
from engine.runs.groups import groups_of, needs_of
from engine.runs.run import Run


@dataclass(frozen=True, eq=False, repr=False)
class OrderRun(Run):
    problem: OrderProblem
    order: tuple[int, ...] = ()  # Until all is covered.
    schedule: Schedule = ()  # For rounding, the one that is rounded.
    policy: Node | None = None
    relaxation: Relaxation | None = None  # Its rows are the `members`.
    floor: tuple[
        float, ...
    ] = ()  # What the lines prove: how much is uncovered after each whole time, at least.

    @classmethod
    def blank(cls, problem: Any, instance: Instance) -> Self:
        return cls(problem, instance, problem.case(instance), (Waiting(),))

    @property
    def buys_edges(self) -> bool:
        return False

    @cached_property
    def groups(self) -> list[list[int]]:
        return groups_of(self.instance)

    @cached_property
    def needs(self) -> list[int]:
        return needs_of(self.instance)

    @cached_property
    def members(self) -> list[int]:
        """The vertices that are in some group."""
        return sorted({vertex for group in self.groups for vertex in group})

    @cached_property
    def reach(self) -> Flags:
        return reach_of(self.instance)

    def reached_by(self, chosen: Iterable[int]) -> Flags:
        reached = np.zeros(self.instance.n, dtype=bool)
        for vertex in chosen:
            reached |= self.reach[vertex]
        return reached

    @cached_property
    def coins(self) -> Coins:
        instance, groups = self.instance, tuple(map(tuple, self.groups))
        filters, last = instance.params.get("goal") == "filters", instance.params.get("objective") == "last"
        chances, durations = tuple(chances_of(instance)), tuple(durations_of(instance))
        return Coins(groups, tuple(self.needs), chances, durations, filters, last)

    @property
    def is_naive(self) -> bool:
        return self.instance.params.get("method") == "naive"

    @cached_property
    def choices(self) -> list[e.Chosen]:
        return [event for event in self.events if isinstance(event, e.Chosen)]

    def facts(self) -> dict[str, Any]:
        if self.problem.definition.solution == "policy":
            return {"policy": self._tests(self.policy)}
        if self.problem.definition.solution == "schedule":
            return {"schedule": self.listed(self.schedule)}
        facts = {"order": self.names(self.order)}
        if self.exact and self.exact.optimum is not None:
            facts["optimum_order"] = self.names(self.exact.vertices)
        return facts

    def listed(self, schedule: Schedule) -> list[list[Any]]:
        return [[self.case.ids[piece.vertex], float(piece.length)] for piece in schedule]

    def _tests(self, node: Node | None) -> dict[str, Any] | None:
        if node is None or node.vertex is None:
            return None
        return {
            "vertex": self.case.ids[node.vertex],
            "yes": self._tests(node.yes),
            "no": self._tests(node.no),
        }

    def duals(self) -> list[dict[str, Any]]:
        """Those of the configuration LP's groups. Lines have none."""
        worths = self.relaxation.worths.tolist() if self.relaxation else []
        pairs = zip(worths, self.groups, strict=False)
        return [{"phase": 1, "y": worth, "vertices": self.names(group)} for worth, group in pairs]
