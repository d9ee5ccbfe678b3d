"""From an incremental problem's instance to its run."""

from dataclasses import replace
from math import fsum

from engine.basics.errors import InputError
from engine.basics.progress import Progress, portion, reporting_to
from engine.basics.rounding import below, exact_sum
from engine.instances.instance import Edges, Instance
from engine.methods.plans import events as e
from engine.methods.plans.algorithm.building import by_choice, by_reduction
from engine.methods.plans.algorithm.choosing import loss
from engine.methods.plans.certificate import Claim, LevelClaim
from engine.methods.plans.definition import Solution
from engine.methods.plans.problem import Impossible, PlanProblem
from engine.methods.plans.run import Level, PlanRun
from engine.runs.events import Event, Finished
from engine.runs.run import Infeasible

MOST_VERTICES, MOST_WORK = 400, 60_000  # The second is edges × levels.
_ALONE = 0.6  # The share of the time that the levels take on their own.
_AGAINST_BOUNDS = (
    "The cost is the worst ratio to a level's lower bound. The worst ratio to its optimum is no larger."
)


def solve(problem: PlanProblem, instance: Instance, progress: Progress) -> PlanRun:
    count = problem.level_count(instance)
    case = _case(problem, instance, count)
    run = PlanRun(problem, instance, case, (), centres=() if problem.buys_vertices else None)
    levels: list[Level] = []

    def bound() -> float:
        return fsum(level.bound for level in levels) if run.by_sum else 1.0

    events: list[Event] = [e.Began(cost=0.0, bound=bound())]
    with reporting_to(lambda _: progress(_ALONE * len(levels) / max(count, 1))):
        for number in range(1, count + 1):
            level = _alone(
                problem, case, number, portion(progress, _ALONE * len(levels) / count, _ALONE / count)
            )
            if isinstance(level, Impossible):
                events.append(e.LevelImpossible(number, level, cost=0.0, bound=bound()))
                run = replace(run, events=tuple(events), plan=tuple(levels))
                raise Infeasible(
                    f"No solution at level {number}: {level.cause}.", tuple(run.names(level.vertices)), run
                )
            levels.append(level)
            events.append(e.LevelSolved(number, cost=0.0, bound=bound()))

        if _has_least_sum(run):
            steps, guarantee = list(by_reduction(problem, case, levels)), 1.0
        else:
            steps = list(by_choice(problem, case, levels, bound()))
            alpha = max((level.run.guarantee or 1.0 for level in levels if level.run), default=1.0)
            guarantee = loss(count) * alpha
        cost, lower = (steps[-1].cost, steps[-1].bound) if steps else (bound(), bound())
        for number, online in enumerate(problem.online(case) if problem.online else (), start=1):
            levels[number - 1] = replace(levels[number - 1], online=online)
            steps.append(e.OnlineGrew(number, cost=cost, bound=lower))

    last = levels[-1].built if levels else Solution()
    against_bounds = not run.by_sum and any(level.run for level in levels)
    return replace(
        run,
        events=(*events, *steps, Finished()),
        plan=tuple(levels),
        links=last.links,
        centres=tuple(sorted(last.vertices)) if problem.buys_vertices else None,
        cost=cost,
        lower_bound=lower,
        guarantee=guarantee,
        notes=(_AGAINST_BOUNDS,) if against_bounds else (),
    )


def claim(run: PlanRun) -> Claim:
    levels = [LevelClaim(level.built, level.own, level.bound, level.evidence) for level in run.plan]
    return Claim(levels, run.cost, run.links, run.centres or ())


def _has_least_sum(run: PlanRun) -> bool:
    return run.by_sum and run.problem.least_sum is not None


def _case(problem: PlanProblem, instance: Instance, count: int) -> Instance:
    """With every pair of points listed, if edges are what is bought."""
    if instance.n > MOST_VERTICES:
        raise InputError(f"{problem.title} takes at most {MOST_VERTICES} vertices, not {instance.n:,}.")
    if problem.buys_vertices:
        return instance
    case = replace(instance, edges=Edges.all_pairs(instance.n)) if instance.edges is None else instance
    if len(case.listed) * count > MOST_WORK:
        raise InputError(
            f"{problem.title} takes at most {MOST_WORK:,} for edges × levels, not {len(case.listed):,} × {count}."
        )
    return case


def _alone(problem: PlanProblem, case: Instance, number: int, progress: Progress) -> Level | Impossible:
    found = problem.alone(case, number)
    if isinstance(found, Impossible):
        return found
    if isinstance(found, Solution):
        return Level(found, below(exact_sum(link.cost for link in found.links)))
    method, own = found
    own = replace(
        own, title=f"{case.title or problem.title}, level {number}", notes="", lesson=(), remarks=()
    )
    try:
        run = method.certified_run(own, progress)
    except Infeasible as error:
        cause = str(error).removeprefix("No solution: ").removesuffix(".")
        return Impossible(tuple(case.vertices(error.vertices).tolist()), cause)
    return Level(Solution.of(case, run.links, run.centres or ()), run.lower_bound, run, method.claim(run))
