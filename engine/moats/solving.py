"""From a moat problem's instance to its certified run."""

from dataclasses import replace
from math import fsum, inf, isclose

import numpy as np

from engine import events as e
from engine.basics.collector import collector_paused
from engine.basics.progress import Progress, portion, reporting_to
from engine.certificates.moats import Claim, Duals, certify
from engine.certificates.verdict import Certificate
from engine.errors import Infeasible
from engine.instance import Instance, total_cost
from engine.problem import MoatProblem
from engine.run import Run, links_after, phases_of


def solve_with_moats(problem: MoatProblem, instance: Instance, progress: Progress) -> Run:
    with reporting_to(lambda _: progress(0.0)):
        cases = problem.cases(instance)
    best, bound, faults = None, inf, list[str]()
    for number, case in enumerate(cases):
        run = _solve_case(problem, instance, case, portion(progress, number / len(cases), 1 / len(cases)))
        assert run.certificate is not None
        # The optimum belongs to some case, and we do not know which: only the least bound is safe.
        bound = min(bound, run.lower_bound)
        faults += run.certificate.faults
        if best is None or run.cost < best.cost * (1 - 1e-12):
            best = run
    assert best is not None
    return replace(best, lower_bound=bound, certificate=Certificate(tuple(faults)), cases_tried=len(cases))


def _solve_case(problem: MoatProblem, instance: Instance, case: Instance, progress: Progress) -> Run:
    events: list[e.Event] = []
    expected = 3 * case.n  # A phase has about three steps a vertex.

    furthest = 0.0

    def report(ahead: int = 0) -> None:
        nonlocal furthest
        furthest = max(furthest, 0.9 * min(1.0, (len(events) + ahead) / expected))
        progress(furthest)

    with reporting_to(report), collector_paused(case.n > 5000):
        for event in problem.algorithm(case, problem.function(case)):
            if isinstance(event, e.PhaseBegan):
                expected = len(events) + 3 * case.n * event.deficiency
            events.append(event)
            if case.n < 1000 or not len(events) & 15:
                report()
        run = Run(instance, case, tuple(events), phases_of(events, case.n, problem.crossings(case)))
        if isinstance(events[-1], e.Stuck | e.Blocked):
            raise _infeasible(problem, run, events[-1])

        links = tuple(links_after(events, len(events)))
        cost = fsum(
            [total_cost(links), *(event.amount for event in events if isinstance(event, e.PenaltiesPaid))]
        )
        relaxed = next((event for event in events if isinstance(event, e.RelaxationSolved)), None)
        bound = relaxed.value if relaxed else max(phase.bound for phase in run.phases)
        if isclose(
            bound, cost, rel_tol=1e-13
        ):  # Equal but for rounding: never report a bound above the cost.
            bound = cost
        guarantee, notes = _guarantee(problem, case, events, cost, bound)
        duals = [
            Duals(phase.family.sets, phase.unavailable)
            for phase in run.phases
            if phase.number and phase.weight
        ]
        claim = Claim(links, duals, cost, bound, guarantee, relaxed.duals if relaxed else ())
        report(expected)
        certificate = certify(problem, case, claim)
    return Run(
        instance,
        case,
        (*events, e.Finished()),
        run.phases,
        links,
        cost,
        bound,
        guarantee,
        certificate,
        notes=notes,
    )


def _guarantee(
    problem: MoatProblem, instance: Instance, events: list[e.Event], cost: float, bound: float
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
    if (
        factor is not None and cost - 2 * excess <= factor * bound * (1 + 1e-9) < cost
    ):  # Closing may double it.
        return None, (note + " The lower bound holds, but the guarantee does not apply.",)
    return factor, (note,)


def _infeasible(problem: MoatProblem, run: Run, last: e.Stuck | e.Blocked) -> Infeasible:
    case = run.case
    if isinstance(last, e.Blocked):
        assert problem.shortfall is not None
        members, cause = (
            np.array(last.vertices),
            f"{problem.shortfall(case, last.demand)}, even with every edge",
        )
    else:
        members = run.phases[-1].family.members(last.set)
        further = "further " if len(run.phases) > 1 else ""
        cause = f"{problem.why(case, members)}, and no {further}edge leaves it"
    message = f"No solution: the set {case.set_name(members, room=60)} {cause}."
    return Infeasible(message, tuple(case.ids[v] for v in sorted(members) if v < case.real_n), run)
