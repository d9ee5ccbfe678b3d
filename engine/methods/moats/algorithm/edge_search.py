"""Finding the edge that becomes tight next: line 10 of Figure 3-12."""

from math import inf
from typing import Protocol

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.instances.instance import Instance, Link
from engine.methods.moats.algorithm.active_sets import ActiveSets
from engine.methods.moats.algorithm.ties import Ties
from engine.methods.moats.algorithm.violated_sets import ViolatedSets
from engine.methods.moats.events import TightEdge


class EdgeSearch(Protocol):
    def next_tight(self, d: Floats, now: float) -> tuple[float, TightEdge | None]:
        """When the next edge becomes tight, and the first edge that does so then; or (inf, None)."""


def edge_search(instance: Instance, sets: ActiveSets, ties: Ties) -> EdgeSearch:
    if isinstance(sets, ViolatedSets):
        return LedgerScan(instance, sets, ties)
    return EdgeScan(instance, sets, ties)


def _first(paying: Ints, slack: Floats, rate: Floats, now: float, ties: Ties) -> tuple[float, int]:
    times = now + np.maximum(slack, 0.0) / rate
    time = times.item(times.argmin())
    return time, paying.item((times <= ties.latest(time)).argmax())


class EdgeScan:
    """Tries every edge that could be next: epsilon = (cost - d[u] - d[v]) / (a[u] + a[v]).

    No edge is tight before half of its cost has passed, so the dear ones are left until then.
    """

    def __init__(self, instance: Instance, sets: ActiveSets, ties: Ties) -> None:
        self._sets, self._ties, self._listed = sets, ties, instance.edges is not None
        edges, costs = instance.priced_edges()
        self._all = edges.u, edges.v, costs
        self._take(4 * instance.n)

    def _take(self, many: int) -> None:
        """About that many of the cheapest edges, in their own order."""
        u, v, cost = self._all
        self._many, self._dearest = many, np.partition(cost, many)[many] if many < len(cost) else inf
        self._index = np.flatnonzero(cost <= self._dearest)
        self._u, self._v, self._cost = u[self._index], v[self._index], cost[self._index]

    def next_tight(self, d: Floats, now: float) -> tuple[float, TightEdge | None]:
        u, v, a, label = self._u, self._v, self._sets.a, self._sets.label
        rate = a[u] + a[v]
        (paying,) = ((rate > 0) & (label[u] != label[v])).nonzero()
        slack = (self._cost - d[u] - d[v])[paying]
        time, first = _first(paying, slack, rate[paying], now, self._ties) if len(paying) else (inf, -1)
        if self._dearest < 2.001 * time:
            self._take(2 * self._many)
            return self.next_tight(d, now)
        if first < 0:
            return inf, None
        index = self._index.item(first) if self._listed else None
        link = Link(u.item(first), v.item(first), self._cost.item(first), index)
        paid, paying_now = (d.item(link.u), d.item(link.v)), (a.item(link.u) > 0, a.item(link.v) > 0)
        return time, TightEdge(link, paid, paying_now)


class LedgerScan:
    """Keeps what each end of each edge has paid, as Figure 7-10 does: no set pays for edges to its cut."""

    def __init__(self, instance: Instance, sets: ViolatedSets, ties: Ties) -> None:
        self._instance, self._sets, self._ties = instance, sets, ties
        self._ends = np.array([instance.listed.u, instance.listed.v])
        self._paid = np.zeros(self._ends.shape)
        self._paying = np.zeros(self._ends.shape, bool)
        self._time = 0.0

    def next_tight(self, d: Floats, now: float) -> tuple[float, TightEdge | None]:
        sets, ends = self._sets, self._ends
        self._paid += (now - self._time) * self._paying
        label = sets.label[ends]
        self._paying, self._time = (sets.a[ends] > 0) & (label[0] != label[1]) & sets.available, now
        for index, cut in sets.cuts.items():
            self._paying &= ~((label == index) & np.isin(ends[::-1], cut))
        rate = self._paying.sum(axis=0)
        paying = np.flatnonzero(rate)
        if not len(paying):
            return inf, None
        slack = self._instance.costs[paying] - self._paid[:, paying].sum(axis=0)
        time, first = _first(paying, slack, rate[paying], now, self._ties)
        (paid_u, paid_v), (pays_u, pays_v) = self._paid[:, first].tolist(), self._paying[:, first].tolist()
        return time, TightEdge(self._instance.link(first), (paid_u, paid_v), (pays_u, pays_v))
