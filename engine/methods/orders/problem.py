"""The record of an ordering problem."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from engine.instances.instance import Edges, Instance
from engine.methods.orders.definition import Definition
from engine.runs.groups import groups_of
from engine.runs.problem import Problem


@dataclass(frozen=True, kw_only=True)
class OrderProblem(Problem):
    method, function_title = "orders", "The cost"
    definition: Definition

    def solves_lp(self, instance: Instance) -> bool:
        return self.definition.solution == "schedule" or instance.params.get("method") == "rounding"

    def case(self, instance: Instance) -> Instance:
        """What is drawn. Where edges mean nothing, points without positions get some that hold each group together."""
        if self.heeds_edges:
            return instance
        if not np.isnan(instance.xy).any():
            return replace(instance, edges=None)
        pairs = {pair for group in groups_of(instance) for pair in pairwise([*group, *group[:1]])}
        return replace(instance, edges=Edges.of((u, v, 1.0) for u, v in sorted(pairs)))
