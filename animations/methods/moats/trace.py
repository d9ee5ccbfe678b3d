"""A moat run's keys in the trace. They are listed in docs/export.md, and are a promise."""

from functools import partial
from typing import Any

from animations.scenes.trace import edge_facts
from engine.methods.moats import events as e
from engine.methods.moats.run import MoatRun

_REWIRINGS = {
    e.EdgesDoubled: "double",
    e.EdgesShortcut: "shortcut",
    e.TourCut: "cut",
    e.PathsClosed: "close",
    e.EdgesCopied: "copy",
    e.RoundedDown: "round-down",
}


def sets(run: MoatRun) -> list[dict[str, Any]]:
    return [
        {"phase": phase.number, "set": index, "children": moat.children, "vertices": run.names(moat.own)}
        | {"y": moat.y, "counts": moat.counts}
        for phase in run.phases
        for index, moat in enumerate(phase.family.sets)
        if phase.number
    ]


def facts(run: MoatRun, step: int) -> dict[str, Any]:
    names, edge = run.names, partial(edge_facts, run)

    match event := run.events[step]:
        case e.PhaseBegan():
            return {"type": "phase", "active": event.active, "weight": event.weight}
        case e.Started():
            return {"type": "start", "active": event.active}
        case e.MoatsGrew():
            return {"type": "grow", "epsilon": event.epsilon, "time": event.time}
        case e.EdgeAdded(link=link, paid=paid):
            return {"type": "add", "edge": edge(link), "paid": paid, "ends": event.joined, "set": event.set}
        case e.EdgeCovers(link=link, paid=paid):
            return {"type": "add", "edge": edge(link), "paid": paid, "ends": event.covered, "set": None}
        case e.SetActivated(violated=e.Violated(set=index, demand=demand)):
            needs = {"need": demand.need, "have": demand.have, "cut": names(demand.cut)}
            return {"type": "activate", "set": index, **needs}
        case e.SetSatisfied():
            return {"type": "satisfied", "set": event.set}
        case e.SetReactivated():
            return {"type": "reactivate", "set": event.set, "woken": event.woken}
        case e.SetExhausted():
            return {"type": "exhausted", "set": event.set, "penalty": event.penalty}
        case e.LastSetStopped():
            return {"type": "stop", "set": event.set}
        case e.RootChosen():
            return {"type": "root", "vertex": run.case.ids[event.vertex], "saving": event.saving}
        case e.EdgeDecided():
            verdict = "keep" if event.kept else "delete"
            return {"type": verdict, "edge": edge(event.link), "witness": names(run.witness(step))}
        case e.DeletionSkipped():
            return {"type": "keep-all"}
        case e.Rewired():
            removed, added = list(map(edge, event.removed)), list(map(edge, event.added))
            return {"type": _REWIRINGS[type(event)], "removed": removed, "added": added}
        case e.RelaxationSolved():
            return {"type": "relaxation", "value": event.value}
        case e.PenaltiesPaid():
            return {"type": "penalties", "vertices": names(event.vertices), "amount": event.amount}
        case e.Stuck():
            return {"type": "infeasible", "vertices": names(run.phases[-1].family.members(event.set))}
        case e.Blocked():
            return {"type": "infeasible", "vertices": names(event.vertices)}
    raise ValueError(f"no trace entry for {type(event).__name__}")
