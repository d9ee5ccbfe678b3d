"""From a greedy problem's instance to its certified run."""

from collections.abc import Sequence
from math import isclose

import numpy as np

from engine.basics.progress import Progress, reporting_to
from engine.certificates.covers import certify
from engine.covers import events as e
from engine.covers.assignment import Assignment
from engine.covers.methods import Search, multi_phase, two_phases, unit_for
from engine.covers.obstacles import obstacle
from engine.covers.problem import Cover, CoverProblem
from engine.covers.supply import Supply
from engine.errors import Infeasible
from engine.exact.covers import CoverModel
from engine.instance import Instance
from engine.run import Run, phases_of


def solve_cover(problem: CoverProblem, instance: Instance, progress: Progress) -> Run:
    budget, done = instance.params.get("budget"), 0.0
    with reporting_to(lambda _: progress(done)):
        supplies = _feasible(problem, instance, problem.supplies(instance), budget)
        runs: list[tuple[list[e.Step], float]] = []
        bounds = [CoverModel(supply, budget, problem.pays_flow).relaxed() for supply in supplies]
        bound = min(value + supply.fixed for (value, _), supply in zip(bounds, supplies, strict=True))
        proved = min(value + supply.fixed for (_, value), supply in zip(bounds, supplies, strict=True))
        for supply, (own_bound, _) in zip(supplies, bounds, strict=True):
            search, steps = Search(supply, bound, problem.pays_flow), list[e.Step]()
            unit = unit_for(own_bound, _is_whole(supply)) if problem.pays_flow else 0.0
            method = multi_phase(search, unit) if problem.pays_flow else two_phases(search, budget)
            try:
                while True:
                    steps.append(step := next(method))
                    progress(done := (len(runs) + _share(step)) / len(supplies))
            except StopIteration as end:
                runs.append((steps or [search.step(e.Began)], end.value))

    order = sorted(range(len(runs)), key=lambda index: float(f"{runs[index][0][-1].cost:.12g}"))
    steps, start = runs[order[0]][0], Search(supplies[order[0]], bound, problem.pays_flow)
    state, cost, factor = steps[-1].state, steps[-1].cost, max(factor for _, factor in runs)
    bound = cost if isclose(bound, cost, rel_tol=1e-9) else bound
    opening: list[e.Step] = [start.step(e.Began)]
    if state.hub:
        opening.append(
            start.step(e.HubsCompared, tuple((supplies[i].hub, runs[i][0][-1].cost) for i in order))
        )
    events = (*opening, *(step for step in steps if not isinstance(step, e.Began)), e.CoverFinished())

    # Only for plain set cover is the factor known to hold against the relaxation too (Chvátal, 1979).
    plain = isinstance(start.supply, Assignment) and not (start.supply.capacitated or problem.pays_flow)
    guarantee = factor if (plain and budget is None) or cost <= factor * bound else None
    certificate = certify(problem, instance, state, cost, bound, proved, guarantee)
    loose = (
        f"The cost is at most {factor:.2f} times the optimum, but the relaxation is too weak to show that."
    )
    return Run(
        instance,
        instance,
        events,
        phases_of(events, instance.n),
        state.tree,
        cost,
        bound,
        guarantee,
        certificate,
        len(supplies),
        (*_scaling(steps), *[loose] * (guarantee is None)),
        detail=Cover(state, factor),
    )


def _scaling(steps: Sequence[e.Step]) -> list[str]:
    units = (step.unit for step in steps if isinstance(step, e.SearchBegan) and step.high)
    return [
        f"Multi-Phase counts its limit Q in whole steps of {unit:g}. No cost is rounded." for unit in units
    ]


def _is_whole(supply: Supply) -> bool:
    costs = np.append(supply.price, supply.cost) if isinstance(supply, Assignment) else np.array([0.5])
    return bool((costs == np.floor(costs)).all())


def _share(step: e.Step) -> float:
    """A rough measure of how far a run has come."""
    return 0.5 * step.state.service.covered / max(step.state.demand, 1)


def _feasible(
    problem: CoverProblem, instance: Instance, supplies: Sequence[Supply], budget: float | None
) -> list[Supply]:
    """Those that have a solution. If none has, raises `Infeasible`."""
    served = [supply.serve(frozenset(supply.sites)) for supply in supplies]
    whole = [
        supply for supply, service in zip(supplies, served, strict=True) if service.covered == supply.total
    ]
    nearest = min(range(len(served)), key=lambda index: supplies[index].total - served[index].covered)
    supply, last = supplies[nearest], Search(supplies[nearest], 0.0, problem.pays_flow)
    if whole and (budget is None or last.can_meet(budget)):
        return whole
    began = last.step(e.Began)
    event: e.Unservable
    if whole:
        last.centres, last.budget = tuple(supply.sites), budget
        event = last.step(
            e.OverBudget, tuple(dict.fromkeys(r.client for r in served[nearest].routes if r.cost))
        )
    else:
        assert isinstance(supply, Assignment), "a client with paths can always open a centre of its own"
        clients, capacity = supply.shortage()
        need = int(supply.demand[clients].sum())
        event = (
            last.step(e.TooDeep, tuple(clients))
            if supply.hub
            else last.step(e.Shortage, tuple(clients), need, capacity)
        )
    run = Run(instance, instance, (began, event), phases_of((began, event), instance.n))
    raise Infeasible(
        f"No solution: {obstacle(problem, instance, event)}.",
        tuple(instance.ids[v] for v in event.clients),
        run,
    )
