"""A step's own keys in the trace."""

from typing import Any

from engine.methods.cuts import events as e
from engine.methods.cuts.run import CutRun


def facts(run: CutRun, step: int) -> dict[str, Any]:
    event, ids = run.events[step], run.case.ids
    own: dict[str, Any] = {}
    match event:
        case e.Tabled(vertex, rest, children, states, best):
            own = {"vertex": ids[vertex], "vertices": run.names(sorted((*rest, vertex)))}
            own |= {"children": run.names(children), "states": states, "best": list(best)}
        case e.Separated(number, members, best, previous):
            own = {"number": number, "vertices": run.names(members), "best": list(best), "previous": previous}
        case e.Peeled(number, members):
            own = {"number": number, "vertices": run.names(members)}
        case e.Forbade(shift, layers, groups):
            own = {"shift": shift, "layers": list(layers), "groups": [*map(run.names, groups)]}
        case e.Shifted(shift, width, cut):
            own = {"shift": shift, "width": width, "vertices": run.names(cut)}
        case e.Chosen(cut, shift):
            own = {"shift": shift, "vertices": run.names(cut)}
        case e.Isolated(vertex, neighbours) | e.Stopped(vertex, neighbours):
            own = {"vertex": None if vertex is None else ids[vertex], "vertices": run.names(neighbours)}
    return {"type": event.rule} | own
