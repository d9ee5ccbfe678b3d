"""The DIMACS challenges' graphs: arcs with costs (.gr) and plain edges (.col)."""

import re

from engine.basics.errors import InputError
from engine.basics.wording import count, quoted
from engine.formats.network.records import Network, Row, records
from engine.formats.reading import MOST_EDGES, MOST_VERTICES
from engine.formats.text import lines, numbered, on_line, vertex_number, whole_number


def claims(text: str) -> bool:
    problem_line = r"(\s*+[c#](\s.*|(?<=#).*)?$)*+\s*p[ \t]+(sp|edges?|col|tw|min|max|asn)[ \t]"
    return bool(re.match(problem_line, text, re.I | re.M))


def parse(text: str) -> Network:
    n = declared = declared_on = 0
    edges, skipped = [], set()
    for place, line in lines(text):
        key, *words = line.lower().split()
        with on_line(place):
            if key == "p":
                if declared_on or len(words) < 3:
                    raise InputError("There must be one p line, with the numbers of vertices and of edges.")
                if words[0] in ("min", "max", "asn"):
                    raise InputError(
                        "This is a DIMACS flow or assignment problem, which Moatlab does not read."
                    )
                n = whole_number(words[1], "The number of vertices", MOST_VERTICES)
                declared, declared_on = whole_number(words[2], "The number of edges", MOST_EDGES), place
            elif key in ("a", "e") or key.isdecimal():
                words = [key, *words] if key.isdecimal() else words
                if len(words) not in ((3,) if key == "a" else (2, 3)):
                    raise InputError(
                        f"Expected two vertices{' and a cost' * (key == 'a')}, not {quoted(line)}."
                    )
                ends = [str(vertex_number(word, n) + 1) for word in words[:2]]
                edges.append(
                    Row(place, dict(zip(("source", "target", "cost"), ends + words[2:], strict=False)))
                )
            elif key in ("n", "v", "d", "x"):
                skipped.add(key)
            elif key != "c" and not key.startswith("#"):
                raise InputError(f"{quoted(line)} is not a line of a DIMACS graph.")
    # Some files list each edge both ways and count it once.
    both_ways = {(row.fields["source"], row.fields["target"]) for row in edges}
    once = len(edges) == 2 * declared and all((v, u) in both_ways for u, v in both_ways)
    if declared != len(edges) and not once:
        raise InputError(
            f"Line {declared_on}: {count(declared, 'edge')} declared, but {len(edges):,} listed."
        )
    costs = {"cost": "cost"} if any("cost" in row.fields for row in edges) else {}
    return Network(
        records([Row(declared_on, {"id": name}) for name in numbered(n)], id="id"),
        records(edges, source="source", target="target", **costs),
        directed=bool(re.search(r"^\s*a\s", text, re.I | re.M)),
        remarks=[f"The file's {quoted(key)} lines are not used." for key in sorted(skipped)],
    )
