"""What facility location asks for, read without the solver's table. The certificate knows no more."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.late import csgraph, sparse
from engine.basics.progress import heartbeat
from engine.basics.rounding import grid_for, on_grid
from engine.instances.instance import Instance


@dataclass(frozen=True, kw_only=True)
class Definition:
    sites: Callable[[Instance], Ints]  # The vertices that may open.
    demand: Callable[[Instance], Floats]  # For each vertex; 0 unless it is a client.
    takes_one_edge: Callable[[Instance], bool]  # Or else a client may be served along any path.


def named_or_all(instance: Instance, parameter: str) -> Ints:
    return np.sort(instance.vertices(instance.params.get(parameter, instance.ids)))


def demand_of_clients(instance: Instance) -> Floats:
    clients, demand = named_or_all(instance, "clients"), np.zeros(instance.n)
    demand[clients] = instance.attribute("demand", 1)[clients]
    return demand


def distances(definition: Definition, instance: Instance) -> Iterator[tuple[int, Floats]]:
    """Each site, with its distance from every vertex. None is rounded upwards."""
    sites, n = definition.sites(instance).tolist(), instance.n
    if instance.edges is None:
        yield from ((site, instance.lengths(np.array(site), np.arange(n))) for site in sites)
        return
    graph, costs, one_edge = _arcs(instance), instance.costs, definition.takes_one_edge(instance)
    sums_are_exact = (on_grid(costs, grid_for(costs.sum())) == costs).all()
    shrink = 1.0 if sums_are_exact else 1 - n * np.finfo(np.float64).eps
    for site in sites:
        if one_edge:
            own, row = slice(graph.indptr[site], graph.indptr[site + 1]), np.full(n, np.inf)
            row[graph.indices[own]] = graph.data[own]
            row[site] = 0.0
        else:
            row = shrink * csgraph.dijkstra(graph, indices=site)
        heartbeat()
        yield site, row


def _arcs(instance: Instance) -> Any:
    """The cheapest edge between each two vertices, in both directions."""
    edges, n = instance.listed, instance.n
    pairs, pair_of = np.unique(np.append(edges.u * n + edges.v, edges.v * n + edges.u), return_inverse=True)
    cheapest = np.full(len(pairs), np.inf)
    np.minimum.at(cheapest, pair_of, np.tile(instance.costs, 2))
    return sparse.csr_matrix((cheapest, np.divmod(pairs, n)), shape=(n, n))
