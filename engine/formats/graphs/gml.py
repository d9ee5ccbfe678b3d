"""GML, with the drawings of yEd.

networkx's reader tells no lines of nodes and edges, respells numbers, and gives all edges one direction.
"""

import re

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.graphs.gathering import FIRST_GRAPH_ONLY, STYLING, Gathering, Way, way_of, way_of_arrows
from engine.formats.graphs.gml_syntax import Block, parse_blocks
from engine.formats.graphs.labels import labels_as_costs
from engine.formats.graphs.positions import find_positions, position
from engine.formats.graphs.yed import ARROWS_TELL, label_fields
from engine.formats.network.records import POSITION_NAMES, Network
from engine.formats.reading import Reading
from engine.formats.text import on_line

_GRAPHICS = "graphics"
_ABOUT_THE_FILE = ("creator", "version")


def claims(head: str) -> bool:
    pair = r'[A-Za-z]\w*+\s++(?:"[^"]*+"|[^\s"\[]++)'  # Such as the Creator.
    start = rf"(?:\s++|#.*+|(?!graph\b){pair})*+graph\s*\["
    return bool(re.match(start, head, re.I) or re.search(r"^[ \t]*+graph\s*\[", head, re.M))


def parse(text: str, reading: Reading) -> Network:
    file, found = parse_blocks(text), Gathering()
    graph = _first_graph(file, found)
    creator = file.values.get("Creator", "").lower()
    by_yed = "yfiles" in creator or any(node.all("labelgraphics") for node in graph.all("node"))
    directed, multigraph = _take_flag(graph, "directed", False), _take_flag(graph, "multigraph", True)
    graph.values.pop("hierarchic", None)  # It only says that there may be groups.
    found.describe(graph.values)
    found.leave(block.key for block in graph.blocks if block.key.lower() not in ("node", "edge"))
    for node in graph.all("node"):
        # GML does not say which way y points. In these two programs it is down, and in Gephi up.
        _add_node(node, found, y_down=by_yed or "cytoscape" in creator)
    for edge in graph.all("edge"):
        way = _way(edge, directed, by_yed)
        fields = _fields(edge, found)
        for name in ("id", "key"):  # They only tell parallel edges apart.
            fields.pop(name, None)
        found.add_edge(edge.line, fields.pop("source", None), fields.pop("target", None), fields, way)
    if by_yed and directed and not all(found.one_way):
        found.remarks.append(ARROWS_TELL)

    network = found.network(multigraph)
    find_positions(network, _GRAPHICS)
    labels_as_costs(network, reading, is_drawing=by_yed)
    return network


def _first_graph(file: Block, found: Gathering) -> Block:
    graphs = file.all("graph")
    if not graphs:
        raise InputError("This GML holds no graph.")
    if len(graphs) > 1:
        found.remarks.append(FIRST_GRAPH_ONLY)
    for block in file.all("node") + file.all("edge"):
        raise InputError(f"Line {block.line}: this {block.key} stands outside the graph's brackets.")
    found.leave(key for key in file.values if key.lower() not in _ABOUT_THE_FILE)
    found.leave(block.key for block in file.blocks if block.key.lower() != "graph")
    return graphs[0]


def _take_flag(block: Block, key: str, default: bool) -> bool:
    if key not in block.values:
        return default
    word = block.values.pop(key).lower()
    if word not in ("0", "1", "false", "true"):
        raise InputError(f"Line {block.line}: {key} must be 0 or 1 in this {block.key}, not {quoted(word)}.")
    return word in ("1", "true")


def _add_node(node: Block, found: Gathering, y_down: bool) -> None:
    is_group = _take_flag(node, "isGroup", False)
    fields = _fields(node, found)
    fields.pop("gid", None)  # The group that it is in.
    for graphics in node.all(_GRAPHICS)[:1]:
        centre = (graphics.all("center") or [graphics])[0].values  # Unlike in yEd's GraphML, it is no corner.
        if "x" in centre or "y" in centre:
            with on_line(graphics.line):
                fields[_GRAPHICS] = position(centre.get("x", ""), centre.get("y", ""), y_down)
    if is_group:
        found.groups.add(fields.get("id", ""))
    found.add_vertex(node.line, fields.pop("id", None), fields)


def _fields(owner: Block, found: Gathering) -> dict[str, str]:
    fields = dict(owner.values)
    for block in owner.blocks:
        if block.key.lower() in ("node", "edge", "graph"):
            raise InputError(f"Line {block.line}: this {block.key} is inside the {owner.key} above it.")
        if block.key.lower() in POSITION_NAMES:
            fields = block.values | fields
        elif block.key.lower() in (_GRAPHICS, "labelgraphics", "edgeanchor"):
            found.leave([STYLING])
        else:
            fields[block.key] = "[…]"  # As a field, it is named if it is unused, and a fault if it is a cost.
    if drawn := owner.all("labelgraphics"):
        fields |= label_fields([fields.get("label", ""), *(label.values.get("text", "") for label in drawn)])
    return fields


def _way(edge: Block, graph_is_directed: bool, by_yed: bool) -> Way:
    """yEd may call a graph directed that has no arrows, so there only the arrows tell."""
    if by_yed and edge.all(_GRAPHICS) and "directed" not in edge.values:
        drawn = edge.all(_GRAPHICS)[0].values
        at_source = drawn.get("sourceArrow", "none") != "none" or drawn.get("arrow") in ("first", "both")
        at_target = drawn.get("targetArrow", "none") != "none" or drawn.get("arrow") in ("last", "both")
        return way_of_arrows(at_source, at_target)
    return way_of(_take_flag(edge, "directed", graph_is_directed))
