"""A greedy run's keys in the trace. They are listed in docs/export.md, and are a promise."""

from typing import Any

from animations.scenes.trace import plain_facts
from engine.methods.covers import events as e
from engine.methods.covers.run import CoverRun


def facts(run: CoverRun, step: int) -> dict[str, Any]:
    event = run.events[step]
    facts = plain_facts(event, "low", "high", "unit", "upward")
    if isinstance(event, e.Step):
        facts |= {"vertices": run.names(event.state.centres), "budget": event.state.budget}
        facts |= {"covered": event.state.service.covered, "flow_cost": event.state.service.cost}
    if isinstance(event, e.Weighed):
        facts["candidates"] = [
            {"vertex": run.case.ids[site], "gain": gain, "cost": price}
            for site, gain, price in event.candidates
        ]
    if isinstance(event, e.Unservable):
        facts |= {"type": "infeasible", "vertices": run.names(event.clients)}
    return facts
