"""Finding the edge that becomes tight next: line 10 of Figure 3-12."""

from math import inf
from typing import Protocol

import numpy as np

from engine.arrays import Floats
from engine.instance import Instance, Link
from engine.moats.active_sets import Components
from engine.moats.point_search import PointSearch
from engine.moats.ties import Ties

MOST_POINTS_SCANNED = 160  # Above this the complete graph is never built.


class EdgeSearch(Protocol):
    def next_tight(self, d: Floats, now: float) -> tuple[float, Link | None]:
        """When the next edge becomes tight, and the first edge that does so then; (inf, None) if none will."""


def edge_search(instance: Instance, sets: Components, ties: Ties) -> EdgeSearch:
    if instance.edges is None and instance.n > MOST_POINTS_SCANNED:
        return PointSearch(instance, sets, ties)
    return EdgeScan(instance, sets, ties)


class EdgeScan:
    """Tries every edge: epsilon = (cost - d[u] - d[v]) / (a[u] + a[v])."""

    def __init__(self, instance: Instance, sets: Components, ties: Ties) -> None:
        self._sets, self._ties, self._listed = sets, ties, instance.edges is not None
        if instance.edges is None:
            self._u, self._v = np.triu_indices(instance.n, 1)
            self._cost = instance.lengths(self._u, self._v)
        else:
            self._u, self._v, self._cost = instance.edges.u, instance.edges.v, instance.costs

    def next_tight(self, d: Floats, now: float) -> tuple[float, Link | None]:
        u, v, a, label = self._u, self._v, self._sets.a, self._sets.label
        rate = a[u] + a[v]
        paying = np.flatnonzero((rate > 0) & (label[u] != label[v]))
        if not len(paying):
            return inf, None
        slack = self._cost[paying] - d[u[paying]] - d[v[paying]]
        times = now + np.maximum(slack, 0.0) / rate[paying]
        time = float(times.min())
        first = int(paying[np.argmax(times <= self._ties.latest(time))])
        return time, Link(
            int(u[first]), int(v[first]), float(self._cost[first]), first if self._listed else None
        )
