"""What Predict asks, and the whole run as a worksheet."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from animations.methods.trades.narration import TradeNarrator, joined, request_name
from animations.scenes.quiz import Amount, HowMany, Question, Verdict, WhichVertex, yes_or_no
from engine.methods.trades import events as e

_MOST_COUNTED = 20  # Points, by eye or by hand.
_MOST_ON_PAPER = 5  # Requests, and crossings of each.


@dataclass(frozen=True, kw_only=True)
class WhereItLeaves(WhichVertex):
    answer: int

    def judge(self, vertex: int) -> Verdict:
        return Verdict(vertex == self.answer, self.solution)


def questions(tell: TradeNarrator) -> Iterator[tuple[object, Question]]:
    run = tell.run
    for step, event in enumerate(run.events):
        match event:
            case e.Routed(request):
                done = run.rounds[request]
                if sum(each.costs == done.hot.costs for each in done.dropped) == 0 and done.amount:
                    text = f"Under hot-potato routing, at which vertex does {tell.request(request)}, leave its system?"
                    yield e.Routed, WhereItLeaves(tell, step, text, answer=done.hot.exit)
            case e.Weighed(request):
                done = run.rounds[request]
                if 1 < len(done.kept) + len(done.dropped) <= _MOST_COUNTED and done.amount:
                    text = f"How many crossings of {tell.request(request)}, are undominated? Equal ones count once."
                    yield e.Weighed, HowMany(tell, step, text, answer=len(done.kept))
            case e.Pruned(request) if request and 1 < tell.candidates(request) <= _MOST_COUNTED:
                text = (
                    f"How many points of the copies for {request_name(request)} stay? Equal ones count once."
                )
                yield e.Pruned, HowMany(tell, step, text, answer=len(run.frontier(request + 1)))
            case e.Boxed():
                text = (
                    f"Hot-potato routing costs {tell.point(run.hot_potato, tell.for_choice())}. "
                    "Can one system pay less without the other paying more?"
                )
                kind, question = yes_or_no(tell, step + 1, text, bool(run.moved))
                yield kind, replace(question, step=step, late=True)
            case e.Chosen() if len(run.pareto) <= _MOST_COUNTED:
                # The answer is read off a chart, so it may be a little out, but not nearer to another total.
                totals = run.pareto.sum(axis=1)
                gaps = abs(totals - run.cost)
                leeway = min(0.02 * run.cost, gaps[gaps > 1e-9 * run.cost].min(initial=run.cost) / 2)
                text = "What is the least total that both systems accept?"
                yield (
                    e.Chosen,
                    Amount(tell, step, text, answer=run.cost, leeway=leeway, why=tell.caption(step)),
                )


def fits_on_paper(tell: TradeNarrator) -> bool:
    rounds = tell.run.rounds
    return 0 < len(rounds) <= _MOST_ON_PAPER and all(
        len(done.kept) + len(done.dropped) <= _MOST_ON_PAPER and tell.candidates(request) <= _MOST_COUNTED
        for request, done in enumerate(rounds)
    )


def whole_run(tell: TradeNarrator) -> Iterator[tuple[str, str]]:
    run = tell.run
    routes = [
        f"{request_name(request)} by {tell.crossing(done.hot)}" for request, done in enumerate(run.rounds)
    ]
    yield (
        "Where does each request cross under hot-potato routing, and what does each system pay in all?",
        f"{joined(routes)}. The systems pay {tell.point(run.hot_potato)}.",
    )
    for request, done in enumerate(run.rounds):
        offers = [f"{tell.point(each.costs)} by {tell.crossing(each)}" for each in done.kept]
        points = [tell.point(each) for each in done.frontier.tolist()]
        yield (
            f"List the undominated crossings of {request_name(request)} with their costs, "
            f"and then the Pareto frontier of {tell.so_far(request)}.",
            f"Crossings: {joined(offers)}. Frontier: {joined(points)}.",
        )
    yield (
        "Which trade has the least total among those that both systems accept?",
        tell.caption(len(run.events) - 2),
    )


def given(tell: TradeNarrator) -> str:
    requests = [
        f"{tell.request(request)}, has the amount {done.amount:.15g}"
        for request, done in enumerate(tell.run.rounds)
    ]
    return (
        "Crossing is free, and a system pays amount × length on its own side. A hot-potato route takes the "
        f"crossing nearest to its source, and of those the nearest to its target. {'; '.join(requests)}."
    )
