"""A worksheet's questions. It has only the first picture, so the reader carries out the whole run by hand."""

from collections.abc import Iterable

import numpy as np

from animations.methods.facilities.narration import FacilityNarrator
from engine.methods.facilities import events as e
from engine.methods.facilities.algorithm.market import TIE

_MOST_TOLD = 12  # Of a longer list, a worksheet asks for the first so many.


def given(tell: FacilityNarrator) -> str:
    """The rules on which the answers depend, and which the picture does not show."""
    run, sentences = tell.run, []
    if not (run.case.is_point_set or run.market.roads.by_paths):
        sentences.append("A site can serve a client only over a single edge, and not along a longer path.")
    times = list(run.ascent.paid.values())
    if len(set(times)) < len(times):
        sites = range(len(run.market.sites))
        order = ", ".join(map(tell.site, sites[:_MOST_TOLD])) + (", and so on" if sites[_MOST_TOLD:] else "")
        sentences.append(f"In a tie, sites are paid for in this order: {order}.")
    return " ".join(sentences)


def items(tell: FacilityNarrator) -> list[tuple[str, str]]:
    """Each question, and its answer."""
    run, number = tell.run, tell.number
    if run.certificate is None or not run.paths:
        return []
    market, ascent = run.market, run.ascent
    clients, sites = range(min(len(market.clients), _MOST_TOLD)), range(min(len(market.sites), _MOST_TOLD))
    each_client = (
        "each client" if len(clients) == len(market.clients) else f"each of the first {len(clients)} clients"
    )
    each_site = "each site" if len(sites) == len(market.sites) else f"each of the first {len(sites)} sites"
    table = " ".join(f"From {tell.site(site)}: {_distances(tell, site, clients)}." for site in sites)
    if run.case.is_point_set:  # They cannot be read off the picture.
        distances = f"These are the distances. {table} Which site is nearest to {each_client}?"
        nearest = "; ".join(
            f"{tell.client(j)}: {_nearest(tell, j, range(len(market.sites)))}" for j in clients
        )
        first = distances, f"{nearest}."
    else:
        first = f"Make a table of the distance from {each_site} to {each_client}.", table
    paid = [_payment(tell, site) for site in ascent.paid]
    stops = (f"{tell.client(j)}: {number(ascent.alpha[j])}, at {_stopped_at(tell, j)}" for j in clients)
    conflicts = [_conflict(tell, *pair) for pair in tell.conflicts[: _MOST_TOLD + 1]]
    decisions = [tell.caption(step) for step, event in enumerate(run.events) if isinstance(event, e.Decided)]
    served = "; ".join(f"{tell.client(j)}: {_nearest(tell, j, run.kept)}" for j in clients)
    return [
        first,
        ("Raise all α together. Which sites are paid for, in what order, and at what α?", _some(paid)),
        (f"At what α does {each_client} stop, and at which site?", f"{'; '.join(stops)}."),
        ("Which paid sites conflict, and because of whom?", _some(conflicts) or "None do."),
        ("Which sites are kept?", _some(decisions)),
        (
            f"Which site serves {each_client}, and what is the total cost?",
            f"{served}. {tell.caption(tell.replay.connected)}",
        ),
        (
            "What lower bound do the α prove, and what follows about the optimum?",
            tell.caption(tell.replay.last),
        ),
    ]


def _nearest(tell: FacilityNarrator, client: int, sites: Iterable[int]) -> str:
    """In a tie, any of them is a right answer."""
    distance = {site: tell.run.market.distance[site, client] for site in sites}
    least = min(distance.values())
    return " or ".join(tell.site(site) for site, away in distance.items() if away <= least * TIE)


def _stopped_at(tell: FacilityNarrator, client: int) -> str:
    """Each site that it has reached, and that is paid for, by the time that it stops."""
    ascent, distance = tell.run.ascent, tell.run.market.distance[:, client]
    reach = ascent.alpha[client] * TIE
    return " or ".join(
        tell.site(site) for site, time in ascent.paid.items() if max(time, distance[site]) <= reach
    )


def _distances(tell: FacilityNarrator, site: int, clients: range) -> str:
    row = tell.run.market.distance[site]
    return ", ".join(
        f"{tell.client(j)} {tell.number(row[j]) if np.isfinite(row[j]) else 'no way'}" for j in clients
    )


def _payment(tell: FacilityNarrator, site: int) -> str:
    working, payers = tell.working(site), tell.payers(site)
    how = f", by {tell.clients(payers)}: {working}" if working else ""
    return f"{tell.site(site)} at α {tell.number.equals(tell.run.ascent.paid[site])}{how}."


def _conflict(tell: FacilityNarrator, first: int, second: int) -> str:
    both = sorted({*tell.payers(first)} & {*tell.payers(second)})
    return f"{tell.sites([first, second])}, because of {tell.clients(both)}."


def _some(sentences: list[str]) -> str:
    return " ".join(sentences[:_MOST_TOLD]) + (" And so on." if len(sentences) > _MOST_TOLD else "")
