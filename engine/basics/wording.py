"""Small helpers for messages that mention an instance's own names."""

import re
from collections.abc import Sequence

from engine.basics.inline_math import flattened

_BREAKS = re.compile(r"[^\S\u00a0]+")  # Any space but the one that holds a formula together.


def plural(noun: str) -> str:
    return noun.removesuffix("ex") + "ices" if noun.endswith("vertex") else noun + "s"


def count(number: int, noun: str) -> str:
    """'1 vertex', '2 vertices'."""
    return f"{number:,} {noun if number == 1 else plural(noun)}"


def ordinal(number: int) -> str:
    """'1st', '12th', '22nd'."""
    is_teen = number % 100 // 10 == 1
    return f"{number}{'th' if is_teen else {1: 'st', 2: 'nd', 3: 'rd'}.get(number % 10, 'th')}"


def printable(text: str) -> str:
    """With a stand-in for each control character, which no font has and XML forbids."""
    return re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]", "\ufffd", text)


def shorten(text: str, limit: int = 24) -> str:
    """The text on one line, cut to `limit` characters."""
    line = printable(" ".join(_BREAKS.split(text)).strip())
    return line if len(flattened(line)) <= limit else flattened(line)[: limit - 1] + "…"


def quoted(value: object) -> str:
    return "null" if value is None else f'"{shorten(str(value), 60)}"'


def braces(names: Sequence[str], size: int, room: int) -> str:
    """'{a, b, c}', or the names that fit in `room` characters and the size. `names` may stop early."""
    shown = [shorten(name) for name in names]
    if len(shown) == size and (size <= 2 or len(flattened(", ".join(shown))) <= room):
        return "{" + ", ".join(shown) + "}"
    while len(shown) > 1 and len(flattened(", ".join(shown))) > room - 12:
        shown.pop()
    return "{" + ", ".join(shown) + f", … {size:,} in all}}"
