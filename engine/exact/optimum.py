"""The relaxation's optimum and the true optimum. A value is reported only once it is proved."""

from collections.abc import Sequence
from dataclasses import replace
from math import isclose
from time import monotonic

import numpy as np

from engine.basics.progress import Progress, reporting_to, silent
from engine.basics.values import number
from engine.certificates.connectivity import component_labels
from engine.certificates.moats import Claim, certify
from engine.errors import InputError
from engine.exact.highs import OutOfTime
from engine.exact.model import Model
from engine.exact.program import Unsolved
from engine.instance import Link, total_cost
from engine.problem import Problem
from engine.problems import problem_of
from engine.run import Exact, Run

TIME_LIMIT = 60.0
_MOST_TIDIED = 100  # HiGHS takes free edges at will. This many are tried for removal.


def checked_time_limit(value: object) -> float:
    if (seconds := number(value, "The time limit")) == 0:
        raise InputError("The time limit must be above 0 seconds.")
    return seconds


def with_optimum(run: Run, time_limit: float = TIME_LIMIT, progress: Progress = silent) -> Run:
    if run.cost <= run.lower_bound:
        return replace(run, exact=Exact(run.cost, run.cost, run.links))
    problem, start = problem_of(run.instance), monotonic()
    relaxed: float | None = None

    def report(_steps: int = 0) -> None:
        progress(min(1.0, (monotonic() - start) / time_limit))
        if monotonic() > start + time_limit:
            raise OutOfTime

    try:
        with reporting_to(report):
            models = [_prepare(problem.model(case), run) for case in problem.cases(run.instance)]
            bounds = [_relax(model, start + time_limit / 2) for model in models]
            if all(bound is not None for bound in bounds):
                relaxed = min(bound for bound in bounds if bound is not None)
            optimum, links = run.cost, run.links
            for model, bound in zip(models, bounds, strict=True):
                if not problem.optimal_because and (bound is None or bound < optimum * (1 - 1e-9)):
                    optimum, links = min(
                        (optimum, links), _search(problem, model, start + time_limit), key=_clearly
                    )
    except OutOfTime:
        note = f"The optimum was not proved within {time_limit:g} s."
    except (InputError, Unsolved) as error:
        note = f"The optimum is not known. {str(error) or 'HiGHS found no reliable answer.'}"
    else:
        if isclose(optimum, run.lower_bound, rel_tol=1e-12):  # Equal but for rounding.
            run = replace(run, lower_bound=optimum)
        missing = "" if relaxed is not None else "The LP optimum was not found."
        return replace(run, exact=Exact(_between(relaxed, run.lower_bound, optimum), optimum, links, missing))
    if problem.optimal_because:
        return replace(run, exact=Exact(None, run.cost, run.links, "The LP optimum was not found."))
    return replace(run, exact=Exact(_between(relaxed, run.lower_bound, run.cost), None, (), note))


def _clearly(solution: tuple[float, tuple[Link, ...]]) -> float:
    """So that rounding never makes another solution seem better than the run's own."""
    return float(f"{solution[0]:.12g}")


def _between(value: float | None, low: float, high: float) -> float | None:
    """Removes the solver's noise, so that a chain of inequalities holds as printed."""
    if value is None:
        return None
    return next((end for end in (high, low) if isclose(value, end, rel_tol=1e-6)), float(f"{value:.9g}"))


def _prepare(model: Model, run: Run) -> Model:
    model.program.typical = run.cost
    for phase in run.phases if model.instance.params == run.case.params else ():
        for index in np.flatnonzero((phase.family.y > 0) & phase.family.counts).tolist():
            model.learn(phase.family.members(index), phase.family.sets[index].cut, phase.unavailable)
    return model


def _relax(model: Model, deadline: float) -> float | None:
    model.program.deadline = deadline
    try:
        value = model.value(model.optimise(whole=False))
    except OutOfTime:
        return None
    return value if model.finds_every_cut else None


def _search(problem: Problem, model: Model, deadline: float) -> tuple[float, tuple[Link, ...]]:
    model.program.deadline = deadline
    for shaper in model.shapers:
        shaper(model)
    links, instance = model.links(model.optimise(whole=True)), model.instance
    cost = total_cost(links)
    if problem.has_penalties:  # Edges that cost nothing may lie about, away from the root.
        label = component_labels(instance.n, links)
        reached = label == label[instance.index[instance.params["root"]]]
        links = tuple(link for link in links if reached[link.u])
        cost = total_cost(links) + float(instance.attribute("penalty")[~reached].sum())

    def holds(chosen: Sequence[Link]) -> bool:
        return not certify(problem, instance, Claim(chosen, (), cost, 0.0, None)).faults

    if not holds(links):
        raise Unsolved
    for free in [link for link in links if link.cost == 0][:_MOST_TIDIED]:
        if holds(fewer := tuple(link for link in links if link != free)):
            links = fewer
    return cost, links
