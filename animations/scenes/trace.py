"""How the trace writes an edge."""

from typing import Any

from engine.instances.instance import Link
from engine.runs.events import Event
from engine.runs.run import Run


def edge_facts(run: Run, link: Link) -> dict[str, Any]:
    u, v = run.names((link.u, link.v))
    return {"u": u, "v": v, "cost": link.cost, "copies": link.copies, "via": run.names(link.via)}


def plain_facts(event: Event, *names: str) -> dict[str, Any]:
    """Its rule as its type, and those of the named fields that it has."""
    return {"type": event.rule} | {name: getattr(event, name) for name in names if hasattr(event, name)}
