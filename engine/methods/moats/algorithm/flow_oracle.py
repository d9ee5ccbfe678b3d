"""Finding violated sets with flows (§5.1, §7.5).

A set that lacks the most is a minimum cut between two vertices, so no arc of that flow's residual graph
leaves it. Buying an edge adds arcs to each residual graph, and a search finds the smallest such set that is
left. The flows themselves are computed only once a phase.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.late import nx
from engine.basics.progress import heartbeat
from engine.instances.instance import Instance, Link
from engine.methods.moats.algorithm.violated_sets import Found, bits, minimal
from engine.methods.moats.events import Demand
from engine.methods.moats.functions import SetFunction
from engine.solvers.flows import Network, gomory_hu_cuts

Pair = tuple[int, int, int]  # Two vertices, and the connectivity that they need.


@dataclass
class _Side:
    """One end of a pair that lacks the most."""

    source: int
    sink: int
    arcs: list[int]  # For each node, the mask of those that the residual graph leads to.
    have: int
    smallest: int | None = 0  # The smallest violated set around the source; 0 if not yet sought.


def _closure(arcs: list[int], extra: list[int], start: int, stop: int) -> int | None:
    """All that `start` reaches, or None if that meets `stop`."""
    seen = frontier = start
    while frontier:
        node = frontier.bit_length() - 1
        fresh = (arcs[node] | extra[node]) & ~seen
        seen, frontier = seen | fresh, frontier ^ (1 << node) | fresh
        if seen & stop:
            return None
    return seen


class FlowOracle:
    def __init__(
        self, n: int, deficiency: int, sides: list[_Side], split: bool = False, f: SetFunction | None = None
    ) -> None:
        self._n, self.deficiency, self._sides, self._split, self._f = n, deficiency, sides, split, f
        self._links: list[Link] = []

    def violated(self, links: Sequence[Link]) -> list[Found]:
        """While edges are only added, a side's set stays the smallest until one of them leaves it."""
        grown = list(links[: len(self._links)]) == self._links
        fresh = self._arcs(links[len(self._links) :])
        extra = [0] * (2 * self._n)
        for tail, head in self._arcs(links):
            extra[tail] |= 1 << head
        for side in self._sides:
            mask = side.smallest
            left = mask and any(mask >> tail & 1 and not mask >> head & 1 for tail, head in fresh)
            if not grown or mask == 0 or left:
                heartbeat()
                side.smallest = self._seek(side, extra)
        self._links = list(links)
        distinct = {side.smallest: side.have for side in self._sides if side.smallest}
        return minimal(found for mask, have in distinct.items() if (found := self._found(mask, have)))

    def _arcs(self, links: Iterable[Link]) -> list[tuple[int, int]]:
        shift = self._n * self._split
        return [(a + shift, b) for link in links for a, b in ((link.u, link.v), (link.v, link.u))]

    def _seek(self, side: _Side, extra: list[int]) -> int | None:
        least = _closure(side.arcs, extra, 1 << side.source, 1 << side.sink)
        f, need = self._f, side.have + self.deficiency
        if least is None or f is None or f(bits(least)) >= need:
            return least
        # Theorem 5.1.6: for a proper function, the set is what the source and one more vertex reach.
        larger = {_closure(side.arcs, extra, least | 1 << v, 1 << side.sink) for v in range(self._n)}
        return next((m for m in sorted(filter(None, larger), key=int.bit_count) if f(bits(m)) >= need), None)

    def _found(self, mask: int, have: int) -> Found | None:
        if not self._split:
            return Found(mask, Demand(have + self.deficiency, have))
        members = mask >> self._n
        cut = tuple(bits(mask & ~members & ((1 << self._n) - 1)).tolist())
        small = 2 * members.bit_count() <= self._n - len(cut)
        return Found(members, Demand(have + self.deficiency, have, cut)) if small else None


def _sides_of(network: Network, pairs: Iterable[tuple[int, int]]) -> list[_Side]:
    sides = []
    for source, sink in pairs:
        have, tails, heads = network.residual(source, sink)
        arcs = [0] * network.size
        for tail, head in zip(tails.tolist(), heads.tolist(), strict=True):
            arcs[tail] |= 1 << head
        sides.append(_Side(source, sink, arcs, have))
    return sides


def _both_ways(pairs: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    return [ends for s, t in pairs for ends in ((s, t), (t, s))]


def essential_pairs(pairs: Sequence[Pair]) -> list[Pair]:
    """A maximum spanning forest of the requirements: meeting those meets them all (§5.1.3)."""
    graph = nx.MultiGraph()
    graph.add_weighted_edges_from(pair for pair in pairs if pair[2])
    return [(u, v, data["weight"]) for u, v, data in nx.maximum_spanning_edges(graph, keys=False)]


def pairs_oracle(instance: Instance, capacity: Floats, pairs: Sequence[Pair]) -> FlowOracle:
    """For f(S) = the largest requirement that S separates. `capacity` is what each edge carries so far."""
    most = max((need for _, _, need in pairs), default=0)
    network = Network.undirected(instance.n, instance.listed.u, instance.listed.v, capacity, most)
    lack = {(s, t): need - network.value(s, t) for s, t, need in pairs}
    deficiency = max([0, *lack.values()])
    tight = (pair for pair, amount in lack.items() if amount == deficiency > 0)
    return FlowOracle(instance.n, deficiency, _sides_of(network, _both_ways(tight)))


def proper_oracle(instance: Instance, capacity: Floats, f: SetFunction) -> FlowOracle:
    """For any proper function: the neediest sets are minimum cuts of a Gomory-Hu tree's edges (§5.1.1)."""
    u, v = instance.listed.u, instance.listed.v
    lack = {(s, t): f(members) - value for s, t, value, members in gomory_hu_cuts(instance.n, u, v, capacity)}
    deficiency = max([0, *lack.values()])
    network = Network.undirected(instance.n, u, v, capacity, int(capacity.sum()))
    tight = (pair for pair, amount in lack.items() if amount == deficiency > 0)
    return FlowOracle(instance.n, deficiency, _sides_of(network, _both_ways(tight)), f=f)


def vertex_oracle(instance: Instance, capacity: Floats, k: int) -> FlowOracle:
    """Small-Violated (§7.5). A cut of fewer than k vertices misses one of the first k, so k n flows will do."""
    n, held = instance.n, capacity > 0
    network = Network.split(n, instance.listed.u[held], instance.listed.v[held], np.full(held.sum(), k), 1)
    pairs = _both_ways((s, t) for s in range(min(k, n)) for t in range(s + 1, n))
    sides = _sides_of(network, ((s + n, t) for s, t in pairs))
    connectivity = min([k, *(side.have for side in sides)])
    return FlowOracle(
        n, k - connectivity, [side for side in sides if side.have == connectivity < k], split=True
    )
