"""GML."""

import re

from engine.basics.errors import InputError
from engine.basics.late import nx
from engine.basics.wording import shorten
from engine.formats.graphs.tagged import TAG, tagged_network
from engine.formats.network.records import Network
from engine.formats.reading import check_nesting


def claims(text: str) -> bool:
    return bool(re.search(r"^\s*graph\s*\[", text[:100_000], re.M))


def parse(text: str) -> Network:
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
                f'{word} {TAG} "{began} {serial}" ' if depth == 2 and word[:4] in ("node", "edge") else word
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
        return tagged_network(nx.parse_gml(tagged, label=None), directed)
    except (nx.NetworkXError, TypeError, ValueError, AttributeError, IndexError) as error:
        raise InputError(_gml_fault(str(error), tagged)) from None


def _gml_fault(message: str, tagged: str) -> str:
    """networkx names a place, or the nth node or edge."""
    line = ""
    if place := re.search(r" at \((\d+), \d+\)", message):
        line, message = place[1], message[: place.start()]
    elif nth := re.match(r"(node|edge) #(\d+)", message):
        starts = re.findall(rf'\b{nth[1]}\s*\[ {TAG} "(\d+)', tagged)[int(nth[2]) :]
        line, message = "".join(starts[:1]), f"this {nth[1]}{message[nth.end() :]}"
    return f"{f'Line {line}: this' if line else 'This'} is not valid GML: {shorten(message, 120)}."
