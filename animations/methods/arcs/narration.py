"""The sentences of Pushdown-Reduce."""

from collections.abc import Mapping
from copy import copy
from functools import cached_property
from typing import Any

from animations.methods.arcs.ledger import ArcReplay, Ledger
from animations.scenes.narrator import Narrator, Script
from animations.scenes.replay import Replay
from engine.basics.wording import count
from engine.methods.arcs import events as e
from engine.methods.arcs.definition import Connectivity
from engine.methods.arcs.pairs import Arc, Pair, first, members
from engine.methods.arcs.run import ArcRun
from engine.runs.events import Finished
from engine.runs.run import Run


def _began(_: e.Began, tell: "ArcNarrator") -> str:
    if not (task := tell.digraph):
        return "Each listed path must be a union of chosen subpaths, and as few as possible are to be chosen."
    has_ends = "sources" in tell.instance.params
    if task.k == 1 and not has_ends:
        return (
            "The fewest new arcs must make the digraph strongly connected: "
            "a path must lead from each vertex to each other."
        )
    ends = "each source to each target" if has_ends else "each vertex to each other"
    apart = "" if task.k == 1 else f", with no {'inner vertex' if task.has_gates else 'arc'} in common"
    return f"The fewest new arcs must give {count(task.k, 'path')} from {ends}{apart}."


def _covered(event: e.Covered, tell: "ArcNarrator") -> str:
    if not event.arcs:
        return (
            "No path is listed." if not tell.digraph else "The old arcs are enough, so no new one is needed."
        )
    if not tell.digraph:
        return f"The listed paths themselves are a first solution, of {count(len(event.arcs), 'subpath')}."
    lack = "a path" if tell.digraph.k == 1 else "paths"
    return (
        "A first solution takes the vertices in order, and joins each directly to those to which it "
        f"still lacks {lack}: {count(len(event.arcs), 'new arc')}."
    )


def _without(event: e.Removed, tell: "ArcNarrator") -> str:
    """What does the arc's work."""
    tail, head = map(tell.instance.name, tell.ledger.arc(event.arc, tell.step))
    if tell.digraph:
        if len(event.routes) < tell.digraph.k:
            return f"another arc leads from {tail} to {head}"
        paths = "a path still leads" if tell.digraph.k == 1 else f"{tell.digraph.k} disjoint paths still lead"
        return f"{paths} from {tail} to {head}"
    if not event.routes:
        return "it lies in no listed path"
    path, *pieces = (tell.ends(Arc(*route)) for route in event.routes)
    union = f"the union of {' and '.join(pieces)}" if len(pieces) == 2 else f"a union of {len(pieces)} others"
    return f"the listed path {path} is {union if len(pieces) > 1 else 'itself chosen'}"


def _one(event: e.Removed, tell: "ArcNarrator") -> str:
    is_repeated = tell.ledger.arc(event.arc, tell.step) in tell.ledger.arcs(tell.step).values()
    return f"{'one copy of ' if is_repeated else ''}{tell.arc(event.arc)}"


def _dropped(event: e.Dropped, tell: "ArcNarrator") -> str:
    return f"Drop {_one(event, tell)}, which serves no tight pair: {_without(event, tell)}."


def _deleted(event: e.Deleted, tell: "ArcNarrator") -> str:
    swap = tell.run.events[tell.step - 1]
    assert isinstance(swap, e.Swapped)
    since = f"{tell.arc(swap.arc)} now serves every pair that needed it"
    return f"Delete {_one(event, tell)}, since {since}: {_without(event, tell)}."


def _witnessed(event: e.Witnessed, tell: "ArcNarrator") -> str:
    arc = tell.featured(tell.step)
    pair = event.witnesses[arc]
    return (
        f"Each {tell.noun} takes its highest tight pair as its witness; for {tell.arc(arc)}, "
        f"{tell.why_needed(pair)}."
    )


def _pushes(event: e.Met, tell: "ArcNarrator") -> str:
    is_earlier = tell.ledger.witnesses(tell.step)[event.by] != event.pusher
    since = ", as it was when this round began," if is_earlier else ""
    return f"In round {event.round}, the witness of {tell.arc(event.by)}{since} overlaps that of {tell.arc(event.arc)}"


def _pushed(event: e.Pushed, tell: "ArcNarrator") -> str:
    lost, gained = event.pair.tails & ~event.lower.tails, event.lower.heads & ~event.pair.heads
    changes = [f"X loses {tell.few(lost)}"] if lost else []
    changes += [f"Y gains {tell.few(gained)}"] if gained else []
    if lost == gained:
        changes = [f"{tell.few(lost)} goes from X to Y"]
    return f"{_pushes(event, tell)} and pushes it down to a lower tight pair: {' and '.join(changes)}."


def _stuck(event: e.Stuck, tell: "ArcNarrator") -> str:
    arc, tail = tell.ledger.arc(event.arc, tell.step), tell.ledger.arc(event.by, tell.step).tail
    return (
        f"{_pushes(event, tell)}, which cannot give way: every tight pair of {tell.ends(arc)} has "
        f"{tell.instance.name(tail)} in X, so {tell.ends(Arc(tail, arc.head))} would serve them all."
    )


def _swapped(event: e.Swapped, tell: "ArcNarrator") -> str:
    old, new, other = tell.ledger.arc(event.arc, tell.step - 1), tell.arc(event.arc), tell.arc(event.by)
    moved = f"Swap {tell.ends(old)} for {new}, which serves all its tight pairs"
    if event.round == 1:
        return f"{moved} and the highest of {other} too, so {other} is spare."
    return (
        f"{moved} and the witness of {other} from round {event.round} too, "
        f"so that pair is no longer tight and {other} can move."
    )


def _settled(event: e.Settled, tell: "ArcNarrator") -> str:
    many = len(tell.run.witnesses)
    if many == 1:
        return f"Round {event.round} pushes nothing, and there is just one witness left."
    return (
        f"Round {event.round} pushes nothing, so different witnesses do not overlap: "
        f"no {tell.noun} could serve two of these {many}."
    )


def _counted(event: e.Counted, tell: "ArcNarrator") -> str:
    bound = tell.replay.at(tell.step).lower_bound
    return (
        f"Witness W{tell.place(tell.step) + 1}: {tell.why_needed(event.pair)}; the bound is now {bound:,.0f}."
    )


def _finished(_: Finished, tell: "ArcNarrator") -> str:
    if tell.run.exact or not (tell.run.certified and tell.run.cost):
        return tell.closing()
    many = len(tell.run.links)
    return (
        f"Done: the witnesses need {count(many, tell.new_noun)} in all, and the solution has {many:,}, "
        "so it is optimal and min = max."
    )


_SCRIPT: Script = {
    e.Began: (_began, "Start"),
    e.Covered: (_covered, lambda event, tell: f"First solution: {count(len(event.arcs), tell.noun)}"),
    e.Dropped: (_dropped, lambda event, tell: f"Drop {tell.arc(event.arc)}"),
    e.Witnessed: (_witnessed, "Find witnesses"),
    e.Pushed: (_pushed, lambda event, tell: f"{tell.arc(event.by)} pushes {tell.arc(event.arc)}"),
    e.Stuck: (_stuck, lambda event, tell: f"{tell.arc(event.arc)} is stuck"),
    e.Swapped: (_swapped, lambda event, tell: f"Swap in {tell.arc(event.arc)}"),
    e.Deleted: (_deleted, lambda event, tell: f"Delete {tell.arc(event.arc)}"),
    e.Settled: (_settled, "Nothing is pushed"),
    e.Counted: (_counted, lambda event, tell: f"W{tell.place(tell.step) + 1} needs {len(event.arcs)}"),
    Finished: (_finished, "Done"),
}


class ArcNarrator(Narrator):
    script = _SCRIPT
    run: ArcRun
    step = 0

    def __init__(self, run: Run) -> None:
        super().__init__(run)
        task = self.run.task
        self.digraph = (
            task if isinstance(task, Connectivity) else None
        )  # Or else it is about paths on a line.
        self.ledger, self.noun = Ledger(self.run), self.problem.bought
        self.new_noun = "new arc" if self.digraph else "subpath"
        self._replay = ArcReplay(self.run)

    @cached_property
    def replay(self) -> Replay:
        return self._replay

    def at(self, step: int) -> "ArcNarrator":
        """An arc's name depends on the step."""
        then = copy(self)
        then.step = step
        return then

    def ends(self, arc: Arc) -> str:
        return ("→" if self.digraph else "–").join(map(self.instance.name, arc))

    def arc(self, number: int) -> str:
        return self.ends(self.ledger.arc(number, self.step))

    def few(self, vertices: int) -> str:
        return (
            self.instance.name(first(vertices))
            if vertices.bit_count() == 1
            else self.vertices(members(vertices))
        )

    def featured(self, step: int) -> int:
        """The arc whose witness is shown when all get theirs: the one that the next step is about."""
        event, after = self.run.events[step : step + 2]
        assert isinstance(event, e.Witnessed)
        return after.arc if isinstance(after, e.Met) else next(iter(event.witnesses))

    def place(self, step: int) -> int:
        """Of the witness that this step counts."""
        return step - (len(self.run.events) - 1 - len(self.run.witnesses))

    def need(self, pair: Pair) -> int:
        return self.run.task.need({*members(pair.tails)}, {*members(pair.heads)})

    def _ways_across(self, pair: Pair) -> list[tuple[int, str]]:
        """What lets paths through without a new arc."""
        assert self.digraph
        sides = {*members(pair.tails)}, {*members(pair.heads)}
        ways = (self.digraph.gates(*sides), "gate"), (self.digraph.crossing(*sides), "old arc")
        return [(many, noun) for many, noun in ways if many]

    def sum_for(self, pair: Pair) -> str:
        """Such as "1 (2 paths − 1 gate)"."""
        if not (self.digraph and (ways := self._ways_across(pair))):
            return f"{self.need(pair)}"
        terms = [count(self.digraph.k, "path"), *(count(*way) for way in ways)]
        return f"{self.need(pair)} ({' − '.join(terms)})"

    def why_needed(self, pair: Pair) -> str:
        """A clause."""
        if not self.digraph:
            path, cut = pair.as_cut_path()
            return f"the listed path {self.ends(path)} needs a subpath within it that has the edge {self.ends(cut)}"
        ways = self._ways_across(pair)
        sides = f"from X = {self.vertices(members(pair.tails))} to Y = {self.vertices(members(pair.heads))}"
        there = "no old arc does"
        if through := sum(many for many, _ in ways):
            there = f"{' and '.join(count(*way) for way in ways)} can carry only {through}"
        paths = "a path" if self.digraph.k == 1 else f"{self.digraph.k} paths"
        return f"{paths} must lead {sides} and {there}, so {count(self.need(pair), 'new arc')} must cross"

    def report(self, result: Mapping[str, Any]) -> list[list[list[str]]]:
        rows = [
            ["{" + ", ".join(each["tails"]) + "}", "{" + ", ".join(each["heads"]) + "}", str(each["need"])]
            for each in result["witnesses"]
        ]
        return [[], [["Witness: X", "Y", "Need"], *rows]] if rows else [[]]
