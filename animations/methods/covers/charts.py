"""The charts beside a greedy run: what is covered, the flow against its budget, the search, and the candidates."""

from collections.abc import Iterator
from math import inf

from animations.methods.covers.narration import CoverNarrator
from animations.scenes.charts import Bar, Bars, Panel
from animations.scenes.numbers import Numbers
from engine.methods.covers import events as e
from engine.methods.covers.events import Candidate


def worth_text(candidate: Candidate, number: Numbers, short: bool = False) -> str:
    if not candidate.price:
        return "free" if short else f"{number(candidate.gain)}, free"
    if short:
        return f"{Numbers.around(candidate.worth)(candidate.worth)} per cost"
    return number.division(candidate.gain, candidate.price)


def charts(tell: CoverNarrator, step: int, at_end: bool = False, hiding: bool = False) -> Panel:
    """`hiding` keeps the winner secret."""
    return Panel(tuple(_charts(tell, tell.run.steps[: step + 1], at_end, hiding)))


def _charts(tell: CoverNarrator, steps: list[e.Step], at_end: bool, hiding: bool) -> Iterator[Bars]:
    event, state, number = steps[-1], steps[-1].state, tell.number
    if isinstance(event, e.HubsCompared):
        dearest = event.costs[-1][1] or 1.0
        rows = (
            Bar("–".join(map(tell.run.case.name, hub)), cost / dearest, number(cost), strong=hub == state.hub)
            for hub, cost in event.costs
        )
        yield Bars("The tree from each middle", tuple(rows))
        return
    if event.stage != "search" or at_end:
        covered = f"{state.service.covered:,} of {state.demand:,}"
        share = state.service.covered / state.demand if state.demand else 1.0
        yield Bars("Covered", (Bar("", share, covered, strong=True),))
    if event.stage == "search":
        yield _search(steps, number)
    if state.budget is not None and not isinstance(event, e.BestKept):
        yield _flow(tell, steps)
    if isinstance(event, e.Weighed):
        yield _candidates(tell, event, hiding)


def _flow(tell: CoverNarrator, steps: list[e.Step]) -> Bars:
    first = max(
        (place for place, step in enumerate(steps) if isinstance(step, e.BudgetChecked | e.BudgetTried)),
        default=-1,
    )
    states = [steps[first].state, *(step.state for step in steps[first:] if isinstance(step, e.Opened))]
    budget = steps[-1].state.budget or 0.0
    most = max(states[0].service.cost, budget) or 1.0
    rows = []
    for place, state in enumerate(states):
        label = f"+ {tell.instance.name(state.centres[-1])}" if place else "at first" if first >= 0 else ""
        cost = state.service.cost
        rows.append(
            Bar(label, cost / most, tell.number(cost), strong=state is states[-1], mark=budget / most)
        )
    limit = "Q =" if steps[-1].stage == "search" else "the budget"
    return Bars(f"{tell.problem.flow.capitalize()}, and {limit} {tell.number(budget)}", tuple(rows))


def _search(steps: list[e.Step], number: Numbers) -> Bars:
    began = next(step for step in steps if isinstance(step, e.SearchBegan))
    tried = [step for step in steps if isinstance(step, e.BudgetTried)]
    ends = [step for step in steps if isinstance(step, e.Narrowed)]
    most, kept, rows = began.high or 1.0, isinstance(steps[-1], e.BestKept), []
    best = max((place for place, end in enumerate(ends) if end.best), default=-1)
    found = [f"{'↑' if end.upward else '↓'} {'none' if end.least else number(end.cost)}" for end in ends]
    for place, (step, text) in enumerate(zip(tried, [*found, ""], strict=False)):
        budget, strong = step.state.budget or 0.0, place == (best if kept else len(tried) - 1)
        rows.append(Bar(number(budget), step.high / most, text, None, step.low / most, strong, budget / most))
    if len(tried) == len(ends) and not kept:
        now = ends[-1] if ends else began
        rows.append(Bar("left", now.high / most, "", start=now.low / most, strong=True))
    return Bars("Q, its interval, and the cost found", tuple(rows))


def _candidates(tell: CoverNarrator, event: e.Weighed, hiding: bool) -> Bars:
    name, number, candidates, what = tell.instance.name, tell.number, event.candidates, "Gain"
    if isinstance(event, e.WeighedForBudget):
        excess = event.state.service.cost - (event.state.budget or 0.0)
        what = "Excess removed" if max(each.gain for each in candidates) >= excess * (1 - 1e-6) else "Saving"
    if hiding:
        rows = (
            Bar(name(site), None, f"{number(gain)} for {number(price)}")
            for site, gain, price in sorted(candidates)
        )
        return Bars(f"{what} and cost of each site", tuple(rows))
    best = max((each.worth for each in candidates if each.worth < inf), default=1.0)
    bars = [
        Bar(name(each.site), min(1.0, each.worth / best), worth_text(each, number)) for each in candidates
    ]
    rows = (bar._replace(strong=place == 0) for place, bar in enumerate(bars))
    return Bars(f"{what} / cost of each site", tuple(rows))
