"""The cheapest way between two vertices, which is what a shortcut takes."""

from collections.abc import Callable
from functools import cache

import numpy as np

from engine.instance import Instance, Link

Direct = Callable[[int, int], Link]


def direct_links(instance: Instance) -> Direct:
    """Straight lines between points. On a graph, shortest paths: they obey the triangle inequality."""
    if instance.is_point_set:
        return cache(lambda u, v: Link(u, v, float(instance.lengths(np.array(u), np.array(v)))))

    import networkx as nx

    graph = nx.Graph()
    for index in np.argsort(-instance.costs, kind="stable"):  # The cheapest of parallel edges comes last.
        graph.add_edge(
            int(instance.listed.u[index]), int(instance.listed.v[index]), weight=instance.costs[index]
        )

    @cache
    def shortest(u: int, v: int) -> Link:
        cost, path = nx.bidirectional_dijkstra(graph, u, v)
        return Link(u, v, float(cost), via=tuple(path[1:-1]))

    return shortest
