"""SteinLib's STP format (Koch, Martin and Voss, 2000), with terminals, prizes or terminal pairs."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from engine.errors import InputError
from engine.formats.text import MOST_VERTICES, lines, on_line, whole_number
from engine.instance import Edges, Instance
from engine.values import number
from engine.wording import count, quoted

_Row = tuple[int, str, list[str]]  # A line's number, its keyword in capitals, and the words after it.


def parse(text: str) -> Instance:
    sections = _sections(text)
    if "GRAPH" not in sections:
        raise InputError("The file has no SECTION Graph.")
    comment = {key.rstrip(":"): " ".join(words).strip('"') for _, key, words in sections.pop("COMMENT", [])}
    n, edges = _graph(sections.pop("GRAPH"))
    xy = np.full((n, 2), np.nan)
    for place, key, words in sections.pop("COORDINATES", []):
        with on_line(place):
            if key == "DD":
                vertex, x, y = _expect(key, words, "a vertex", "x", "y")
                xy[_vertex(vertex, n)] = number(x, "x", signed=True), number(y, "y", signed=True)
    terminals = sections.pop("TERMINALS", None)
    instance = Instance(
        tuple(str(vertex + 1) for vertex in range(n)),
        xy,
        edges,
        title=comment.get("NAME", ""),
        notes="\n".join(
            f"{key.capitalize()}: {comment[key]}" for key in ("REMARK", "CREATOR") if key in comment
        ),
        remarks=tuple(f"The file's section {quoted(name.title())} is not used." for name in sections),
    )
    return instance if terminals is None else _with_terminals(instance, terminals, comment.get("PROBLEM", ""))


def _sections(text: str) -> dict[str, list[_Row]]:
    sections: dict[str, list[_Row]] = {}
    name = None
    for place, line in lines(text):
        first, *words = line.split()
        key = first.upper()
        if key.startswith("#"):
            continue
        if key in ("SECTION", "EOF") and name is not None:
            raise InputError(f"Line {place}: the section {quoted(name.title())} above has no END.")
        if key == "EOF":
            break
        if key == "SECTION":
            name = " ".join(words).upper().replace("COMMENTS", "COMMENT")
            sections.setdefault(name, [])
        elif key == "END":
            name = None
        elif name is not None:
            sections[name].append((place, key, words))
        elif sections:
            raise InputError(f"Line {place}: {quoted(line)} stands outside any section.")
    if name is not None:
        raise InputError(f"The file ends inside the section {quoted(name.title())}: it may be cut short.")
    return sections


def _expect(key: str, words: list[str], *parts: str) -> list[str]:
    if len(words) != len(parts):
        raise InputError(f"{key} must be followed by {', '.join(parts)}; found {quoted(' '.join(words))}.")
    return words


def _vertex(word: str, n: int) -> int:
    vertex = whole_number(word, "A vertex")
    if not 1 <= vertex <= n:
        raise InputError(f"There is no vertex {vertex}: the file declares {count(n, 'node')}.")
    return vertex - 1


def _graph(rows: list[_Row]) -> tuple[int, Edges]:
    n, declared, edges = 0, None, []
    for place, key, words in rows:
        with on_line(place):
            if key == "NODES":
                if n:
                    raise InputError("Nodes is given twice.")
                n = whole_number(_expect(key, words, "a number")[0], "Nodes", MOST_VERTICES)
            elif key == "EDGES":
                declared = place, whole_number(_expect(key, words, "a number")[0], "Edges")
            elif key == "E":
                u, v, cost = _expect(key, words, "a vertex", "a vertex", "a cost")
                edges.append((_vertex(u, n), _vertex(v, n), number(cost, "An edge's cost")))
            elif key in ("A", "ARCS"):
                raise InputError("The graph has directed arcs, and Moatlab's edges have no direction.")
            elif key != "OPTIMAL":
                raise InputError(f"The keyword {quoted(key)} is not known in SECTION Graph.")
    if n == 0:
        raise InputError("The graph has no nodes.")
    if declared and declared[1] != len(edges):
        raise InputError(
            f"Line {declared[0]}: {count(declared[1], 'edge')} declared, but {len(edges):,} listed."
        )
    return n, Edges.of(edges)


@dataclass
class _Terminals:
    declared: int | None = None
    root: int | None = None
    plain: list[int] = field(default_factory=list)
    paired: list[tuple[int, int, str]] = field(
        default_factory=list
    )  # Line, vertex, and a prize or a partner.


def _terminals(rows: list[_Row], n: int) -> _Terminals:
    found = _Terminals()
    for place, key, words in rows:
        with on_line(place):
            if key == "TERMINALS":
                found.declared = whole_number(_expect(key, words, "a number")[0], "Terminals")
            elif key in ("ROOT", "ROOTP"):
                found.root = _vertex(_expect(key, words, "a vertex")[0], n)
            elif key == "T":
                found.plain.append(_vertex(_expect(key, words, "a vertex")[0], n))
            elif key == "TP":
                vertex, second = _expect(key, words, "a vertex", "a prize")
                found.paired.append((place, _vertex(vertex, n), second))
            else:
                raise InputError(f"The keyword {quoted(key)} is not known in SECTION Terminals.")
    return found


def _with_terminals(instance: Instance, rows: list[_Row], stated_problem: str) -> Instance:
    found, ids = _terminals(rows, instance.n), instance.ids
    if found.plain and found.paired:
        raise InputError("The file mixes terminals (T) with prizes (TP), which Moatlab does not read.")
    listed, rooted = len(found.plain) + len(found.paired), found.root is not None
    says_prizes = "prize" in stated_problem.lower() or rooted

    # "TP a b" is a prize or a pair. A file of pairs counts both ends among its terminals.
    if found.paired and found.declared == 2 * listed and not says_prizes:
        remark = "The file declares two terminals for each TP line, so each line was read as a pair to join."
        params = {"groups": tuple(_pairs(instance, found))}
        return replace(instance, problem="steiner-forest", params=params, remarks=(*instance.remarks, remark))
    if found.declared not in (None, listed, listed + rooted):
        raise InputError(f"The file declares {count(found.declared or 0, 'terminal')}, but lists {listed:,}.")
    if not found.paired:
        names = [ids[v] for v in dict.fromkeys(found.plain + ([] if found.root is None else [found.root]))]
        return replace(instance, problem="steiner-tree", params={"terminals": tuple(names)})
    if found.declared is None and not says_prizes:
        raise InputError('TP lines may be prizes or pairs. Add a "Terminals" count: one a prize, two a pair.')

    prizes: dict[int, float] = {}
    for place, vertex, prize in found.paired:
        with on_line(place):
            if vertex in prizes:
                raise InputError(f"Vertex {ids[vertex]} is given a second prize.")
            prizes[vertex] = number(prize, "A prize")
    return replace(
        instance,
        problem="prize-steiner-tree",
        params={} if found.root is None else {"root": ids[found.root]},
        attributes={"penalty": np.array([prizes.get(vertex, 0.0) for vertex in range(instance.n)])},
    )


def _pairs(instance: Instance, found: _Terminals) -> Iterator[tuple[str, ...]]:
    for place, vertex, partner in found.paired:
        with on_line(place):
            ends = vertex, _vertex(partner, instance.n)
        yield tuple(instance.ids[end] for end in dict.fromkeys(ends))
