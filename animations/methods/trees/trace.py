"""A step's own keys in the trace. A tree's edge is written from its upper end."""

from collections.abc import Iterable
from typing import Any

from animations.scenes.trace import plain_facts
from engine.methods.trees import events as e
from engine.methods.trees.run import TreeRun
from engine.runs.events import Event

_PLAIN = "value", "final", "level", "number", "length", "limit", "clock", "budget", "round", "score"


def facts(run: TreeRun, event: Event) -> dict[str, Any]:
    def edges(lower_ends: Iterable[int]) -> list[list[str]]:
        assert run.tree
        return [run.names((run.tree.parent[edge], edge)) for edge in lower_ends]

    found = plain_facts(event, *_PLAIN)
    match event:
        case e.Spanned() if run.tree:
            found |= {"edges": edges(run.tree.above), "stretch": run.tree.stretch}
        case e.Violated(cuts):
            found["cuts"] = [
                {"level": cut.level, "group": cut.group, "lack": cut.lack, "edges": edges(cut.edges)}
                | {"spared": run.names(cut.spared), "leaves": run.names(cut.leaves)}
                for cut in cuts
            ]
        case e.Solved(levels) if run.tree:
            found["levels"] = [
                {"x": [[*edges([v])[0], x[v]] for v in run.tree.edges if x[v]], "y": list(y)}
                for x, y in levels
            ]
        case e.Fixed():
            found["edges"] = edges(event.edges)
        case e.Routed(flows):
            found["flows"] = [
                {"group": flow.group, "lack": flow.lack, "into": {run.case.ids[v]: f for v, f in flow.into}}
                for flow in flows
            ]
        case e.Sampled():
            found |= {"drawn": edges(event.drawn), "missed": edges(event.missed), "edges": edges(event.new)}
        case e.Walked(stops):
            found["stops"] = run.names(stops)
    return found
