"""From an incremental problem's instance to its certified run."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import fsum, isclose

from engine.basics.progress import Progress, portion, reporting_to
from engine.certificates.plans import certify
from engine.errors import Infeasible, InputError
from engine.events import Event, Reckoned
from engine.exact.plans import least_sum, level_optimum
from engine.instance import Edges, Instance
from engine.plans import events as e
from engine.plans.choosing import choose, loss
from engine.plans.problem import Impossible, Level, Plan, PlanProblem, Solution
from engine.run import Run, phases_of

MOST_VERTICES, MOST_WORK = 400, 60_000  # The second is edges × levels.
Solve = Callable[[Instance, Progress], Run]


def solve_plan(problem: PlanProblem, instance: Instance, progress: Progress, solve: Solve) -> Run:
    """`solve` is for the levels on their own."""
    count, by_sum = problem.level_count(instance), instance.params["objective"] == "sum"
    case = _case(problem, instance, count)
    exact = by_sum and problem.least_sum is not None
    levels: list[Level] = []

    def bound() -> float:
        return fsum(level.bound for level in levels) if by_sum else 1.0

    events: list[Event] = [e.Began(cost=0.0, bound=bound())]
    with reporting_to(lambda _: progress(0.6 * len(levels) / max(count, 1))):
        for number in range(1, count + 1):
            level = _alone(
                problem, case, number, solve, portion(progress, 0.6 * len(levels) / count, 0.6 / count)
            )
            if isinstance(level, Impossible):
                events.append(e.LevelImpossible(number, level, cost=0.0, bound=bound()))
                run = Run(
                    instance,
                    case,
                    tuple(events),
                    phases_of(events, case.n),
                    detail=Plan(tuple(levels), problem.buys_vertices),
                )
                raise Infeasible(
                    f"No solution at level {number}: {level.cause}.",
                    tuple(case.ids[v] for v in level.vertices),
                    run,
                )
            levels.append(level)
            events.append(e.LevelSolved(number, cost=0.0, bound=bound()))
        steps = list(
            _by_reduction(problem, case, levels) if exact else _by_choice(problem, case, levels, bound())
        )
        cost, lower = (steps[-1].cost, steps[-1].bound) if steps else (bound(), bound())
        for number, online in enumerate(problem.online(case) if problem.online else (), start=1):
            levels[number - 1] = replace(levels[number - 1], online=online)
            steps.append(e.OnlineGrew(number, cost=cost, bound=lower))
        lower = cost if isclose(lower, cost, rel_tol=1e-12) else lower
        alpha = max((level.run.guarantee or 1.0 for level in levels if level.run), default=1.0)
        guarantee, plan = 1.0 if exact else loss(count) * alpha, Plan(tuple(levels), problem.buys_vertices)

        # A bound that an exact algorithm gave is checked against the integer program.
        optima = [
            None if level.run else level_optimum(problem, case, number, level.own.cost)
            for number, level in enumerate(levels, start=1)
        ]
        certificate = certify(
            problem,
            case,
            plan,
            cost,
            lower,
            guarantee,
            optima,
            least_sum(problem, case, cost) if exact else None,
        )
    events += [*steps, e.PlanFinished()]
    bounded = not by_sum and any(level.run for level in levels)
    note = (
        "The cost is the worst ratio to a level's lower bound. The worst ratio to its optimum is no larger."
    )
    return Run(
        instance,
        case,
        tuple(events),
        phases_of(events, case.n),
        levels[-1].built.links if levels else (),
        cost,
        lower,
        guarantee,
        certificate,
        notes=(note,) * bounded,
        detail=plan,
    )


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


def _alone(
    problem: PlanProblem, case: Instance, number: int, solve: Solve, progress: Progress
) -> Level | Impossible:
    found = problem.alone(case, number)
    if not isinstance(found, Instance):
        return found if isinstance(found, Impossible) else Level(found, found.cost)
    try:
        run = solve(
            replace(
                found, title=f"{case.title or problem.title}, level {number}", notes="", lesson=(), remarks=()
            ),
            progress,
        )
    except Infeasible as error:
        return Impossible(
            tuple(case.vertices(error.vertices).tolist()), str(error).removeprefix("No solution: ")[:-1]
        )
    return Level(Solution.of(case, run.links, case.vertices(run.vertices).tolist()), run.lower_bound, run)


def _by_choice(problem: PlanProblem, case: Instance, levels: list[Level], bound: float) -> Iterator[Reckoned]:
    source: list[int] = []
    for event in choose([level.own.cost for level in levels], bound):
        source += (
            [event.level] * (event.level - event.first + 1) if isinstance(event, e.SolutionChosen) else []
        )
        yield event
    built = Solution()
    for number, chosen in enumerate(source, start=1):
        built = problem.extend(case, number, built, levels[chosen - 1].own)
        yield _build(case, levels, number, chosen, built, bound)


def _by_reduction(problem: PlanProblem, case: Instance, levels: list[Level]) -> Iterator[Reckoned]:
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
    added = Solution.of(
        case,
        [link for link in built.links if link not in before.links],
        [v for v in built.vertices if v not in before.vertices],
    )
    levels[number - 1] = replace(levels[number - 1], built=built)
    return e.LevelBuilt(number, source, added, cost=_objective(case, levels[:number]), bound=bound)


def _objective(case: Instance, levels: Sequence[Level]) -> float:
    if case.params["objective"] == "sum":
        return fsum(level.built.cost for level in levels)
    return max(1.0, *(level.ratio for level in levels))
