"""Cheapest flows by successive shortest paths.

One greedy step asks for hundreds of small flows with real costs. scipy has no minimum-cost flow, and networkx's
needs whole costs and takes too long to set up.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from math import inf

Arc = tuple[int, int, int, float]  # Tail, head, capacity and cost.


@dataclass
class Flow:
    on: defaultdict[int, int]  # For each arc.
    stock: dict[int, int]  # What the sinks could still take.
    stranded: set[int]  # If a source could not send everything: the nodes that it could reach.


class Router:
    def __init__(self, arcs: Sequence[Arc]) -> None:
        self.arcs = arcs
        self._ways: defaultdict[int, list[tuple[int, int, int, float]]] = defaultdict(list)
        for index, (tail, head, _, cost) in enumerate(arcs):
            self._ways[tail].append((index, 1, head, cost))
            self._ways[head].append((index, -1, tail, -cost))

    def route(self, sources: Iterable[tuple[int, int]], stock: Mapping[int, int]) -> Flow:
        """Sends as much as it can from each source in turn. If all of it goes, no flow is cheaper.

        Invariant: no arc with room has a negative cost once the potentials are added.
        """
        flow, potential = Flow(defaultdict(int), dict(stock), set()), defaultdict[int, float](float)
        for source, amount in sources:
            while amount:
                sink, reached = self._search(source, flow, potential)
                if sink is None:
                    flow.stranded = flow.stranded or set(reached)
                    break
                path, node = [], sink
                while node != source:
                    _, arc, sign, node = reached[node]
                    path.append((arc, sign))
                sent = min(amount, flow.stock[sink], *(self._room(flow, *step) for step in path))
                for arc, sign in path:
                    flow.on[arc] += sign * sent
                for node, (distance, *_) in reached.items():
                    potential[node] += distance - reached[sink][0]
                flow.stock[sink], amount = flow.stock[sink] - sent, amount - sent
        return flow

    def _room(self, flow: Flow, arc: int, sign: int) -> int:
        return self.arcs[arc][2] - flow.on.get(arc, 0) if sign > 0 else flow.on.get(arc, 0)

    def _search(
        self, source: int, flow: Flow, potential: defaultdict[int, float]
    ) -> tuple[int | None, dict[int, tuple[float, int, int, int]]]:
        """Dijkstra's algorithm, up to the nearest sink. Each node has its distance, and the arc and node before it."""
        reached: dict[int, tuple[float, int, int, int]] = {}
        queue, best, on, arcs = [(0.0, source, -1, 0, -1)], {source: 0.0}, flow.on.get, self.arcs
        while queue:
            distance, node, *step = heappop(queue)
            if node in reached:
                continue
            reached[node] = distance, step[0], step[1], step[2]
            if flow.stock.get(node):
                return node, reached
            here = distance + potential[node]
            for arc, sign, other, cost in self._ways[node]:
                if other not in reached and on(arc, 0) != (arcs[arc][2] if sign > 0 else 0):
                    further = max(distance, here + cost - potential[other])
                    if further < best.get(other, inf):
                        best[other] = further
                        heappush(queue, (further, other, arc, sign, node))
        return None, reached
