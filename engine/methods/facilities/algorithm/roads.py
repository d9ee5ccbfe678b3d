"""How far it is from a site to a client, and by which way."""

from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.late import csgraph, sparse
from engine.basics.progress import heartbeat
from engine.instances.instance import Instance, Link

_AT_ONCE = 32  # Sites that are searched from between two chances to cancel.


class Roads:
    """Straight lines between points. On a graph, shortest paths, or single edges if shipping is direct."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self.by_paths = not instance.is_point_set and instance.params.get("shipping") != "direct"
        self._tree = lru_cache(maxsize=4)(self._predecessors)

    def table(self, sites: Ints, clients: Ints) -> Floats:
        """Infinite where there is no way."""
        if self._instance.is_point_set:
            return self._instance.lengths(sites[:, None], clients[None, :])
        table = np.full((len(sites), len(clients)), np.inf)
        if self.by_paths:
            for first in range(0, len(sites), _AT_ONCE):
                rows = slice(first, first + _AT_ONCE)
                table[rows] = csgraph.dijkstra(self.graph, indices=sites[rows])[:, clients]
                heartbeat()
            return table
        edges = self.edges_between(sites[:, None], clients[None, :])
        table[edges >= 0] = self._instance.costs[edges[edges >= 0]]
        table[sites[:, None] == clients[None, :]] = 0.0
        return table

    def path(self, site: int, client: int) -> tuple[int, ...]:
        """The vertices from one to the other."""
        if not self.by_paths:
            return (site,) if site == client else (site, client)
        before, backwards = self._tree(site), [client]
        while backwards[-1] != site:
            backwards.append(before[backwards[-1]])
        return tuple(reversed(backwards))

    def link(self, u: int, v: int) -> Link:
        """The cheapest edge between two neighbours on a path, pointing from u to v."""
        if self._instance.is_point_set:
            return Link(u, v, float(self._instance.lengths(np.array(u), np.array(v))))
        edge = int(self.edges_between(np.array(u), np.array(v)))
        return Link(u, v, float(self._instance.costs[edge]), edge)

    def edges_between(self, u: Ints, v: Ints) -> Ints:
        """The place of the cheapest edge between each two, or -1. The two arrays broadcast."""
        (pairs, edges), wanted = self._cheapest, u * self._instance.n + v
        if not len(pairs):
            return np.full(wanted.shape, -1)
        places = np.minimum(np.searchsorted(pairs, wanted), len(pairs) - 1)
        return np.where(pairs[places] == wanted, edges[places], -1)

    @cached_property
    def graph(self) -> Any:
        """As a sparse matrix, with each edge in both directions."""
        (pairs, edges), n = self._cheapest, self._instance.n
        return sparse.csr_matrix((self._instance.costs[edges], np.divmod(pairs, n)), shape=(n, n))

    @cached_property
    def _cheapest(self) -> tuple[Ints, Ints]:
        """Each ordered pair of neighbours as one number, in order, and the cheapest edge between them."""
        listed, n = self._instance.listed, self._instance.n
        by_cost = np.argsort(self._instance.costs, kind="stable")
        u, v = listed.u[by_cost], listed.v[by_cost]
        pairs, first = np.unique(np.column_stack([u * n + v, v * n + u]), return_index=True)
        return pairs, by_cost[first // 2]

    def _predecessors(self, site: int) -> list[int]:
        return csgraph.dijkstra(self.graph, indices=site, return_predecessors=True)[1].tolist()
