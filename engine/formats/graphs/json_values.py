"""What the graph formats that are written in JSON share: lists of objects, and their values as fields."""

from collections.abc import Iterable, Mapping
from typing import Any

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.json_fields import JsonObject
from engine.formats.network.records import POSITION_NAMES

# Objects that only hold a thing's attributes, in graphology, JSON Graph Format, Cytoscape and others.
_HOLDERS = ("attributes", "metadata", "data", "properties")


def spelt(value: Any) -> str:
    """A list is spelt as Python's tuples are, for those are what networkx writes as lists."""
    if isinstance(value, list):
        return f"({', '.join(map(spelt, value))})"
    if isinstance(value, dict):
        return "{…}"  # As a field, it is named if it is unused, and a fault if it is a cost.
    return "" if value is None else str(value)


def fields_of(entry: Mapping[str, Any]) -> dict[str, str]:
    fields = {key: spelt(value) for key, value in entry.items() if value not in (None, [], {})}
    for key, value in entry.items():
        if value and isinstance(value, dict) and key.lower() in _HOLDERS + POSITION_NAMES:
            del fields[key]
            for name, cell in fields_of(value).items():
                if fields.setdefault(name, cell) != cell:
                    fields[f"{name} ({key})"] = cell
    return fields


def graph_attributes(owner: JsonObject, key: str) -> dict[str, str]:
    """networkx writes them as an object in some formats, and as a list of pairs in others."""
    value = owner.get(key)
    if isinstance(value, list) and all(isinstance(pair, list) and len(pair) == 2 for pair in value):
        return fields_of({spelt(name): each for name, each in value})
    return fields_of(value if isinstance(value, dict) else {key: value})


def other_keys(entry: Mapping[str, Any], known: Iterable[str]) -> list[str]:
    """Those that hold anything."""
    return [key for key, value in entry.items() if key not in known and value not in (None, "", [], {})]


def objects_in(owner: JsonObject, key: str) -> list[JsonObject]:
    entries = owner.get(key, [])
    if not isinstance(entries, list) or not all(isinstance(entry, JsonObject) for entry in entries):
        raise InputError(f"Line {owner.line}: {quoted(key)} must be a list of objects in braces.")
    return entries


def object_in(owner: JsonObject, key: str) -> JsonObject:
    """An empty one if there is none."""
    entry = owner.get(key) or JsonObject()
    if not isinstance(entry, JsonObject):
        raise InputError(f"Line {owner.line}: {quoted(key)} must be an object in braces.")
    return entry


def flag_in(owner: JsonObject, key: str, default: bool) -> bool:
    word = spelt(owner.get(key)).lower()
    if word not in ("", "true", "false", "1", "0"):
        raise InputError(f"Line {owner.line}: {quoted(key)} must be true or false, not {quoted(word)}.")
    return word in ("true", "1") if word else default
