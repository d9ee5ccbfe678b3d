"""From a greedy problem's instance to its run."""

from collections.abc import Sequence
from dataclasses import replace
from math import isclose
from typing import NamedTuple

import numpy as np

from engine.basics.arrays import significant
from engine.basics.progress import Progress, heartbeat, portion, reporting_to
from engine.instances.instance import Instance
from engine.methods.covers import events as e
from engine.methods.covers.algorithm.phases import Search, multi_phase, two_phases, unit_for
from engine.methods.covers.certificate import Claim
from engine.methods.covers.definition import Solution, spendable
from engine.methods.covers.obstacles import obstacle
from engine.methods.covers.optimum import CoverModel
from engine.methods.covers.problem import CoverProblem
from engine.methods.covers.run import CoverRun
from engine.methods.covers.supplies.assignment import Assignment
from engine.methods.covers.supplies.supply import Supply
from engine.runs.events import Event, Finished
from engine.runs.run import Infeasible


class _Try(NamedTuple):
    """The greedy run for one supply."""

    supply: Supply
    steps: list[e.Step]
    factor: float


def solve(problem: CoverProblem, instance: Instance, progress: Progress) -> CoverRun:
    budget = instance.params.get("budget")
    with reporting_to(lambda _: progress(0.0)):
        supplies = _feasible(problem, instance, problem.supplies(instance), budget)
        limit = spendable(instance)
        relaxed = {supply: CoverModel(supply, limit, problem.pays_flow).relaxed() for supply in supplies}
    bound = min(value + supply.fixed for supply, (value, _) in relaxed.items())
    tries = []
    for place, supply in enumerate(supplies):
        search, share = Search(supply, bound, problem.pays_flow), 1 / len(supplies)
        tries.append(_try(search, budget, relaxed[supply][0], portion(progress, place * share, share)))
    tries.sort(key=lambda each: significant(each.steps[-1].cost))

    supply, steps, _ = tries[0]
    state, cost, factor = steps[-1].state, steps[-1].cost, max(each.factor for each in tries)
    start = Search(supply, bound, problem.pays_flow)
    events: list[Event] = [start.step(e.Began)]
    if state.hub:
        costs = tuple((each.supply.hub, each.steps[-1].cost) for each in tries)
        events.append(start.step(e.HubsCompared, costs))
    events += [*steps[1:], Finished()]
    if isclose(bound, cost, rel_tol=1e-9):  # The certificate takes off whatever of that is not proved.
        bound = cost
    plain = (
        isinstance(supply, Assignment) and not (supply.capacitated or problem.pays_flow) and budget is None
    )
    guarantee = factor if plain or cost <= factor * bound else None
    notes = _scaling(steps)
    if guarantee is None:
        notes.append(
            f"The cost is at most {factor:.2f} times the optimum, but the relaxation is too weak to show that."
        )
    run = CoverRun(problem, instance, instance, tuple(events), state.tree, cost, bound, guarantee)
    prices = {supply.hub: duals for supply, (_, duals) in relaxed.items()}
    run = replace(run, factor=factor, is_set_cover=plain, prices=prices)
    return replace(run, centres=tuple(sorted(state.centres)), cases_tried=len(supplies), notes=tuple(notes))


def claim(run: CoverRun) -> Claim:
    return Claim(Solution(run.centres or (), run.state.service.routes, run.links), run.cost, run.prices)


def _try(search: Search, budget: float | None, own_bound: float, progress: Progress) -> _Try:
    steps: list[e.Step] = [search.step(e.Began)]
    if search.pays_flow:
        phases = multi_phase(search, unit_for(own_bound, _is_whole(search.supply)))
    else:
        phases = two_phases(search, budget)
    with reporting_to(lambda _: progress(_share(steps[-1]))):
        try:
            while True:
                steps.append(next(phases))
                heartbeat()
        except StopIteration as end:
            return _Try(search.supply, steps, factor=end.value)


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
        if supply.hub:
            event = last.step(e.TooDeep, tuple(clients))
        else:
            event = last.step(e.Shortage, tuple(clients), need, capacity)
    run = CoverRun(problem, instance, instance, (began, event))
    raise Infeasible(
        f"No solution: {obstacle(problem, instance, event)}.", tuple(run.names(event.clients)), run
    )
