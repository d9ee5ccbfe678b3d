"""From an instance to a certified run."""

from dataclasses import replace
from math import fsum, inf, isclose

from engine.certificate import Certificate, Claim, certify
from engine.errors import Incomplete, Infeasible
from engine.events import EdgesShortcut, Event, Finished, PenaltiesPaid, Stuck
from engine.family import Family
from engine.instance import Instance
from engine.problem import Problem
from engine.problems import problem_named
from engine.progress import Progress, portion, silent
from engine.run import Run, links_after


def solve(instance: Instance, progress: Progress = silent) -> Run:
    """Runs the instance's algorithm and checks the result. Raises `Incomplete` or `Infeasible`."""
    problem = problem_named(instance.problem)
    _require_complete(problem, instance)
    cases = problem.cases(instance)
    best, bound, faults = None, inf, list[str]()
    for number, case in enumerate(cases):
        run = _solve_case(problem, case, portion(progress, number / len(cases), 1 / len(cases)))
        assert run.certificate is not None
        # The optimum belongs to some case, and we do not know which: only the least bound is safe.
        bound = min(bound, run.lower_bound)
        faults += run.certificate.faults
        if best is None or run.cost < best.cost * (1 - 1e-12):
            best = run
    assert best is not None
    return replace(
        best,
        instance=instance,
        lower_bound=bound,
        certificate=Certificate(tuple(faults)),
        cases_tried=len(cases),
        notes=tuple(
            note for note in (problem.advice(instance), problem.remark(instance), *best.notes) if note
        ),
    )


def _require_complete(problem: Problem, instance: Instance) -> None:
    if instance.n == 0:
        raise Incomplete("The instance has no vertices.")
    for parameter in problem.parameters:
        if parameter.name not in instance.params and not parameter.optional:
            raise Incomplete(f'{problem.title} needs the parameter "{parameter.name}": {parameter.help}.')


def _solve_case(problem: Problem, instance: Instance, progress: Progress) -> Run:
    events: list[Event] = []
    for event in problem.algorithm(instance, problem.function(instance)):
        events.append(event)
        progress(0.8 * min(1.0, len(events) / (3 * instance.n)))  # A run has about three steps a vertex.
    family = Family.from_events(events, instance.n)
    if isinstance(events[-1], Stuck):
        raise _infeasible(problem, Run(instance, instance, tuple(events), family), events[-1])

    links = tuple(links_after(events, len(events)))
    penalties = [event.amount for event in events if isinstance(event, PenaltiesPaid)]
    cost, bound = fsum([link.cost for link in links] + penalties), fsum(family.y)
    if isclose(bound, cost, rel_tol=1e-13):  # Equal but for rounding: never report a bound above the cost.
        bound = cost
    guarantee, notes = _guarantee(problem, instance, events, cost, bound)
    claim = Claim(links, family.sets, cost, bound, guarantee)
    certificate = certify(problem, instance, claim, portion(progress, 0.8, 0.2))
    return Run(
        instance,
        instance,
        (*events, Finished()),
        family,
        links,
        cost,
        bound,
        guarantee,
        certificate,
        notes=notes,
    )


def _guarantee(
    problem: Problem, instance: Instance, events: list[Event], cost: float, bound: float
) -> tuple[float | None, tuple[str, ...]]:
    """The problem's factor, unless rounded costs made shortcuts so dear that it no longer holds."""
    factor = problem.guarantee(instance)
    excess = fsum(
        max(0.0, fsum(link.cost for link in event.added) - fsum(link.cost for link in event.removed))
        for event in events
        if isinstance(event, EdgesShortcut)
    )
    if instance.rounding is None or excess == 0:
        return factor, ()
    note = (
        f"Rounding the distances breaks the triangle inequality, so shortcuts added {excess:g} to the cost."
    )
    if cost - excess <= factor * bound * (1 + 1e-9) < cost:
        return None, (note + " The lower bound holds, but the guarantee does not apply.",)
    return factor, (note,)


def _infeasible(problem: Problem, run: Run, stuck: Stuck) -> Infeasible:
    instance, members = run.instance, run.family.members(stuck.set)
    message = (
        f"No solution: the set {instance.set_name(members, room=60)} {problem.why(instance, members)}, "
        "and no edge leaves it."
    )
    return Infeasible(message, tuple(instance.ids[v] for v in sorted(members)), run)
