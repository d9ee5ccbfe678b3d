"""A network's vertices: their names and their places."""

import re
from collections import Counter
from collections.abc import Collection
from math import nan

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.errors import InputError
from engine.basics.many_numbers import first_place
from engine.basics.values import number, text
from engine.basics.wording import quoted
from engine.formats.native import attribute_names, everyday_names
from engine.formats.network.records import Column, Network, Records, named, named_together
from engine.formats.numerals import is_fraction, looks_numeric
from engine.formats.reading import NONE, flag
from engine.formats.text import numbered

_COMMON_WORDS = "level", "capacity", "demand"  # Their columns may be about something else.


def find_roles(vertices: Records) -> None:
    """Fills in, by their usual names, the roles that nobody has given."""
    placed = bool({"x", "latitude"} & {*vertices.roles})
    for pair in () if placed else (("latitude", "longitude"), ("x", "y")):
        if found := named_together(pair, vertices.unused):
            vertices.roles |= dict(zip(pair, found, strict=True))
            break
    for role in (
        "terminal",
        "group",
        "root",
        *(name for name in attribute_names() if name not in everyday_names()),
    ):
        names = named(role, vertices.unused)
        if role in _COMMON_WORDS:
            names = [name for name in names if all(_is_count(cell or "0") for cell in vertices.column(name))]
        vertices.offer(role, names)


def _is_count(cell: str) -> bool:
    return re.fullmatch(r"\d{1,9}(\.0*)?", cell) is not None


def keys(vertices: Records) -> dict[str, int]:
    """What edges call each vertex. Without an id, its place from 1."""
    index: dict[str, int] = {}
    ids = vertices.cells("id") if "id" in vertices.roles else numbered(len(vertices.lines))
    for place, key in enumerate(ids):
        if key is None or index.setdefault(str(key), place) != place or not key.isascii():
            with vertices.at(place):
                if key is None:
                    raise InputError("This vertex has no id.")
                if index[text(key, "An id")] != place:
                    raise InputError(f"The id {quoted(key)} is already on {vertices.where(index[key])}.")
    return index


def shown_names(network: Network, vertices: Records, ids: list[str]) -> list[str]:
    """Labels take the place of ids that are mere serial numbers. A repeated label keeps its id beside it."""
    if "label" not in vertices.roles and all(re.fullmatch(r"n?(0|[1-9][0-9]*)", key) for key in ids):
        vertices.offer("label", named("label", vertices.unused))
    if vertices.roles.get("label", NONE) == NONE:
        return ids
    given = vertices.cells("label")
    labels = [text(label or key, "A label") for label, key in zip(given, ids, strict=True)]
    times = Counter(labels)
    names = [
        label if times[label] == 1 else f"{label} ({key})" for label, key in zip(labels, ids, strict=True)
    ]
    if len(set(names)) < len(names):
        del vertices.roles["label"]
        return ids
    if None in given and names != ids:
        where = vertices.where(given.index(None))
        network.remarks.append(f"The vertex on {where} has no name, so it shows its number.")
    if repeated := sum(n for n in times.values() if n > 1):
        network.remarks.append(f"The {repeated:,} vertices that share a name also show their id.")
    return names


def coordinates(vertices: Records, required: bool, geographic: bool) -> Floats:
    """Rows of (x, y) or of (longitude, latitude), with NaN where there are none."""
    roles = ("longitude", "latitude") if "latitude" in vertices.roles else ("x", "y")
    if not any(map(vertices.has, roles)) and not required:
        return np.full((len(vertices.lines), 2), nan)
    xy = np.column_stack([vertices.numbers(role, signed=True) for role in roles])
    if not np.isnan(xy).any() and not geographic:
        return xy
    columns = [vertices.cells(role) for role in roles]
    given = np.array([required or x is not None or y is not None for x, y in zip(*columns, strict=True)])
    off_the_globe = geographic & (np.abs(xy) > (360, 90)).any(axis=1)
    if (bad := first_place(given & (np.isnan(xy).any(axis=1) | off_the_globe))) is not None:
        with vertices.at(bad):
            for role, cells in zip(roles, columns, strict=True):
                if cells[bad] is None:
                    raise InputError(f"The {role} of this vertex is missing.")
                number(cells[bad], role, signed=True)
            raise InputError(
                f"Latitude {xy[bad, 1]:g} and longitude {xy[bad, 0]:g} are not a place on Earth."
            )
    return xy


def find_ids(vertices: Records, used: Collection[str]) -> None:
    """For a table: the column with most of the names that are `used` elsewhere, or else the likeliest."""
    if "id" in vertices.roles:
        if vertices.roles["id"] == NONE:
            del vertices.roles["id"]
        return
    usual = named("id", vertices.unused)
    values = {name: vertices.column(name) for name in (*usual, *vertices.unused)}
    if used:
        vertices.offer("id", _best_matches(vertices, values, used))
        return
    first = [
        name
        for name in vertices.names[:1]
        if name in values and not any(map(is_fraction, filter(None, values[name])))
    ]
    candidates = list(dict.fromkeys(usual + first))
    distinct = [name for name in candidates if len({*values[name]} - {None}) == len(vertices.lines)]
    vertices.offer("id", [name for name in usual if name.lower() == "id"] + distinct)
    if "id" not in vertices.roles:  # A name that repeats or is missing is still a name.
        vertices.offer(
            "label", [name for name in candidates if name in usual or _is_mostly_names(values[name])]
        )


def _best_matches(vertices: Records, values: dict[str, Column], used: Collection[str]) -> list[str]:
    """A column that counts the rows may match numbered vertices as well as their own column does."""
    matches = {name: len({*cells}.intersection(used)) for name, cells in values.items()}
    best = [name for name in values if matches[name] == max(matches.values())]
    distinct = [name for name in best if matches[name] and len({*values[name]}) == len(values[name])]
    if not named("id", best) and len({tuple(values[name]) for name in distinct}) > 1:
        flags = " or ".join(flag("columns", f"id={vertices.names.index(name) + 1}") for name in distinct)
        raise InputError(f"Several columns of {vertices.place} could name the vertices. Choose with {flags}.")
    return best


def _is_mostly_names(cells: Column) -> bool:
    names = {cell for cell in cells if cell and not looks_numeric(cell)}
    return 2 * len(names) > len(cells)
