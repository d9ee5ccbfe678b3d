"""From an instance to its run."""

from dataclasses import replace
from math import fsum

from engine.basics.collector import MANY_OBJECTS, collector_paused
from engine.basics.progress import Progress
from engine.instances.instance import Instance
from engine.methods.prices import events as e
from engine.methods.prices.algorithm import by_greed, by_prices
from engine.methods.prices.definition import Claim
from engine.methods.prices.problem import PriceProblem
from engine.methods.prices.run import PriceRun
from engine.runs.events import Event, Finished, Reckoned

_BETWEEN_REPORTS = 1000  # Steps.


def solve(problem: PriceProblem, instance: Instance, progress: Progress) -> PriceRun:
    case = problem.case(instance)
    run = PriceRun(problem, instance, case, (), system=problem.system(case))
    system = run.system
    events: list[Event] = [e.Began(cost=0.0, bound=0.0)]
    with collector_paused(system.size > MANY_OBJECTS):
        for event in (by_greed if run.is_greedy else by_prices)(system):
            events.append(event)
            if isinstance(event, e.Bought) and len(events) % _BETWEEN_REPORTS == 1:
                progress(1 - event.left / len(system.needed))
    deleted = {event.set for event in events if isinstance(event, e.Decided) and event.witness is None}
    cover = tuple(sorted({event.set for event in events if isinstance(event, e.Bought)} - deleted))
    last = events[-1]
    assert isinstance(last, Reckoned)
    cost = fsum(system.costs[held] for held in cover)
    run = replace(run, events=(*events, Finished()), cost=cost, lower_bound=min(last.bound, cost))
    if problem.on_edges:
        return replace(run, centres=cover, guarantee=2.0)
    return replace(run, sets=cover, guarantee=run.scale if run.is_greedy else float(system.frequency))


def claim(run: PriceRun) -> Claim:
    return Claim(run.cover, run.cost, run.prices / run.scale)


def fit_to_set(run: PriceRun) -> bool:
    """A few prices, none of them 0 or tied, and something to delete."""
    raised = [event for event in run.events if isinstance(event, e.Raised)]
    if not 4 <= len(raised) <= 6 or any(event.tied or not event.price for event in raised):
        return False
    if not run.problem.on_edges and (len(run.system.members) > 6 or run.system.largest > 3):
        return False  # Its outlines would be a tangle.
    return 0 < len(raised) - len(run.cover) <= 2
