"""Node-link JSON: that of networkx and D3, and the dialects of vis.js, graphology and JSON Graph Format."""

from typing import Any

from engine.basics.errors import InputError
from engine.formats.graphs.gathering import FIRST_GRAPH_ONLY, Gathering, Way, way_of, way_of_arrows
from engine.formats.graphs.json_values import fields_of, flag_in, graph_attributes, other_keys, spelt
from engine.formats.graphs.labels import labels_as_costs
from engine.formats.graphs.node_link_parts import (
    end_names,
    links_in,
    links_key,
    nodes_in,
    nodes_key,
)
from engine.formats.graphs.positions import find_positions
from engine.formats.json_fields import JsonObject
from engine.formats.network.records import Network, listed, named
from engine.formats.reading import Reading

_NAMING = ("id", "name", "label", "key")
_PLACE = "index"
_ABOUT_A_LINK = ("directed", "undirected", "arrows")


def claims(data: object) -> bool:
    return isinstance(data, JsonObject) and data.get("format") != "moatlab" and bool(_graphs(data))


def parse(data: JsonObject, reading: Reading) -> Network:
    (graph, *more), found = _graphs(data), Gathering()
    if more:
        found.remarks.append(FIRST_GRAPH_ONLY)
    if graph.get("hyperedges"):
        raise InputError(
            f"Line {graph.line}: this graph has hyperedges, and each of Moatlab's edges has two ends."
        )
    of_nodes, of_links = nodes_key(graph) or "", links_key(graph)
    nodes = nodes_in(graph, of_nodes)
    links = links_in(graph, of_links, nodes) if of_links else []
    options = _or_empty(graph.get("options"))
    # JSON Graph Format, which wraps its graph, and graphology's mixed graphs have arcs unless they say otherwise.
    has_arcs = graph is not data or options.get("type") in ("directed", "mixed") or of_links == "arcs"
    directed = flag_in(graph, "directed", has_arcs)
    _add_links(links, directed, found)
    _add_nodes(nodes, found)
    _account_for_the_rest(data, graph, [of_nodes, of_links or ""], found)

    lists_both_ways = of_links == "adjacency"
    multigraph = flag_in(graph, "multigraph", graph is not data) or flag_in(options, "multi", False)
    network = found.network(multigraph and not lists_both_ways)
    if of_links is None:
        network.edges = None
    if network.vertices and found.id_name == _PLACE and "id" in network.vertices.names:
        network.vertices.offer("label", [*named("label", network.vertices.names), "id"])
    find_positions(network)
    labels_as_costs(network, reading)
    return network


def _graphs(data: JsonObject) -> list[JsonObject]:
    if nodes_key(data):
        return [data]
    wrapped: list[Any] = data["graphs"] if isinstance(data.get("graphs"), list) else [data.get("graph")]
    return wrapped if all(map(nodes_key, wrapped)) else []


def _or_empty(value: object) -> JsonObject:
    return value if isinstance(value, JsonObject) else JsonObject()


def _add_links(links: list[JsonObject], directed: bool, found: Gathering) -> None:
    if not links:
        return
    names = next(filter(None, map(end_names, links[:10])), None)
    if names is None:
        has = listed(list(links[0])) or "nothing"
        raise InputError(
            f'Line {links[0].line}: an edge needs a "source" and a "target", but this has {has}.'
        )
    found.end_names = names
    for link in links:
        source, target = (_end(link.get(name)) for name in names)
        fields = fields_of({key: value for key, value in link.items() if key not in names + _ABOUT_A_LINK})
        found.add_edge(link.line, source, target, fields, _way(link, directed))


def _end(value: Any) -> str:
    """Once D3 has drawn a graph, a link holds its nodes themselves."""
    if isinstance(value, dict):
        value = next((value[key] for key in (*_NAMING, _PLACE) if key in value), None)
    return spelt(value).strip()


def _way(link: JsonObject, graph_is_directed: bool) -> Way:
    if "arrows" in link:
        return way_of_arrows(_has_arrow(link["arrows"], "from"), _has_arrow(link["arrows"], "to"))
    return way_of(flag_in(link, "directed", not flag_in(link, "undirected", not graph_is_directed)))


def _has_arrow(arrows: Any, end: str) -> bool:
    """vis.js takes "to, from", {"to": true} and {"to": {"enabled": true}}."""
    if not isinstance(arrows, dict):
        return end in spelt(arrows)
    arrow = arrows.get(end)
    return bool(arrow.get("enabled", True) if isinstance(arrow, dict) else arrow)


def _add_nodes(nodes: list[JsonObject], found: Gathering) -> None:
    rows = [fields_of(node) for node in nodes]
    ends = {edge.fields[name] for edge in found.edges for name in found.end_names}
    found.id_name = _naming(rows, ends)
    if found.id_name == _PLACE and ends:
        found.remarks.append("The edges name each node by its place in the list, from 0.")
    for place, (node, fields) in enumerate(zip(nodes, rows, strict=True)):
        key = fields.pop(found.id_name, str(place) if found.id_name == _PLACE else "")
        found.add_vertex(node.line, key.strip(), fields)


def _naming(rows: list[dict[str, str]], ends: set[str]) -> str:
    """The key by which links name nodes; or else they do so by place, as in early versions of D3."""
    values = {key: {row[key].strip() for row in rows if key in row} for key in _NAMING}
    if values["id"] & ends:
        return "id"
    if ends and ends <= values["key"]:
        return "key"
    fitting = [key for key in _NAMING if values[key] and ends <= values[key]]
    # A link that names no node is a fault, and no reason to take all the others for places.
    touched = [key for key in _NAMING if values[key] & ends]
    return next(iter(fitting + touched), _PLACE)


def _account_for_the_rest(data: JsonObject, graph: JsonObject, lists: list[str], found: Gathering) -> None:
    about: dict[str, str] = {}
    for key in other_keys(graph, (*lists, "directed", "multigraph")):
        if key == "options" and _or_empty(graph[key]).keys() <= {"type", "multi", "allowSelfLoops"}:
            continue
        about |= graph_attributes(graph, key) if key == "graph" else fields_of({key: graph[key]})
    found.describe(about)
    if graph is not data:
        found.leave(other_keys(data, ("graph", "graphs")))
