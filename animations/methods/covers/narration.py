"""Sentences for greedy cover."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from animations.scenes.narrator import Narrator, Script
from animations.scenes.numbers import at_most
from engine.basics.wording import count
from engine.methods.covers import events as e
from engine.methods.covers.definition import WITHIN
from engine.methods.covers.obstacles import obstacle
from engine.methods.covers.problem import CoverProblem
from engine.methods.covers.run import CoverRun
from engine.runs.events import Finished


def _units(amount: float, tell: CoverNarrator) -> str:
    return count(round(amount), tell.problem.unit(tell.instance))


def taken_over(event: e.Weighed | e.Opened) -> list[int]:
    """The clients that the step's site serves once it is open."""
    return sorted({route.client for route in event.then.routes_from(event.site)})


def began(event: e.Began, tell: CoverNarrator) -> str:
    if event.state.hub:
        return (
            "Every vertex must be within two edges of a middle, so the middle's neighbours are centres that cost "
            "their edge, and the other vertices hang from them at an outer cost."
        )
    opening = f"No centre is open yet, and the demand is {_units(event.state.demand, tell)}"
    if not tell.run.certified:
        return f"{opening}."
    return f"{opening}; by the LP relaxation, no solution costs less than {tell.number(event.bound)}."


def hubs_compared(event: e.HubsCompared, tell: CoverNarrator) -> str:
    hub, cost = event.costs[0]
    what = count(len(event.costs), "vertex" if len(hub) == 1 else "edge")
    return (
        f"Of the {what} that can be the middle, {'–'.join(map(tell.instance.name, hub))} gives "
        f"the cheapest tree, {tell.number(cost)}, and its run follows."
    )


def weighed(event: e.Weighed, tell: CoverNarrator) -> str:
    best, *others = event.candidates
    name, price = tell.instance.name(best.site), "nothing" if not best.price else tell.number(best.price)
    capped = ""
    if not isinstance(event, e.WeighedForBudget):
        gain = f"covers {round(best.gain):,} more"
    elif event.then.cost < (event.state.budget or 0.0) * (1 - 1e-6):
        gain = f"removes the whole excess of {tell.number(best.gain)}"
        capped = ", as no saving counts beyond the excess"
    else:
        gain = f"saves {tell.number(best.gain)}"
    if not others:
        return f"Only {name} would help: it {gain}, and costs {price}."
    text = f"Of {len(event.candidates):,} sites, {name} gains the most per cost: it {gain}, and costs {price}"
    if not (tied := [other for other in others if other.ties_with(best)]):
        return text + "."
    rivals = tell.instance.name(tied[0].site) if len(tied) == 1 else f"{len(tied):,} others"
    wins = "gains more" if best.gain > tied[0].gain * (1 + 1e-11) else "comes first"
    return f"{text}; it ties with {rivals}{capped}, but {wins}."


def opened(event: e.Opened, tell: CoverNarrator) -> str:
    state, service = event.state, event.state.service
    opens = (
        f"A centre opens at {tell.instance.name(event.site)} and serves {tell.vertices(taken_over(event))}"
    )
    if not isinstance(event, e.OpenedForBudget):
        return f"{opens}; that makes {service.covered:,} of {_units(state.demand, tell)} covered."
    before, after, budget = tell.number.apart(event.before.cost, service.cost, state.budget or 0.0)
    return f"{opens}; the {tell.problem.flow} falls from {before} to {after}, {_against(event, budget, 'still ')}."


def is_over(event: e.Step) -> bool:
    return event.state.service.cost > (event.state.budget or 0.0) * WITHIN


def _against(event: e.Step, budget: str, still: str = "") -> str:
    limit = f"Q = {budget}" if event.stage == "search" else f"the budget of {budget}"
    return f"{still}over {limit}" if is_over(event) else f"within {limit}"


def budget_checked(event: e.BudgetChecked, tell: CoverNarrator) -> str:
    then = (
        "a second phase opens centres for what they save" if is_over(event) else "no second phase is needed"
    )
    cost, budget = tell.number.apart(event.state.service.cost, event.state.budget or 0.0)
    return f"All is covered, and the {tell.problem.flow} is {cost}, {_against(event, budget)}, so {then}."


def search_began(event: e.SearchBegan, tell: CoverNarrator) -> str:
    cost = f"All is covered, and the {tell.problem.flow} is {tell.number(event.state.service.cost)}"
    if not event.high:
        return f"{cost}, which cannot fall, so there is nothing to search for."
    return (
        f"{cost}; Multi-Phase seeks the best limit Q on it, from 0 to {tell.number(event.high)} in whole "
        f"steps of {tell.number(event.unit)}, and rounds no cost."
    )


def budget_tried(event: e.BudgetTried, tell: CoverNarrator) -> str:
    number = tell.number.ordering(event.low, event.high, event.state.budget or 0.0)
    return (
        f"Between {number(event.low)} and {number(event.high)}, try Q = {number(event.state.budget or 0.0)}, "
        f"starting again from the first phase's {count(len(event.state.centres), 'centre')}."
    )


def narrowed(event: e.Narrowed, tell: CoverNarrator) -> str:
    number, budget = tell.number, event.state.budget or 0.0
    onward = (
        f"so the search goes {'up' if event.upward else 'down'}, to between "
        f"{number(event.low)} and {number(event.high)}"
    )
    if event.least is not None:
        least, limit = number.apart(event.least, budget)
        return f"Even with every site open the {tell.problem.flow} is {least}, over Q = {limit}, {onward}."
    opening, limit = number.apart(event.state.opening, budget)
    total = f"This solution costs {number(event.cost)}{', the least so far' if event.best else ''}"
    if len(event.state.hub) == 2:
        total += f", with {number(event.state.trunk[0].cost)} for the middle edge"
    return f"{total}; opening costs {opening}, {'at least' if event.upward else 'less than'} Q = {limit}, {onward}."


def best_kept(event: e.BestKept, tell: CoverNarrator) -> str:
    centres = f"opens {tell.vertices(event.state.centres)}" if event.state.centres else "opens nothing"
    return f"The search is over, and the cheapest solution that it saw {centres} and costs {tell.number(event.cost)}."


def unservable(event: e.Unservable, tell: CoverNarrator) -> str:
    return f"There is no solution: {obstacle(tell.problem, tell.instance, event)}."


def cover_finished(event: Finished, tell: CoverNarrator) -> str:
    if tell.run.is_set_cover:
        return tell.closing()
    return tell.closing(promise=f"and the cost is at most {at_most(tell.run.factor)} times the optimum")


SCRIPT: Script = {
    e.Began: (began, "Start"),
    e.HubsCompared: (hubs_compared, "Choose the middle"),
    e.Weighed: (weighed, lambda event, tell: f"{tell.instance.name(event.site)} gains the most"),
    e.Opened: (opened, lambda event, tell: f"Open {tell.instance.name(event.site)}"),
    e.BudgetChecked: (budget_checked, "Check the budget"),
    e.SearchBegan: (search_began, "Search for Q"),
    e.BudgetTried: (budget_tried, lambda event, tell: f"Try Q = {tell.number(event.state.budget)}"),
    e.Narrowed: (
        narrowed,
        lambda event, tell: (
            f"Search {'above' if event.upward else 'below'} {tell.number(event.state.budget)}"
        ),
    ),
    e.BestKept: (best_kept, "Keep the best"),
    e.Unservable: (unservable, "No solution"),
    Finished: (cover_finished, "Done"),
}


class CoverNarrator(Narrator):
    script = SCRIPT
    run: CoverRun
    problem: CoverProblem

    @staticmethod
    def typical_cost(run: CoverRun) -> float:
        if run.centres is None:
            return 1.0
        service = run.state.service
        sizes = run.state.opening / max(len(run.centres), 1), service.cost / max(len(service.routes), 1)
        return min(filter(None, sizes), default=1.0)

    def report(self, result: Mapping[str, Any]) -> list[list[list[str]]]:
        return [[["Flow cost", f"{result['flow_cost']:.10g}"]]]
