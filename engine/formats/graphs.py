"""GraphML, GML and node-link JSON.

networkx parses the first two. Beforehand each node and edge is tagged with its line and place, and the graph is
marked as a directed multigraph, so that nothing is reordered, merged or invented on the way.
"""

import re
from collections.abc import Mapping
from typing import Any
from xml.etree import ElementTree
from xml.parsers import expat

from engine.basics.errors import InputError
from engine.basics.late import nx
from engine.basics.wording import quoted, shorten
from engine.formats.json_fields import JsonObject
from engine.formats.reading import check_nesting
from engine.formats.records import Network, Row, flattened, records

_TAG = "moatlabplace"
_NAMESPACE = "http://graphml.graphdrawing.org/xmlns"


def is_xml(text: str) -> bool:
    return bool(re.match(r"\s*<(\?xml|!|graphml|gexf|svg|html)", text, re.I))


def is_gml(text: str) -> bool:
    return bool(re.search(r"^\s*graph\s*\[", text[:100_000], re.M))


def parse_graphml(text: str) -> Network:
    root, directed = _tagged_xml(text)
    try:
        graph = nx.parse_graphml(ElementTree.tostring(root, encoding="unicode"), force_multigraph=True)
    except (nx.NetworkXError, ElementTree.ParseError, ValueError, KeyError, AttributeError) as error:
        raise InputError(f"This is not valid GraphML: {shorten(str(error), 120)}.") from None
    network = _network(graph, directed)
    if len(root.findall("graph")) > 1:
        network.remarks.append("The file holds several graphs; the first was read.")
    return network


def _tagged_xml(text: str) -> tuple[ElementTree.Element, bool]:
    builder, parser = ElementTree.TreeBuilder(), expat.ParserCreate("utf-8")
    inside: list[str] = []
    seen: set[str] = set()
    directed, serial = False, 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal directed, serial
        line, serial = parser.CurrentLineNumber, serial + 1
        check_nesting(len(inside), line)
        if not inside and tag != "graphml":
            raise InputError(f"This is XML, but not GraphML: it starts with {quoted(tag)}.")
        if tag == "hyperedge" or (tag == "graph" and "graph" in inside):
            raise InputError(f"Line {line}: Moatlab reads neither hyperedges nor graphs within graphs.")
        for needed in {"node": ["id"], "edge": ["source", "target"]}.get(tag, []):
            if needed not in attributes:
                raise InputError(f"Line {line}: this {tag} has no {needed}.")
        directed |= attributes.get("edgedefault") == "directed" or attributes.pop("directed", "") == "true"
        if tag == "graph":
            attributes["edgedefault"] = "directed"
            seen.clear()
        elif tag == "node":
            if attributes["id"] in seen:
                raise InputError(f"Line {line}: the id {quoted(attributes['id'])} is used twice.")
            seen.add(attributes["id"])
        key = {"attr.type": "string", "attr.name": attributes.get("attr.name", attributes.get("id", ""))}
        overrides = {"graphml": {"xmlns": _NAMESPACE}, "edge": {"id": f"e{serial}"}, "key": key}
        inside.append(tag)
        builder.start(tag, attributes | overrides.get(tag, {}))
        if tag == "graphml":
            builder.start("key", {"id": _TAG, "for": "all", "attr.name": _TAG, "attr.type": "string"})
            builder.end("key")
        elif tag in ("node", "edge"):
            builder.start("data", {"key": _TAG})
            builder.data(f"{line} {serial}")
            builder.end("data")

    def refuse_entity(*_: object) -> None:
        raise InputError(
            f"Line {parser.CurrentLineNumber}: the file declares XML entities, which are not read."
        )

    parser.StartElementHandler, parser.EndElementHandler = start, lambda _: builder.end(inside.pop())
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.data, refuse_entity
    try:
        parser.Parse(re.sub(r"\A\s+", "", text), True)
    except expat.ExpatError as error:
        cause = (
            "the file is cut short" if inside and "</graphml>" not in text else expat.ErrorString(error.code)
        )
        raise InputError(f"Line {error.lineno}: this is not valid XML ({cause}).") from None
    return builder.close(), directed


def parse_gml(text: str) -> Network:
    line, depth, serial, directed = 1, 0, 0, False

    def tag(match: re.Match[str]) -> str:
        nonlocal line, depth, serial, directed
        word, began = match[0], line
        line, serial = line + word.count("\n"), serial + 1
        if word.endswith("[") and word[0] not in '"#':
            check_nesting(depth := depth + 1, line)
            if word.startswith("graph") and depth == 1:
                return f"{word} directed 1 multigraph 1 "
            return (
                f'{word} {_TAG} "{began} {serial}" ' if depth == 2 and word[:4] in ("node", "edge") else word
            )
        depth -= word == "]"
        if match["flag"] and depth == 1:
            directed |= match["flag"] == "directed" and word.endswith("1")
            return ""
        if word[0] in "+-.0123456789":  # As text, a number keeps its spelling, and 1e3 needs no point.
            return f'"{word}"'
        return "key_" if word == "key" else word.replace("\n", " ") + "\n" * word.count("\n")

    tokens = (
        r'"[^"]*"|#.*|\n|\]|(\b(graph|node|edge)\s*)?\[|\b(?P<flag>directed|multigraph)[ \t]+\d\b|\bkey\b'
        r"|(?<![\w.])[-+]?\.?\d[\w.+-]*"
    )
    tagged = re.sub(tokens, tag, text)
    if depth > 0:
        raise InputError(f"Line {line}: a bracket is still open at the end, so the file may be cut short.")
    try:
        return _network(nx.parse_gml(tagged, label=None), directed)
    except (nx.NetworkXError, TypeError, ValueError, AttributeError, IndexError) as error:
        raise InputError(_gml_fault(str(error), tagged)) from None


def _gml_fault(message: str, tagged: str) -> str:
    """networkx names a place, or the nth node or edge."""
    line = ""
    if place := re.search(r" at \((\d+), \d+\)", message):
        line, message = place[1], message[: place.start()]
    elif nth := re.match(r"(node|edge) #(\d+)", message):
        starts = re.findall(rf'\b{nth[1]}\s*\[ {_TAG} "(\d+)', tagged)[int(nth[2]) :]
        line, message = "".join(starts[:1]), f"this {nth[1]}{message[nth.end() :]}"
    return f"{f'Line {line}: this' if line else 'This'} is not valid GML: {shorten(message, 120)}."


def _network(graph: Any, directed: bool) -> Network:
    def row(data: Mapping[str, Any], kind: str, **own: str) -> Row:
        fields = flattened({**graph.graph.get(f"{kind}_default", {}), **data, "id": None, "key_": None})
        line = int(fields.pop(_TAG).split()[0])
        return Row(line, fields | own)

    edges = sorted(graph.edges(data=True), key=lambda edge: int(edge[2][_TAG].split()[1]))
    crs = str(graph.graph.get("crs", "")).lower()
    title = next((graph.graph[key] for key in ("name", "label") if key in graph.graph), "")
    nodes = [row(d, "node", id=str(node)) for node, d in graph.nodes(data=True) if _TAG in d]
    links = [row(d, "edge", source=str(u), target=str(v)) for u, v, d in edges]
    tables = records(nodes, id="id"), records(links, source="source", target="target")
    return Network(*tables, directed, geographic="4326" in crs or "longlat" in crs, title=str(title))


def is_node_link(data: object) -> bool:
    return isinstance(data, dict) and "nodes" in data and data.get("format") != "moatlab"


def parse_node_link(data: JsonObject) -> Network:
    """As networkx and D3 write it. Links name nodes by id, or else by name or by place from 0."""
    key = next((key for key in ("links", "edges") if key in data), None)
    if key is None and "adjacency" in data:
        raise InputError("This is an adjacency JSON file. Write it with networkx's node_link_data.")
    found = {}
    for name in filter(None, ("nodes", key)):
        if not isinstance(data[name], list) or not all(isinstance(entry, JsonObject) for entry in data[name]):
            raise InputError(f'"{name}" must be a list of objects in braces.')
        found[name] = [Row(entry.line, flattened(entry)) for entry in data[name]]
    nodes, links = found["nodes"], records(found[key]) if key else None
    if links:
        source, target = ("from", "to") if "from" in links.names else ("source", "target")
        links.roles = {"source": source, "target": target}
    ends = {end for role in links.roles for end in links.cells(role)} if links else set()

    def names_nodes(key: str) -> bool:
        return any(key in row.fields and (not ends or row.fields[key] in ends) for row in nodes)

    naming = next(filter(names_nodes, ("id", "name", "label", "key")), None)
    if naming is None:
        nodes = [Row(row.line, {**row.fields, "index": str(place)}) for place, row in enumerate(nodes)]
    about = flattened(data["graph"]) if isinstance(data.get("graph"), dict) else {}
    directed, geographic = data.get("directed") is True, "4326" in about.get("crs", "")
    vertices = records(nodes, id=naming or "index")
    return Network(vertices, links, directed, geographic=geographic, title=about.get("name", ""))
