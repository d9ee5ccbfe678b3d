"""What a network's vertices carry: terminals, groups, a root and amounts, and the problem that these suggest."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.errors import InputError
from engine.basics.many_numbers import first_place, numbers_or_nan
from engine.basics.values import NO, YES, number
from engine.basics.wording import count, quoted
from engine.formats.native import attribute_names, everyday_names, position_names
from engine.formats.network.records import Network, Records, named

_YES, _NO = (*YES, "terminal", "root"), (*NO, "steiner")


@dataclass
class Marks:
    problem: str = ""
    params: dict[str, Any] = field(default_factory=dict)
    attributes: dict[str, Floats] = field(default_factory=dict)


def marks(network: Network, vertices: Records, names: list[str]) -> Marks:
    found = Marks()
    _take_everyday_columns(network, vertices)
    for role in filter(vertices.has, attribute_names()):
        with _or_unused(network, vertices, role):
            found.attributes[role] = _amounts(vertices, role)
    for role, key, read in (
        ("terminal", "terminals", _terminals),
        ("group", "groups", _groups),
        ("root", "root", _root),
    ):
        with _or_unused(network, vertices, role):
            if vertices.has(role) and (value := read(vertices, names)):
                found.params[key] = value
    # In a graph file, "group" is as a rule only a colour.
    suggested = {
        "prize-steiner-tree": "penalty" in found.attributes,
        "steiner-forest": "groups" in found.params and network.is_table,
        "steiner-tree": "terminals" in found.params,
    }
    found.problem = network.problem or next((name for name, fits in suggested.items() if fits), "")
    found.params |= network.params
    return found


def _take_everyday_columns(network: Network, vertices: Records) -> None:
    """Last of all, and only if they hold such numbers, since a "start" is as often a date or an id."""
    for role in everyday_names():
        for name in named(role, vertices.unused)[:1]:
            cells = [cell for cell in vertices.column(name) if cell is not None]
            is_bad = np.isnan(numbers_or_nan(cells, role in position_names()))
            if cells and not is_bad.any():
                vertices.offer(role, [name])
            elif not is_bad.all():
                network.remarks.append(
                    f"{quoted(name)} is not used, since it holds {quoted(cells[is_bad.argmax()])}."
                )


@contextmanager
def _or_unused(network: Network, vertices: Records, role: str) -> Iterator[None]:
    """A program's graph may have a "root" or a "prize" that means something else. Only a note says so."""
    try:
        yield
    except InputError as error:
        if not network.is_object or (role in attribute_names() and vertices.roles[role] == role):
            raise
        del vertices.roles[role]
        network.remarks.append(str(error))


def _amounts(vertices: Records, role: str) -> Floats:
    cells, signed = vertices.cells(role), role in position_names()
    amounts = numbers_or_nan(cells, signed)
    given = np.array([cell is not None for cell in cells], dtype=bool)
    if (bad := first_place(given & np.isnan(amounts))) is not None:
        with vertices.at(bad):
            number(cells[bad], f"The {role}", signed)
    return amounts


def _flagged(vertices: Records, role: str, names: list[str]) -> tuple[str, ...]:
    cells = [(cell or "no").lower() for cell in vertices.cells(role)]
    for row, cell in enumerate(cells):
        if cell not in _YES and cell not in _NO:
            with vertices.at(row):
                raise InputError(f"{quoted(vertices.roles[role])} must be yes or no, not {quoted(cell)}.")
    return tuple(name for name, cell in zip(names, cells, strict=True) if cell in _YES)


def _terminals(vertices: Records, names: list[str]) -> tuple[str, ...]:
    return _flagged(vertices, "terminal", names)


def _root(vertices: Records, names: list[str]) -> str:
    roots = _flagged(vertices, "root", names)
    if len(roots) > 1:
        raise InputError(f"There can be one root, but {count(len(roots), 'vertex')} are marked.")
    return "".join(roots)


def _groups(vertices: Records, names: list[str]) -> tuple[tuple[str, ...], ...]:
    groups: dict[str, list[str]] = {}
    for name, group in zip(names, vertices.cells("group"), strict=True):
        if group:
            groups.setdefault(group.casefold().removesuffix(".0"), []).append(name)
    return tuple(map(tuple, groups.values()))
