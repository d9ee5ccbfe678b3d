"""The record of a run that covers groups from a root."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from engine.basics.arrays import Floats
from engine.instances.instance import Instance, Link
from engine.methods.trees.algorithm.backbone import Backbone
from engine.methods.trees.definition import TreeDuals
from engine.methods.trees.events import Level
from engine.methods.trees.problem import TreeProblem
from engine.methods.trees.task import Task
from engine.runs.run import Run


def is_by_program(instance: Instance) -> bool:
    """Of latency cover."""
    return instance.params.get("method") == "tree-lp"


@dataclass(frozen=True, eq=False, repr=False)
class TreeRun(Run):
    problem: TreeProblem
    task: Task | None = None  # None unless it is solved.
    cover_times: tuple[float, ...] = ()  # Of a walk.
    # What the linear program leaves:
    tree: Backbone | None = None
    fractional: tuple[Level, ...] = ()
    lp_value: float = 0.0  # On the tree, so not yet divided by its stretch.
    tree_duals: TreeDuals | None = None
    # And what orienteering does: for each group, the shortest walk that covers it.
    soonest: Floats = field(default_factory=lambda: np.zeros(0))
    soonest_paths: tuple[tuple[int, ...], ...] = ()

    @property
    def is_walk(self) -> bool:
        return self.problem.definition.is_walk

    @property
    def has_program(self) -> bool:
        return not self.is_walk or is_by_program(self.instance)

    @property
    def budgets(self) -> tuple[float, ...]:
        """Of the program's levels."""
        return tuple(self.tree_duals.budgets) if self.tree_duals else ()

    @property
    def order(self) -> list[int]:
        """Of a walk, from the root."""
        return [self.task.root, *(link.v for link in self.links)] if self.task else []

    @property
    def forest(self) -> tuple[Link, ...]:
        return tuple(self.tree.above.values()) if self.tree else self.links

    def facts(self) -> dict[str, Any]:
        facts: dict[str, Any] = {}
        if self.is_walk:
            facts |= {"order": self.names(self.order), "cover_times": list(self.cover_times)}
            if self.exact and self.exact.optimum is not None:
                facts["optimum_order"] = self.names([*self.order[:1], *(leg.v for leg in self.exact.links)])
        if self.tree:
            facts |= {"stretch": self.tree.stretch, "tree_lp": self.lp_value}
        return facts

    def duals(self) -> list[dict[str, Any]]:
        """Those of the cuts, each with the lower ends of its edges; or each group's shortest covering walk."""
        if self.tree_duals is None:
            walks = enumerate(zip(self.soonest.tolist(), self.soonest_paths, strict=True))
            return [
                {"phase": 1, "y": y, "vertices": self.names(path), "group": at} for at, (y, path) in walks
            ]
        priced = zip(self.tree_duals.cuts, self.tree_duals.of_cuts.tolist(), strict=True)
        return [
            {"phase": level + 1, "y": y, "vertices": self.names(edges), "group": group}
            | {"spared": self.names(spared)}
            for (level, group, spared, edges), y in priced
        ]
