"""New arcs for a digraph. There are exponentially many pairs, so the tight ones are found as minimum cuts (§4).

Vertex v is entered at node v and left at node n + v. A pair X|Y is the cut that has the exits of X on its near side,
and the entries of Y on its far side. Its capacity is k, less what the pair needs, plus the new arcs that serve it.
"""

from collections.abc import Iterator

from engine.basics.progress import heartbeat
from engine.methods.arcs.algorithm.cover import Cover
from engine.methods.arcs.algorithm.flow import Flow, Network, reached
from engine.methods.arcs.definition import Connectivity
from engine.methods.arcs.events import Route
from engine.methods.arcs.pairs import Arc, Pair, holds


class FlowCover(Cover):
    def __init__(self, task: Connectivity) -> None:
        super().__init__(task)
        self._task, self._all = task, (1 << task.n) - 1
        self._network, unlimited = Network(2 * task.n), task.k + 1
        for vertex in range(task.n):
            self._network.widen(vertex, task.n + vertex, 1 if task.has_gates else unlimited)
        for tail, head in task.old_arcs:
            self._network.widen(task.n + tail, head, unlimited if task.is_simple else 1)
        self._flows: dict[Arc, Flow] = {}  # For each new arc, k paths from its tail to its head,
        self._far_sides: dict[Arc, int] = {}  # and the nodes that could send its head more, if still known.

    def _count(self, arc: Arc, change: int) -> None:
        start, end = self.n + arc.tail, arc.head
        self._network.widen(start, end, change)
        for other, flow in list(self._flows.items()):
            if self._network.capacity[self.n + other.tail, other.head] == 0:
                del self._flows[other]
                self._far_sides.pop(other, None)
            elif flow.follow_change(start, end) or holds(self._far_sides.get(other, 0), end):
                self._far_sides.pop(other, None)

    def complete(self) -> None:
        for arc in self._demands():
            lacking = self._task.k - self._flow_along(arc).value
            for _ in range(min(lacking, 1) if self._task.is_simple else lacking):
                self.add(len(self.arcs), arc)

    def short_pair(self) -> Pair | None:
        for arc in self._demands():
            if (flow := self._flow_along(arc)).value < self._task.k:
                low, high = self._lowest_cut(arc, flow), self._pair(self._far_side(arc, flow))
                return low if low.tails.bit_count() < high.heads.bit_count() else high
        return None

    def _demands(self) -> Iterator[Arc]:
        """The ends of all that must have k paths. In a simple digraph, it is enough that those without an arc do."""
        for tail in self._task.sources:
            heartbeat()
            for head in self._task.targets:
                is_joined = self._network.capacity[self.n + tail, head] > 0
                if tail != head and not (self._task.is_simple and is_joined):
                    yield Arc(tail, head)

    def highest(self, number: int) -> Pair | None:
        arc = self.arcs[number]
        if arc not in self._far_sides:
            self._far_sides[arc] = self._far_side(arc, self._flow_of(arc))
        return self._tight_pair(arc, self._far_sides[arc])

    def lowest(self, number: int) -> Pair:
        return self._lowest_cut(self.arcs[number], self._flow_of(self.arcs[number]))

    def beneath(self, number: int, pair: Pair, pusher: int) -> Pair | None:
        """One search does for Lemmas 4.2 and 4.3.

        If the flow uses the pusher's arc, every minimum cut without its tail in X has its head in Y. If not, that
        arc crosses no minimum cut, so every one with its head in Y is without its tail in X.
        """
        arc, (tail, head) = self.arcs[number], self.arcs[pusher]
        flow, far_side = self._flow_of(arc), pair.heads | (self._all & ~pair.tails) << self.n
        moved = head if flow.carried.get((self.n + tail, head)) else self.n + tail
        return self._tight_pair(arc, reached(1 << moved, flow.behind, far_side))

    def routes(self, arc: Arc) -> tuple[Route, ...]:
        """k disjoint paths from its tail to its head; or in a simple digraph, an equal arc."""
        if self._task.is_simple and self._network.capacity[self.n + arc.tail, arc.head]:
            return (tuple(arc),)
        paths = self._flow_along(arc).paths()
        return tuple(sorted((arc.tail, *(node for node in path if node < self.n)) for path in paths))

    def _flow_along(self, arc: Arc) -> Flow:
        return Flow(self._network, self.n + arc.tail, arc.head, self._task.k)

    def _flow_of(self, arc: Arc) -> Flow:
        if arc not in self._flows:
            heartbeat()
            self._flows[arc] = self._flow_along(arc)
        return self._flows[arc]

    def _both_nodes(self, vertex: int) -> int:
        return 1 << vertex | 1 << self.n + vertex

    def _far_side(self, arc: Arc, flow: Flow) -> int:
        return reached(self._both_nodes(arc.head), flow.behind)

    def _lowest_cut(self, arc: Arc, flow: Flow) -> Pair:
        return self._pair(~reached(self._both_nodes(arc.tail), flow.ahead))

    def _tight_pair(self, arc: Arc, far_side: int) -> Pair | None:
        """If the tail is on the far side, it is no cut."""
        return None if holds(far_side, self.n + arc.tail) else self._pair(far_side)

    def _pair(self, far_side: int) -> Pair:
        return Pair(~far_side >> self.n & self._all, far_side & self._all)
