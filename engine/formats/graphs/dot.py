"""Graphviz's DOT. What counts is what Graphviz would draw: its labels, its arrows and its places.

pydot tells no lines and leaves defaults and subgraphs to its caller. Version 4.0 also takes two seconds for a
thousand edges, and twice as long for each further level of braces.
"""

import re

from engine.basics.errors import InputError
from engine.basics.wording import count, quoted
from engine.formats.graphs.dot_syntax import DotGraph, Thing, parse_graph
from engine.formats.graphs.dot_tokens import QUOTED, SKIPPED
from engine.formats.graphs.gathering import FIRST_GRAPH_ONLY, STYLING, Gathering, Way, way_of_arrows
from engine.formats.graphs.labels import labels_as_costs
from engine.formats.graphs.markup import without_entities
from engine.formats.graphs.positions import find_positions
from engine.formats.network.records import Network
from engine.formats.reading import Reading

# The commoner of the attributes that only Graphviz has a use for. Any other is a field, and is named if unused.
_STYLE = re.compile(
    r"\w*color(scheme)?|font\w+|arrow\w+|label(font\w+|angle|distance|float|just|loc)|_\w*draw_|(x|head_|tail_)?lp"
    r"|style|shape|width|height|fixedsize|margin|peripheries|regular|sides|skew|distortion|orientation|rects|pin"
    r"|(head|tail)(port|clip)|same(head|tail)|lhead|ltail|constraint|minlen|decorate|dir|key|tooltip"
    r"|bb|lwidth|lheight|layout|rank(dir|sep)?|nodesep|sep|splines|overlap|size|ratio|pad|dpi|center|xdotversion"
)
_DIRECTIONS = ("forward", "back", "both", "none")


def claims(head: str) -> bool:
    start = rf"{SKIPPED}(?:strict\b{SKIPPED})?(?:di)?graph\b{SKIPPED}(?:{QUOTED}|[^\s\[{{]++)?{SKIPPED}\{{"
    # With something stray above it, it is still no table.
    later = r'^[ \t]*+(?:strict )?(?:di)?graph(?: ++[\w"]++)? *+\{'
    return bool(re.match(start, head, re.I) or re.search(later, head, re.M))


def parse(text: str, reading: Reading) -> Network:
    graph, found = parse_graph(text), Gathering("name", ("tail", "head"))
    edges = [edge for edge in graph.edges if not _is_scaffolding(edge)]
    ends = {name for edge in edges for name in edge.names}
    nodes = [node for name, node in graph.nodes.items() if name in ends or not _is_scaffolding(node)]
    for node in nodes:
        found.add_vertex(node.line, node.names[0], _fields(node, graph, found))
    for edge in edges:
        fields = _fields(edge, graph, found)
        if fields.pop("pos", None):  # An edge's is the curve that was drawn for it.
            found.leave([STYLING])
        found.add_edge(edge.line, edge.names[0], edge.names[1], fields, _way(edge, graph.directed))
    _account_for_the_rest(graph, found)

    network = found.network()
    find_positions(network, "pos")
    labels_as_costs(network, reading, is_drawing=True)
    return network


def _is_scaffolding(thing: Thing) -> bool:
    """Invisible nodes and edges are how people steer the layout. An edge with a label is meant as more."""
    has_cost_label = len(thing.names) == 2 and thing.attributes.get("label", "").strip()
    return "invis" in thing.attributes.get("style", "") and not has_cost_label


def _fields(thing: Thing, graph: DotGraph, found: Gathering) -> dict[str, str]:
    fields = {name: value for name, value in thing.attributes.items() if not _STYLE.fullmatch(name)}
    if thing.attributes.keys() - fields.keys() - {"dir", "key"}:
        found.leave([STYLING])
    if fields.get("label") == r"\N":  # The default, which `dot -Tdot` spells out.
        del fields["label"]
    for name in fields.keys() & {"label", "xlabel"}:
        fields[name] = _shown(fields[name], thing, graph)
    return fields


def _shown(label: str, thing: Thing, graph: DotGraph) -> str:
    """Its escapes stand for names and for the ends of lines."""
    first, last = thing.names[0], thing.names[-1]
    link = "->" if graph.directed else "--"
    meanings = {"N": first, "T": first, "H": last, "E": first + link + last, "G": graph.name}
    meanings |= dict.fromkeys("nlr", " ")
    spelt_out = re.sub(r"\\(.)", lambda escape: meanings.get(escape[1], escape[1]), label)
    return " ".join(without_entities(spelt_out).split())


def _way(edge: Thing, in_digraph: bool) -> Way:
    direction = edge.attributes.get("dir") or ("forward" if in_digraph else "none")
    if direction not in _DIRECTIONS:
        raise InputError(
            f"Line {edge.line}: dir must be {' or '.join(_DIRECTIONS)}, not {quoted(direction)}."
        )
    at_tail = direction in ("back", "both") and edge.attributes.get("arrowtail") != "none"
    at_head = direction in ("forward", "both") and edge.attributes.get("arrowhead") != "none"
    return way_of_arrows(at_tail, at_head)


def _account_for_the_rest(graph: DotGraph, found: Gathering) -> None:
    found.describe(_fields(Thing((graph.name,), 1, graph.attributes), graph, found))
    if not found.title and len(graph.name) > 1:  # Most are just called G.
        found.title = graph.name
    if graph.has_subgraphs:
        found.leave(["the grouping into subgraphs"])
    if graph.has_ports:
        found.leave(["ports"])
    if graph.repeated:
        found.remarks.append(
            f"As in Graphviz, an edge that is given again in a strict graph, or with the same key, is one edge "
            f"with the later attributes: {count(graph.repeated, 'time')}."
        )
    hidden = {"node": len(graph.nodes) - len(found.vertices), "edge": len(graph.edges) - len(found.edges)}
    if parts := [count(amount, f"invisible {kind}") for kind, amount in hidden.items() if amount]:
        found.remarks.append(f"Taken for aids to the layout, and left out: {' and '.join(parts)}.")
    if graph.is_followed:
        found.remarks.append(FIRST_GRAPH_ONLY)
