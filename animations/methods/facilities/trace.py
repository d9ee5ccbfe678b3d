"""A run's keys in the trace. They are listed in docs/export.md, and are a promise."""

from typing import Any

from animations.scenes.trace import plain_facts
from engine.methods.facilities import events as e
from engine.methods.facilities.run import FacilityRun


def facts(run: FacilityRun, step: int) -> dict[str, Any]:
    event = run.events[step]
    facts = plain_facts(event, "time")
    if run.table is None:
        return facts

    def site(row: int) -> str:
        return run.case.ids[run.market.sites[row]]

    def client(column: int) -> str:
        return run.case.ids[run.market.clients[column]]

    if isinstance(event, e.Grew):
        facts["epsilon"] = event.time - event.start
    if isinstance(event, e.Stop | e.Decided):
        facts["site"] = site(event.site)
    if isinstance(event, e.Stop | e.Stranded):
        facts["vertices"] = [*map(client, event.clients)]
    if isinstance(event, e.ConflictsFound):
        facts["pairs"] = [[site(first), site(second)] for first, second in event.pairs]
    if isinstance(event, e.Dropped):
        facts |= {"kept_site": site(event.rival), "client": client(event.payer)}
    if isinstance(event, e.Reopened):
        facts["client"] = client(event.client)
    if isinstance(event, e.Connected):
        facts["sites"] = {client(column): site(row) for column, row in enumerate(event.sites)}
    return facts


def with_duals(sets: list[dict[str, Any]], run: FacilityRun) -> list[dict[str, Any]]:
    """Each client's own set has its demand × α."""
    for dual in run.duals():
        sets[run.case.index[dual["vertices"][0]]] |= {"y": dual["y"], "counts": True}
    return sets
