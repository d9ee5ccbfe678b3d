"""The DIMACS challenges' graphs: arcs with costs (.gr) and plain edges (.col). PACE leaves out the "e"."""

import re

from engine.basics.errors import InputError
from engine.basics.wording import count, quoted
from engine.formats.network.records import Network, Row, records
from engine.formats.reading import MOST_EDGES, MOST_VERTICES, check_size
from engine.formats.text import lines, numbered, on_line, vertex_number, whole_number

_OTHER_LINES = {"n": "the vertices' weights", "v": "coordinates", "d": "the geometry", "x": "parameters"}


def claims(text: str) -> bool:
    problem_line = r"(?:\s*+[c#].*+)*+\s*p[ \t]+(sp|edges?|col|tw|min|max|asn)[ \t]+\S+[ \t]+\S"
    return bool(re.match(problem_line, text, re.I))


def parse(text: str) -> Network:
    n = declared = declared_on = 0
    edges, one_way, skipped = list[Row](), list[bool](), set[str]()
    remarks = []
    for place, line in lines(text):
        key, *words = line.lower().split()
        with on_line(place):
            if key == "p":
                if declared_on or len(words) < 3:
                    raise InputError("There must be one p line, with the numbers of vertices and of edges.")
                if words[0] in ("min", "max", "asn"):
                    raise InputError(
                        "This is a DIMACS flow or assignment problem, which Moatlab does not read. "
                        "Write each arc on a line of its own: its two ends, and its cost."
                    )
                n = whole_number(words[1], "The number of vertices", MOST_VERTICES)
                declared, declared_on = whole_number(words[2], "The number of edges", MOST_EDGES), place
                if words[3:]:
                    remarks.append(f"The end of the p line, {quoted(' '.join(words[3:]))}, is not used.")
            elif key in ("a", "e") or key.isdecimal():
                check_size(edges=len(edges) + 1)
                edges.append(Row(place, _edge(line, n)))
                one_way.append(key == "a")
            elif key in _OTHER_LINES:
                skipped.add(key)
            elif key[0] not in "c#":
                raise InputError(f"{quoted(line)} is not a line of a DIMACS graph.")
    remarks += [
        f"The file's {quoted(key)} lines, which give {_OTHER_LINES[key]}, are not used."
        for key in sorted(skipped)
    ]
    if declared != len(edges) and not _is_counted_once(edges, declared):
        raise InputError(
            f"Line {declared_on}: {count(declared, 'edge')} declared, but {len(edges):,} listed."
        )
    costs = {"cost": "cost"} if any("cost" in row.fields for row in edges) else {}
    return Network(
        records([Row(declared_on, {"id": name}) for name in numbered(n)], id="id"),
        records(edges, source="source", target="target", **costs),
        directed=one_way,
        remarks=remarks,
    )


def _edge(line: str, n: int) -> dict[str, str]:
    words = line.split()
    key = "e" if words[0].isdecimal() else words.pop(0).lower()
    if len(words) not in ((3,) if key == "a" else (2, 3)):
        wanted = "two vertices and a cost" if key == "a" else "two vertices"
        raise InputError(f"Expected {wanted}, not {quoted(line)}.")
    ends = [str(vertex_number(word, n) + 1) for word in words[:2]]
    return dict(zip(("source", "target", "cost"), ends + words[2:], strict=False))


def _is_counted_once(edges: list[Row], declared: int) -> bool:
    """Some files list each edge both ways, and count it once."""
    pairs = {(row.fields["source"], row.fields["target"]) for row in edges}
    return len(edges) == 2 * declared and all((v, u) in pairs for u, v in pairs)
