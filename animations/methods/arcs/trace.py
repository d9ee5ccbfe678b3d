"""The keys of each step in the trace."""

from typing import Any

from animations.methods.arcs.narration import ArcNarrator
from engine.methods.arcs import events as e
from engine.methods.arcs.pairs import Pair, members


def facts(tell: ArcNarrator, step: int) -> dict[str, Any]:
    """An arc is its tail and its head, as they are before the step."""
    run, event = tell.run, tell.run.events[step]

    def arc(number: int, at: int = step - 1) -> list[str]:
        return run.names(tell.ledger.arc(number, at))

    def pair(sides: Pair) -> dict[str, Any]:
        return {"tails": run.names(members(sides.tails)), "heads": run.names(members(sides.heads))}

    match event:
        case e.Covered(arcs):
            return {"type": "first_solution", "arcs": [run.names(each) for each in arcs]}
        case e.Removed(number, routes):
            return {"type": f"{event.rule}_arc", "arc": arc(number), "routes": [*map(run.names, routes)]}
        case e.Witnessed(witnesses):
            listed = [{"arc": arc(number)} | pair(sides) for number, sides in witnesses.items()]
            return {"type": "witnesses", "witnesses": listed}
        case e.Met():
            found = {
                "type": event.rule,
                "round": event.round,
                "arc": arc(event.arc),
                "pair": pair(event.pair),
            }
            found |= {"by": arc(event.by), "pusher": pair(event.pusher)}
            if isinstance(event, e.Pushed):
                found["lower"] = pair(event.lower)
            elif isinstance(event, e.Swapped):
                found["becomes"] = arc(event.arc, step)
            return found
        case e.Settled(number):
            return {"type": "settle", "round": number}
        case e.Counted(sides, arcs):
            return {"type": "count", "pair": pair(sides), "need": len(arcs), "arcs": [*map(arc, arcs)]}
    return {"type": "start"}
