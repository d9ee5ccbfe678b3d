"""The record of a plan's run: each level on its own, and as it is built."""

from dataclasses import dataclass, field
from typing import Any

from engine.methods.plans.definition import Solution
from engine.methods.plans.problem import PlanProblem
from engine.runs.run import Exact, Run


@dataclass(frozen=True)
class Level:
    own: Solution  # For this level alone.
    bound: float
    run: Run | None = None  # That found `own`. Without one it is optimal.
    evidence: Any = None  # That run's claim.
    built: Solution = field(default_factory=Solution)
    online: Solution | None = None

    @property
    def is_optimal(self) -> bool:
        """Whether `own` is known to be."""
        return self.run is None or self.run.meets_bound

    @property
    def ratio(self) -> float:
        return self.built.cost / self.bound if self.bound else 1.0


@dataclass(frozen=True, kw_only=True)
class PlanExact(Exact):
    level_optima: tuple[float, ...]  # Each level's own.


@dataclass(frozen=True, eq=False, repr=False)
class PlanRun(Run):
    problem: PlanProblem
    plan: tuple[Level, ...] = ()

    @property
    def by_sum(self) -> bool:
        return bool(self.case.params["objective"] == "sum")

    @property
    def level_optima(self) -> tuple[float, ...]:
        return self.exact.level_optima if isinstance(self.exact, PlanExact) else ()

    def facts(self) -> dict[str, Any]:
        levels = [self._facts_of(level) for level in self.plan]
        for facts, optimum in zip(levels, self.level_optima, strict=False):
            facts["optimum"] = optimum
        return {"levels": levels, **super().facts()}

    def _facts_of(self, level: Level) -> dict[str, Any]:
        facts: dict[str, Any] = {
            "cost": level.built.cost,
            "own_cost": level.own.cost,
            "lower_bound": level.bound,
        }
        if self.problem.buys_vertices:
            facts["vertices"] = self.names(sorted(level.built.vertices))
        else:
            facts["edges"] = [self.names((link.u, link.v)) for link in level.built.links]
        if level.online is not None:
            facts["online_cost"] = level.online.cost
        return facts
