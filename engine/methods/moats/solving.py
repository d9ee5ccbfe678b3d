"""From a moat problem's instance to its run."""

from collections.abc import Sequence
from dataclasses import replace
from math import fsum, inf

import numpy as np

from engine.basics.progress import Progress, portion, reporting_to
from engine.basics.rounding import cheaper
from engine.instances.instance import Instance, total_cost
from engine.methods.moats import events as e
from engine.methods.moats.certificate import Claim
from engine.methods.moats.problem import MoatProblem
from engine.methods.moats.run import MoatRun, links_after, phases_of
from engine.methods.moats.weak_duality import Moats
from engine.runs.events import Event, Finished
from engine.runs.run import Infeasible


def solve(problem: MoatProblem, instance: Instance, progress: Progress) -> MoatRun:
    """The cheapest run among the problem's cases, of which there is one for each root if that is left open."""
    with reporting_to(lambda _: progress(0.0)):
        cases = problem.cases(instance)
    if len(cases) == 1:
        return solve_case(problem, instance, cases[0], progress)
    best, bound, duals = None, inf, dict[str, Moats]()
    for number, case in enumerate(cases):
        run = solve_case(problem, instance, case, portion(progress, number / len(cases), 1 / len(cases)))
        # The optimum belongs to some case, and we do not know which: only the least bound is safe.
        bound = min(bound, run.lower_bound)
        duals[case.params["root"]] = run.phases[0].moats
        if best is None or cheaper(run.cost, best.cost, case.n):
            best = run
    assert best is not None
    return replace(best, lower_bound=bound, cases_tried=len(cases), by_root=duals)


def claim(run: MoatRun) -> Claim:
    phases = [phase.moats for phase in run.phases if phase.number and phase.weight]
    relaxed = _relaxation(run.events)
    duals, root = relaxed.duals if relaxed else (), run.chosen.get("root")
    return Claim(run.links, run.cost, phases, duals, root, run.by_root, for_any_root=run.rootless)


def solve_case(problem: MoatProblem, instance: Instance, case: Instance, progress: Progress) -> MoatRun:
    events = _events(problem, case, progress)
    phases = phases_of(events, case.n, problem.crossings(case))
    run = MoatRun(problem, instance, case, tuple(events), phases=phases)
    if isinstance(events[-1], e.Stuck | e.Blocked):
        raise _infeasible(problem, run, events[-1])

    links = tuple(links_after(events, len(events)))
    penalties = [event.amount for event in events if isinstance(event, e.PenaltiesPaid)]
    cost = fsum([total_cost(links), *penalties])
    relaxed = _relaxation(events)
    bound = relaxed.value if relaxed else max(phase.bound for phase in phases)
    guarantee, notes = _guarantee(problem, case, events, cost, bound)
    run = replace(run, events=(*events, Finished()), links=links, notes=notes)
    return replace(run, cost=cost, lower_bound=bound, guarantee=guarantee)


def _events(problem: MoatProblem, case: Instance, progress: Progress) -> list[Event]:
    """Runs the algorithm, and reports how far it has come."""
    events: list[Event] = []
    expected = 3 * case.n  # A phase has about three steps a vertex.
    furthest, between_reports = 0.0, 1 if case.n < 1000 else 64

    def report(ahead: int = 0) -> None:
        nonlocal furthest
        furthest = max(furthest, 0.9 * min(1.0, (len(events) + ahead) / expected))
        progress(furthest)

    with reporting_to(report):
        for event in problem.algorithm(case, problem.function(case)):
            if isinstance(event, e.PhaseBegan):
                expected = len(events) + 3 * case.n * event.deficiency
            events.append(event)
            if len(events) % between_reports == 0:
                report()
    return events


def _relaxation(events: Sequence[Event]) -> e.RelaxationSolved | None:
    """If there is one, it comes straight after the start."""
    return next((event for event in events[:2] if isinstance(event, e.RelaxationSolved)), None)


def _guarantee(
    problem: MoatProblem, instance: Instance, events: list[Event], cost: float, bound: float
) -> tuple[float | None, tuple[str, ...]]:
    """The problem's factor, unless rounded costs made shortcuts so dear that it no longer holds."""
    factor, excess = problem.guarantee(instance), 0.0
    for event in events if instance.rounding else ():
        if isinstance(event, e.EdgesShortcut):
            excess += max(0.0, total_cost(event.added) - total_cost(event.removed))
        elif isinstance(event, e.PathsClosed):
            excess += max(0.0, total_cost(event.added) - event.paths_cost)
    if excess == 0:
        return factor, ()
    note = (
        f"Rounding the distances breaks the triangle inequality, so shortcuts added {excess:g} to the cost."
    )
    least = cost - 2 * excess  # Closing a path may double the excess.
    if factor is not None and least <= factor * bound * (1 + 1e-9) < cost:
        return None, (note + " The lower bound holds, but the guarantee does not apply.",)
    return factor, (note,)


def _infeasible(problem: MoatProblem, run: MoatRun, last: e.Stuck | e.Blocked) -> Infeasible:
    case = run.case
    if isinstance(last, e.Blocked):
        assert problem.shortfall is not None
        members = np.array(last.vertices)
        cause = f"{problem.shortfall(case, last.demand)}, even with every edge"
    else:
        members = run.phases[-1].family.members(last.set)
        further = "further " if len(run.phases) > 1 else ""
        cause = f"{problem.why(case, members)}, and no {further}edge leaves it"
    message = f"No solution: the set {case.set_name(members, room=60)} {cause}."
    return Infeasible(message, tuple(case.ids[v] for v in sorted(members) if v < case.real_n), run)
