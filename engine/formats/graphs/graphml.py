"""GraphML."""

import re
from xml.etree import ElementTree
from xml.parsers import expat

from engine.basics.errors import InputError
from engine.basics.late import nx
from engine.basics.wording import quoted, shorten
from engine.formats.graphs.tagged import TAG, tagged_network
from engine.formats.network.records import Network
from engine.formats.reading import check_nesting

_NAMESPACE = "http://graphml.graphdrawing.org/xmlns"


def parse(text: str) -> Network:
    root, directed = _tagged_xml(text)
    try:
        graph = nx.parse_graphml(ElementTree.tostring(root, encoding="unicode"), force_multigraph=True)
    except (nx.NetworkXError, ElementTree.ParseError, ValueError, KeyError, AttributeError) as error:
        raise InputError(f"This is not valid GraphML: {shorten(str(error), 120)}.") from None
    network = tagged_network(graph, directed)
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
            builder.start("key", {"id": TAG, "for": "all", "attr.name": TAG, "attr.type": "string"})
            builder.end("key")
        elif tag in ("node", "edge"):
            builder.start("data", {"key": TAG})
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
