"""A sentence for each step."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from animations.methods.orders.phrases import NUMBER, groups_named, is_, listed, score_sum, simple, summed
from animations.scenes.narrator import Narrator, Script
from animations.scenes.replay import Moment, Replay
from engine.basics.wording import count, ordinal
from engine.methods.orders import events as e
from engine.methods.orders.algorithm.ranking import TIE
from engine.methods.orders.coins import Node
from engine.methods.orders.pieces import cover_times
from engine.methods.orders.run import OrderRun
from engine.runs.events import Finished


def _began(_: e.Began, tell: "OrderNarrator") -> str:
    run, groups = tell.run, count(len(tell.run.groups), "group")
    if not run.groups:
        return "There is no group, so there is nothing to cover."
    if run.policy:
        coins = run.coins
        ends = (
            "at its first no, or when all its members have said yes"
            if coins.filters
            else "at its needed yeses"
        )
        pays = "until the last has ended" if coins.last else "for each group that has not ended"
        return (
            f"A test takes time, and says yes with chance p; a group ends {ends}, and each unit of time "
            f"costs 1 {pays}."
        )
    unit = "unit of time" if run.problem.definition.solution == "schedule" else "choice"
    return f"Each {unit} costs 1 for every group that is still uncovered, and at first that is {groups}."


def _relaxed(_: e.Relaxed, tell: "OrderNarrator") -> str:
    assert tell.run.relaxation
    split = sum(max(row) < 1 for row in tell.run.relaxation.x)
    how = f"splits {count(split, 'vertex')} among slots" if split else "gives each vertex one whole slot"
    return f"The configuration LP {how}, and its value {NUMBER(tell.run.lower_bound)} is a lower bound."


def _laid(event: e.Laid, tell: "OrderNarrator") -> str:
    return f"Laid out slot by slot, the LP's pieces make a schedule whose cover times add up to {tell.times(event)}."


def _stretched(event: e.Stretched, _: "OrderNarrator") -> str:
    return (
        f"Try λ {is_(event.share)}, a share at which a group's cover time in the LP jumps: "
        f"every piece is stretched by 1/λ {is_(1 / event.share)}."
    )


def _trimmed(event: e.Trimmed, _: "OrderNarrator") -> str:
    return (
        f"Each vertex now runs for {simple(1 / event.share)} and needs only 1, so the rest of it is cut away."
    )


def _closed(event: e.Closed, tell: "OrderNarrator") -> str:
    return f"Closing the gaps delays nothing, and the cover times add up to {tell.times(event)}."


def _cheapest(event: e.Cheapest, tell: "OrderNarrator") -> str:
    total = NUMBER(event.total)
    if len(tell.tries) == 1:
        return (
            "The LP covers each group in a single slot, so no λ below 1 need be tried, and this schedule "
            f"stays, at {total}."
        )
    return (
        f"Of the {len(tell.tries)} schedules, that for λ {is_(event.share)} is kept, since none costs less "
        f"than its {total}."
    )


def _ran(event: e.Ran, tell: "OrderNarrator") -> str:
    vertex, start, end = event.piece
    runs = f"{tell.instance.name(vertex)} runs from {NUMBER(float(start))} to {NUMBER(float(end))}"
    return f"Vertex {runs}, which covers {groups_named(event.covered)}."


def _pinned(event: e.Pinned, tell: "OrderNarrator") -> str:
    name, alpha, time = tell.instance.name(event.vertex), NUMBER.equals(event.alpha), tell.pin(event.vertex)
    return (
        f"Vertex {name} draws α {alpha}, and is pinned at time {time}, where its curve reaches that height."
    )


def _sorted(event: e.Sorted, tell: "OrderNarrator") -> str:
    names = [tell.instance.name(vertex) for vertex in event.order[:8]]
    how = "begins" if len(event.order) > len(names) else "is"
    return f"Sorted by their pins, the vertices' order {how} {', '.join(names)}."


def _placed(event: e.Placed, tell: "OrderNarrator") -> str:
    name, covered = tell.instance.name(event.vertex), groups_named(event.covered)
    return f"Vertex {name} has the next pin, so it comes {ordinal(event.position)}, and covers {covered}."


def _chosen(event: e.Chosen, tell: "OrderNarrator") -> str:
    name, best = tell.instance.name(event.vertex), event.scores[event.vertex]
    is_tie = sum(score * TIE >= best for score in event.scores) > 1
    has = "is the first with" if is_tie else "has"
    return (
        f"Vertex {name} {has} the best score, {score_sum(event.terms)}, so it comes "
        f"{ordinal(event.position)}, and covers {groups_named(event.covered)}."
    )


def _tested(event: e.Tested, tell: "OrderNarrator") -> str:
    node = event.node
    assert node.vertex is not None
    has = "is the first with" if [*node.scores.values()].count(node.slope) > 1 else "has"
    name = tell.instance.name(node.vertex)
    return f"Vertex {name} {has} the best expected score per duration, {tell.rate(node, node.vertex)}, so it is tested."


def _revealed(event: e.Revealed, tell: "OrderNarrator") -> str:
    return tell.answer(event.vertex, event.yes, event.node, event.covered)


def _averaged(_: e.Averaged, tell: "OrderNarrator") -> str:
    leaves, cost = tell.leaves, NUMBER(tell.run.cost)
    if len(leaves) == 1:
        return f"The tree has only this branch, so the expected cost is {cost}."
    return (
        f"That was one of {len(leaves):,} branches; weighted by their chances, their costs average to {cost}."
    )


def _bounded(_: e.Bounded, tell: "OrderNarrator") -> str:
    return (
        "The best score at each node limits how fast any policy could go on, "
        f"which proves the lower bound {NUMBER(tell.run.lower_bound)}."
    )


def _finished(_: Finished, tell: "OrderNarrator") -> str:
    if not (tell.run.policy and tell.run.cost):
        return tell.closing()
    return tell.closing(
        "in expectation, ", promise=f"where the theorem allows {tell.run.expected_factor:g} times the optimum"
    )


def _name(event: Any, tell: "OrderNarrator") -> str:
    return tell.instance.name(event.vertex)


SCRIPT: Script = {
    e.Began: (_began, "Start"),
    e.Relaxed: (_relaxed, "Solve the LP"),
    e.Laid: (_laid, "Lay out its pieces"),
    e.Stretched: (_stretched, lambda event, _: f"Stretch for λ {is_(event.share)}"),
    e.Trimmed: (_trimmed, "Trim"),
    e.Closed: (_closed, "Close the gaps"),
    e.Cheapest: (_cheapest, "Keep the cheapest"),
    e.Ran: (_ran, lambda event, tell: f"Run {_name(event.piece, tell)}"),
    e.Pinned: (_pinned, lambda event, tell: f"Pin {_name(event, tell)}"),
    e.Sorted: (_sorted, "Sort by the pins"),
    e.Placed: (_placed, lambda event, tell: f"Take {_name(event, tell)}"),
    e.Chosen: (_chosen, lambda event, tell: f"Choose {_name(event, tell)}"),
    e.Tested: (_tested, lambda event, tell: f"Test {_name(event.node, tell)}"),
    e.Revealed: (_revealed, lambda event, _: "Yes" if event.yes else "No"),
    e.Stopped: (lambda event, tell: tell.stop(event.node), "The branch ends"),
    e.Averaged: (_averaged, "Average the branches"),
    e.Bounded: (_bounded, "Bound every policy"),
    Finished: (_finished, "Done"),
}


@dataclass(frozen=True)
class _OnBranch(Moment):
    """One branch may well cost less than the bound on the expectation, so that is not shown beside it."""

    @property
    def is_bounded(self) -> bool:
        return False


class _TreeReplay(Replay):
    def at(self, position: float) -> Moment:
        moment = super().at(position)
        is_bounded = isinstance(self.run.events[moment.settled], e.Bounded | Finished)
        return moment if is_bounded else _OnBranch(**vars(moment))


class OrderNarrator(Narrator):
    script = SCRIPT
    run: OrderRun

    @staticmethod
    def typical_cost(run: Any) -> float:
        return 1.0

    @cached_property
    def replay(self) -> Replay:
        return _TreeReplay(self.run) if self.run.policy else Replay(self.run)

    @cached_property
    def tries(self) -> list[e.Priced]:
        """The schedule for each λ."""
        return [event for event in self.run.events if isinstance(event, e.Laid | e.Closed)]

    @cached_property
    def pins(self) -> dict[int, e.Pinned]:
        return {event.vertex: event for event in self.run.events if isinstance(event, e.Pinned)}

    @cached_property
    def leaves(self) -> list[Node]:
        return [node for node in self.run.policy.walk() if node.vertex is None] if self.run.policy else []

    def pin(self, vertex: int) -> str:
        """With enough digits to sort by."""
        return NUMBER.ordering(*(pin.time for pin in self.pins.values()))(self.pins[vertex].time)

    def times(self, event: e.Priced) -> str:
        return summed([*map(float, cover_times(event.pieces, self.run.groups, self.run.needs))], event.total)

    def rate(self, node: Node, vertex: int) -> str:
        duration, rate = self.run.coins.durations[vertex], node.scores[vertex]
        if duration == 1 or not rate:
            return NUMBER(float(rate))
        return NUMBER.division(float(rate * duration), duration)

    def answer(self, vertex: int, yes: bool, node: Node, ended: tuple[int, ...]) -> str:
        coins, said = self.run.coins, "yes" if yes else "no"
        holders = (group for group, members in enumerate(coins.groups) if vertex in members)
        lost = [group for group in holders if not yes and coins.is_hopeless(group, node.answers)]
        effects = [f"ends {groups_named(ended)}"] if ended or not lost else []
        effects += [f"leaves {groups_named(lost)} with too few members ever to end"] if lost else []
        return f"At time {node.time:,}, {self.instance.name(vertex)} says {said}, which {listed(effects)}."

    def stop(self, leaf: Node) -> str:
        if not leaf.left:
            return f"Every group has ended, and this branch costs {leaf.spent:,}."
        return (
            f"No test can change the cost now: what never ends is charged the total duration of "
            f"{self.run.coins.total:,}, and this branch costs {leaf.spent:,}."
        )

    def report(self, result: Mapping[str, Any]) -> list[list[list[str]]]:
        if "order" in result:
            return [[["Order", ", ".join(result["order"]) or "none"]]]
        if "schedule" in result:
            return [
                [["Schedule", ", ".join(f"{name} for {length:.10g}" for name, length in result["schedule"])]]
            ]
        first = result["policy"]["vertex"] if result["policy"] else "none"
        return [[["First test", first], ["Branches", f"{len(self.leaves):,} (--json has the whole policy)"]]]
