"""What the card beside the pointer says about a site or a client."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from animations.methods.facilities.narration import FacilityNarrator
from animations.methods.facilities.picture.scenery import Scenery
from animations.methods.facilities.replay import State
from animations.scenes.readouts import Detail, Row
from engine.basics.wording import count

_MOST_ROWS = 5  # Of payers, or of sites.


def card(tell: FacilityNarrator, scenery: Scenery, vertex: int, position: float) -> Detail:
    state, rows, remarks = tell.replay.state(position), list[Row](), []
    for site in np.flatnonzero(scenery.sites == vertex).tolist():
        rows += _site_rows(tell, scenery, state, site)
        remarks.append(_fate(tell, state, site))
    for client in np.flatnonzero(scenery.clients == vertex).tolist():
        rows += _client_rows(tell, scenery, state, client)
        if tell.replay.at(position).settled >= tell.replay.connected:
            remarks.append(f"The client is served from {tell.site(tell.run.serving[client])}.")
        elif state.active[client]:
            remarks.append("The client is active.")
        else:
            remarks.append(f"The client stopped at {tell.site(tell.run.ascent.witness[client])}.")
    return Detail(
        scenery.cast.names[vertex], tuple(rows), " ".join(remarks) or "Neither a site nor a client."
    )


def _site_rows(tell: FacilityNarrator, scenery: Scenery, state: State, site: int) -> Iterator[Row]:
    market = tell.run.market
    yield Row("opening cost", tell.number(market.opening[site]))
    offers = market.offers(state.alpha, site)
    payers = sorted(np.flatnonzero(market.pays(state.alpha, site)).tolist(), key=lambda j: -offers[j])
    for client in payers[:_MOST_ROWS]:
        yield Row(f"offer from {tell.client(client)}", tell.number(offers[client]), int(scenery.hues[client]))
    if others := payers[_MOST_ROWS:]:
        yield Row(f"from {count(len(others), 'other')}", tell.number(offers[others].sum()))
    distance = market.distance[site]
    waiting = (j for j in np.argsort(distance, kind="stable").tolist() if state.active[j] and j not in payers)
    for client in islice(waiting, 0 if state.paid[site] else max(0, _MOST_ROWS - len(payers))):
        if np.isfinite(distance[client]):
            yield Row(f"distance to {tell.client(client)}", tell.number(distance[client]))


def _client_rows(tell: FacilityNarrator, scenery: Scenery, state: State, client: int) -> Iterator[Row]:
    market = tell.run.market
    yield Row("demand", tell.number(market.demand[client]))
    yield Row("α", tell.number(state.alpha[client]), int(scenery.hues[client]))
    distance = market.distance[:, client]
    for site in np.argsort(distance, kind="stable")[:_MOST_ROWS].tolist():
        if np.isfinite(distance[site]):
            yield Row(f"distance to {tell.site(site)}", tell.number(distance[site]))


def _fate(tell: FacilityNarrator, state: State, site: int) -> str:
    if not state.paid[site]:
        return "The site is not paid for."
    fate = ", and kept" if state.kept[site] else ", but dropped" if state.dropped[site] else ""
    return f"The site was paid for at α {tell.number.equals(tell.run.ascent.paid[site])}{fate}."
