"""Decides what a table's columns mean: from the user's choice, from their names, or from what they hold."""

import re
from collections.abc import Mapping, Sequence

from engine.basics.errors import InputError, unknown
from engine.formats.native import attribute_names
from engine.formats.network.records import NAMES, named, simplified
from engine.formats.numerals import looks_numeric
from engine.formats.reading import NONE

ROLES = tuple(dict.fromkeys([*NAMES, *attribute_names()]))
EDGE_ROLES = ("source", "target", "cost")
_PAIRS = (("source", "target"), ("latitude", "longitude"), ("x", "y"))
_END_NAMES = (("1", "2"), ("a", "b"), ("from", "to"), ("source", "target"), ("start", "end"), ("src", "dst"))


def is_decided(roles: Mapping[str, str]) -> bool:
    return any(first in roles and second in roles for first, second in _PAIRS)


def lone_role(roles: Mapping[str, str]) -> tuple[str, str] | None:
    """A pair of roles, such as x and y, of which only one is there."""
    return next((pair for pair in _PAIRS if sum(role in roles for role in pair) == 1), None)


def chosen(choice: Mapping[str, str], names: Sequence[str]) -> dict[str, str]:
    """The user's choice, in which a column is a name or a number from 1."""
    roles = {}
    for role, given in choice.items():
        if role not in ROLES:
            raise unknown("role for --columns", role, ROLES)
        column = str(given)
        matches = [name for name in names if name == column]
        matches += [name for name in names if name.lower() == column.lower()]
        matches += [name for place, name in enumerate(names, start=1) if str(place) == column]
        if not matches and column.lower() != NONE:
            raise unknown(f"column for {role}", column, names)
        roles[role] = matches[0] if matches else NONE
    if pair := lone_role(roles):
        raise InputError(f"Columns for {pair[0]} and {pair[1]} must be chosen together.")
    return roles


def by_name(names: Sequence[str]) -> dict[str, str]:
    """The two columns that make it a table of edges or of points, if their names tell."""
    found = {pair: [named(role, names) for role in pair] for pair in _PAIRS}
    for pair, (first, second) in found.items():
        if first and second:
            return {pair[0]: first[0], pair[1]: second[0]}
    simple = {simplified(name): name for name in reversed(names)}
    for name in names:  # Such as station1 and station2, or from_id and to_id.
        for one, other in _END_NAMES:
            stem = simplified(name)
            twins = [stem.removesuffix(one) + other] * stem.endswith(one)
            twins += [other + stem.removeprefix(one)] * (stem.startswith(one) and len(one) > 1)
            for twin in twins:
                if twin in simple and not re.fullmatch(r"(x|y|c|v|col|column|coord|dim|pc|lat|lon)?.", twin):
                    return {"source": name, "target": simple[twin]}
    return {}


def is_numeric(column: Sequence[str]) -> bool:
    """A few bad cells do not make it text, so that they are reported at their lines."""
    return 2 * sum(map(looks_numeric, column)) > len(column)


def by_content(columns: Sequence[Sequence[str]], separator: str) -> dict[str, int]:
    """The place of each role, or nothing if there is a second likely reading."""
    numeric = [place for place, column in enumerate(columns) if is_numeric(column)]
    width, rows = len(columns), len(columns[0])
    unique = len(set(columns[0])) == rows
    edges = dict(zip(EDGE_ROLES, range(width), strict=False))
    if width < 2 or (width > 3 and (len(numeric) != 2 or 0 in numeric or not unique)):
        return {}
    if 0 not in numeric:
        if len(numeric) == 2 and unique:
            return {"id": 0, "x": numeric[0], "y": numeric[1]}
        return edges if numeric == [*range(2, width)] else {}
    if len(numeric) < width:
        return {"x": 0, "y": 1, "id": 2} if numeric == [0, 1] and len(set(columns[2])) == rows else {}

    whole = [all(re.fullmatch(r"[0-9]{1,15}", cell) for cell in column) for column in columns[:2]]
    points = {"x": 0, "y": 1} if width == 2 else {"id": 0, "x": 1, "y": 2}
    if not all(whole):
        like_ids = unique and all(re.fullmatch(r"\w+", cell) for cell in columns[0])
        return points if width == 2 or like_ids else {}
    ends = {int(cell) for column in columns[:2] for cell in column}
    gapless, connectable = len(ends) > 0.9 * (max(ends) - min(ends)) and min(ends) <= 1, len(ends) <= rows + 1
    loops = any(u == v for u, v in zip(*columns[:2], strict=True))
    if width == 3 and not unique:
        return edges if gapless or connectable else {}
    if not (gapless or connectable):
        return points
    return edges if separator == " " and gapless and not loops else {}
