"""The whole record of a run, as JSON. The keys are listed in docs/export.md, and are a promise."""

import json
from collections.abc import Callable, Iterable, Sequence
from typing import Any, BinaryIO

from animations.export import schedule
from animations.export.options import Options
from animations.storyboard import Storyboard
from engine import events as e
from engine.basics.progress import Progress
from engine.basics.wording import count
from engine.covers import events as covers
from engine.formats import native
from engine.instance import Link
from engine.plans import events as plans

_PLAIN_FACTS = ("level", "first", "later", "source", "apart", "intervals", "low", "high", "unit", "upward")
_REWIRINGS = {
    e.EdgesDoubled: "double",
    e.EdgesShortcut: "shortcut",
    e.TourCut: "cut",
    e.PathsClosed: "close",
    e.EdgesCopied: "copy",
    e.RoundedDown: "round-down",
}


def write_trace(board: Storyboard, file: BinaryIO, options: Options, progress: Progress) -> str:
    run, ids = board.run, board.run.case.ids
    steps = [int(position) for position in schedule.steps(board, options, 10**9) if position.is_integer()]
    sets = [
        {
            "phase": phase.number,
            "set": index,
            "children": moat.children,
            "vertices": [ids[v] for v in moat.own],
            "y": moat.y,
            "counts": moat.counts,
        }
        for phase in run.phases
        for index, moat in enumerate(phase.family.sets)
        if phase.number
    ]
    head = {
        "format": "moatlab-trace",
        "version": 1,
        "instance": json.loads(native.dumps(run.instance)),
        "result": run.to_dict() if run.certificate else None,
        "sets": sets,
    }
    file.write(json.dumps(head, ensure_ascii=False)[:-1].encode() + b',\n"events": [')
    for done, step in enumerate(steps):
        progress(done / len(steps))
        moment, event = board.replay.at(step), run.events[step]
        entry = {"step": step, "phase": moment.phase.number, "stage": event.stage, **_facts(board, step)}
        entry |= {"cost": moment.cost, "lower_bound": moment.lower_bound, "caption": board.caption(step)}
        file.write(b",\n"[not done :] + json.dumps(entry, ensure_ascii=False).encode())
    file.write(b"\n]}\n")
    return count(len(steps), "event")


def _facts(board: Storyboard, step: int) -> dict[str, Any]:
    ids = board.run.case.ids

    def names(vertices: Iterable[int]) -> list[str]:
        return [ids[vertex] for vertex in vertices]

    def edge(link: Link) -> dict[str, Any]:
        return {
            "u": ids[link.u],
            "v": ids[link.v],
            "cost": link.cost,
            "copies": link.copies,
            "via": names(link.via),
        }

    def demand(given: e.Demand) -> dict[str, Any]:
        return {"need": given.need, "have": given.have, "cut": names(given.cut)}

    match event := board.run.events[step]:
        case e.Reckoned():
            return {"type": event.rule, **_reckoned(event, ids, edge)}
        case e.PhaseBegan():
            return {"type": "phase", "active": event.active, "weight": event.weight}
        case e.Started():
            return {"type": "start", "active": event.active}
        case e.MoatsGrew():
            return {"type": "grow", "epsilon": event.epsilon, "time": event.time}
        case e.EdgeAdded():
            return {
                "type": "add",
                "edge": edge(event.link),
                "paid": event.paid,
                "ends": event.joined,
                "set": event.set,
            }
        case e.EdgeCovers():
            return {
                "type": "add",
                "edge": edge(event.link),
                "paid": event.paid,
                "ends": event.covered,
                "set": None,
            }
        case e.SetActivated():
            return {"type": "activate", "set": event.violated.set, **demand(event.violated.demand)}
        case e.SetSatisfied():
            return {"type": "satisfied", "set": event.set}
        case e.SetReactivated():
            return {"type": "reactivate", "set": event.set, "woken": event.woken}
        case e.SetExhausted():
            return {"type": "exhausted", "set": event.set, "penalty": event.penalty}
        case e.EdgeDecided():
            return {
                "type": "keep" if event.kept else "delete",
                "edge": edge(event.link),
                "witness": names(board.run.witness(step)),
            }
        case e.DeletionSkipped():
            return {"type": "keep-all"}
        case e.Rewired():
            return {
                "type": _REWIRINGS[type(event)],
                "removed": list(map(edge, event.removed)),
                "added": list(map(edge, event.added)),
            }
        case e.RelaxationSolved():
            return {"type": "relaxation", "value": event.value}
        case e.PenaltiesPaid():
            return {"type": "penalties", "vertices": names(event.vertices), "amount": event.amount}
        case e.Stuck():
            return {"type": "infeasible", "vertices": names(board.run.phases[-1].family.members(event.set))}
        case e.Blocked():
            return {"type": "infeasible", "vertices": names(event.vertices)}
    assert isinstance(event, e.Finished), f"no trace entry for {type(event).__name__}"
    return {"type": "finish"}


def _reckoned(
    event: e.Reckoned, ids: Sequence[str], edge: Callable[[Link], dict[str, Any]]
) -> dict[str, Any]:
    """The facts of a plan's step, or of a greedy one."""
    facts = {name: getattr(event, name) for name in _PLAIN_FACTS if hasattr(event, name)}
    if isinstance(event, plans.LevelBuilt):
        facts |= {
            "added": list(map(edge, event.added.links)),
            "vertices": [ids[v] for v in event.added.vertices],
        }
    if isinstance(event, covers.Step):
        state = event.state
        facts |= {"vertices": [ids[v] for v in state.centres], "budget": state.budget}
        facts |= {"covered": state.service.covered, "flow_cost": state.service.cost}
    if isinstance(event, covers.Weighed):
        facts["candidates"] = [
            {"vertex": ids[site], "gain": gain, "cost": price} for site, gain, price in event.candidates
        ]
    if isinstance(event, covers.Unservable | plans.LevelImpossible):
        unserved = event.clients if isinstance(event, covers.Unservable) else event.why.vertices
        facts |= {"type": "infeasible", "vertices": [ids[vertex] for vertex in unserved]}
    return facts
