"""A network's vertices: their names, their places and the marks that they carry."""

import re
from collections import Counter
from collections.abc import Iterator
from math import nan
from typing import Any

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.errors import InputError
from engine.basics.values import NO, YES, number, text
from engine.basics.wording import count, quoted
from engine.formats.native import attribute_names
from engine.formats.network.records import Network, Records, named
from engine.formats.reading import NONE
from engine.formats.text import numbered, on_line

_YES, _NO = (*YES, "terminal", "root"), (*NO, "steiner")


def find_roles(vertices: Records) -> None:
    """Fills in, by their usual names, the roles that nobody has given."""
    placed = bool({"x", "latitude"} & {*vertices.roles})
    for pair in () if placed else (("latitude", "longitude"), ("x", "y")):
        if all(found := [named(role, vertices.unused) for role in pair]):
            vertices.roles |= {role: names[0] for role, names in zip(pair, found, strict=True)}
            break
    for role in ("terminal", "group", "root", *attribute_names()):
        names = named(role, vertices.unused)
        if role in (
            "level",
            "capacity",
            "demand",
        ):  # Common words, whose columns may be about something else.
            names = [name for name in names if all(_is_count(cell or "0") for cell in vertices.column(name))]
        vertices.offer(role, names)


def _is_count(cell: str) -> bool:
    return re.fullmatch(r"\d{1,9}(\.0*)?", cell) is not None


def keys(vertices: Records) -> dict[str, int]:
    """What edges call each vertex. Without an id, its place from 1."""
    index: dict[str, int] = {}
    ids = vertices.cells("id") if "id" in vertices.roles else numbered(len(vertices.lines))
    for place, key in enumerate(ids):
        with on_line(vertices.lines[place], vertices.place):
            if key is None:
                raise InputError("This vertex has no id.")
            if index.setdefault(text(key, "An id"), place) != place:
                raise InputError(f"The id {quoted(key)} is already on line {vertices.lines[index[key]]}.")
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
    if len(set(names)) < len(names) or names == ids:
        return ids
    if None in given:
        line = vertices.lines[given.index(None)]
        network.remarks.append(f"The vertex on line {line} has no name, so it shows its number.")
    repeated = sum(n for n in times.values() if n > 1)
    network.remarks.append(
        f"Vertices are named by {quoted(vertices.roles['label'])}"
        + (f"; the {repeated:,} that share a name also show their id." if repeated else ".")
    )
    return names


def coordinates(vertices: Records, required: bool, geographic: bool) -> Floats:
    """Rows of (x, y) or of (longitude, latitude), with NaN where there are none."""
    roles = ("longitude", "latitude") if "latitude" in vertices.roles else ("x", "y")
    points = []
    for line, *cells in zip(vertices.lines, *map(vertices.cells, roles), strict=True):
        with on_line(line, vertices.place):
            if None in cells and (required or any(cells)):
                raise InputError(f"The {roles[cells.index(None)]} of this vertex is missing.")
            x, y = (
                nan if c is None else number(c, r, signed=True) for c, r in zip(cells, roles, strict=True)
            )
            if geographic and (abs(y) > 90 or abs(x) > 360):
                raise InputError(f"Latitude {y:g} and longitude {x:g} are not a place on Earth.")
            points.append((x, y))
    return np.array(points).reshape(-1, 2)


def marks(
    network: Network, vertices: Records, names: list[str]
) -> tuple[str, dict[str, Any], dict[str, Floats]]:
    """The problem that the marks suggest, if any; its parameters; and the vertices' attributes."""

    def amounts(role: str) -> Iterator[float]:
        for line, cell in zip(vertices.lines, vertices.cells(role), strict=True):
            with on_line(line, vertices.place):
                amount = number(cell, f"The {role}") if cell else nan
            yield amount

    def flagged(role: str) -> tuple[str, ...]:
        cells = [(cell or "no").lower() for cell in vertices.cells(role)]
        for line, cell in zip(vertices.lines, cells, strict=True):
            if cell not in _YES + _NO:
                with on_line(line, vertices.place):
                    raise InputError(f"{quoted(vertices.roles[role])} must be yes or no, not {quoted(cell)}.")
        return tuple(name for name, cell in zip(names, cells, strict=True) if cell in _YES)

    attributes = {role: np.array(list(amounts(role))) for role in attribute_names() if vertices.has(role)}
    groups: dict[str, list[str]] = {}
    for name, group in zip(names, vertices.cells("group"), strict=True):
        if group:
            groups.setdefault(group.casefold().removesuffix(".0"), []).append(name)
    roots = flagged("root")
    if len(roots) > 1:
        raise InputError(f"There can be one root, but the file marks {count(len(roots), 'vertex')}.")
    params = {
        "terminals": flagged("terminal"),
        "groups": tuple(map(tuple, groups.values())),
        "root": "".join(roots),
    }
    # In a graph file, "group" is as a rule only a colour.
    suggested = {
        "prize-steiner-tree": "penalty" in attributes,
        "steiner-forest": bool(groups) and network.is_table,
        "steiner-tree": bool(params["terminals"]),
    }
    problem = next((name for name, fits in suggested.items() if fits), "")
    return problem, {key: value for key, value in params.items() if value}, attributes
