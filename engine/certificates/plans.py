"""Checks a plan: each level is solved, holds the one before and costs what is claimed, and each bound is one."""

from collections.abc import Iterator, Sequence
from math import fsum, isclose

from engine.certificates.verdict import SLACK, Certificate, link_prices
from engine.instance import Instance
from engine.plans.problem import Plan, PlanProblem, Solution

_SOLVER_SLACK = 1e-6  # HiGHS is this exact.


def certify(
    problem: PlanProblem,
    instance: Instance,
    plan: Plan,
    cost: float,
    bound: float,
    guarantee: float,
    optima: Sequence[float | None],
    least_sum: float | None,
) -> Certificate:
    """`optima` and `least_sum` come from integer programs. A level without one has a certified run of its own."""
    levels, faults = plan.levels, list(_level_faults(problem, instance, plan, optima))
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
    problem: PlanProblem, instance: Instance, plan: Plan, optima: Sequence[float | None]
) -> Iterator[str]:
    before = Solution()
    if len(plan.levels) != problem.level_count(instance):
        yield "a level is missing"
    for number, (level, optimum) in enumerate(zip(plan.levels, optima, strict=True), start=1):
        built = level.built
        if fault := problem.check(instance, number, built):
            yield f"at level {number}, {fault}"
        if not ({*before.links} <= {*built.links} and {*before.vertices} <= {*built.vertices}):
            yield f"level {number} drops part of the one before"
        price = fsum(
            [
                *link_prices(instance, built.links),
                *instance.attribute("opening_cost", 1)[list(built.vertices)],
            ]
        )
        if not isclose(price, built.cost, rel_tol=SLACK):
            yield f"level {number} costs {price:g}, not {built.cost:g}"
        proved = (
            level.run.lower_bound * level.run.certified
            if level.run
            else (optimum or 0.0) * (1 + _SOLVER_SLACK)
        )
        if level.bound > proved:
            yield f"the bound of level {number} is not proved"
        before = built
