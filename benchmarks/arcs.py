"""Pushdown-Reduce with k = 3: python -m benchmarks.arcs

No library solves these problems. The peer is networkx, which only checks the result by counting paths.
"""

from functools import partial
from random import Random

import networkx as nx

import moatlab
from benchmarks.timing import report, seconds

K = 3


def digraph(n: int, arcs: int) -> nx.DiGraph:
    return nx.gnm_random_graph(n, arcs, seed=Random(1), directed=True)


def check(graph: nx.DiGraph, run: moatlab.Run) -> None:
    """From and to k of the vertices, which is enough."""
    joined = nx.DiGraph(graph)
    joined.add_edges_from((int(tail), int(head)) for tail, head in run.edges)
    helper = nx.connectivity.build_auxiliary_node_connectivity(joined)
    for hub in range(K):
        for other in set(joined) - {hub}:
            for ends in ((hub, other), (other, hub)):
                assert nx.connectivity.local_node_connectivity(joined, *ends, auxiliary=helper, cutoff=K) >= K


if __name__ == "__main__":
    for n in (40, 100):
        for degree in (3, 1, 0):
            graph = digraph(n, degree * n)
            instance = moatlab.from_networkx(graph, "vertex-connectivity-augmentation", k=K)
            peer = seconds(partial(check, graph, moatlab.solve(instance)), repeats=1, warm=False)
            ours = seconds(partial(moatlab.solve, instance), repeats=1, warm=False)
            report(
                f"3-connected, {n} vertices, {degree * n} old arcs", ours, "networkx, the check alone", peer
            )
