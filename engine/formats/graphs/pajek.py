"""Pajek's networks (.net), and the first network of a project (.paj).

networkx's reader takes *Edgeslist for *Edges, gives all edges one direction, and needs every vertex listed.
"""

import re
from dataclasses import dataclass, field

from engine.basics.errors import InputError
from engine.basics.values import number
from engine.basics.wording import count, quoted
from engine.formats.graphs.gathering import FIRST_GRAPH_ONLY, Gathering, way_of
from engine.formats.graphs.labels import labels_as_costs
from engine.formats.graphs.pajek_lines import COORDINATES, edge_fields, unquoted, vertex_fields, words_of
from engine.formats.graphs.positions import find_positions
from engine.formats.graphs.weights import weigh_the_rest
from engine.formats.network.records import Network
from engine.formats.reading import MOST_EDGES, MOST_VERTICES, Reading
from engine.formats.text import lines, on_line, vertex_number, whole_number

_LINKS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_OTHER_OBJECTS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")  # Of a project.


@dataclass
class _Section:
    keyword: str  # As the file spells it.
    heading: str  # The rest of its first line.
    line: int
    rows: list[tuple[int, str]] = field(default_factory=list)

    @property
    def kind(self) -> str:
        return self.keyword.lower()


def claims(head: str) -> bool:
    return bool(re.search(r"^[^\S\n]*+\* ?(vertices\b|(edges|arcs)(list)?\s*?$)", head, re.I | re.M))


def parse(text: str, reading: Reading) -> Network:
    found = Gathering("number", ("first vertex", "second vertex"))
    sections = _first_network(_sections(text), found)
    if not any(section.kind in _LINKS for section in sections):
        raise InputError(
            "This Pajek file has no *Edges, *Arcs or *Matrix. It is a partition or a vector, or is cut short."
        )
    vertices, *links = sections
    if vertices.kind != "*vertices":
        raise InputError(f"Line {vertices.line}: *Vertices must come before {vertices.keyword}.")
    n, first_mode = _sizes(vertices, found)
    _add_vertices(vertices, n, found)
    for section in links:
        if section.kind == "*matrix":
            _add_matrix(section, n, first_mode, found)
        elif section.kind in _LINKS:
            _add_links(section, n, found)
        else:
            raise InputError(f"Line {section.line}: *Vertices is given twice.")

    network = found.network()
    find_positions(network, COORDINATES)
    weigh_the_rest(network, "Pajek")
    labels_as_costs(network, reading)
    return network


def _sections(text: str) -> list[_Section]:
    sections: list[_Section] = []
    for place, line in lines(text):
        if heading := re.match(r"\* ?(\w*)\s*(.*)", line):
            sections.append(_Section(f"*{heading[1]}", heading[2], place))
        elif line[0] not in "%#":
            if not sections:
                raise InputError(
                    f"Line {place}: {quoted(line)} stands before *Vertices. Comments begin with %."
                )
            sections[-1].rows.append((place, line))
    return sections


def _first_network(sections: list[_Section], found: Gathering) -> list[_Section]:
    """Its vertices and its links. Each other object of a project has a *Vertices of its own."""
    kept: list[_Section] = []
    inside = True
    for section in sections:
        if section.kind == "*network":
            inside = not kept
            if not inside:
                found.remarks.append(FIRST_GRAPH_ONLY)
                break
            found.title = unquoted(section.heading) if section.heading.endswith('"') else section.heading
            for place, line in section.rows:
                raise InputError(f"Line {place}: {quoted(line)} stands before *Vertices.")
        elif section.kind in _OTHER_OBJECTS:
            inside = False
            found.leave([f"{section.keyword} {section.heading}".strip()])
        elif section.kind not in ("*vertices", *_LINKS):
            raise InputError(f"Line {section.line}: {quoted(section.keyword)} is not a section of a network.")
        elif inside:
            kept.append(section)
        elif section.kind in _LINKS:
            raise InputError(
                f"Line {section.line}: these {section.keyword} follow something that is no network."
            )
    return kept


def _sizes(vertices: _Section, found: Gathering) -> tuple[int, int]:
    """How many there are, and how many are of the first mode if there are two modes."""
    words = vertices.heading.partition("%")[0].split()
    with on_line(vertices.line):
        if len(words) not in (1, 2):
            raise InputError("*Vertices must be followed by their number.")
        n = whole_number(words[0], "The number of vertices", MOST_VERTICES)
        first_mode = whole_number(words[1], "The size of the first mode", n) if words[1:] else 0
    if first_mode:
        found.remarks.append(f"Both modes are plain vertices here; the first has {first_mode:,} of them.")
    return n, first_mode


def _add_vertices(section: _Section, n: int, found: Gathering) -> None:
    """A vertex need not be listed."""
    listed: dict[int, tuple[int, dict[str, str]]] = {}
    for place, line in section.rows:
        with on_line(place):
            first, *rest = words_of(line)
            if (vertex := vertex_number(first, n)) in listed:
                raise InputError(f"Vertex {vertex + 1} is already on line {listed[vertex][0]}.")
            listed[vertex] = place, vertex_fields(rest, found)
    if 0 < len(listed) < n:
        found.remarks.append(f"The file declares {count(n, 'vertex')}, and describes {len(listed):,}.")
    for vertex in range(n):
        place, fields = listed.get(vertex, (section.line, {}))
        found.add_vertex(place, str(vertex + 1), fields)


def _add_links(section: _Section, n: int, found: Gathering) -> None:
    """A line is one edge; or in a list, a vertex and all its neighbours."""
    way, before = way_of(section.kind.startswith("*arcs")), len(found.edges)
    for place, line in section.rows:
        with on_line(place):
            words, fields = words_of(line), _relation(section)
            if re.fullmatch(r"\d+:", words[0]):
                fields = {"relation": words.pop(0)}
            if section.kind.endswith("list") and words:
                ends = words
            elif len(words) >= 2:
                ends, fields = words[:2], fields | edge_fields(words[2:], found)
            else:
                raise InputError(f"Expected two vertices, not {quoted(line)}.")
            source, *targets = (str(vertex_number(word, n) + 1) for word in ends)
        for target in targets:
            found.add_edge(place, source, target, fields, way)
    _check_heading(section, len(found.edges) - before, found)


def _relation(section: _Section) -> dict[str, str]:
    """As in *Arcs :2 "likes"."""
    return {"relation": section.heading} if section.heading.startswith(":") else {}


def _check_heading(section: _Section, edges: int, found: Gathering) -> None:
    """Pajek puts no count there, but other programs do."""
    if section.heading.isdecimal():
        with on_line(section.line):
            declared = whole_number(section.heading, "The number of edges", MOST_EDGES)
            if declared != edges:
                raise InputError(f"{count(declared, 'edge')} declared, but {edges:,} listed.")
    elif section.heading and section.heading[0] not in ":%":
        found.leave([section.heading])


def _add_matrix(section: _Section, n: int, first_mode: int, found: Gathering) -> None:
    """With two modes, the rows are the first and the columns the second. A 0 is no edge."""
    height, width = first_mode or n, n - first_mode
    with on_line(section.line):
        given = sum(len(line.split()) for _, line in section.rows)
        if given != height * width:
            raise InputError(f"This matrix takes {count(height * width, 'number')}, but there are {given:,}.")
    cells = ((place, word) for place, line in section.rows for word in line.split())
    for index, (place, word) in enumerate(cells):
        with on_line(place):
            is_edge = word != "0" and number(word, "An entry", signed=True) != 0
        if is_edge:
            row, column = divmod(index, width)
            ends = str(row + 1), str(first_mode + column + 1)
            found.add_edge(place, *ends, _relation(section) | {"weight": word}, way_of(not first_mode))
