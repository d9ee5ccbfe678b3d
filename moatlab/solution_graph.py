"""A run's solution as a networkx graph."""

from collections import Counter
from collections.abc import Hashable
from math import isnan
from typing import Any

from engine.basics.late import nx
from engine.instances.instance import Instance, Link, each_copy
from engine.runs.run import Run


def solution_graph(run: Run) -> Any:
    instance = run.instance
    source = instance.origin.graph if instance.origin else None
    nodes: list[Hashable] = list(instance.origin.ids if instance.origin else instance.ids)
    links = each_copy(link for link in run.links if max(link.u, link.v) < instance.n)
    is_directed = source is not None and source.is_directed()
    times = Counter((link.u, link.v) if is_directed else frozenset((link.u, link.v)) for link in links)
    if max(times.values(), default=0) > 1 or (source is not None and source.is_multigraph()):
        graph = nx.MultiDiGraph() if is_directed else nx.MultiGraph()
    else:
        graph = nx.DiGraph() if is_directed else nx.Graph()
    if source is not None:
        graph.graph.update(source.graph)
    for vertex in sorted(_vertices(run, links)):
        node = nodes[vertex]
        graph.add_node(node)
        graph.nodes[node].update(_own_attributes(instance, vertex) if source is None else source.nodes[node])
    for link in links:
        u, v, *key, data = _edge(run, link, nodes)
        if key and graph.has_edge(u, v, *key):  # A second copy.
            key = []
        graph.add_edges_from([(u, v, *key, {"cost": link.cost, "weight": link.cost, **data})])
    return graph


def _vertices(run: Run, links: list[Link]) -> set[int]:
    """Those on its edges, and those that it holds even without an edge."""
    held = {*(run.centres or ()), *(end for link in links for end in (link.u, link.v))}
    params = {**run.instance.params, **run.chosen}
    names = [*params.get("terminals", ()), *([params["root"]] if "root" in params else [])]
    if run.instance.n == 1:
        held.add(0)
    return held | {run.instance.index[name] for name in names}


def _edge(run: Run, link: Link, nodes: list[Hashable]) -> tuple[Any, ...]:
    """The program's own edge, if it is one. A shortcut names the nodes that it passes."""
    origin, u, v = run.instance.origin, nodes[link.u], nodes[link.v]
    if link.via:
        return u, v, {"via": [nodes[vertex] for vertex in link.via]}
    if origin is None or origin.graph is None:
        return u, v, {}
    if (
        link.index is not None
        and link.index < len(origin.edges)
        and {u, v} == {*origin.edges[link.index][:2]}
    ):
        return origin.edges[link.index]
    # A shortcut over one edge knows only its ends.
    between = [i for i in run.instance.listed.between(link.u, link.v) if run.instance.costs[i] == link.cost]
    return origin.edges[between[0]] if between else (u, v, {})


def _own_attributes(instance: Instance, vertex: int) -> dict[str, Any]:
    x, y = instance.xy[vertex].tolist()
    amounts = {name: float(values[vertex]) for name, values in instance.attributes.items()}
    return ({} if isnan(x) else {"pos": (x, y)}) | {name: a for name, a in amounts.items() if not isnan(a)}
