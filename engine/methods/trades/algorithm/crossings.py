"""The ways in which one request can cross, and what each costs the two systems."""

from heapq import heappop, heappush
from typing import NamedTuple

from engine.basics.progress import heartbeat
from engine.methods.trades.definition import Network, Request


class Way(NamedTuple):
    """A shortest path to a crossing, and another from it. Any other route through it costs both at least as much."""

    edge: int
    exit: int  # Its end in the sender's system,
    entry: int  # and in the receiver's.
    lengths: tuple[int, int]  # Within the first system, and within the second.


class Tree(NamedTuple):
    """Shortest paths from one vertex, within its own system."""

    distance: dict[int, int]
    before: dict[int, tuple[int, int]]  # The vertex and the edge by which each is reached.

    def edges_back_from(self, vertex: int) -> list[int]:
        edges = []
        while vertex in self.before:
            vertex, edge = self.before[vertex]
            edges.append(edge)
        return edges


class Map:
    def __init__(self, network: Network) -> None:
        self._network, self._trees = network, dict[int, Tree]()
        self._inner: list[list[tuple[int, int, int]]] = [[] for _ in network.system]
        self._crossings = []
        for edge, (u, v, length) in enumerate(network.edges):
            if network.system[u] != network.system[v]:
                self._crossings.append((edge, u, v))
            else:
                self._inner[u].append((v, length, edge))
                self._inner[v].append((u, length, edge))

    def ways(self, request: Request) -> list[Way]:
        """In the order of the edges."""
        system, ways = self._network.system, []
        sender = system[request.source]
        sent, received = self.tree(request.source).distance, self.tree(request.target).distance
        for edge, u, v in self._crossings:
            near, far = (u, v) if system[u] == sender else (v, u)
            if near in sent and far in received:
                lengths = (sent[near], received[far]) if sender == 0 else (received[far], sent[near])
                ways.append(Way(edge, near, far, lengths))
        return ways

    def hot_potato(self, request: Request, ways: list[Way]) -> Way:
        """The sender gets rid of it as soon as it can. Ties go to the receiver, and then to the first edge."""
        sender = self._network.system[request.source]
        return min(ways, key=lambda way: (way.lengths[sender], way.lengths[1 - sender], way.edge))

    def route(self, request: Request, way: Way) -> tuple[int, ...]:
        """Its edges, from the source on."""
        sent = self.tree(request.source).edges_back_from(way.exit)
        return (*reversed(sent), way.edge, *self.tree(request.target).edges_back_from(way.entry))

    def tree(self, root: int) -> Tree:
        if root not in self._trees:
            heartbeat()
            self._trees[root] = self._dijkstra(root)
        return self._trees[root]

    def _dijkstra(self, root: int) -> Tree:
        tree, queue = Tree({root: 0}, {}), [(0, root)]
        while queue:
            distance, vertex = heappop(queue)
            if distance > tree.distance[vertex]:
                continue
            for other, length, edge in self._inner[vertex]:
                if other not in tree.distance or distance + length < tree.distance[other]:
                    tree.distance[other], tree.before[other] = distance + length, (vertex, edge)
                    heappush(queue, (distance + length, other))
        return tree
