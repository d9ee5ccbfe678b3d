"""Components, and maximum flows and minimum cuts on whole-number capacities."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.late import csgraph, nx, sparse
from engine.basics.progress import heartbeat


class Network:
    def __init__(self, size: int, tails: Ints, heads: Ints, capacity: Floats, most: int) -> None:
        """Parallel arcs add up, to at most `most`."""
        used = (capacity > 0) & (tails != heads)
        matrix = sparse.csr_matrix(
            (capacity[used].astype(np.float64), (tails[used], heads[used])), shape=(size, size)
        )
        matrix.data = np.minimum(matrix.data, most)
        self.size, self._matrix = size, matrix.astype(np.int32)

    @classmethod
    def undirected(cls, n: int, u: Ints, v: Ints, capacity: Floats, most: int) -> "Network":
        return cls(n, np.append(u, v), np.append(v, u), np.tile(capacity, 2), most)

    @classmethod
    def split(cls, n: int, u: Ints, v: Ints, capacity: Floats, through: int) -> "Network":
        """Vertex v is entered at node v and left at node v + n, and lets `through` pass."""
        tails, heads = np.concatenate([u + n, v + n, np.arange(n)]), np.concatenate([v, u, np.arange(n) + n])
        return cls(2 * n, tails, heads, np.concatenate([capacity, capacity, np.full(n, through)]), 2**30)

    def value(self, source: int, sink: int) -> int:
        return int(self._flow(source, sink).flow_value)

    def residual(self, source: int, sink: int) -> tuple[int, Ints, Ints]:
        """The value of a maximum flow, and the tails and heads of the arcs that have room left."""
        flow = self._flow(source, sink)
        tails, heads = ((self._matrix - flow.flow) > 0).nonzero()
        return int(flow.flow_value), tails, heads

    def min_cut(self, source: int, sink: int) -> tuple[int, Ints]:
        """Its value, and the fewest nodes on the source's side."""
        flow = self._flow(source, sink)
        side = csgraph.breadth_first_order((self._matrix - flow.flow) > 0, source, return_predecessors=False)
        return int(flow.flow_value), np.sort(side).astype(np.intp)

    def _flow(self, source: int, sink: int) -> Any:
        heartbeat()
        return csgraph.maximum_flow(self._matrix, source, sink)


def gomory_hu_cuts(n: int, u: Ints, v: Ints, capacity: Floats) -> Iterator[tuple[int, int, int, Ints]]:
    """For each edge of a Gomory-Hu tree: its ends, the value of their minimum cut, and one side of it."""

    def flow(*args: Any, **options: Any) -> Any:
        heartbeat()
        return nx.flow.edmonds_karp(*args, **options)

    graph = nx.empty_graph(n)
    for index in np.flatnonzero((capacity > 0) & (u != v)):
        a, b = int(u[index]), int(v[index])
        graph.add_edge(
            a, b, capacity=int(capacity[index]) + graph.get_edge_data(a, b, {"capacity": 0})["capacity"]
        )
    tree = nx.gomory_hu_tree(graph, flow_func=flow)
    for a, b, value in list(tree.edges(data="weight")):
        side = nx.node_connected_component(nx.restricted_view(tree, [], [(a, b)]), a)
        yield a, b, value, np.array(sorted(side), dtype=np.intp)


def component_of(n: int, u: Ints, v: Ints) -> Ints:
    """For each of n vertices, the number of its component in the graph of these edges."""
    graph = sparse.coo_matrix((np.ones(len(u)), (u, v)), shape=(n, n))
    return csgraph.connected_components(graph, directed=False)[1]
