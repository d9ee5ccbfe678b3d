"""The record of a problem of cutting."""

from dataclasses import dataclass

from engine.instances.instance import Instance
from engine.methods.cuts.definition import Definition
from engine.runs.problem import Problem

_SURELY_QUICK = 14  # Vertices. Beyond it the time depends on the width, which is not known yet.


@dataclass(frozen=True, kw_only=True)
class CutProblem(Problem):
    method, function_title = "cuts", "The algorithms"
    definition: Definition

    def work(self, instance: Instance) -> float | None:
        return 10.0 * instance.n if instance.n <= _SURELY_QUICK else None
