"""The keys of each step in the trace."""

from typing import Any

from engine.methods.orders import events as e
from engine.methods.orders.run import OrderRun


def facts(run: OrderRun, step: int) -> dict[str, Any]:
    """A group is named by its place from 0."""
    event, ids = run.events[step], run.case.ids
    found: dict[str, Any] = {"type": event.rule}
    if isinstance(event, e.Pinned | e.Placed | e.Revealed):
        found["vertex"] = ids[event.vertex]
    if isinstance(event, e.Ran | e.Placed | e.Revealed):
        found["groups"] = list(event.covered)
    match event:
        case e.Relaxed() if run.relaxation:
            rows = zip(run.members, run.relaxation.x, strict=True)
            found |= {"type": "solve_lp", "x": {ids[vertex]: [*map(float, row)] for vertex, row in rows}}
        case e.Tried(share, pieces):
            found["type"] = f"{event.rule}_pieces"
            found["lambda"] = float(share)
            found["pieces"] = [
                [ids[vertex], float(start), float(end)] for vertex, start, end in pieces if end > start
            ]
            if isinstance(event, e.Priced):
                found["total"] = event.total
        case e.Ran((vertex, start, end)):
            found |= {"type": "run_piece", "vertex": ids[vertex], "start": float(start), "end": float(end)}
        case e.Pinned(_, alpha, time):
            found |= {"alpha": alpha, "pin": time}
        case e.Sorted(order):
            found["order"] = run.names(order)
        case e.Chosen():
            scores = {ids[vertex]: score for vertex, score in enumerate(event.scores) if score}
            found |= {"type": "rank", "position": event.position, "scores": scores}
            found |= {"uncovered": event.left, "slope": event.slope}
        case e.Placed(_, position):
            found["position"] = position
        case e.Tested(node) if node.vertex is not None:
            scores = {ids[vertex]: float(score) for vertex, score in node.scores.items()}
            found |= {"type": "test_vertex", "vertex": ids[node.vertex], "scores": scores}
        case e.Revealed(_, yes, node):
            found |= {"yes": yes, "elapsed": node.time}
        case e.Stopped(node):
            found |= {"type": "leaf", "chance": float(node.chance)}
        case e.Bounded():
            found["type"] = "bound_policies"
    return found
