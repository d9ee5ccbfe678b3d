"""What follows the numbers in one line of a Pajek file: a vertex's label and place, or an edge's weight."""

import re
from itertools import takewhile

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.graphs.gathering import STYLING, Gathering
from engine.formats.graphs.positions import position

COORDINATES = "coordinates"

_WORD = re.compile(r'"(?:\\"(?=[^"]*")|[^"])*+"?|\[[\d\s,*-]*\]|[^\s"]+')
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
# Here w is a width and c a colour, so they must not become fields, where they would be taken for costs.
_STYLE = re.compile(
    r"[xy]_fact|s_size|phi|[rqwcpsa]|[ib]c|bw|l[capr]|lphi|fos|font|ap|[hak][12]|sh|size|shape|color", re.I
)
_TIMES = re.compile(r"\[[\d\s,*-]*\]")


def words_of(line: str) -> list[str]:
    """Those before any comment. One in quotation marks keeps them."""
    words = list(takewhile(lambda word: not word.startswith("%"), _WORD.findall(line)))
    if words[-1].startswith('"') and (words[-1] == '"' or not words[-1].endswith('"')):
        raise InputError("A quotation mark is never closed.")
    return words


def unquoted(word: str) -> str:
    return word[1:-1].replace('\\"', '"') if word.startswith('"') else word


def vertex_fields(words: list[str], found: Gathering) -> dict[str, str]:
    """A label, then perhaps x, y and z, a shape, and parameters."""
    if not words:
        return {}
    fields, rest = {"label": unquoted(words[0])}, words[1:]
    numbers = []
    while rest and _is_value(rest[0]):
        numbers.append(rest.pop(0))
    if len(numbers) in (2, 3):
        fields[COORDINATES] = ",".join([position(numbers[0], numbers[1], y_down=True), *numbers[2:]])
    elif len(numbers) == 1:  # Some programs put a weight here.
        fields["the number after a label"] = numbers[0]
    elif numbers:
        raise InputError(f"A vertex has at most three coordinates, not {quoted(' '.join(numbers))}.")
    if rest and rest[0].lower() in _SHAPES:
        found.leave([STYLING])
        rest.pop(0)
    return _parameters(rest, found) | fields


def edge_fields(words: list[str], found: Gathering) -> dict[str, str]:
    """Perhaps a weight, and then parameters."""
    if words and _is_value(words[0]):
        return _parameters(words[1:], found) | {"weight": words[0]}
    return _parameters(words, found)


def _is_value(word: str) -> bool:
    """It need only begin like a number, so that 4,5 is refused as a number and not as a parameter."""
    return re.match(r"[-+]?[\d.]", word) is not None


def _parameters(words: list[str], found: Gathering) -> dict[str, str]:
    if words and _TIMES.fullmatch(words[-1]):
        found.leave(["the times in brackets"])
        words = words[:-1]
    if "HOOKS" in words:  # The rest says where edges may meet the vertex's shape.
        found.leave([STYLING])
        words = words[: words.index("HOOKS")]
    names, values = words[::2], words[1::2]
    if len(names) != len(values) or any(map(_is_value, names)):
        raise InputError(
            f"Expected parameters, each a name and a value, not {quoted(' '.join(words))}. "
            "A label that has blanks must be in quotation marks."
        )
    fields = {}
    for name, value in zip(names, values, strict=True):
        if _STYLE.fullmatch(name):
            found.leave([STYLING])
        else:
            fields["label" if name == "l" else unquoted(name)] = unquoted(value)
    return fields
