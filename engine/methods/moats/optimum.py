"""A moat problem's relaxation and its integer program, with cuts added as they are found violated."""

from collections.abc import Iterator, Sequence
from math import isclose
from time import monotonic

import numpy as np

from engine.basics.arrays import significant
from engine.instances.instance import Link, total_cost
from engine.methods.moats.certificate import Claim, certify
from engine.methods.moats.exact.model import Model
from engine.methods.moats.problem import MoatProblem
from engine.methods.moats.run import MoatRun
from engine.runs.connectivity import component_labels
from engine.runs.run import Exact
from engine.solvers.highs import OutOfTime
from engine.solvers.program import Unsolved

_MOST_TIDIED = 100  # HiGHS takes free edges at will. This many are tried for removal.
_NO_LP = "The LP optimum was not found."


def optimum(run: MoatRun, deadline: float) -> Iterator[Exact]:
    problem = run.problem
    if run.cost <= run.lower_bound:
        yield Exact(run.cost, run.cost, run.links)
        return
    if problem.optimal_because:
        yield Exact(None, run.cost, run.links, _NO_LP)
    halfway = (monotonic() + deadline) / 2
    models = [_prepare(problem.model(case), run) for case in problem.cases(run.instance)]
    bounds = [_relax(model, halfway) for model in models]
    relaxed = None if None in bounds else min(bound for bound in bounds if bound is not None)
    best, links = run.cost, run.links
    if not problem.optimal_because:
        yield Exact(_between(relaxed, run.lower_bound, run.cost), None)
        for model, bound in zip(models, bounds, strict=True):
            if bound is None or bound < best * (1 - 1e-9):
                cost, found = _search(problem, model, deadline)
                if significant(cost) < significant(best):  # Rounding must not make it seem better.
                    best, links = cost, found
    yield Exact(_between(relaxed, run.lower_bound, best), best, links, _NO_LP if relaxed is None else "")


def _between(value: float | None, low: float, high: float) -> float | None:
    """Removes the solver's noise, so that a chain of inequalities holds as printed."""
    if value is None:
        return None
    return next((end for end in (high, low) if isclose(value, end, rel_tol=1e-6)), significant(value, 9))


def _prepare(model: Model, run: MoatRun) -> Model:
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


def _search(problem: MoatProblem, model: Model, deadline: float) -> tuple[float, tuple[Link, ...]]:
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
