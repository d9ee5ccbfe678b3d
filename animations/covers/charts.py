"""The charts beside a greedy run: what is covered, the flow against its budget, the search, and the candidates."""

from collections.abc import Iterator
from math import inf
from typing import TYPE_CHECKING

from animations.numbers import Numbers
from animations.scene import Bar, Bars
from engine.covers import events as e
from engine.covers.greedy import Candidate

if TYPE_CHECKING:
    from animations.covers.board import CoverBoard


def worth_text(candidate: Candidate, number: Numbers, short: bool = False) -> str:
    if short:
        return (
            "free"
            if not candidate.price
            else f"{number.division(candidate.gain, candidate.price).split()[-1]} per cost"
        )
    return (
        f"{number(candidate.gain)}, free"
        if not candidate.price
        else number.division(candidate.gain, candidate.price)
    )


def charts(board: "CoverBoard", step: int, at_end: bool = False, hiding: bool = False) -> tuple[Bars, ...]:
    """`hiding` keeps the winner secret."""
    return tuple(_charts(board, board.steps[: step + 1], at_end, hiding))


def _charts(board: "CoverBoard", steps: list[e.Step], at_end: bool, hiding: bool) -> Iterator[Bars]:
    event, state, number = steps[-1], steps[-1].state, board.number
    if isinstance(event, e.HubsCompared):
        dearest = event.costs[-1][1] or 1.0
        rows = (
            Bar(
                "–".join(map(board.run.case.name, hub)), cost / dearest, number(cost), strong=hub == state.hub
            )
            for hub, cost in event.costs
        )
        yield Bars("The tree from each middle", tuple(rows))
        return
    if event.stage != "search" or at_end:
        covered = f"{state.service.covered:,} of {state.demand:,}"
        yield Bars(
            "Covered",
            (Bar("", state.service.covered / state.demand if state.demand else 1.0, covered, strong=True),),
        )
    if event.stage == "search":
        yield _search(steps, number)
    if state.budget is not None and not isinstance(event, e.BestKept):
        yield _flow(board, steps)
    if isinstance(event, e.Weighed):
        yield _candidates(board, event, hiding)


def _flow(board: "CoverBoard", steps: list[e.Step]) -> Bars:
    first = max(
        (place for place, step in enumerate(steps) if isinstance(step, e.BudgetChecked | e.BudgetTried)),
        default=-1,
    )
    states = [steps[first].state, *(step.state for step in steps[first:] if isinstance(step, e.Opened))]
    budget = steps[-1].state.budget or 0.0
    most = max(states[0].service.cost, budget) or 1.0
    rows = (
        Bar(
            f"+ {board.run.case.name(state.centres[-1])}" if place else "at first" * (first >= 0),
            state.service.cost / most,
            board.number(state.service.cost),
            strong=state is states[-1],
            mark=budget / most,
        )
        for place, state in enumerate(states)
    )
    limit = "Q =" if steps[-1].stage == "search" else "the budget"
    return Bars(f"{board.problem.flow.capitalize()}, and {limit} {board.number(budget)}", tuple(rows))


def _search(steps: list[e.Step], number: Numbers) -> Bars:
    began = next(step for step in steps if isinstance(step, e.SearchBegan))
    tried, ends = ([step for step in steps if isinstance(step, kind)] for kind in (e.BudgetTried, e.Narrowed))
    most, kept, rows = began.high or 1.0, isinstance(steps[-1], e.BestKept), []
    best = max(
        (place for place, end in enumerate(ends) if isinstance(end, e.Narrowed) and end.best), default=-1
    )
    for place, step in enumerate(tried):
        assert isinstance(step, e.Search) and step.state.budget is not None
        end = ends[place] if place < len(ends) else None
        text = (
            ""
            if not isinstance(end, e.Narrowed)
            else f"{'↑' if end.upward else '↓'} {'none' if end.least else number(end.cost)}"
        )
        strong = place == (best if kept else len(tried) - 1)
        rows.append(
            Bar(
                number(step.state.budget),
                step.high / most,
                text,
                start=step.low / most,
                strong=strong,
                mark=step.state.budget / most,
            )
        )
    if len(tried) == len(ends) and not kept:
        now = ends[-1] if ends else began
        assert isinstance(now, e.Search)
        rows.append(Bar("left", now.high / most, "", start=now.low / most, strong=True))
    return Bars("Q, its interval, and the cost found", tuple(rows))


def _candidates(board: "CoverBoard", event: e.Weighed, hiding: bool) -> Bars:
    name, number, what = (
        board.run.case.name,
        board.number,
        "Saving" if isinstance(event, e.WeighedForBudget) else "Gain",
    )
    excess = event.state.service.cost - (event.state.budget or 0.0)
    if what == "Saving" and max(each.gain for each in event.candidates) >= excess * (1 - 1e-6):
        what = "Excess removed"
    if hiding:
        rows = (
            Bar(name(each.site), None, f"{number(each.gain)} for {number(each.price)}")
            for each in sorted(event.candidates)
        )
        return Bars(f"{what} and cost of each site", tuple(rows))
    best = max((each.worth for each in event.candidates if each.worth < inf), default=1.0)
    rows = (
        Bar(
            name(each.site),
            min(1.0, each.worth / best),
            worth_text(each, number),
            strong=each is event.candidates[0],
        )
        for each in event.candidates
    )
    return Bars(f"{what} / cost of each site", tuple(rows))
