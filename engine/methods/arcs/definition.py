"""What a problem asks for, read from the instance alone. The certificate knows no more.

A *pair* X|Y is two sets that share no vertex. An arc from X to Y *serves* it, and `need` says how many new arcs must.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.late import csgraph, sparse
from engine.basics.progress import heartbeat
from engine.instances.instance import Instance

Ends = tuple[int, int]


@dataclass(frozen=True, kw_only=True)
class Connectivity:
    """k disjoint paths from each source to each other target. New arcs lead from sources to targets."""

    n: int
    k: int
    sources: Sequence[int]
    targets: Sequence[int]
    old_arcs: Sequence[Ends]
    has_gates: bool  # The paths share no inner vertex. Or else they only share no arc.
    is_simple: bool = False  # A second arc with the same ends is no second path.

    def permits(self, tail: int, head: int) -> bool:
        return tail != head and tail in self.sources and head in self.targets

    def gates(self, tails: Set[int], heads: Set[int]) -> int:
        """The vertices in neither set. Each lets one path through."""
        return self.n - len(tails) - len(heads)

    def crossing(self, tails: Set[int], heads: Set[int]) -> int:
        return sum(tail in tails and head in heads for tail, head in self.old_arcs)

    def need(self, tails: Set[int], heads: Set[int]) -> int:
        if tails & heads or tails.isdisjoint(self.sources) or heads.isdisjoint(self.targets):
            return 0
        gates, old = self.gates(tails, heads), self.crossing(tails, heads)
        if (gates and not self.has_gates) or (old and self.is_simple):
            return 0
        return max(0, self.k - gates - old)

    def pairs(self) -> Iterator[tuple[frozenset[int], frozenset[int]]]:
        """All that need an arc. They are exponentially many, and only the linear program on show speaks of them."""
        for sides in product("XYZ" if self.has_gates else "XY", repeat=self.n):
            tails, heads = (frozenset(v for v in range(self.n) if sides[v] == side) for side in "XY")
            if self.need(tails, heads):
                yield tails, heads

    def is_met_by(self, new_arcs: Sequence[Ends]) -> bool:
        """By counting paths. Vertex v is entered at node v, and left at node n + v."""
        n, arcs = self.n, [*self.old_arcs, *new_arcs]
        capacities = Counter((n + tail, head) for tail, head in ({*arcs} if self.is_simple else arcs))
        capacities.update({(v, n + v): 1 if self.has_gates else self.k for v in range(n)})
        amounts, places = (
            np.array([*capacities.values()], dtype=np.int32),
            tuple(zip(*capacities, strict=True)),
        )
        network = sparse.csr_matrix((amounts, places), shape=(2 * n, 2 * n))
        for source, target in self._enough_ends():
            heartbeat()
            if csgraph.maximum_flow(network, n + source, target).flow_value < self.k:
                return False
        return True

    def _enough_ends(self) -> Iterator[Ends]:
        """A cut below k has one of any k vertices on a side. If that is source and target, it is cut off too."""
        wanted = self.k if self.has_gates else 1
        hubs = sorted({*self.sources} & {*self.targets})[:wanted]
        for source, target in product(self.sources, self.targets):
            if source != target and (len(hubs) < wanted or source in hubs or target in hubs):
                yield source, target


@dataclass(frozen=True)
class Generation:
    """Subpaths of a line, some of which have each listed path as their union. Each is an arc from its first vertex."""

    n: int
    paths: Sequence[Ends]  # All different, and each from left to right.

    @cached_property
    def sources(self) -> Sequence[int]:
        return range(self.n - 1)

    @cached_property
    def targets(self) -> Sequence[int]:
        return range(1, self.n)

    def permits(self, tail: int, head: int) -> bool:
        return 0 <= tail < head < self.n

    def need(self, tails: Set[int], heads: Set[int]) -> int:
        """1 for a listed path that is cut at an edge, unless a shorter listed path within it has that edge."""
        if not (tails and heads):
            return 0
        start, cut, end = min(tails), max(tails), max(heads)
        if (tails, heads) != (set(range(start, cut + 1)), set(range(cut + 1, end + 1))):
            return 0
        return int(
            [(tail, head) for tail, head in self.paths if tail in tails and head in heads] == [(start, end)]
        )

    def pairs(self) -> Iterator[tuple[frozenset[int], frozenset[int]]]:
        for start, end in self.paths:
            for cut in range(start + 1, end + 1):
                if self.need(tails := frozenset(range(start, cut)), heads := frozenset(range(cut, end + 1))):
                    yield tails, heads

    def is_met_by(self, new_arcs: Sequence[Ends]) -> bool:
        for start, end in self.paths:
            inside = (range(tail, head) for tail, head in new_arcs if start <= tail and head <= end)
            if len(set[int]().union(*inside)) < end - start:
                return False
        return True


Task = Connectivity | Generation
Definition = Callable[[Instance], Task]


def old_arcs(instance: Instance) -> list[Ends]:
    """An edge that is not directed is both arcs, and points without listed edges have none. A loop is on no path."""
    if instance.edges is None:
        return []
    arcs = []
    for (u, v, _), one_way in zip(instance.edges.rows(), instance.edges.one_way.tolist(), strict=True):
        if u != v:
            arcs += [(u, v)] if one_way else [(u, v), (v, u)]
    return arcs


@dataclass(frozen=True)
class Claim:
    arcs: Sequence[Ends]
    cost: float
    witnesses: Sequence[tuple[Sequence[int], Sequence[int]]]  # X and Y.
    needs: Floats
