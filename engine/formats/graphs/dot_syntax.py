"""The grammar of DOT, and what its statements make: nodes and edges, each with its attributes."""

from collections import ChainMap
from dataclasses import dataclass, field
from itertools import pairwise, product

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.graphs.dot_tokens import END, NAME, Tokens
from engine.formats.reading import check_nesting, check_size

_Attributes = dict[str, str]
_LINKS = ("--", "->")


@dataclass(slots=True)
class Thing:
    """A node, with one name, or an edge, with those of its tail and its head."""

    names: tuple[str, ...]
    line: int
    attributes: _Attributes


@dataclass
class DotGraph:
    name: str = ""
    directed: bool = False
    attributes: _Attributes = field(default_factory=dict)
    nodes: dict[str, Thing] = field(default_factory=dict)
    edges: list[Thing] = field(default_factory=list)
    repeated: int = 0  # How often a statement was about an edge that was there already.
    has_ports: bool = False
    has_subgraphs: bool = False  # With a name or attributes, and so more than a list of nodes.
    is_followed: bool = False  # By another graph.


@dataclass
class _Scope:
    """The graph or a subgraph. A default holds within it, for what is made from then on."""

    attributes: _Attributes
    node_defaults: ChainMap[str, str] = field(default_factory=ChainMap)
    edge_defaults: ChainMap[str, str] = field(default_factory=ChainMap)
    members: dict[str, None] = field(default_factory=dict)  # A set that keeps its order.
    named: dict[str, "_Scope"] = field(default_factory=dict)  # Its subgraphs, which may be opened again.
    depth: int = 1

    def inner(self) -> "_Scope":
        return _Scope(
            {}, self.node_defaults.new_child(), self.edge_defaults.new_child(), depth=self.depth + 1
        )


def parse_graph(text: str) -> DotGraph:
    """The first in the text."""
    return _Parser(text).whole_graph()


class _Parser:
    """Each method that takes a scope reads one rule of the grammar."""

    def __init__(self, text: str) -> None:
        self.tokens, self.graph = Tokens(text), DotGraph()
        self.strict = False
        self.unique_edges: dict[tuple[str, ...], Thing] = {}

    def whole_graph(self) -> DotGraph:
        self.strict = self.tokens.skip("strict")
        self.graph.directed = self.tokens.skip("digraph")
        if not self.graph.directed:
            self.tokens.expect("graph")
        if self.tokens.next.kind == NAME:
            self.graph.name = self.tokens.name()
        self.body(_Scope(self.graph.attributes))
        self.tokens.skip(";")
        self.graph.is_followed = self.tokens.next.kind in ("strict", "graph", "digraph")
        if not self.graph.is_followed:
            self.tokens.expect(END)
        return self.graph

    def body(self, scope: _Scope) -> None:
        check_nesting(scope.depth, self.tokens.expect("{").line)
        while not self.tokens.skip("}"):
            if not self.tokens.skip(";"):
                self.statement(scope)

    def statement(self, scope: _Scope) -> None:
        kind, line = self.tokens.next.kind, self.tokens.next.line
        if kind in ("graph", "node", "edge"):
            self.default_statement(scope)
            return
        name = self.tokens.name() if kind == NAME else None
        if name is not None and self.tokens.skip("="):
            scope.attributes[name] = self.tokens.name()
            return
        chain = [self.operand(scope) if name is None else self.node_list(scope, name, line)]
        lines = []
        while self.tokens.next.kind in _LINKS:
            lines.append(self.link())
            chain.append(self.operand(scope))
        given = self.attribute_lists()
        for line, (tails, heads) in zip(lines, pairwise(chain), strict=True):
            check_size(edges=len(self.graph.edges) + self.graph.repeated + len(tails) * len(heads))
            for ends in product(tails, heads):
                self.edge(scope, ends, line, given)
        if not lines and name is not None:
            for each in chain[0]:
                self.graph.nodes[each].attributes |= given
                if given:  # A fault in them is to be looked for here.
                    self.graph.nodes[each].line = line

    def default_statement(self, scope: _Scope) -> None:
        keyword = self.tokens.take()
        if self.tokens.next.kind != "[":
            raise InputError(
                f"Line {keyword.line}: {keyword.text} is a keyword of DOT. As a name, it must be in quotation marks."
            )
        defaults = {"graph": scope.attributes, "node": scope.node_defaults, "edge": scope.edge_defaults}
        defaults[keyword.kind].update(self.attribute_lists())

    def link(self) -> int:
        """Tells its line."""
        link = self.tokens.take()
        kind, right = ("digraph", "->") if self.graph.directed else ("graph", "--")
        if link.kind != right:
            raise InputError(f"Line {link.line}: the edges of a {kind} are written {right}, not {link.kind}.")
        return link.line

    def operand(self, scope: _Scope) -> list[str]:
        """The nodes at one end of a link."""
        if self.tokens.next.kind in ("subgraph", "{"):
            return self.subgraph(scope)
        line = self.tokens.next.line
        return self.node_list(scope, self.tokens.name(), line)

    def subgraph(self, scope: _Scope) -> list[str]:
        inner = scope.inner()
        if self.tokens.skip("subgraph") and self.tokens.next.kind == NAME:
            inner = scope.named.setdefault(self.tokens.name(), inner)
        self.body(inner)
        scope.members |= inner.members
        self.graph.has_subgraphs |= bool(inner.attributes or scope.named)
        return list(inner.members)

    def node_list(self, scope: _Scope, first: str, line: int) -> list[str]:
        names = [self.node(scope, first, line)]
        while self.tokens.skip(","):
            names.append(self.node(scope, self.tokens.name(), line))
        return names

    def node(self, scope: _Scope, name: str, line: int) -> str:
        while self.tokens.skip(":"):
            self.tokens.name()
            self.graph.has_ports = True
        if name not in self.graph.nodes:
            check_size(vertices=len(self.graph.nodes) + 1)
            self.graph.nodes[name] = Thing((name,), line, dict(scope.node_defaults))
        scope.members[name] = None
        return name

    def edge(self, scope: _Scope, ends: tuple[str, str], line: int, given: _Attributes) -> None:
        """A strict graph has one edge for each pair of ends, and any other has one for each pair and key."""
        edge = Thing(ends, line, {**scope.edge_defaults, **given})
        if self.strict or "key" in given:
            pair = ends if self.graph.directed else sorted(ends)
            earlier = self.unique_edges.setdefault((*pair, "" if self.strict else given["key"]), edge)
            if earlier is not edge:
                earlier.attributes |= given
                self.graph.repeated += 1
                return
        self.graph.edges.append(edge)

    def attribute_lists(self) -> _Attributes:
        given = {}
        while self.tokens.skip("["):
            while not self.tokens.skip("]"):
                line, name = self.tokens.next.line, self.tokens.name()
                if self.tokens.next.kind not in ("=", END):
                    raise InputError(f"Line {line}: this is not valid DOT: {quoted(name)} has no = after it.")
                self.tokens.expect("=")
                given[name] = self.tokens.name()
                if self.tokens.next.kind in (",", ";"):
                    self.tokens.take()
        return given
