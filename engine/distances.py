"""The cheapest edge and the shortest path between any two vertices, as tables. For small instances."""

from functools import cached_property

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.instance import Instance, Link


class Distances:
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
            links, v = (*self.hop(before := int(self._shortest[1][u, v]), v), *links), before
        return links

    @cached_property
    def _shortest(self) -> tuple[Floats, Ints]:
        from scipy.sparse import csr_matrix
        from scipy.sparse.csgraph import dijkstra

        u, v = np.nonzero(np.isfinite(self.direct))
        table, before = dijkstra(
            csr_matrix((self.direct[u, v], (u, v)), self.direct.shape), return_predecessors=True
        )
        return table, before
