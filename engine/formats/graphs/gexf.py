"""GEXF 1.1 to 1.3, as Gephi writes it.

networkx's reader tells no lines, refuses a graph with both edges and arcs, and doubles a mutual edge.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.graphs.gathering import FIRST_GRAPH_ONLY, STYLING, Gathering, way_of
from engine.formats.graphs.labels import labels_as_costs
from engine.formats.graphs.positions import find_positions, position
from engine.formats.graphs.weights import weigh_the_rest
from engine.formats.graphs.xml_tree import Element, parse_xml
from engine.formats.network.records import Network
from engine.formats.reading import Reading
from engine.formats.text import on_line

_POSITION = "viz:position"
_TYPES = ("undirected", "directed", "mutual")
_VIZ = ("color", "size", "shape", "thickness")
_TIMES = ("start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals")
_SPELLS = ("spells", "slices")
_CHANGING = "[changes with time]"


@dataclass(frozen=True)
class _Declared:
    """The attributes of nodes, or those of edges."""

    titles: dict[str, str]  # By an attribute's id.
    defaults: dict[str, str]  # By its title.


def parse(text: str, reading: Reading) -> Network:
    root, found = parse_xml(text), Gathering()
    graph = _first_graph(root, found)
    default_type = graph.one_of("defaultedgetype", _TYPES, "undirected")
    found.describe(graph.other_attributes(("defaultedgetype", "mode", "idtype", "type")))
    found.leave(graph.other_tags(("attributes", "nodes", "edges")))
    for_nodes, for_edges = _declared(graph, "node"), _declared(graph, "edge")
    members = list(_members(graph, found))
    for member in members:
        if member.tag == "node":
            _add_node(member, for_nodes, found)
        else:
            _add_edge(member, for_edges, default_type, found)
    if any(map(_has_times, members)):
        found.remarks.append("The graph changes with time. It was read with all that is ever in it.")

    network = found.network()
    find_positions(network, _POSITION)
    weigh_the_rest(network, "GEXF")
    labels_as_costs(network, reading)
    return network


def _first_graph(root: Element, found: Gathering) -> Element:
    graphs = root.all("graph")
    if not graphs:
        raise InputError(f"Line {root.line}: this GEXF holds no <graph>.")
    if len(graphs) > 1:
        found.remarks.append(FIRST_GRAPH_ONLY)
    found.leave(root.other_tags(("meta", "graph")))
    for meta in root.all("meta"):
        found.describe({part.tag: part.text for part in meta.children if part.tag != "creator"})
    return graphs[0]


def _declared(graph: Element, kind: str) -> _Declared:
    titles: dict[str, str] = {}
    defaults = {}
    for group in graph.all("attributes"):
        for attribute in group.all("attribute") if group.needed("class") == kind else ():
            key = attribute.needed("id")
            title = attribute.attributes.get("title") or key
            if key in titles and titles[key] != title:
                raise InputError(f"Line {attribute.line}: the attribute {quoted(key)} is declared twice.")
            if key not in titles:
                titles[key] = f"{title} ({key})" if title in titles.values() else title
            for default in attribute.all("default"):
                defaults[titles[key]] = default.text
    return _Declared(titles, defaults)


def _members(owner: Element, found: Gathering) -> Iterator[Element]:
    """The nodes and edges of the graph or of a node, at any depth."""
    for group in owner.all("nodes") + owner.all("edges"):
        kind = group.tag.removesuffix("s")
        group.check_count("count", kind)
        found.leave(group.other_tags((kind,)))
        for member in group.all(kind):
            if owner.tag == kind == "node":
                found.groups.add(owner.needed("id"))
            yield member
            yield from _members(member, found)


def _add_node(node: Element, declared: _Declared, found: Gathering) -> None:
    fields = _fields(node, declared, ("id", "pid"), found)
    if "pid" in node.attributes:
        found.groups.add(node.attributes["pid"])
    for place in node.all("position")[:1]:
        x, y = place.needed("x"), place.needed("y")
        with on_line(place.line):
            fields[_POSITION] = f"{position(x, y, y_down=False)},{place.attributes.get('z', '0.0')}"
    found.add_vertex(node.line, node.needed("id"), fields)


def _add_edge(edge: Element, declared: _Declared, default_type: str, found: Gathering) -> None:
    fields = _fields(edge, declared, ("id", "source", "target"), found)
    fields.pop("networkx_key", None)  # It only tells parallel edges apart.
    kind = edge.attributes.get("type", "").lower()
    if kind in _TYPES:  # Else it stays a field: networkx puts any attribute of that name there.
        fields.pop("type", None)
    way = way_of((kind if kind in _TYPES else default_type) == "directed")
    found.add_edge(edge.line, edge.needed("source"), edge.needed("target"), fields, way)


def _fields(
    owner: Element, declared: _Declared, structure: tuple[str, ...], found: Gathering
) -> dict[str, str]:
    found.leave(STYLING for child in owner.children if child.tag in _VIZ)
    found.leave(owner.other_tags(("attvalues", "position", "nodes", "edges", *_VIZ, *_SPELLS)))
    own = owner.other_attributes(structure + _TIMES)
    values: dict[str, str] = {}
    for group in owner.all("attvalues"):
        found.leave(group.other_tags(("attvalue",)))
        for each in group.all("attvalue"):
            key = each.attributes.get("id") or each.needed("for")  # GEXF 1.0 said "id".
            title, value = declared.titles.get(key, key), each.needed("value")
            if values.setdefault(title, value) != value:
                values[title] = _CHANGING  # No one value is right, so it must not pass for a number.
    for name in own.keys() & values.keys():
        if own[name] != values[name]:
            values[f"{name} (attvalue)"] = values.pop(name)
    return declared.defaults | own | values


def _has_times(member: Element) -> bool:
    if any(child.tag in _SPELLS for child in member.children):
        return True
    return any(name in _TIMES for part in (member, *member.below("attvalue")) for name in part.attributes)
