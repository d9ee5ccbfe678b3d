"""Cytoscape's JSON: the .cyjs of the desktop program and of networkx, and the elements of Cytoscape.js.

networkx's reader drops positions and parallel edges, and does not take a flat list of elements.
"""

from typing import Any

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.graphs.gathering import STYLING, Gathering, way_of
from engine.formats.graphs.json_values import (
    fields_of,
    flag_in,
    graph_attributes,
    object_in,
    objects_in,
    other_keys,
    spelt,
)
from engine.formats.graphs.labels import labels_as_costs
from engine.formats.graphs.positions import find_positions, position
from engine.formats.json_fields import JsonObject, on_line_of
from engine.formats.network.records import Network
from engine.formats.reading import Reading, check_size

_POSITION = "position"
_HEADER = ("format_version", "generated_by", "target_cytoscapejs_version", "directed", "multigraph")
_STYLE = (
    *("style", "css", "classes", "layout", "renderer", "selected", "selectable", "locked", "removed"),
    *("grabbable", "grabbed", "pannable", "pan", "zoom", "minZoom", "maxZoom", "boxSelectionEnabled"),
    *("zoomingEnabled", "userZoomingEnabled", "panningEnabled", "userPanningEnabled"),
)


def claims(data: Any) -> bool:
    """Its elements keep even their ids under "data"."""
    if isinstance(data, dict):
        if isinstance(data.get("elements"), dict) and data["elements"].keys() & {"nodes", "edges"}:
            return True
        data = data.get("elements", data)
    if isinstance(data, dict):
        data = data.get("nodes")
    first = data[0] if isinstance(data, list) and data else None
    if not isinstance(first, dict) or "id" in first or not isinstance(first.get("data"), dict):
        return False
    return "id" in first["data"] or "source" in first["data"]


def parse(data: Any, reading: Reading) -> Network:
    found = Gathering()
    file = data if isinstance(data, JsonObject) else JsonObject(elements=data)
    nodes, edges = _elements(file, found)
    check_size(len(nodes), len(edges))
    for node in nodes:
        _add_node(node, found)
    # networkx makes text of each id, but not of the ends, and keeps the node itself as its "value".
    ids = {row.fields["value"]: row.fields["id"] for row in found.vertices if "value" in row.fields}
    ids |= {row.fields["id"]: row.fields["id"] for row in found.vertices}
    directed = flag_in(file, "directed", False)
    for edge in edges:
        fields = _fields(edge, found)
        ends = [fields.pop(name, "") for name in found.end_names]
        source, target = (ids.get(end, end) if "multigraph" in file else end for end in ends)
        way = way_of(flag_in(object_in(edge, "data"), "directed", directed))
        for name in ("id", "key", "directed"):
            fields.pop(name, None)
        found.add_edge(edge.line, source, target, fields, way)
    found.describe(graph_attributes(file, "data"))
    _leave_other_keys(file, ("data", "elements", "nodes", "edges", *_HEADER), found)

    network = found.network()
    if network.vertices and "name" not in network.vertices.names:
        network.vertices.offer("label", [name for name in network.vertices.names if name == "shared_name"])
    find_positions(network, _POSITION)
    labels_as_costs(network, reading)
    return network


def _elements(file: JsonObject, found: Gathering) -> tuple[list[JsonObject], list[JsonObject]]:
    """The nodes, and the edges."""
    if not isinstance(file.get("elements"), list):
        holder = object_in(file, "elements") or file
        if holder is not file:
            found.leave(other_keys(holder, ("nodes", "edges")))
            found.leave(key for key in ("nodes", "edges") if key in file)
        return objects_in(holder, "nodes"), objects_in(holder, "edges")
    groups: dict[str, list[JsonObject]] = {"nodes": [], "edges": []}
    for element in objects_in(file, "elements"):
        has_an_end = bool({"source", "target"} & object_in(element, "data").keys())
        group = spelt(element.get("group")) or ("edges" if has_an_end else "nodes")
        if group not in groups:
            raise InputError(f'Line {element.line}: "group" must be nodes or edges, not {quoted(group)}.')
        groups[group].append(element)
    return groups["nodes"], groups["edges"]


def _add_node(node: JsonObject, found: Gathering) -> None:
    fields = _fields(node, found)
    if parent := fields.pop("parent", None):
        found.groups.add(parent)
    if place := object_in(node, _POSITION):
        if _POSITION in fields:
            fields[f"{_POSITION} (data)"] = fields[_POSITION]
        with on_line_of(place):
            fields[_POSITION] = position(place.get("x"), place.get("y"), y_down=True)
    found.add_vertex(node.line, fields.pop("id", None), fields)


def _fields(element: JsonObject, found: Gathering) -> dict[str, str]:
    _leave_other_keys(element, ("data", "group", _POSITION), found)
    return fields_of(object_in(element, "data"))


def _leave_other_keys(entry: JsonObject, known: tuple[str, ...], found: Gathering) -> None:
    found.leave(STYLING if key in _STYLE else key for key in other_keys(entry, known))
