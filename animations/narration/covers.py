"""Sentences for greedy cover."""

from animations.narration.finishing import finished
from animations.narration.telling import Teller, sentence, summary
from animations.numbers import factor
from engine.basics.wording import count
from engine.covers import events as e
from engine.covers.greedy import SLACK
from engine.covers.obstacles import obstacle
from engine.covers.problem import Cover, CoverProblem


def _problem(tell: Teller) -> CoverProblem:
    assert isinstance(tell.problem, CoverProblem)
    return tell.problem


def _units(amount: float, tell: Teller) -> str:
    return count(round(amount), _problem(tell).unit(tell.instance))


def taken_over(event: e.Weighed | e.Opened) -> list[int]:
    """The clients that the step's site serves once it is open."""
    return sorted({route.client for route in event.then.routes_from(event.site)})


@sentence.register
def began(event: e.Began, tell: Teller) -> str:
    if event.state.hub:
        return (
            "Every vertex must be within two edges of a middle, so the middle's neighbours are centres that cost "
            "their edge, and the other vertices hang from them at an outer cost."
        )
    bound = f"; by the LP relaxation, no solution costs less than {tell.number(event.bound)}"
    return f"No centre is open yet, and the demand is {_units(event.state.demand, tell)}{bound * tell.run.certified}."


@sentence.register
def hubs_compared(event: e.HubsCompared, tell: Teller) -> str:
    hub, cost = event.costs[0]
    what = count(len(event.costs), "vertex" if len(hub) == 1 else "edge")
    return (
        f"Of the {what} that can be the middle, {'–'.join(map(tell.instance.name, hub))} gives "
        f"the cheapest tree, {tell.number(cost)}, and its run follows."
    )


@sentence.register
def weighed(event: e.Weighed, tell: Teller) -> str:
    best, *others = event.candidates
    name, price = tell.instance.name(best.site), "nothing" if not best.price else tell.number(best.price)
    if not isinstance(event, e.WeighedForBudget):
        gain = f"covers {round(best.gain):,} more"
    elif event.then.cost < (event.state.budget or 0.0) * (1 - 1e-6):
        gain = f"removes the whole excess of {tell.number(best.gain)}"
    else:
        gain = f"saves {tell.number(best.gain)}"
    if not others:
        return f"Only {name} would help: it {gain}, and costs {price}."
    text = f"Of {len(event.candidates):,} sites, {name} gains the most per cost: it {gain}, and costs {price}"
    if not (tied := [other for other in others if other.worth >= best.worth * (1 - 1e-9)]):
        return text + "."
    rivals = tell.instance.name(tied[0].site) if len(tied) == 1 else f"{len(tied):,} others"
    capped = ", as no saving counts beyond the excess" * gain.startswith("removes")
    return (
        f"{text}; it ties with {rivals}{capped}, but "
        f"{'gains more' if best.gain > tied[0].gain * (1 + 1e-9) else 'comes first'}."
    )


@sentence.register
def opened(event: e.Opened, tell: Teller) -> str:
    state, service = event.state, event.state.service
    opens = (
        f"A centre opens at {tell.instance.name(event.site)} and serves {tell.vertices(taken_over(event))}"
    )
    if not isinstance(event, e.OpenedForBudget):
        return f"{opens}; that makes {service.covered:,} of {_units(state.demand, tell)} covered."
    before, after = tell.number.apart(event.before.cost, service.cost)
    return f"{opens}; the {_problem(tell).flow} falls from {before} to {after}, {_against(event, tell, 'still ')}."


def _against(event: e.Step, tell: Teller, still: str = "") -> str:
    budget, cost = event.state.budget or 0.0, event.state.service.cost
    limit = "Q =" if event.stage == "search" else "the budget of"
    if cost > budget * (1 + SLACK):
        return f"{still}over {limit} {tell.number.apart(cost, budget)[1]}"
    return f"within {limit} {tell.number(budget)}"


@sentence.register
def budget_checked(event: e.BudgetChecked, tell: Teller) -> str:
    over = _against(event, tell)
    then = (
        "a second phase opens centres for what they save"
        if over.startswith("over")
        else "no second phase is needed"
    )
    return (
        f"All is covered, and the {_problem(tell).flow} is "
        f"{tell.number(event.state.service.cost)}, {over}, so {then}."
    )


@sentence.register
def search_began(event: e.SearchBegan, tell: Teller) -> str:
    cost = f"All is covered, and the {_problem(tell).flow} is {tell.number(event.state.service.cost)}"
    if not event.high:
        return f"{cost}, which cannot fall, so there is nothing to search for."
    return (
        f"{cost}; Multi-Phase seeks the best limit Q on it, from 0 to {tell.number(event.high)} in whole "
        f"steps of {tell.number(event.unit)}, and rounds no cost."
    )


@sentence.register
def budget_tried(event: e.BudgetTried, tell: Teller) -> str:
    number = tell.number
    return (
        f"Between {number(event.low)} and {number(event.high)}, try Q = {number(event.state.budget or 0.0)}, "
        f"starting again from the first phase's {count(len(event.state.centres), 'centre')}."
    )


@sentence.register
def narrowed(event: e.Narrowed, tell: Teller) -> str:
    number, budget = tell.number, event.state.budget or 0.0
    onward = (
        f"so the search goes {'up' if event.upward else 'down'}, to between "
        f"{number(event.low)} and {number(event.high)}"
    )
    if event.least is not None:
        least, limit = number.apart(event.least, budget)
        return f"Even with every site open the {_problem(tell).flow} is {least}, over Q = {limit}, {onward}."
    opening, limit = (
        (number(budget),) * 2 if event.state.opening == budget else number.apart(event.state.opening, budget)
    )
    total = f"This solution costs {number(event.cost)}{', the least so far' * event.best}"
    total += (
        f", with {number(event.state.trunk[0].cost)} for the middle edge" if len(event.state.hub) == 2 else ""
    )
    return f"{total}; opening costs {opening}, {'at least' if event.upward else 'less than'} Q = {limit}, {onward}."


@sentence.register
def best_kept(event: e.BestKept, tell: Teller) -> str:
    centres = f"opens {tell.vertices(event.state.centres)}" if event.state.centres else "opens nothing"
    return f"The search is over, and the cheapest solution that it saw {centres} and costs {tell.number(event.cost)}."


@sentence.register
def unservable(event: e.Unservable, tell: Teller) -> str:
    return f"There is no solution: {obstacle(_problem(tell), tell.instance, event)}."


@sentence.register
def cover_finished(event: e.CoverFinished, tell: Teller) -> str:
    run = tell.run
    assert isinstance(run.detail, Cover)
    unsure = f"and the cost is at most {factor(run.detail.factor)} times the optimum"
    return finished(event, tell).replace("though none was guaranteed", unsure)


summary.register(e.Began, lambda event, tell: "Start")
summary.register(e.HubsCompared, lambda event, tell: "Choose the middle")
summary.register(e.Weighed, lambda event, tell: f"{tell.instance.name(event.site)} gains the most")
summary.register(e.Opened, lambda event, tell: f"Open {tell.instance.name(event.site)}")
summary.register(e.BudgetChecked, lambda event, tell: "Check the budget")
summary.register(e.SearchBegan, lambda event, tell: "Search for Q")
summary.register(e.BudgetTried, lambda event, tell: f"Try Q = {tell.number(event.state.budget)}")
summary.register(
    e.Narrowed,
    lambda event, tell: f"Search {'above' if event.upward else 'below'} {tell.number(event.state.budget)}",
)
summary.register(e.BestKept, lambda event, tell: "Keep the best")
summary.register(e.Unservable, lambda event, tell: "No solution")
