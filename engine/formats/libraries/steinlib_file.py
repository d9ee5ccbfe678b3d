"""The sections of an STP file, and the variants of Steiner's problem that they may state instead."""

import re
from dataclasses import dataclass, field

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.reading import check_size
from engine.formats.text import lines

Row = tuple[int, str, list[str]]  # A line's number, its keyword in capitals, and the words after it.

_MAGIC = "33D32945"
_BEFORE_COMMENT = re.compile(r'(?:[^"#]++|"[^"]*+"?)*+')

_MWCS = "a maximum-weight connected subgraph problem (MWCS)"
_HOPS = "a hop-constrained Steiner tree problem"
_GROUPS = "a group Steiner tree problem"
_DEGREES = "a degree-constrained Steiner tree problem"
_NODE_WEIGHTS = "a node-weighted Steiner tree problem"
_OBSTACLES = "an obstacle-avoiding Steiner tree problem"
_BUDGET = "a Steiner tree problem with revenues and a budget"
_DIRECTED = "a directed Steiner tree (arborescence) problem"
# What gives a variant away: the name of a section, a keyword, or words in the Problem line.
_BY_SECTION = {
    "MAXIMUMDEGREES": _DEGREES,
    "NODEWEIGHTS": _NODE_WEIGHTS,
    "OBSTACLES": _OBSTACLES,
    "HOPCONSTRAINT": _HOPS,
    "BUDGET": _BUDGET,
}
_BY_KEYWORD = {
    "HOPLIMIT": _HOPS,
    **dict.fromkeys(("GROUPS", "TG"), _GROUPS),
    **dict.fromkeys(("BUDGET", "TR"), _BUDGET),
    **dict.fromkeys(("ARCS", "A", "AA"), _DIRECTED),
}
_BY_NAME = {
    r"mwcs|connected subgraph": _MWCS,
    r"\bhop": _HOPS,
    r"\bgroup": _GROUPS,
    r"\bdegree": _DEGREES,
    r"node.weighted": _NODE_WEIGHTS,
    r"budget": _BUDGET,
    r"\bdirected|arborescence": _DIRECTED,
}


@dataclass
class File:
    sections: dict[str, list[Row]] = field(default_factory=dict)  # By their names in capitals.
    starts: dict[str, int] = field(default_factory=dict)
    stray: list[int] = field(default_factory=list)  # The lines before the first section and after EOF.
    has_end: bool = False


def split(text: str) -> File:
    file, name, place = File(), None, 0
    for place, line in lines(text):
        if not (words := _without_comment(line).split()):
            continue
        key = words.pop(0).upper()
        if file.has_end:
            file.stray.append(place)
        elif key in ("SECTION", "EOF") and name is not None:
            raise InputError(f"Line {place}: the section {quoted(name.title())} above has no END.")
        elif key == "EOF":
            file.has_end = True
        elif key == "SECTION":
            name = " ".join(words).upper().replace("COMMENTS", "COMMENT")
            file.sections.setdefault(name, [])
            file.starts.setdefault(name, place)
        elif key == "END":
            name = None
        elif name is not None:
            file.sections[name].append((place, key, words))
        elif file.sections:
            raise InputError(f"Line {place}: {quoted(line)} stands outside any section.")
        elif key != _MAGIC:
            file.stray.append(place)
    if name is not None:
        raise InputError(
            f"Line {place}: the file ends inside the section {quoted(name.title())}: it may be cut short."
        )
    check_size(edges=sum(key == "E" for _, key, _ in file.sections.get("GRAPH", [])))
    return file


def _without_comment(line: str) -> str:
    before = _BEFORE_COMMENT.match(line) if "#" in line else None
    return before[0] if before else line


def refuse_variants(file: File) -> None:
    """Read as a plain Steiner tree, any of them would get a certified answer to another question."""
    for place, key, words in file.sections.get("COMMENT", []):
        for pattern, variant in _BY_NAME.items() if key.rstrip(":") == "PROBLEM" else ():
            if re.search(pattern, " ".join(words), re.I):
                raise _refusal(place, variant)
    for name, rows in file.sections.items():
        if (variant := _BY_SECTION.get(re.sub("[ _]", "", name), "")) and rows:
            raise _refusal(file.starts[name], variant)
    for place, key, words in file.sections.get("GRAPH", []) + file.sections.get("TERMINALS", []):
        if key in _BY_KEYWORD and (key, words) != ("ARCS", ["0"]):
            raise _refusal(place, _BY_KEYWORD[key])
        if key == "OBSTACLES" and words != ["0"]:
            raise _refusal(place, _OBSTACLES)
    _refuse_by_shape(file)


def _refuse_by_shape(file: File) -> None:
    edges = [words for _, key, words in file.sections.get("GRAPH", []) if key == "E"]
    terminals = [words for _, key, words in file.sections.get("TERMINALS", []) if key == "T"]
    if edges and terminals and all(len(words) == 2 for words in edges + terminals):
        raise _refusal(file.starts["TERMINALS"], _MWCS)
    has_edges = any(key in ("E", "EDGES") for _, key, _ in file.sections.get("GRAPH", []))
    if "COORDINATES" in file.sections and not has_edges:
        raise _refusal(
            file.starts["COORDINATES"], "a geometric Steiner tree problem, with points and no graph"
        )


def _refusal(line: int, variant: str) -> InputError:
    return InputError(
        f"Line {line}: this is {variant}, which Moatlab does not solve. Of SteinLib's problems it reads the "
        "Steiner tree, the prize-collecting tree and the Steiner forest, in undirected graphs."
    )
