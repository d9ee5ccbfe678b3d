"""Clients that are served straight from centres within reach (§5.1, §5.3), or hang from a tree's first layer (§5.4)."""

from collections.abc import Callable
from functools import cache

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.instances.instance import Instance, Link
from engine.methods.covers.definition import WITHIN, Route
from engine.methods.covers.supplies.supply import Centres, Service, Supply
from engine.solvers.distances import Distances
from engine.solvers.routing import Flow, Router

Way = Callable[[int, int], tuple[Link, ...]]


class Assignment(Supply):
    def __init__(self, price: Floats, demand: Ints, capacity: Floats, cost: Floats, way: Way) -> None:
        """`cost` is that of one unit from a site to a client, and is infinite beyond its reach."""
        super().__init__(np.where(capacity > 0, price, np.inf), demand)
        self.capacity, self._way = np.minimum(capacity, self.total).astype(np.intp), cache(way)
        self.cost = np.where(np.isfinite(self.price)[:, None] & (demand > 0), cost, np.inf)
        self.capacitated = bool((self.capacity < np.isfinite(self.cost) @ demand).any())

    @classmethod
    def within_radius(cls, instance: Instance) -> "Assignment":
        distances = Distances(instance)
        near = distances.table <= instance.params.get("radius", np.inf) * WITHIN
        return cls._of(instance, np.where(near, distances.table, np.inf), distances.path)

    @classmethod
    def among_neighbours(cls, instance: Instance) -> "Assignment":
        distances = Distances(instance)
        return cls._of(instance, distances.direct, distances.hop)

    @classmethod
    def _of(cls, instance: Instance, cost: Floats, way: Way) -> "Assignment":
        price, demand = instance.attribute("opening_cost", 1), instance.attribute("demand", 1).astype(np.intp)
        return cls(price, demand, instance.attribute("capacity", np.inf), cost, way)

    def _serve(self, centres: Centres) -> Service:
        if self.capacitated:
            router, flow = self._flow(centres)
            arcs = ((*router.arcs[arc][:2], amount) for arc, amount in sorted(flow.on.items()) if amount)
            given = [(~site, client, amount) for client, site, amount in arcs]
        else:
            sites = np.array(sorted(centres), dtype=np.intp)
            clients = np.flatnonzero(np.isfinite(self._nearest(centres))).tolist()
            given = [
                (c if c in centres else int(sites[self.cost[sites, c].argmin()]), c, int(self.demand[c]))
                for c in clients
            ]
        return Service.of(
            [Route(site, client, amount, self._way(site, client)) for site, client, amount in given]
        )

    def _with_each(self, centres: Centres) -> tuple[Floats, Floats]:
        if self.capacitated:
            return super()._with_each(centres)
        nearest = np.minimum(self.cost, self._nearest(centres))
        covered = np.isfinite(nearest) @ self.demand
        return covered.astype(np.float64), np.where(np.isinf(nearest), 0, nearest) @ self.demand

    def _nearest(self, centres: Centres) -> Floats:
        return self.cost[sorted(centres)].min(axis=0, initial=np.inf)

    def _flow(self, centres: Centres) -> tuple[Router, Flow]:
        """Client c is node c, and site s is node ~s. The nearest clients go first."""
        sites = np.array(sorted(centres), dtype=np.intp)
        clients, places = np.nonzero(np.isfinite(self.cost[sites].T))
        costs = self.cost[sites[places], clients].tolist()
        unlimited = [self.total + 1] * len(costs)
        router = Router(list(zip(clients.tolist(), (~sites[places]).tolist(), unlimited, costs, strict=True)))
        order = np.argsort(self._nearest(centres), kind="stable")
        sources = zip(order.tolist(), self.demand[order].tolist(), strict=True)
        return router, router.route(sources, {~site: int(self.capacity[site]) for site in centres})

    def shortage(self) -> tuple[list[int], int]:
        """With every site open: clients that need more than the sites within their reach hold, and what those hold."""
        stranded = self._flow(frozenset(self.sites))[1].stranded
        return sorted(n for n in stranded if n >= 0), sum(int(self.capacity[~n]) for n in stranded if n < 0)


class Rooted(Assignment):
    """Procedure Shallow-MST: a neighbour of the hub opens for the cost of its edge, and the others hang from those."""

    def __init__(self, distances: Distances, hub: tuple[int, ...]) -> None:
        self.hub, self._distances = hub, distances
        outside = ~np.isin(np.arange(len(distances.direct)), hub)
        price = np.where(outside, distances.direct[list(hub)].min(axis=0), np.inf)
        super().__init__(price, outside * 1, np.full(len(price), np.inf), distances.direct, distances.hop)

    def trunk(self, centres: Centres) -> tuple[Link, ...]:
        hop, direct = self._distances.hop, self._distances.direct
        spokes = (
            hop(min(self.hub, key=lambda end: direct[end, centre]), centre)[0] for centre in sorted(centres)
        )
        return (*hop(self.hub[0], self.hub[-1]), *spokes)
