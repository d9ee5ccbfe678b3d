"""Small helpers for messages that mention an instance's own names."""

import re
from collections.abc import Sequence


def plural(noun: str) -> str:
    return noun.removesuffix("ex") + "ices" if noun.endswith("vertex") else noun + "s"


def count(number: int, noun: str) -> str:
    """'1 vertex', '2 vertices'."""
    return f"{number:,} {noun if number == 1 else plural(noun)}"


def shorten(text: str, limit: int = 24) -> str:
    """The text on one line, cut to `limit` characters."""
    line = re.sub(r"[\x00-\x1f\x7f\ufffe\uffff]", "\ufffd", " ".join(text.split()))
    return line if len(line) <= limit else line[: limit - 1] + "…"


def quoted(value: object) -> str:
    return "null" if value is None else f'"{shorten(str(value), 60)}"'


def braces(names: Sequence[str], size: int, room: int) -> str:
    """'{a, b, c}', or the names that fit in `room` characters and the size. `names` may stop early."""
    shown = [shorten(name) for name in names]
    if len(shown) == size and (size <= 2 or len(", ".join(shown)) <= room):
        return "{" + ", ".join(shown) + "}"
    while len(shown) > 1 and len(", ".join(shown)) > room - 12:
        shown.pop()
    return "{" + ", ".join(shown) + f", … {size:,} in all}}"
