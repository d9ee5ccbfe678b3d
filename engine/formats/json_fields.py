"""JSON as people write it by hand: numbers keep their spelling, and each object knows its line."""

import json
import re
from collections.abc import Iterable
from contextlib import AbstractContextManager, nullcontext
from typing import Any

from engine.basics.errors import InputError, unknown
from engine.basics.wording import quoted
from engine.formats.reading import check_nesting
from engine.formats.text import on_line


class JsonObject(dict[str, Any]):
    line = 0


def is_json(source: str) -> bool:
    """Also after comments, so that they are refused as faults of JSON. A DOT file has a word before its brace."""
    return bool(re.match(r"(?:\s++|//.*+|/\*(?s:.*?)\*/)*+(?:\{(?!\\rtf)|\[\s*[\[{])", source))


def load_json(source: str) -> Any:
    """Numbers stay text, because an id such as 1.50 or 0E8 must not change."""
    starts = iter(_object_lines(source))

    def build(pairs: list[tuple[str, Any]]) -> JsonObject:
        result = JsonObject()
        result.line = next(starts, 0)
        for key, value in pairs:
            if key in result:
                raise InputError(f"Line {result.line}: The key {quoted(key)} appears twice in one object.")
            result[key] = value
        return result

    try:
        return json.loads(source, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=build)
    except json.JSONDecodeError as error:
        if error.msg == "Extra data" and error.colno == 1 and source.split("\n", 1)[0].rstrip().endswith("}"):
            raise InputError(
                "This is JSON Lines, which Moatlab does not read. Save it as CSV, or as one JSON list."
            ) from None
        cut = "" if source.rstrip().endswith(("}", "]")) else " The file may be cut short."
        raise InputError(
            f"Line {error.lineno}, column {error.colno}: this is not valid JSON ({error.msg}).{cut}"
        ) from None


def _object_lines(source: str) -> list[int]:
    """The line on which each object opens, in the order in which they close."""
    line, opened, closed = 1, [], []
    for match in re.finditer(r'"(?:[^"\\\n]|\\.)*+"?|[\[\]{}\n]', source):
        if (mark := match[0]) == "\n":
            line += 1
        elif mark in ("[", "{"):
            opened.append(line)
            check_nesting(len(opened), line)
        elif mark in ("]", "}") and opened:
            start = opened.pop()
            closed += [start] if mark == "}" else []
    return closed


def on_line_of(entry: object) -> AbstractContextManager[None]:
    return on_line(entry.line) if isinstance(entry, JsonObject) else nullcontext()


def check_fields(entry: object, place: str, allowed: Iterable[str], required: Iterable[str] = ()) -> None:
    if not isinstance(entry, dict):
        raise InputError(f"{place.capitalize()} must be an object in braces, not {quoted(entry)}.")
    for key in entry:
        if key not in allowed:
            raise unknown(f"key in {place}", key, allowed)
    for key in required:
        if key not in entry:
            raise InputError(f'{place.capitalize()} lacks "{key}".')
