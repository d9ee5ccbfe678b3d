"""Finds the nodes and the links in each dialect of node-link JSON, and gives them all one shape."""

from typing import Any

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.graphs.json_values import objects_in
from engine.formats.json_fields import JsonObject
from engine.formats.network.records import listed, named
from engine.formats.reading import check_size

_LINK_KEYS = ("links", "edges", "arcs", "connections", "relationships", "adjacency")


def nodes_key(graph: object) -> str | None:
    keys = graph if isinstance(graph, dict) else ()
    return next((key for key in keys if key.lower() == "nodes"), None)


def links_key(graph: JsonObject) -> str | None:
    """It has a usual name, or else its objects have ends. Two lists of links are not for us to choose from."""
    usual = [key for key in graph if key.lower() in _LINK_KEYS]
    filled = [key for key in usual if graph[key] and isinstance(graph[key], list | dict)]
    if not filled:
        filled = [key for key in graph if key != nodes_key(graph) and _holds_links(graph[key])]
    if len(filled) > 1 and any(graph[key] != graph[filled[0]] for key in filled):
        raise InputError(
            f"Line {graph.line}: there is more than one list of edges: {listed(filled)}. Join them, or keep one."
        )
    return next(iter(filled + usual), None)


def _holds_links(value: object) -> bool:
    return (
        isinstance(value, list) and bool(value) and isinstance(value[0], dict) and bool(end_names(value[0]))
    )


def end_names(link: dict[str, Any]) -> tuple[str, str] | None:
    sources, targets = named("source", link), named("target", link)
    for pair in (("source", "target"), ("from", "to")):  # A link with from and to may also cite a source.
        if all(name in link for name in pair):
            return pair
    return (sources[0], targets[0]) if sources and targets else None


def nodes_in(graph: JsonObject, key: str) -> list[JsonObject]:
    """They may also be bare ids, or an object whose keys are the ids."""
    given = graph[key]
    if not isinstance(given, list | dict):
        raise InputError(f"Line {graph.line}: {quoted(key)} must be a list.")
    check_size(vertices=len(given))
    if isinstance(given, JsonObject):
        return [_keyed_node(name, node, given.line) for name, node in given.items()]
    return [node if isinstance(node, JsonObject) else _made(graph.line, id=node) for node in given]


def _keyed_node(name: str, node: object, line: int) -> JsonObject:
    if not isinstance(node, JsonObject):
        return _made(line, id=name, pos=node)
    if node.get("id", name) != name:
        raise InputError(f"Line {node.line}: the node {quoted(name)} has another id, {quoted(node['id'])}.")
    return _made(node.line, **node | {"id": name})


def links_in(graph: JsonObject, key: str, nodes: list[JsonObject]) -> list[JsonObject]:
    given = graph[key]
    if not isinstance(given, list):
        raise InputError(f"Line {graph.line}: {quoted(key)} must be a list.")
    check_size(edges=len(given))
    if key.lower() == "adjacency":
        return _adjacent(graph, given, nodes)
    return [link if isinstance(link, JsonObject) else _listed_link(link, graph.line) for link in given]


def _listed_link(link: object, line: int) -> JsonObject:
    """[u, v], [u, v, cost] or [u, v, {attributes}]."""
    if not isinstance(link, list) or len(link) not in (2, 3):
        raise InputError(
            f"Line {line}: an edge must be an object, or a list of two ends and perhaps a cost, not {quoted(link)}."
        )
    more = link[2] if link[2:] else {}
    attributes = more if isinstance(more, dict) else {"cost": more}
    return _made(line, **attributes | {"source": link[0], "target": link[1]})


def _adjacent(graph: JsonObject, rows: list[Any], nodes: list[JsonObject]) -> list[JsonObject]:
    """As networkx's adjacency_data writes them: for each node, a list of its neighbours."""
    if len(rows) != len(nodes):
        raise InputError(
            f'Line {graph.line}: "adjacency" must have a list for each of the {len(nodes):,} nodes, not {len(rows):,}.'
        )
    links = []
    for node, row in zip(nodes, rows, strict=True):
        for neighbour in objects_in(_made(node.line, adjacency=row), "adjacency"):
            ends = {"source": node.get("id"), "target": neighbour.get("id")}
            attributes = {name: value for name, value in neighbour.items() if name != "id"}
            links.append(_made(neighbour.line, **attributes | ends))
    return links


def _made(line: int, /, **entries: Any) -> JsonObject:
    made = JsonObject(entries)
    made.line = line
    return made
