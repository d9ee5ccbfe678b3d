"""The sentences of a trading run."""

from collections.abc import Mapping, Sequence
from typing import Any

from animations.scenes.narrator import Narrator, Script
from animations.scenes.numbers import Numbers
from engine.basics.wording import count
from engine.methods.trades import events as e
from engine.methods.trades.run import Crossing, Pair, TradeRun
from engine.runs.events import Finished

_MOST_LISTED = 3


def joined(parts: Sequence[str]) -> str:
    """'a, b and c'."""
    return f"{', '.join(parts[:-1])} and {parts[-1]}" if len(parts) > 1 else "".join(parts)


def request_name(request: int) -> str:
    return f"R{request + 1}"


def _began(_: e.Began, tell: "TradeNarrator") -> str:
    if not tell.run.rounds:
        return "There are no requests, so neither system has anything to carry."
    return (
        f"{count(len(tell.run.rounds), 'request')} must cross the border, which is free, and each system pays "
        "a request's amount times the length of its path on that side."
    )


def _routed(event: e.Routed, tell: "TradeNarrator") -> str:
    done = tell.run.rounds[event.request]
    first, second = map(tell.number, done.hot.costs)
    return (
        f"Hot potato: {request_name(event.request)} takes the nearest way out from {tell.instance.name(done.source)}, "
        f"by {tell.crossing(done.hot)}, and goes on to {tell.instance.name(done.target)}, "
        f"which costs {first} in system 1 and {second} in system 2."
    )


def _weighed(event: e.Weighed, tell: "TradeNarrator") -> str:
    done, name = tell.run.rounds[event.request], request_name(event.request)
    if not done.amount:
        return f"{name} has the amount 0, so it costs (0, 0) wherever it crosses and keeps its route."
    number = tell.for_points(*(each.costs for each in (*done.kept, *done.dropped[:1])[: _MOST_LISTED + 1]))
    offers = f"{name} has {len(done.kept):,} undominated crossings"
    if len(done.kept) <= _MOST_LISTED:
        listed = [f"{tell.point(each.costs, number)} by {tell.crossing(each)}" for each in done.kept]
        offers = f"{name} can cost the two systems {' or '.join(listed)}"
    if not done.dropped:
        why = "it has no other crossing" if len(done.kept) == 1 else "what saves one system costs the other"
        return f"{offers}; {why}."
    if len(done.dropped) > 1:
        return f"{offers}; each of the other {len(done.dropped):,} is no better for either system than one of these."
    loser = done.dropped[0]
    return (
        f"{offers}; {tell.crossing(loser)} is dropped, since {tell.point(loser.costs, number)} is no better for "
        f"either than {tell.point(tell.beaten_by(event.request, loser).costs, number)}."
    )


def _shifted(event: e.Shifted, tell: "TradeNarrator") -> str:
    done, name = tell.run.rounds[event.request], request_name(event.request)
    before, copies = len(tell.run.frontier(event.request)), len(done.kept)
    if copies == 1:
        return (
            f"{name} has one crossing left, so the whole frontier shifts by {tell.point(done.kept[0].costs)}."
        )
    if not event.request:
        return (
            f"The frontier starts as the one point (0, 0), and each of the {copies} crossings of {name} "
            "shifts a copy of it."
        )
    return (
        f"Each of the {copies} crossings of {name} shifts a copy of the frontier by its own costs, "
        f"which makes {copies} × {before} = {copies * before} points."
    )


def _pruned(event: e.Pruned, tell: "TradeNarrator") -> str:
    left = len(tell.run.frontier(event.request + 1))
    gone = tell.candidates(event.request) - left
    result = f"the frontier of {tell.so_far(event.request)} has {count(left, 'point')}"
    if not gone:
        return f"No point is dominated, so {result}."
    return f"Drop {count(gone, 'point')} that another equals or beats for both systems, and {result}."


def _boxed(_: e.Boxed, tell: "TradeNarrator") -> str:
    run = tell.run
    inside = len(run.acceptable)
    return (
        f"Neither system will pay more than under hot-potato routing, {tell.point(run.hot_potato, tell.for_choice())}, "
        f"and the rectangle under that point holds {inside:,} of the frontier's {count(len(run.pareto), 'point')}."
    )


def _chosen(_: e.Chosen, tell: "TradeNarrator") -> str:
    run, number = tell.run, tell.for_choice()
    if not run.moved:
        return (
            "The hot-potato point is itself on the frontier, so no trade helps one system without hurting "
            f"the other, and the total stays {number(run.cost)}."
        )
    moved = count(len(run.moved), "request")
    if len(run.moved) <= _MOST_LISTED:
        moved = joined([f"{request_name(each)} to {tell.crossing(run.trade[each])}" for each in run.moved])
    return f"In the rectangle {tell.point(run.paid, number)} has the least total, {tell.total()}, and it moves {moved}."


def _finished(_: Finished, tell: "TradeNarrator") -> str:
    run = tell.run
    if not (run.certified and run.rounds):
        return tell.closing()
    if not run.moved:
        return (
            f"Done: no trade is worth making, and hot-potato routing is optimal at a total of {tell.total()}."
        )
    number = tell.for_choice()
    shares = (f"system {system + 1} pays {tell.instead(system, number)}" for system in range(2))
    return (
        f"Done: {' and '.join(shares)}, and no routing that both accept has a total below {number(run.cost)}."
    )


_SCRIPT: Script = {
    e.Began: (_began, "Start"),
    e.Routed: (_routed, lambda event, _: f"Hot potato: {request_name(event.request)}"),
    e.Weighed: (_weighed, lambda event, _: f"Crossings of {request_name(event.request)}"),
    e.Shifted: (_shifted, lambda event, _: f"Shift by {request_name(event.request)}"),
    e.Pruned: (
        _pruned,
        lambda event, tell: f"Prune to {count(len(tell.run.frontier(event.request + 1)), 'point')}",
    ),
    e.Boxed: (_boxed, "The rectangle"),
    e.Chosen: (_chosen, "The least total"),
    Finished: (_finished, "Done"),
}


class TradeNarrator(Narrator):
    script = _SCRIPT
    run: TradeRun

    @staticmethod
    def typical_cost(run: TradeRun) -> float:
        """An edge's, since the picture is labelled with those."""
        edges = run.case.edges
        costs = sorted(cost for cost in run.case.costs.tolist() if cost > 0) if edges else []
        return costs[len(costs) // 2] if costs else run.cost

    def crossing(self, crossing: Crossing) -> str:
        """In the direction of travel."""
        return f"{self.instance.name(crossing.exit)}–{self.instance.name(crossing.entry)}"

    def request(self, request: int) -> str:
        done = self.run.rounds[request]
        return f"{request_name(request)}, from {self.instance.name(done.source)} to {self.instance.name(done.target)}"

    def so_far(self, request: int) -> str:
        if request < 2:
            return joined([*map(request_name, range(request + 1))])
        return f"R1 to {request_name(request)}"

    def candidates(self, request: int) -> int:
        """How many points its shifted copies have."""
        return len(self.run.frontier(request)) * len(self.run.rounds[request].kept)

    def beaten_by(self, request: int, loser: Crossing) -> Crossing:
        """The kept ones fall from left to right, so it is the last that is not to the loser's right."""
        return [each for each in self.run.rounds[request].kept if each.costs[0] <= loser.costs[0]][-1]

    def point(self, costs: Sequence[float], number: Numbers | None = None) -> str:
        return "({}, {})".format(*map(number or self.number, costs))

    def for_points(self, *points: Pair) -> Numbers:
        """Digits at which they compare as they really do."""
        return self.number.until(
            lambda finer: all(finer.keeps_order(own) for own in zip(*points, strict=True))
        )

    def for_choice(self) -> Numbers:
        return self.for_points(self.run.paid, self.run.hot_potato)

    def total(self) -> str:
        """Such as '4 + 2 = 6'."""
        added = self.for_choice().addition(self.run.paid, self.run.cost)
        return added.written("{} + {}") if added else self.number(self.run.cost)

    def instead(self, system: int, number: Numbers) -> str:
        """Such as '4 in place of 5'."""
        new, old = number(self.run.paid[system]), number(self.run.hot_potato[system])
        return f"{new} as before" if new == old else f"{new} in place of {old}"

    def report(self, result: Mapping[str, Any]) -> list[list[list[str]]]:
        run = self.run
        rows = [
            ["Systems pay", "{:.10g} and {:.10g}".format(*run.paid)],
            ["Hot potato", "{:.10g} and {:.10g}".format(*run.hot_potato)],
            ["Frontier", count(len(run.pareto), "point")],
        ]
        table = [["Request", "Amount", "Hot potato", "Trade"]]
        for done, traded in zip(run.rounds, run.trade, strict=True):
            ends = (done.source, done.target), done.hot[1:3], traded[1:3]
            request, hot, new = (" -> ".join(run.names(pair)) for pair in ends)
            table.append([request, f"{done.amount:.10g}", hot, new])
        return [rows, table] if run.rounds else [rows]
