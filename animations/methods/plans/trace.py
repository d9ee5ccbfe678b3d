"""A plan's keys in the trace. They are listed in docs/export.md, and are a promise."""

from typing import Any

from animations.scenes.trace import edge_facts, plain_facts
from engine.methods.plans import events as e
from engine.methods.plans.run import PlanRun


def facts(run: PlanRun, step: int) -> dict[str, Any]:
    event = run.events[step]
    facts = plain_facts(event, "level", "first", "later", "source", "apart", "intervals")
    if isinstance(event, e.LevelBuilt):
        facts["added"] = [edge_facts(run, link) for link in event.added.links]
        facts["vertices"] = run.names(event.added.vertices)
    if isinstance(event, e.LevelImpossible):
        facts |= {"type": "infeasible", "vertices": run.names(event.why.vertices)}
    return facts
