"""Where regions would be a tangle, or a client may use only its own edges: each edge is coloured as far as α goes."""

import numpy as np

from animations.scenes.scene import Cast, Key
from animations.scenes.things import Fills, Look, Thing
from engine.basics.arrays import Flags, Floats, Ints
from engine.basics.late import csgraph, sparse
from engine.instances.instance import Instance
from engine.methods.facilities.algorithm.market import TIE, Market

# With more edges than this, only those that are covered from end to end are coloured. All of a table's edges start to
# fill at once, so it takes far fewer to bury the picture.
_MOST_PARTLY, _MOST_PARTLY_IN_A_TABLE = 10_000, 40


class Streams:
    def __init__(self, instance: Instance, market: Market, hues: Ints, cast: Cast, bold: bool) -> None:
        """With `bold`, the clients that stand out have thick lines."""
        self._bold = bold
        self._market, self._hues, self._cast, self._n = market, hues, cast, instance.n
        edges = np.flatnonzero(cast.graph[:, 0] != cast.graph[:, 1])
        self._partly = len(edges) <= (_MOST_PARTLY if market.roads.by_paths else _MOST_PARTLY_IN_A_TABLE)
        # Each edge in both directions.
        self._edge = np.tile(edges, 2)
        self._tail, self._head = np.concatenate([cast.graph[edges], cast.graph[edges, ::-1]]).T
        if not market.roads.by_paths:
            usable = np.isin(self._tail, market.clients) & np.isin(self._head, market.sites)
            self._edge, self._tail, self._head = self._edge[usable], self._tail[usable], self._head[usable]
        self._cost = instance.costs[self._edge]
        whose = "a client of that colour" if market.roads.by_paths else "its client"
        self.key = Key("fill", f"{'' if self._partly else 'an edge wholly '}within the α of {whose}")

    def reaches(self, alpha: Floats, strong: Flags) -> list[Thing]:
        if not alpha.any():
            return []
        spare, owner = self._spare(alpha * TIE)
        left = spare[self._tail]
        if not self._partly:
            left = np.where(left >= self._cost, left, 0.0)
        elif self._market.roads.by_paths:  # From the two ends, colours meet where both have as much left.
            meeting = (self._cost + left - spare[self._head]) / 2
            left = np.where(self._cost > 0, np.minimum(left, meeting), left)
        arcs = np.flatnonzero(left > (TIE - 1) * self._cost)
        cost, clients = self._cost[arcs], owner[self._tail[arcs]]
        share = np.minimum(np.divide(left[arcs], cost, out=np.ones(len(arcs)), where=cost > 0), 1.0)[:, None]
        tail, head = self._cast.xy[self._tail[arcs]], self._cast.xy[self._head[arcs]]
        middle, is_bent = self._cast.bend_points(self._edge[arcs]), self._cast.bends[self._edge[arcs]] != 0
        end = np.where(
            share > 0.5, middle + (2 * share - 1) * (head - middle), tail + 2 * share * (middle - tail)
        )
        turns = is_bent & (share[:, 0] > 0.5)  # Those are two lines.
        start = np.concatenate([tail, middle[turns]])
        end = np.concatenate([np.where(turns[:, None], middle, end), end[turns]])
        clients = np.append(clients, clients[turns])
        return [
            Fills(
                Look("reach"),
                start,
                end,
                self._hues[clients],
                self._market.clients[clients],
                strong[clients] & self._bold,
            )
        ]

    def _spare(self, alpha: Floats) -> tuple[Floats, Ints]:
        """For each vertex, the most α that a client has left on reaching it, and that client."""
        clients, n = self._market.clients, self._n
        spare, owner = np.zeros(n), np.zeros(n, dtype=np.intp)
        if not self._market.roads.by_paths:
            spare[clients], owner[clients] = alpha, np.arange(len(clients))
            return spare, owner
        # One search does it: each client starts from a vertex of its own, as far back as its α is below the largest.
        graph, starts = self._market.roads.graph, n + np.arange(len(clients))
        rows = np.append(graph.indptr, graph.nnz + 1 + np.arange(len(clients)))
        arcs = np.append(graph.data, alpha.max() - alpha), np.append(graph.indices, clients), rows
        extended = sparse.csr_matrix(arcs, shape=(n + len(clients),) * 2)
        distance, _, source = csgraph.dijkstra(
            extended, indices=starts, return_predecessors=True, limit=alpha.max(), min_only=True
        )
        return np.maximum(alpha.max() - distance[:n], 0.0), source[:n] - n
