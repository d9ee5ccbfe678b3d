"""Builds a plan level by level: from the solutions that were chosen, or from one with the least sum."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import fsum

from engine.instances.instance import Instance
from engine.methods.plans import events as e
from engine.methods.plans.algorithm.choosing import choose
from engine.methods.plans.definition import Solution
from engine.methods.plans.problem import PlanProblem
from engine.methods.plans.run import Level
from engine.runs.events import Reckoned


def by_choice(problem: PlanProblem, case: Instance, levels: list[Level], bound: float) -> Iterator[Reckoned]:
    """Each of `levels` is given what was built for it."""
    source: list[int] = []  # For each level, the one whose solution it builds from.
    for event in choose([level.own.cost for level in levels], bound):
        if isinstance(event, e.SolutionChosen):
            source += [event.level] * (event.level - event.first + 1)
        yield event
    built = Solution()
    for number, chosen in enumerate(source, start=1):
        built = problem.extend(case, number, built, levels[chosen - 1].own)
        yield _build(case, levels, number, chosen, built, bound)


def by_reduction(problem: PlanProblem, case: Instance, levels: list[Level]) -> Iterator[Reckoned]:
    if not (levels and problem.least_sum):
        return
    reduction = problem.least_sum(case)
    plan = [
        Solution.of(case, [link for link, at in reduction.taken if at <= number])
        for number in range(1, len(levels) + 1)
    ]
    least = fsum(built.cost for built in plan)
    yield e.Reweighted(reduction, cost=0.0, bound=fsum(level.bound for level in levels))
    yield e.ReductionSolved(reduction, cost=0.0, bound=least)
    for number, built in enumerate(plan, start=1):
        yield _build(case, levels, number, None, built, least)


def _build(
    case: Instance, levels: list[Level], number: int, source: int | None, built: Solution, bound: float
) -> e.LevelBuilt:
    before = levels[number - 2].built if number > 1 else Solution()
    links = [link for link in built.links if link not in before.links]
    added = Solution.of(case, links, [v for v in built.vertices if v not in before.vertices])
    levels[number - 1] = replace(levels[number - 1], built=built)
    return e.LevelBuilt(number, source, added, cost=_objective(case, levels[:number]), bound=bound)


def _objective(case: Instance, levels: Sequence[Level]) -> float:
    if case.params["objective"] == "sum":
        return fsum(level.built.cost for level in levels)
    return max(1.0, *(level.ratio for level in levels))
