"""Instances from Python objects: a list of points, or a networkx graph."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain
from math import nan
from typing import Any

import numpy as np

from engine.basics.arrays import Flags, Floats
from engine.basics.collector import MANY_OBJECTS, collector_paused
from engine.basics.errors import InputError
from engine.basics.values import edge_value, number
from engine.basics.wording import quoted
from engine.formats.many_numbers import first_place, numbers_or_nan
from engine.formats.native import attribute_names, edge_attribute_kinds
from engine.instances.instance import Edges, Instance

_Data = Sequence[Mapping[Any, Any]]  # The attributes of each node, or of each edge.
_Naming = Callable[[int], str]  # From a place in a list to what a message calls it.


def points_instance(xy: Iterable[Any]) -> Instance:
    """The points get the ids 1, 2, 3 and so on."""
    if not isinstance(xy, Iterable):
        raise InputError(f"The points must be a list of (x, y) pairs, not {quoted(xy)}.")
    points = _points(list(xy), lambda place: f"point {place + 1}")
    return Instance(tuple(str(place + 1) for place in range(len(points))), points)


def graph_instance(graph: Any, weight: str | None = None) -> Instance:
    """Costs come from the edge attribute `weight` (by default "cost" or "weight"), or else from positions."""
    if not hasattr(graph, "is_directed"):
        raise InputError(f"Expected a networkx graph, not {type(graph).__name__}.")
    ids = tuple(str(node) for node in graph)
    for name, times in Counter(ids).items():
        if times > 1:
            raise InputError(f"Two nodes have the same text, {quoted(name)}, so they cannot serve as ids.")
    with collector_paused(len(ids) > MANY_OBJECTS):
        nodes = [data for _, data in graph.nodes(data=True)]
        xy, attributes = _positions(ids, nodes), _vertex_attributes(ids, nodes)
        edges, remarks = _edges(graph, ids, np.isnan(xy[:, 0]), weight)
    return Instance(ids, xy, edges, attributes=attributes, remarks=remarks)


def _positions(ids: Sequence[str], nodes: _Data) -> Floats:
    given = {}
    for vertex, data in enumerate(nodes):
        if "pos" in data:
            given[vertex] = data["pos"]
        elif "x" in data and "y" in data:
            given[vertex] = data["x"], data["y"]
    placed, xy = list(given), np.full((len(ids), 2), nan)
    xy[placed] = _points(list(given.values()), lambda place: f"node {quoted(ids[placed[place]])}")
    return xy


def _points(rows: Sequence[Any], name: _Naming) -> Floats:
    pairs = [list(row) if isinstance(row, Iterable) and not isinstance(row, str) else [] for row in rows]
    values = [value for pair in pairs for value in (pair if len(pair) == 2 else (nan, nan))]
    xy = numbers_or_nan(values, signed=True).reshape(-1, 2)
    if (bad := first_place(np.isnan(xy[:, 0]) | np.isnan(xy[:, 1]))) is not None:
        if len(pairs[bad]) != 2:
            raise InputError(f"The position of {name(bad)} must be an (x, y) pair, not {quoted(rows[bad])}.")
        for axis, value in zip("xy", pairs[bad], strict=True):
            number(value, f"{axis} of {name(bad)}", signed=True)
    return xy


def _vertex_attributes(ids: Sequence[str], nodes: _Data) -> dict[str, Floats]:
    attributes, keys = {}, set(chain.from_iterable(nodes))
    for key in attribute_names():
        if key in keys:
            attributes[key], given = _amounts(nodes, key)
            if (bad := first_place(given & np.isnan(attributes[key]))) is not None:
                number(nodes[bad][key], f"The {key} of {quoted(ids[bad])}")
    return attributes


def _amounts(data: _Data, key: str) -> tuple[Floats, Flags]:
    """The values of an attribute, with NaN for one that is missing or refused; and which are given."""
    given = np.array([key in each for each in data], dtype=bool)
    amounts = np.full(len(data), nan)
    amounts[given] = numbers_or_nan([each[key] for each in data if key in each])
    return amounts, given


def _edges(
    graph: Any, ids: Sequence[str], unplaced: Flags, weight: str | None
) -> tuple[Edges, tuple[str, ...]]:
    """With what was assumed of their costs."""
    index = {node: place for place, node in enumerate(graph)}
    u, v, data = [], [], []
    for first, second, attributes in graph.edges(data=True):
        u.append(index[first])
        v.append(index[second])
        data.append(attributes)

    def name(edge: int) -> str:
        return f"edge {quoted(ids[u[edge]])}–{quoted(ids[v[edge]])}"

    keys = set(chain.from_iterable(data))
    extras = {
        key: _edge_attribute(data, key, kind, name) if key in keys else np.full(len(data), nan)
        for key, kind in edge_attribute_kinds().items()
    }
    if graph.is_directed():
        extras["directed"] = np.ones(len(data))
    present = [key for key in ([weight] if weight else ["cost", "weight"]) if key in keys]
    if weight and data and not present:
        raise InputError(f"No edge has the attribute {quoted(weight)}.")
    if data and not present and unplaced.all():
        remark = 'No edge has a "cost" or a "weight", and no node has a position, so each edge costs 1.'
        return Edges.of_columns(u, v, np.ones(len(data)), extras), (remark,)
    costs = _costs(data, present[0] if present else "cost", unplaced[u] | unplaced[v], name)
    return Edges.of_columns(u, v, costs, extras), ()


def _edge_attribute(data: _Data, key: str, kind: str, name: _Naming) -> Floats:
    values = np.full(len(data), nan)
    for edge, attributes in enumerate(data):
        if key in attributes:
            try:
                values[edge] = edge_value(attributes[key], kind, f'"{key}"')
            except InputError:  # Naming an edge takes longer than checking it, so only this one is named.
                values[edge] = edge_value(attributes[key], kind, f'"{key}" of {name(edge)}')
    return values


def _costs(data: _Data, key: str, lacks_length: Flags, name: _Naming) -> Floats:
    """NaN where an edge costs its length."""
    costs, given = _amounts(data, key)
    if (bad := first_place(np.isnan(costs) & (given | lacks_length))) is not None:
        what = f"The cost of {name(bad)}"
        if not given[bad]:
            raise InputError(f"{what} is missing, and its ends have no positions to measure it by.")
        number(data[bad][key], what)
    return costs
