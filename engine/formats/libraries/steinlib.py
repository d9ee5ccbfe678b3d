"""SteinLib's STP format (Koch, Martin and Voss, 2000), with terminals, prizes or terminal pairs."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.errors import InputError
from engine.basics.values import number
from engine.basics.wording import count, quoted
from engine.formats.libraries.steinlib_file import File, Row, refuse_variants, split
from engine.formats.network.records import listed
from engine.formats.reading import MOST_EDGES, MOST_VERTICES, Ambiguous
from engine.formats.text import line_starts, numbered, on_line, vertex_number, whole_number
from engine.instances.instance import Edges, Instance

TP_MEANINGS = ("prizes", "pairs")


def claims(text: str) -> bool:
    return any(line_starts(r"[ \t]*+(33D32945|SECTION[ \t]+(GRAPH|COMMENTS?|TERMINALS)\b)", text))


def parse(text: str, tp: str | None = None) -> Instance:
    file = split(text)
    refuse_variants(file)
    sections = dict(file.sections)
    if "GRAPH" not in sections:
        raise InputError("The file has no SECTION Graph.")
    comment = _comment(sections.pop("COMMENT", []))
    n, edges = _graph(sections.pop("GRAPH"))
    xy = np.full((n, 2), np.nan)
    if {key for _, key, _ in sections.get("COORDINATES", [])} == {"DD"}:
        _place(sections.pop("COORDINATES"), xy)
    terminals = sections.pop("TERMINALS", None)
    notes = "\n".join(
        f"{key.capitalize()}: {comment[key]}" for key in ("REMARK", "CREATOR") if key in comment
    )
    remarks = tuple(_unused(file, sections, comment))
    instance = Instance(numbered(n), xy, edges, title=comment.get("NAME", ""), notes=notes, remarks=remarks)
    if terminals is None:
        return instance
    return _with_terminals(instance, _terminals(terminals, n), comment.get("PROBLEM", "").lower(), tp)


def _comment(rows: list[Row]) -> dict[str, str]:
    parts: dict[str, list[str]] = {}
    for _, key, words in rows:
        parts.setdefault(key.rstrip(":"), []).append(" ".join(words).strip('"'))
    return {key: " ".join(texts) for key, texts in parts.items()}


def _place(rows: list[Row], xy: Floats) -> None:
    for place, key, words in rows:
        with on_line(place):
            name, x, y = _expect(key, words, "a vertex", "x", "y")
            vertex = vertex_number(name, len(xy))
            if not np.isnan(xy[vertex, 0]):
                raise InputError(f"Vertex {name} is given a second place.")
            xy[vertex] = number(x, "x", signed=True), number(y, "y", signed=True)


def _unused(file: File, sections: dict[str, list[Row]], comment: dict[str, str]) -> Iterator[str]:
    """`sections` are those that nothing has read."""
    for name in sections:
        yield f"The file's section {quoted(name.title())} is not used."
    for _, key, words in sections.get("PRESOLVE", []):
        if key == "FIXED":
            yield f"Presolving took out edges that cost {quoted(' '.join(words))}, which no cost here includes."
    keys = [key.title() for key in comment if key not in ("NAME", "REMARK", "CREATOR", "PROBLEM")]
    keys += ["Optimal" for _, key, _ in file.sections["GRAPH"] if key == "OPTIMAL"]
    if keys:
        yield f"Not used: {listed(keys)}."
    if file.stray:
        yield f"Outside all sections, and not used: {count(len(file.stray), 'line')}, from line {file.stray[0]}."
    if not re.search("steiner|prize|forest|^$", comment.get("PROBLEM", ""), re.I):
        yield f"The file calls its problem {quoted(comment['PROBLEM'])}, which Moatlab does not know."
    if not file.has_end and "TERMINALS" not in file.sections:
        yield "The file has neither terminals nor an EOF, so it may be cut short."


def _expect(key: str, words: list[str], *parts: str) -> list[str]:
    if len(words) != len(parts):
        raise InputError(f"{key} must be followed by {', '.join(parts)}; found {quoted(' '.join(words))}.")
    return words


def _graph(rows: list[Row]) -> tuple[int, Edges]:
    n, declared, edges = 0, None, []
    for place, key, words in rows:
        with on_line(place):
            if key == "NODES":
                if n:
                    raise InputError("Nodes is given twice.")
                n = whole_number(_expect(key, words, "a number")[0], "Nodes", MOST_VERTICES)
            elif key == "EDGES":
                declared = place, whole_number(_expect(key, words, "a number")[0], "Edges", MOST_EDGES)
            elif key == "E":
                u, v, cost = _expect(key, words, "a vertex", "a vertex", "a cost")
                edges.append((vertex_number(u, n), vertex_number(v, n), number(cost, "An edge's cost")))
            elif key not in ("OPTIMAL", "ARCS", "OBSTACLES"):  # The last two are 0, or it is a variant.
                raise InputError(f"The keyword {quoted(key)} is not known in SECTION Graph.")
    if n == 0:
        raise InputError("The graph is empty: it has no nodes.")
    if declared and declared[1] != len(edges):
        raise InputError(
            f"Line {declared[0]}: {count(declared[1], 'edge')} declared, but {len(edges):,} listed."
        )
    return n, Edges.of(edges)


@dataclass
class _Terminals:
    declared: int | None = None
    declared_on: int = 0
    root: int | None = None
    plain: list[int] = field(default_factory=list)
    # Line, vertex, and a prize or a partner.
    paired: list[tuple[int, int, str]] = field(default_factory=list)


def _terminals(rows: list[Row], n: int) -> _Terminals:
    found = _Terminals()
    for place, key, words in rows:
        with on_line(place):
            if key == "TERMINALS":
                found.declared = whole_number(_expect(key, words, "a number")[0], "Terminals")
                found.declared_on = place
            elif key in ("ROOT", "ROOTP"):
                if found.root is not None:
                    raise InputError("A second root is given.")
                found.root = vertex_number(_expect(key, words, "a vertex")[0], n)
            elif key == "T":
                found.plain.append(vertex_number(_expect(key, words, "a vertex")[0], n))
            elif key == "TP":
                vertex, second = _expect(key, words, "a vertex", "a prize")
                found.paired.append((place, vertex_number(vertex, n), second))
            else:
                raise InputError(f"The keyword {quoted(key)} is not known in SECTION Terminals.")
    return found


def _holds_pairs(found: _Terminals, n: int, stated_problem: str) -> tuple[bool, str]:
    """Whether "TP a b" is a pair and not a prize, and the reason if that is worth saying."""
    if "prize" in stated_problem or found.root is not None:
        return False, ""
    if "forest" in stated_problem:
        return True, ""
    if found.declared == 2 * len(found.paired):
        return (
            True,
            "The file declares two terminals for each TP line, so each line was read as a pair to join.",
        )
    if not all(
        second.isdecimal() and len(second) < 9 and 1 <= int(second) <= n for _, _, second in found.paired
    ):
        return False, ""
    if found.declared is None:
        raise Ambiguous("Its TP lines may be prizes or pairs to join.", "tp", TP_MEANINGS)
    return False, "The file declares one terminal for each TP line, so each was read as a prize; see --tp."


def _with_terminals(instance: Instance, found: _Terminals, stated_problem: str, tp: str | None) -> Instance:
    ids, given, rooted = instance.ids, len(found.plain) + len(found.paired), found.root is not None
    if found.plain and found.paired:
        raise InputError(f"Line {found.paired[0][0]}: the file mixes terminals (T) with TP lines.")
    if tp or not found.paired:
        pairs, reason = (tp == "pairs" and bool(found.paired), "")
    else:
        pairs, reason = _holds_pairs(found, instance.n, stated_problem)
    if found.declared not in (None, given, 2 * given if pairs else given + rooted):
        raise InputError(
            f"Line {found.declared_on}: the file declares {count(found.declared or 0, 'terminal')}, "
            f"but lists {given:,}."
        )
    instance = replace(instance, remarks=(*instance.remarks, reason) if reason else instance.remarks)
    if pairs and rooted:
        instance = replace(instance, remarks=(*instance.remarks, "The root is not used with pairs to join."))
    if found.plain and re.search("prize|forest", stated_problem):
        remark = "Whatever its Problem line says, the file lists plain terminals, which one tree must join."
        instance = replace(instance, remarks=(*instance.remarks, remark))
    if pairs:
        return replace(instance, problem="steiner-forest", params={"groups": tuple(_pairs(instance, found))})
    if not found.paired:
        names = [ids[v] for v in dict.fromkeys(found.plain + ([] if found.root is None else [found.root]))]
        return replace(instance, problem="steiner-tree", params={"terminals": tuple(names)})

    prizes: dict[int, float] = {}
    for place, vertex, prize in found.paired:
        with on_line(place):
            if vertex in prizes:
                raise InputError(f"Vertex {ids[vertex]} is given a second prize.")
            prizes[vertex] = number(prize, "A prize")
    params = {} if found.root is None else {"root": ids[found.root]}
    penalty = np.array([prizes.get(vertex, 0.0) for vertex in range(instance.n)])
    return replace(instance, problem="prize-steiner-tree", params=params, attributes={"penalty": penalty})


def _pairs(instance: Instance, found: _Terminals) -> Iterator[tuple[str, ...]]:
    for place, vertex, partner in found.paired:
        with on_line(place):
            ends = vertex, vertex_number(partner, instance.n)
        yield tuple(instance.ids[end] for end in dict.fromkeys(ends))
