"""Try it: the student opens sites, and sets each client's α by dragging its circle."""

from math import fsum, inf

import numpy as np

from animations.methods.facilities.narration import titled
from animations.methods.facilities.picture.circles import radii
from animations.methods.facilities.picture.scenery import Scenery
from animations.methods.facilities.replay import State
from animations.scenes.cast import with_room_for
from animations.scenes.scene import Bounds, Key, Scene
from animations.scenes.things import EdgeStyle, Glow, Purse, Thing, Tone
from animations.scenes.trial import Bids, Trial, Wording
from engine.basics.arrays import Floats, Ints
from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.instances.metrics import norm
from engine.runs.run import Exact

MOST_TRIED = 200  # Vertices. Nobody sets more circles by hand.
_PURSE_REACH = 2.5  # A site is drawn so much larger than the reach of a click.


class FacilityTrial(Trial):
    """An item is a site's row, and a payer is a client's column. Its price is its α."""

    wording = Wording(
        "Open sites",
        "Grow circles",
        "Click a site to open or close it. Each client goes to the nearest open one.",
        "Drag away from a client to raise its α. No site may be offered more than it costs.",
        "or type a site",
        "or type: a = 1.5",
    )

    def __init__(self, scenery: Scenery) -> None:
        self._scenery, self._market, self._case = scenery, scenery.run.market, scenery.run.case
        if self._case.n > MOST_TRIED:
            self.obstacle = f"Try it takes at most {MOST_TRIED} vertices."
        elif not len(self._market.clients):
            self.obstacle = "There is no client, so there is nothing to try."

    def cost(self, bids: Bids) -> float:
        market, opened = self._market, sorted(bids.bought)
        connections = market.demand * self._to_nearest(bids)
        return fsum([*market.opening[opened], *connections[np.isfinite(connections)]])

    def fault(self, bids: Bids) -> str:
        if not bids.bought:
            return "no site is open"
        unserved = self._market.clients[np.isinf(self._to_nearest(bids))]
        return f"no open site can serve {self._case.name(unserved[0])}" if len(unserved) else ""

    def bound(self, bids: Bids) -> float:
        return fsum(self._market.demand * self._alpha(bids))

    def limit(self, bids: Bids, payer: int) -> tuple[float, str]:
        market = self._market
        lacking = market.opening - market.offers(self._alpha(bids.priced(payer, 0.0))).sum(axis=1)
        limits = market.distance[:, payer] + np.maximum(lacking, 0.0) / market.demand[payer]
        return float(limits.min()), titled("site", self._case.name(market.sites[limits.argmin()]))

    def price_name(self, payer: int) -> str:
        return f"the α of {self._case.name(self._market.clients[payer])}"

    def item_at(self, point: Floats, reach: float) -> int | None:
        return _nearest(np.hypot(*(self._case.xy[self._market.sites] - point).T), _PURSE_REACH * reach)

    def payer_at(self, bids: Bids, point: Floats, reach: float) -> int | None:
        """A client, or else the rim of its circle."""
        dx, dy = (self._case.xy[self._market.clients] - point).T
        client = _nearest(np.hypot(dx, dy), reach)
        if client is not None or not self._case.is_point_set:
            return client
        return _nearest(np.abs(norm(dx, dy, self._case.metric) - radii(self._case, self._alpha(bids))), reach)

    def item_named(self, text: str) -> int:
        return self._named(text, self._market.sites, "site")

    def payer_named(self, text: str) -> int:
        return self._named(text, self._market.clients, "client")

    def dragged(self, bids: Bids, payer: int, start: Floats, now: Floats) -> tuple[float, float]:
        case, vertex = self._case, self._market.clients[payer]
        dx, dy = now - case.xy[vertex]
        if case.is_point_set:
            return float(norm(dx, dy, case.metric)), 1.0
        # On a graph, α follows the pointer as it would along the client's edge that points most nearly that way.
        edges = case.listed
        own = np.flatnonzero(((edges.u == vertex) != (edges.v == vertex)) & (case.costs > 0))
        along = case.xy[edges.u[own] + edges.v[own] - vertex] - case.xy[vertex]
        lengths, pace = np.hypot(*along.T), 1.0
        if lengths.any():
            heading = np.divide(along @ (dx, dy), lengths, out=np.full(len(own), -inf), where=lengths > 0)
            pace = float(lengths[heading.argmax()] / case.costs[own[heading.argmax()]])
        return float(np.hypot(dx, dy)) / pace, pace

    def scene(self, bids: Bids, in_hand: int | None, pricing: bool, exact: Exact | None) -> Scene:
        scenery, market, alpha = self._scenery, self._market, self._alpha(bids)
        opened = np.isin(np.arange(len(market.sites)), list(bids.bought))
        strong = np.arange(len(alpha)) == in_hand
        state = State(alpha, strong, opened, opened, np.zeros_like(opened))
        things: list[Thing] = [*scenery.reach.reaches(alpha, strong), *scenery.purses(state, opened)]
        things.append(scenery.notes(alpha))
        legend = [*scenery.vertex_keys(), Key(Purse(0, (), "bought"), "open")]
        if pricing:
            things += scenery.offers(alpha, np.ones_like(opened))
            legend += scenery.reach_keys()
        else:
            legend += [scenery.reach.key, Key(EdgeStyle.SERVES, "to its site")]
        if bids.bought and not pricing:
            serving, served = market.nearest(sorted(bids.bought)), np.isfinite(self._to_nearest(bids))
            things += scenery.service(
                {j: market.path(serving[j], j) for j in np.flatnonzero(served).tolist()}
            )
        if exact and exact.optimum is not None:
            things.append(Glow.on(exact.vertices, Tone.OPTIMAL))
            legend.append(Key(Tone.OPTIMAL, "optimal sites"))
        return Scene(scenery.cast, tuple(legend), tuple(things))

    def bounds(self, bids: Bids) -> Bounds:
        cast = self._scenery.cast
        if not self._case.is_point_set:
            return cast.bounds
        centres, radius = cast.xy[self._market.clients], radii(self._case, self._alpha(bids))[:, None]
        return with_room_for(cast, centres - radius, centres + radius).bounds

    def _alpha(self, bids: Bids) -> Floats:
        return np.array([bids.prices.get(client, 0.0) for client in range(len(self._market.clients))])

    def _to_nearest(self, bids: Bids) -> Floats:
        return self._market.distance[sorted(bids.bought)].min(axis=0, initial=inf)

    def _named(self, text: str, vertices: Ints, noun: str) -> int:
        places = np.flatnonzero(vertices == self._case.index.get(text.strip(), -1))
        if not len(places):
            raise InputError(f"No {noun} is named {quoted(text.strip())}.")
        return int(places[0])


def _nearest(gaps: Floats, reach: float) -> int | None:
    return int(gaps.argmin()) if gaps.min(initial=inf) <= reach else None
