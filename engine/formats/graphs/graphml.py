"""GraphML, with the drawings of yEd. Graphs within nodes are flattened.

networkx's reader tells no lines, refuses a graph with both edges and arcs, and ignores the default of a key
that is for all elements.
"""

from collections.abc import Iterator

from engine.basics.errors import InputError
from engine.formats.graphs import yed
from engine.formats.graphs.gathering import FIRST_GRAPH_ONLY, STYLING, Gathering, Way, way_of
from engine.formats.graphs.graphml_keys import Keys, keys_for
from engine.formats.graphs.labels import labels_as_costs
from engine.formats.graphs.positions import find_positions
from engine.formats.graphs.xml_tree import Element, parse_xml
from engine.formats.network.records import Network
from engine.formats.reading import Reading

_NOT_READ = {
    "hyperedge": "this is a hyperedge, and each of Moatlab's edges has two ends",
    "locator": "this part of the graph is in another file, which Moatlab does not fetch",
}
_HINTS = ("parse.indegree", "parse.outdegree", "yfiles.foldertype")  # They repeat what the graph shows.
_TRUE, _FALSE = ("true", "1"), ("false", "0")


def parse(text: str, reading: Reading) -> Network:
    root, found = parse_xml(text), Gathering()
    graph = _first_graph(root, found)
    members = list(_members(graph, found))
    nodes = [member for member, _ in members if member.tag == "node"]
    edges = [(member, directed) for member, directed in members if member.tag == "edge"]
    node_keys = keys_for("node", root, nodes)
    edge_keys = keys_for("edge", root, [edge for edge, _ in edges])
    for node in nodes:
        found.leave(node.other_tags(("data", "graph")))
        found.add_vertex(node.line, node.needed("id"), _fields(node, node_keys, ("id", *_HINTS), found))
    for edge, directed in edges:
        found.leave(edge.other_tags(("data",)))
        fields = _fields(edge, edge_keys, ("id", "source", "target", "directed"), found)
        found.add_edge(edge.line, edge.needed("source"), edge.needed("target"), fields, _way(edge, directed))
    is_drawing = STYLING in found.unused
    if any(directed and yed.drawn_way(edge) is Way.BOTH for edge, directed in edges):
        found.remarks.append(yed.ARROWS_TELL)
    for owner in (graph, root):
        keys = keys_for(owner.tag, root, [owner])
        found.describe(keys.fields(owner))
        found.leave(keys.name(data) for data in owner.all("data") if data.children and not is_drawing)

    network = found.network()
    if is_drawing and network.vertices and "label" in network.vertices.names:
        network.vertices.roles["label"] = "label"  # Nobody who draws in yEd sees its ids.
    find_positions(network, yed.GEOMETRY)
    labels_as_costs(network, reading, is_drawing)
    return network


def _first_graph(root: Element, found: Gathering) -> Element:
    graphs = root.all("graph")
    if not graphs:
        raise InputError(f"Line {root.line}: this GraphML holds no <graph>.")
    if len(graphs) > 1:
        found.remarks.append(FIRST_GRAPH_ONLY)
    found.leave(root.other_tags(("key", "graph", "data")))
    return graphs[0]


def _members(graph: Element, found: Gathering, directed: bool = False) -> Iterator[tuple[Element, bool]]:
    """The nodes and edges at any depth, each with whether its own graph is directed."""
    inherited = "directed" if directed else "undirected"
    directed = graph.one_of("edgedefault", ("directed", "undirected"), inherited) == "directed"
    graph.check_count("parse.nodes", "node")
    graph.check_count("parse.edges", "edge")
    found.leave(graph.other_tags(("node", "edge", "data")))
    found.leave(
        name for name in graph.other_attributes(("id", "edgedefault")) if not name.startswith("parse.")
    )
    for member in graph.children:
        for part in (member, *member.children):
            if part.tag in _NOT_READ:
                raise InputError(f"Line {part.line}: {_NOT_READ[part.tag]}.")
        if member.tag in ("node", "edge"):
            yield member, directed
        if member.tag == "node":
            for inner in member.all("graph"):
                found.groups.add(member.needed("id"))
                found.leave(f"the data of the group {member.needed('id')}" for _ in inner.all("data"))
                yield from _members(inner, found, directed)


def _fields(owner: Element, keys: Keys, structure: tuple[str, ...], found: Gathering) -> dict[str, str]:
    """Its data, what is drawn of it, and any attributes beyond GraphML's own, as in <edge weight="3">."""
    fields = keys.fields(owner)
    others = owner.other_attributes(structure)
    nested = [keys.name(data) for data in owner.all("data") if data.children]
    if nested:
        others |= yed.drawn_fields(owner)
        found.leave(STYLING if yed.is_drawing(name) else name for name in nested)
    for name, value in others.items():
        if fields.get(name, "") in ("", value, keys.defaults.get(name)):
            fields[name] = value
        else:
            fields[f"{name} (shown)"] = value
    return fields


def _way(edge: Element, graph_is_directed: bool) -> Way:
    if "directed" in edge.attributes:
        return way_of(edge.one_of("directed", _TRUE + _FALSE, "") in _TRUE)
    return yed.drawn_way(edge) or way_of(graph_is_directed)
