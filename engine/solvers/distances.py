"""The cheapest edge and the shortest path between two vertices."""

from collections.abc import Callable
from functools import cache, cached_property

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.late import csgraph, nx, sparse
from engine.instances.instance import Instance, Link


class Distances:
    """For all pairs at once, as tables, so for small instances."""

    def __init__(self, instance: Instance) -> None:
        self._instance, (edges, costs) = instance, instance.priced_edges()
        self._edge = np.full((instance.n, instance.n), -1)
        for index in reversed(np.argsort(costs, kind="stable").tolist()):
            self._edge[edges.u[index], edges.v[index]] = self._edge[edges.v[index], edges.u[index]] = index
        self.direct: Floats = np.append(costs, np.inf)[self._edge]
        np.fill_diagonal(self.direct, 0.0)

    def hop(self, u: int, v: int) -> tuple[Link, ...]:
        index = int(self._edge[u, v]) if self._instance.edges else None
        return () if u == v else (Link(u, v, float(self.direct[u, v]), index),)

    @property
    def table(self) -> Floats:
        """Between points the straight line counts, even where rounding makes a detour cheaper."""
        return self.direct if self._instance.is_point_set else self._shortest[0]

    def path(self, u: int, v: int) -> tuple[Link, ...]:
        if self._instance.is_point_set:
            return self.hop(u, v)
        links: tuple[Link, ...] = ()
        while v != u:
            before = int(self._shortest[1][u, v])
            links = (*self.hop(before, v), *links)
            v = before
        return links

    @cached_property
    def _shortest(self) -> tuple[Floats, Ints]:
        u, v = np.nonzero(np.isfinite(self.direct))
        table, before = csgraph.dijkstra(
            sparse.csr_matrix((self.direct[u, v], (u, v)), self.direct.shape), return_predecessors=True
        )
        return table, before


Direct = Callable[[int, int], Link]


def direct_links(instance: Instance) -> Direct:
    """Straight lines between points. On a graph, shortest paths: they obey the triangle inequality."""
    if instance.is_point_set:
        return cache(lambda u, v: Link(u, v, float(instance.lengths(np.array(u), np.array(v)))))

    graph = nx.Graph()
    for index in np.argsort(-instance.costs, kind="stable"):  # The cheapest of parallel edges comes last.
        graph.add_edge(
            int(instance.listed.u[index]), int(instance.listed.v[index]), weight=instance.costs[index]
        )

    @cache
    def shortest(u: int, v: int) -> Link:
        cost, path = nx.bidirectional_dijkstra(graph, u, v)
        return Link(u, v, float(cost), via=tuple(path[1:-1]))

    return shortest
