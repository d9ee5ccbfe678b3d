"""A moat problem's relaxation and its integer program, with cuts added as they are found violated."""

from collections.abc import Iterable, Iterator, Sequence
from math import fsum, isclose
from time import monotonic

import numpy as np

from engine.basics.arrays import significant
from engine.basics.rounding import cheaper
from engine.instances.instance import Link, total_cost
from engine.methods.moats.certificate import is_solution
from engine.methods.moats.exact.model import Model
from engine.methods.moats.problem import MoatProblem
from engine.methods.moats.roots import with_each_root
from engine.methods.moats.run import MoatRun
from engine.runs.connectivity import component_labels
from engine.runs.run import Exact
from engine.solvers.highs import OutOfTime
from engine.solvers.program import Unsolved

_MOST_TIDIED = 100  # HiGHS takes free edges at will. This many are tried for removal.
_NO_LP = "The LP optimum was not found."


def optimum(run: MoatRun, deadline: float) -> Iterator[Exact]:
    problem, improvement = run.problem, run.problem.definition.improvement
    if run.certified and run.meets_bound:
        yield Exact(run.cost, run.cost, run.links)
        return
    settled = improvement is not None and not improvement(run.case, run.links)
    if settled:
        yield Exact(None, run.cost, run.links, _NO_LP)
    halfway = (monotonic() + deadline) / 2
    models = [_prepare(problem.model(case), run) for case in problem.cases(run.instance)]
    bounds = [_relax(model, halfway) for model in models]
    relaxed = None if None in bounds else min(bound for bound in bounds if bound is not None)
    best, links = run.cost, run.links
    if not settled:
        yield Exact(_between(relaxed, run.lower_bound, run.cost), None)
        cases: Iterable[tuple[Model, float | None]] = zip(models, bounds, strict=True)
        if run.rootless:  # Its relaxation is too weak to search by, so each root is taken in turn.
            rooted = (_prepare(problem.model(case), run) for case in with_each_root(run.case))
            cases = ((model, _relax(model, deadline)) for model in rooted)
        for model, bound in cases:
            if bound is None or bound < best:
                cost, found = _search(problem, model, deadline)
                if cheaper(cost, best, run.case.n):
                    best, links = cost, found
    yield Exact(_between(relaxed, run.lower_bound, best), best, links, _NO_LP if relaxed is None else "")


def _between(value: float | None, low: float, high: float) -> float | None:
    """Without the noise of HiGHS, which could put it outside."""
    if value is None:
        return None
    if isclose(value, high, rel_tol=1e-9) or isclose(value, low, rel_tol=1e-9):
        return min(high, low, key=lambda end: abs(end - value))
    return min(max(significant(value, 10), low), high)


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
        cost = fsum([*(link.cost * link.copies for link in links), *instance.attribute("penalty")[~reached]])

    def holds(chosen: Sequence[Link]) -> bool:
        return is_solution(problem.definition, instance, chosen, cost)

    if not holds(links):
        raise Unsolved
    for free in [link for link in links if link.cost == 0][:_MOST_TIDIED]:
        if holds(fewer := tuple(link for link in links if link != free)):
            links = fewer
    return cost, links
