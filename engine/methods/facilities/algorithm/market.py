"""An instance as the algorithm sees it: a table with a row for each site and a column for each client."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import fsum

import numpy as np

from engine.basics.arrays import Flags, Floats, Ints
from engine.basics.progress import heartbeat
from engine.instances.instance import Instance
from engine.methods.facilities.algorithm.roads import Roads

TIE = 1 + 1e-12  # Numbers within this factor differ only by rounding, as 0.1 + 0.2 and 0.3 do.


def sites_and_clients(instance: Instance) -> tuple[Ints, Ints]:
    """Every vertex has a role for which none are named. One without demand is no client."""
    everyone = np.full(instance.n, True)
    sites = instance.flags("depots") if "depots" in instance.params else everyone
    clients = instance.flags("clients") if "clients" in instance.params else everyone
    return np.flatnonzero(sites), np.flatnonzero(clients & (instance.attribute("demand", 1) > 0))


@dataclass(frozen=True, eq=False)
class Market:
    sites: Ints  # The vertex of each row,
    clients: Ints  # and of each column.
    opening: Floats
    demand: Floats
    distance: Floats  # Infinite where the site cannot serve the client.
    roads: Roads

    @classmethod
    def of(cls, instance: Instance) -> "Market":
        (sites, clients), roads = sites_and_clients(instance), Roads(instance)
        opening, demand = instance.attribute("opening_cost", 1), instance.attribute("demand", 1)
        return cls(sites, clients, opening[sites], demand[clients], roads.table(sites, clients), roads)

    def offers(self, alpha: Floats, site: int | slice = slice(None)) -> Floats:
        """What each client pays towards the site, or towards each."""
        return self.demand * np.maximum(0.0, alpha - self.distance[site])

    def pays(self, alpha: Floats, site: int | slice = slice(None)) -> Flags:
        """A client that only just reaches a site pays it nothing."""
        return alpha > self.distance[site] * TIE

    def nearest(self, sites: Sequence[int]) -> Ints:
        """For each client. The first of the sites wins a tie."""
        if not len(self.clients):
            return np.zeros(0, dtype=np.intp)
        return np.array(sites)[self.distance[list(sites)].argmin(axis=0)]

    def opening_cost(self, sites: Sequence[int]) -> float:
        return fsum(self.opening[list(sites)])

    def connection_costs(self, serving: Ints) -> Floats:
        """For each client, given the site that serves it."""
        return self.demand * self.distance[serving, np.arange(len(self.clients))]

    def cost(self, sites: Sequence[int]) -> float:
        """Of opening these, and serving each client from the nearest."""
        return fsum([*self.opening[list(sites)], *self.connection_costs(self.nearest(sites))])

    def path(self, site: int, client: int) -> tuple[int, ...]:
        return self.roads.path(int(self.sites[site]), int(self.clients[client]))

    def has_no_shortcut(self) -> bool:
        """Whether no three hops, by way of another client and another site, are shorter than the direct one.

        That is all that the proof needs of the triangle inequality.
        """
        table = self.distance if len(self.sites) <= len(self.clients) else self.distance.T.copy()
        for row in table:
            two_hops = (table + row).min(axis=1, initial=np.inf)
            three_hops = (table + two_hops[:, None]).min(axis=0)
            if (row > three_hops * TIE).any():
                return False
            heartbeat()
        return True
