"""Instances from Python objects: a list of points, or a networkx graph."""

from collections import Counter
from collections.abc import Iterable
from math import isnan, nan
from typing import Any

import numpy as np

from engine.basics.errors import InputError
from engine.basics.values import edge_value, number
from engine.basics.wording import quoted
from engine.formats.native import attribute_names, edge_attribute_kinds
from engine.instances.instance import Edges, Instance


def points_instance(xy: Iterable[Any]) -> Instance:
    """The points get the ids 1, 2, 3 and so on."""
    if not isinstance(xy, Iterable):
        raise InputError(f"The points must be a list of (x, y) pairs, not {quoted(xy)}.")
    points = [_point(row, f"point {place}") for place, row in enumerate(xy, start=1)]
    return Instance(tuple(str(place + 1) for place in range(len(points))), np.array(points))


def graph_instance(graph: Any, weight: str | None = None) -> Instance:
    """Costs come from the edge attribute `weight` (by default "cost" or "weight"), or else from positions."""
    if not hasattr(graph, "is_directed"):
        raise InputError(f"Expected a networkx graph, not {type(graph).__name__}.")
    ids, index = tuple(str(node) for node in graph), {node: place for place, node in enumerate(graph)}
    for name, times in Counter(ids).items():
        if times > 1:
            raise InputError(f"Two nodes have the same text, {quoted(name)}, so they cannot serve as ids.")
    nodes = list(zip(ids, (data for _, data in graph.nodes(data=True)), strict=True))
    xy = [_position(name, data) for name, data in nodes]
    attributes = {}
    for key in attribute_names():
        if any(key in data for _, data in nodes):
            given = (number(d[key], f"The {key} of {quoted(name)}") if key in d else nan for name, d in nodes)
            attributes[key] = np.array(list(given))

    edges = [(index[u], index[v], data) for u, v, data in graph.edges(data=True)]
    extras = {
        key: [
            edge_value(data[key], kind, f'"{key}" of edge {quoted(ids[u])}–{quoted(ids[v])}')
            if key in data
            else nan
            for u, v, data in edges
        ]
        for key, kind in edge_attribute_kinds().items()
    }
    extras |= {"directed": [1.0] * len(edges)} if graph.is_directed() else {}
    present = [key for key in ([weight] if weight else ["cost", "weight"]) if any(key in e[2] for e in edges)]
    if weight and edges and not present:
        raise InputError(f"No edge has the attribute {quoted(weight)}.")
    if edges and not present and all(isnan(x) for x, _ in xy):
        remark = 'No edge has a "cost" or a "weight", and no node has a position, so each edge costs 1.'
        unit_edges = Edges.of(((u, v, 1.0) for u, v, _ in edges), extras)
        return Instance(ids, np.array(xy), unit_edges, attributes=attributes, remarks=(remark,))
    rows = []
    for u, v, data in edges:
        what = f"The cost of edge {quoted(ids[u])}–{quoted(ids[v])}"
        if present and present[0] in data:
            rows.append((u, v, number(data[present[0]], what)))
        elif isnan(xy[u][0]) or isnan(xy[v][0]):
            raise InputError(f"{what} is missing, and its ends have no positions to measure it by.")
        else:
            rows.append((u, v, nan))
    return Instance(ids, np.array(xy), Edges.of(rows, extras), attributes=attributes)


def _position(name: str, data: dict[str, Any]) -> tuple[float, float]:
    if "pos" in data:
        return _point(data["pos"], f"node {quoted(name)}")
    if "x" in data and "y" in data:
        return _point((data["x"], data["y"]), f"node {quoted(name)}")
    return nan, nan


def _point(row: Any, what: str) -> tuple[float, float]:
    pair = list(row) if isinstance(row, Iterable) and not isinstance(row, str) else []
    if len(pair) != 2:
        raise InputError(f"The position of {what} must be an (x, y) pair, not {quoted(row)}.")
    return number(pair[0], f"x of {what}", signed=True), number(pair[1], f"y of {what}", signed=True)
