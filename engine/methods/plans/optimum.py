"""A plan as an integer program: a copy of the variables for each level, and no copy less than the one before."""

from collections.abc import Iterator, Sequence
from math import fsum, inf

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.rounding import tied
from engine.instances.instance import Instance
from engine.methods.plans.definition import Solution
from engine.methods.plans.problem import PlanProblem
from engine.methods.plans.run import PlanExact, PlanRun
from engine.runs.run import Exact
from engine.solvers.program import Program, Unsolved


def prices(problem: PlanProblem, case: Instance) -> Floats:
    return case.attribute("opening_cost", 1) if problem.buys_vertices else case.costs


def best_plan(
    problem: PlanProblem,
    case: Instance,
    levels: Sequence[int],
    typical: float,
    deadline: float = inf,
    optima: Sequence[float] | None = None,
) -> list[Solution]:
    """For these levels: the least sum; or, given their own optima, the least worst ratio to those."""
    program, costs = Program(), prices(problem, case)
    if not (len(costs) and levels):
        return [Solution() for _ in levels]
    program.typical, program.deadline = typical, deadline
    copies = [program.variables(costs * (optima is None)) for _ in levels]
    worst = program.variables(np.ones(0 if optima is None else 1), np.inf, whole=False)
    for place, (level, x) in enumerate(zip(levels, copies, strict=True)):
        problem.rows(program, x, case, level)
        if place:
            program.each_at_most(copies[place - 1], x)
        if optima and optima[place]:
            program.at_most([*x, *worst], [*costs / optima[place], -1], 0)
        elif optima:
            program.most[x[costs > 0]] = 0
    values = program.solve(whole=True)
    taken = [np.flatnonzero(values[x]).tolist() for x in copies]
    if problem.buys_vertices:
        return [Solution.of(case, vertices=vertices) for vertices in taken]
    return [Solution.of(case, [case.link(edge) for edge in edges]) for edges in taken]


def level_optimum(
    problem: PlanProblem, case: Instance, level: int, known: float, deadline: float = inf
) -> float:
    """`known` is the cost of some solution."""
    return min(known, best_plan(problem, case, [level], known, deadline)[0].cost) if known else 0.0


def optimum(run: PlanRun, deadline: float) -> Iterator[Exact]:
    """Each level's own optimum, and then the best plan."""
    problem = run.problem
    case, levels, numbers = run.case, run.plan, range(1, len(run.plan) + 1)
    optima = tuple(
        level.own.cost if level.is_optimal else level_optimum(problem, case, number, level.own.cost, deadline)
        for number, level in zip(numbers, levels, strict=True)
    )
    yield PlanExact(None, None, level_optima=optima)
    by_sum = run.by_sum

    def value(plan: Sequence[Solution]) -> float:
        ratios = (built.cost / optimum for built, optimum in zip(plan, optima, strict=True) if optimum)
        return fsum(built.cost for built in plan) if by_sum else max([1.0, *ratios])

    best = [level.built for level in levels]
    if not tied(value(best), run.lower_bound, case.n):
        found = best_plan(problem, case, numbers, value(best), deadline, None if by_sum else optima)
        for place, solution in enumerate(found):  # HiGHS takes free edges at will, and this drops them.
            found[place] = problem.extend(
                case, place + 1, found[place - 1] if place else Solution(), solution
            )
        if any(
            problem.definition.check(case, number, built)
            for number, built in zip(numbers, found, strict=True)
        ):
            raise Unsolved
        best = found if value(found) < value(best) * (1 - 1e-12) else best
    last = best[-1] if best else Solution()
    centres = tuple(sorted(last.vertices))
    yield PlanExact(None, min(value(best), run.cost), last.links, vertices=centres, level_optima=optima)
