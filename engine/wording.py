"""Small helpers for messages that mention an instance's own names."""

from collections.abc import Sequence


def count(number: int, noun: str) -> str:
    """'1 vertex', '2 vertices'."""
    plural = noun.removesuffix("ex") + "ices" if noun.endswith("vertex") else noun + "s"
    return f"{number:,} {noun if number == 1 else plural}"


def shorten(text: str, limit: int = 24) -> str:
    """The text on one line, cut to `limit` characters."""
    line = " ".join(text.split())
    return line if len(line) <= limit else line[: limit - 1] + "…"


def quoted(value: object) -> str:
    return f'"{shorten(str(value), 60)}"'


def braces(names: Sequence[str], size: int | None = None, limit: int = 6) -> str:
    """'{a, b, c}', or its first names and its size. `names` may be just the start of a set of `size`."""
    size = len(names) if size is None else size
    if size <= limit:
        return "{" + ", ".join(shorten(name) for name in names) + "}"
    return "{" + ", ".join(shorten(name) for name in names[: limit - 2]) + f", … {size:,} in all}}"
