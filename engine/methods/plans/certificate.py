"""Checks a plan: each level is solved, holds the one before and costs what is claimed, and each bound is one."""

from collections.abc import Iterator, Sequence
from math import fsum, isclose

from engine.instances.instance import Instance
from engine.methods.plans.problem import PlanProblem, Solution
from engine.methods.plans.run import Level
from engine.runs.certificate import SLACK, Certificate, link_prices

_SOLVER_SLACK = 1e-6  # HiGHS is this exact.


def certify(
    problem: PlanProblem,
    instance: Instance,
    levels: Sequence[Level],
    cost: float,
    bound: float,
    guarantee: float | None,
    optima: Sequence[float | None],
    least_sum: float | None,
) -> Certificate:
    """`optima` and `least_sum` come from integer programs. A level without one has a certified run of its own."""
    faults = list(_level_faults(problem, instance, levels, optima))
    if instance.params["objective"] == "sum":
        value, proved = fsum(level.built.cost for level in levels), fsum(level.bound for level in levels)
    else:
        value, proved = max([1.0, *(level.built.cost / level.bound for level in levels if level.bound)]), 1.0
        faults += [
            "a level that could be free is not" for level in levels if level.built.cost and not level.bound
        ]
    if not isclose(value, cost, rel_tol=SLACK):
        faults.append(f"the plan costs {value:g}, not {cost:g}")
    return Certificate.of(
        faults, cost, bound, max(proved, (least_sum or 0.0) * (1 + _SOLVER_SLACK)), guarantee
    )


def _level_faults(
    problem: PlanProblem, instance: Instance, levels: Sequence[Level], optima: Sequence[float | None]
) -> Iterator[str]:
    before = Solution()
    if len(levels) != problem.level_count(instance):
        yield "a level is missing"
    for number, (level, optimum) in enumerate(zip(levels, optima, strict=True), start=1):
        built = level.built
        if fault := problem.check(instance, number, built):
            yield f"at level {number}, {fault}"
        if not ({*before.links} <= {*built.links} and {*before.vertices} <= {*built.vertices}):
            yield f"level {number} drops part of the one before"
        openings = instance.attribute("opening_cost", 1)[list(built.vertices)]
        price = fsum([*link_prices(instance, built.links), *openings])
        if not isclose(price, built.cost, rel_tol=SLACK):
            yield f"level {number} costs {price:g}, not {built.cost:g}"
        if level.run:
            proved = level.run.lower_bound if level.run.certified else 0.0
        else:
            proved = (optimum or 0.0) * (1 + _SOLVER_SLACK)
        if level.bound > proved:
            yield f"the bound of level {number} is not proved"
        before = built
