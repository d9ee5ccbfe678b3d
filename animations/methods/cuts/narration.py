"""A sentence and a summary for each step of a cut."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar

from animations.scenes.narrator import Narrator, Script
from engine.basics.wording import count
from engine.methods.cuts import events as e
from engine.methods.cuts.graph import components
from engine.methods.cuts.run import CutRun

_MOST_LISTED = 5


def numbered(noun: str, numbers: Sequence[int]) -> str:
    """Such as "layer 2", or "layers 1, 3 and 5"."""
    if len(numbers) == 1:
        return f"{noun} {numbers[0]}"
    if len(numbers) > _MOST_LISTED:
        return f"{noun}s {numbers[0]}, {numbers[1]}, …, {numbers[-1]}"
    return f"{noun}s {', '.join(map(str, numbers[:-1]))} and {numbers[-1]}"


def left(event: Any) -> str:
    return count(int(event.cost), "component")


def _began(event: e.Began, tell: "CutNarrator") -> str:
    run = tell.run
    plans = {
        "treewidth": f"a tree of bags of width {tell.width} covers the graph, and is taken from the leaves up",
        "interval": f"the intervals form {count(len(run.gaps) + 1, 'maximal clique')}, taken from left to right",
        "layers": "the graph is peeled into layers, from the outside in",
        "greedy": "greedy cuts off a vertex of least degree for as long as it can",
    }
    task = f"Up to {count(run.budget, 'vertex')} may be removed" if run.budget else "No vertex may be removed"
    return f"{task}, to leave the most components; {plans[run.algorithm]}."


def _tabled(event: e.Tabled, tell: "CutNarrator") -> str:
    bag, name = tell.vertices((*event.rest, event.vertex)), tell.instance.name(event.vertex)
    joins = f" joins {len(event.children):,} bags and" if len(event.children) > 1 else ""
    start = f"Bag {bag}, with {count(event.states, 'state')},{joins} forgets {name}"
    if not (most := event.best[-1]):
        return f"{start}: within the budget, no cut can finish a component here yet."
    removals = event.best.index(most)
    how = f"by removing {count(removals, 'vertex')}" if removals else "with nothing removed"
    if event.example:
        how = f"by removing {tell.vertices(event.example)}"
    return f"{start}: the best cut finishes {count(most, 'component')} among those forgotten here or below, {how}."


def _separated(event: e.Separated, tell: "CutNarrator") -> str:
    start = f"Separator S{event.number} is {tell.vertices(event.members)}"
    if event.number > len(tell.run.gaps):
        start = "The end needs no vertex"
    elif not event.members:
        start = f"No interval crosses S{event.number}"
    if event.previous is None or (most := event.best[-1]) is None:
        return f"{start}, which is more than the budget allows."
    if not event.previous:
        return f"{start}; no earlier separator improves on the {count(most, 'piece')} to its left."
    pays = f", which lacks {event.added:,} of its vertices" if event.added else ", which holds all of it"
    pays = pays if event.members else ""
    gain = "an interval lies between the two" if event.gains else "no interval lies wholly between the two"
    total = f"{most - event.gains} + {int(event.gains)} = {count(most, 'piece')}"
    return f"{start}; it is best reached from S{event.previous}{pays}, and {gain}, so its left has {total}."


def _peeled(event: e.Peeled, tell: "CutNarrator") -> str:
    where = "the outer face" if event.number == 1 else "the outer face of what is left"
    drawing = "" if tell.run.as_drawn else ", in a drawing without crossings"
    apart = ", taking each component on its own" if tell.has_several_components else ""
    return (
        f"Layer {event.number} is {tell.vertices(event.members)}: all that lies on {where}{drawing}{apart}."
    )


def _forbade(event: e.Forbade, tell: "CutNarrator") -> str:
    if not event.layers:
        return f"Shift {event.shift} forbids nothing, since there is no layer {event.shift}."
    size = sum(map(len, event.groups))
    shrinks = f"each connected part shrinks to a point, so {size:,} vertices become {len(event.groups):,}"
    if size == len(event.groups):
        shrinks = "no edge joins two forbidden vertices, so there is nothing to contract"
    return f"Shift {event.shift} forbids {numbered('layer', event.layers)}: {shrinks}."


def _shifted(event: e.Shifted, tell: "CutNarrator") -> str:
    start = f"Bags of width {event.width} solve shift {event.shift} exactly"
    if not event.cut:
        return f"{start}: no cut that it allows leaves more than {left(event)}."
    return f"{start}: removing {tell.vertices(event.cut)} leaves {left(event)}."


def _chosen(event: e.Chosen, tell: "CutNarrator") -> str:
    result = f"removing {tell.vertices(event.cut) if event.cut else 'nothing'} leaves {left(event)}"
    if event.shift is None:
        return f"Traced back through the tables, {result}, and no cut within the budget leaves more."
    run = tell.run
    if run.period > tell.depth:
        return f"Shift {event.shift} is best: {result}, which is optimal since one shift forbade nothing."
    if run.period > run.budget:
        reason = f"a cut of at most {count(run.budget, 'vertex')} cannot meet all {run.period} shifts"
        return f"Shift {event.shift} is best: {result}, which is optimal since {reason}."
    return f"Shift {event.shift} is best: {result}; the period is not above the budget, so that need not be optimal."


def _isolated(event: e.Isolated, tell: "CutNarrator") -> str:
    name, degree = tell.instance.name(event.vertex), len(event.neighbours)
    return (
        f"Vertex {name} has the least degree above 0, which is {degree}: removing {tell.vertices(event.neighbours)} "
        f"cuts it off, and leaves {left(event)} and {event.spare:,} of the budget."
    )


def _stopped(event: e.Stopped, tell: "CutNarrator") -> str:
    if event.vertex is None:
        return "No edge is left, so greedy stops."
    name, degree = tell.instance.name(event.vertex), len(event.neighbours)
    return (
        f"Vertex {name} has the least degree above 0, which is {degree}, "
        f"but the budget has {event.spare:,} left, so greedy stops."
    )


def _separator_summary(event: e.Separated, tell: "CutNarrator") -> str:
    return "The end" if event.number > len(tell.run.gaps) else f"Separator S{event.number}"


class CutNarrator(Narrator):
    run: CutRun
    script: ClassVar[Script] = {
        e.Began: (_began, "Start"),
        e.Tabled: (_tabled, lambda event, tell: f"Forget {tell.instance.name(event.vertex)}"),
        e.Separated: (_separated, _separator_summary),
        e.Peeled: (_peeled, lambda event, _: f"Layer {event.number}"),
        e.Forbade: (_forbade, lambda event, _: f"Shift {event.shift}: forbid"),
        e.Shifted: (_shifted, lambda event, _: f"Shift {event.shift}: {left(event)}"),
        e.Chosen: (_chosen, lambda event, _: f"The best cut: {left(event)}"),
        e.Isolated: (_isolated, lambda event, tell: f"Cut off {tell.instance.name(event.vertex)}"),
        e.Stopped: (_stopped, "Stop"),
    }

    @staticmethod
    def typical_cost(run: Any) -> float:
        return 1.0

    @cached_property
    def has_several_components(self) -> bool:
        return len(components(self.run.graph, ())) > 1

    @cached_property
    def width(self) -> int:
        return max((len(event.rest) for event in self.run.events if isinstance(event, e.Tabled)), default=0)

    @cached_property
    def depth(self) -> int:
        """How many layers there are."""
        return sum(isinstance(event, e.Peeled) for event in self.run.events)

    def report(self, result: Mapping[str, Any]) -> list[list[list[str]]]:
        rows = [["Method", self.run.algorithm]]
        if self.run.algorithm == "treewidth":
            rows.append(["Width", str(self.width)])
        if self.run.algorithm == "layers":
            rows += [["Layers", str(self.depth)], ["Period", str(self.run.period)]]
        return [[*rows, ["Optimal", "yes" if self.run.is_optimal else self._not_optimal()]]]

    def _not_optimal(self) -> str:
        return "not proved" if self.run.optimum is None else "no"
