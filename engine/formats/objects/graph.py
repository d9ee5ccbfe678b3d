"""A networkx graph."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain
from typing import Any

from engine.basics.collector import MANY_OBJECTS, collector_paused
from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.network.building import network_instance
from engine.formats.network.records import POSITION_NAMES, Column, Network, Records
from engine.formats.objects.values import cell, pair
from engine.formats.reading import NONE, Reading
from engine.instances.instance import Instance
from engine.instances.origin import Origin, ids_of

_Data = Sequence[Mapping[Any, Any]]  # The attributes of each node, or of each edge.
_Fields = dict[str, list[Any]]
_OWN = " id", " source", " target"  # Fields that no attribute is taken for.


def graph_instance(graph: Any, weight: str | None = None, keeps_arcs: bool = False) -> Instance:
    """With `keeps_arcs`, opposite arcs stay two edges, so that the edges are the graph's, in its order."""
    if not hasattr(graph, "is_directed") or not hasattr(graph, "is_multigraph"):
        raise InputError(f"Expected a networkx graph, not {type(graph).__name__}.")
    with collector_paused(len(graph) > MANY_OBJECTS):
        ids = ids_of(graph)
        node_data = [data for _, data in graph.nodes(data=True)]
        links = list(graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True))
        crs = str(graph.graph.get("crs", "")).lower()
        network = Network(
            _vertices(list(ids.values()), node_data),
            _edges(
                [ids[link[0]] for link in links],
                [ids[link[1]] for link in links],
                [link[-1] for link in links],
            ),
            graph.is_directed(),
            geographic="4326" in crs or "longlat" in crs,
            multigraph=True,
            format="a networkx graph",
            is_object=True,
            merges_arcs=not keeps_arcs,
        )
        instance = network_instance(
            network, Reading(weight=str(weight) if links and weight is not None else None)
        )
        origin = Origin(ids, graph, [links[row] for row in network.edge_rows])
    return replace(instance, origin=origin)


def _records(data: _Data, naming: Callable[[int], str], more: _Fields) -> Records:
    """`more` may gain fields later."""
    keys = {str(key): key for key in dict.fromkeys(chain.from_iterable(data))}

    def values(name: str) -> list[Any]:
        if name in keys:
            return [each.get(keys[name]) for each in data]
        return more.get(name, [None] * len(data))

    read = cache(lambda name: [cell(value) for value in values(name)])
    return Records([0] * len(data), read, {}, list(keys), naming=naming, values=values)


def _vertices(ids: list[str], data: _Data) -> Records:
    """A label never takes the place of a node, which the program will name."""
    axes: _Fields = {}
    vertices = _records(data, lambda row: f"node {quoted(ids[row])}", axes)
    vertices.roles = {"id": _OWN[0], "label": NONE}
    vertices.rewritten[_OWN[0]] = [*ids]
    if names := [name for name in vertices.names if name.lower() in POSITION_NAMES]:
        key = "pos" if "pos" in names else names[0]
        axes |= _axes(vertices, data, key)
        if axes:
            vertices.roles |= dict(zip("xy", axes, strict=True))
            vertices.names = [*(name for name in vertices.names if name != key), *axes]
    return vertices


def _axes(vertices: Records, data: _Data, key: str) -> _Fields:
    """A node without this attribute may have x and y. Only "pos" must be a position, if it is there."""
    points = [pair(each[key]) if key in each else (each.get("x"), each.get("y")) for each in data]
    if (bad := next((row for row, point in enumerate(points) if len(point) != 2), None)) is not None:
        if key != "pos":
            return {}
        raise InputError(
            f"The position of {vertices.where(bad)} must be an (x, y) pair, not {quoted(data[bad][key])}."
        )
    return {f"{key}[{at}]": [point[at] for point in points] for at in (0, 1)}


def _edges(sources: Column, targets: Column, data: _Data) -> Records:
    edges = _records(data, lambda row: f"edge {quoted(sources[row])}–{quoted(targets[row])}", {})
    edges.roles = {"source": _OWN[1], "target": _OWN[2]}
    edges.rewritten |= {_OWN[1]: sources, _OWN[2]: targets}
    return edges
