"""Checks a parameter's value, in any of the forms that a file or a program may give it."""

from collections import Counter
from collections.abc import Mapping, Sequence, Set, Sized
from typing import Any

from engine.basics.errors import InputError
from engine.basics.values import choice, counted, is_missing, number
from engine.basics.wording import count, quoted
from engine.editing.amounts import for_each_vertex
from engine.editing.keyed import (
    are_flags,
    as_list,
    by_keys,
    find_vertex,
    has_default_index,
    is_list,
    is_series,
    vertex,
)
from engine.instances.instance import Instance
from engine.runs.problem import Parameter

MOST_SEEDS = 2**32 - 1


def checked(instance: Instance, parameter: Parameter, value: Any, remarks: list[str]) -> Any:
    what = f'The parameter "{parameter.name}"'
    match parameter.kind:
        case "count":
            return counted(value, what, parameter.least)
        case "seed":
            return counted(value, what, least=0, most=MOST_SEEDS)
        case "amount":
            return number(value, what)
        case "amounts":
            return tuple(number(amount, f'Each of "{parameter.name}"') for amount in as_list(value))
        case "pairs":
            return _pairs(instance, value, what)
        case "paths":
            return _paths(instance, value, what)
        case "requests":
            return _requests(instance, value, what)
        case "choice":
            if str(value).lower() in parameter.refusals:
                raise InputError(
                    f"This problem cannot use {parameter.name} {value}: {parameter.refusals[value.lower()]}."
                )
            return choice(
                parameter.name, f"{value:g}" if type(value) in (int, float) else value, parameter.choices
            )
        case "vertex":
            return vertex(instance, value, what)
        case "vertices":
            return _vertices(instance, parameter, value, remarks)
        case "groups":
            groups = _groups(instance, parameter, value, remarks)
            if parameter.parts:
                _check_parts(parameter, groups, what)
            return groups


def _check_parts(parameter: Parameter, groups: Sequence[Sequence[str]], what: str) -> None:
    """Too few groups, or a vertex in none, may yet be put right in the window, so the solver objects to those."""
    if len(groups) > parameter.parts:
        raise InputError(f"{what} must list {count(parameter.parts, parameter.role)}, not {len(groups)}.")
    for name, times in Counter(name for group in groups for name in group).items():
        if times > 1:
            raise InputError(f"{what} puts {quoted(name)} in more than one {parameter.role}.")


def check_against_sizes(parameter: Parameter, amounts: Sequence[float], groups: Sequence[Sized]) -> None:
    for place, (amount, group) in enumerate(zip(amounts, groups, strict=True), start=1):
        counted(amount, f"The {parameter.name.removesuffix('s')} of group {place}", most=max(len(group), 1))


def one_for_each(parameter: Parameter, value: Any, groups: Any, many: int) -> list[Any]:
    """From one amount for all groups, a list, or amounts by the groups' keys or places."""
    what = f'The parameter "{parameter.name}"'
    if (keyed := by_keys(value)) is not None and not has_default_index(value):
        keys = list(by_keys(groups) or range(many))
        if strangers := [key for key in keyed if key not in keys]:
            raise InputError(
                f"{what} names {quoted(strangers[0])}, which is none of the {parameter.each_of}."
            )
        return [keyed.get(key, 1) for key in keys]
    amounts = as_list(value) if is_list(value) else [value] * many
    if len(amounts) != many:
        raise InputError(f"{what} lists {len(amounts)} numbers for {many} {parameter.each_of}.")
    return amounts


def _triples(value: Any, what: str, form: str) -> list[Any]:
    """Rows of two vertices and a number: a list of them, or one, or the numbers by their pairs."""
    rows: list[Any]
    if (keyed := by_keys(value)) is not None and not has_default_index(value):
        rows = [(*as_list(key), need) for key, need in keyed.items()]
    else:
        rows = as_list(value)
    if len(rows) == 3 and not is_list(rows[2]):
        rows = [rows]
    if not all(is_list(row) and len(list(row)) == 3 for row in rows):
        raise InputError(f'{what} must be a list of {form}, such as [["a", "b", 2]].')
    return rows


def _requests(instance: Instance, value: Any, what: str) -> tuple[tuple[str, str, float], ...]:
    """Their order counts, and two may have the same ends."""
    requests = []
    for first, second, amount in _triples(value, what, "[source, target, amount]"):
        u, v = vertex(instance, first, what), vertex(instance, second, what)
        if u == v:
            raise InputError(f"{what} has a request from {quoted(u)} to itself.")
        requests.append((u, v, number(amount, f"The amount from {quoted(u)} to {quoted(v)}")))
    return tuple(requests)


def _pairs(instance: Instance, value: Any, what: str) -> tuple[tuple[str, str, int], ...]:
    pairs: dict[frozenset[str], tuple[str, str, int]] = {}
    for first, second, amount in _triples(value, what, "[u, v, r]"):
        u, v = vertex(instance, first, what), vertex(instance, second, what)
        need = counted(amount, f"The requirement between {quoted(u)} and {quoted(v)}", least=0)
        if u == v:
            raise InputError(f"{what} pairs {quoted(u)} with itself.")
        if pairs.setdefault(frozenset((u, v)), (u, v, need))[2] != need:
            raise InputError(f"{what} gives {quoted(u)} and {quoted(v)} two different requirements.")
    return tuple(pairs.values())


def _paths(instance: Instance, value: Any, what: str) -> tuple[tuple[str, str], ...]:
    rows = as_list(value)
    if len(rows) == 2 and not any(map(is_list, rows)):
        rows = [rows]
    if not all(is_list(row) and len(as_list(row)) == 2 for row in rows):
        raise InputError(f'{what} must be a list of [first, last], such as [["a", "c"], ["b", "d"]].')
    paths = tuple((vertex(instance, first, what), vertex(instance, last, what)) for first, last in rows)
    for first, last in paths:
        if first == last:
            raise InputError(f"{what} has a path from {quoted(first)} to itself. A path needs an edge.")
    return paths


def _vertices(instance: Instance, parameter: Parameter, value: Any, remarks: list[str]) -> tuple[str, ...]:
    """A list of them, or one; or True and False for each, by keys or in order."""
    what, keyed = f'The parameter "{parameter.name}"', by_keys(value)
    if are_flags(as_list(value) if keyed is None else keyed.values()) and (
        keyed is not None or is_list(value)
    ):
        flags = for_each_vertex(instance, parameter.name, value, remarks)
        return tuple(name for name, is_marked in zip(instance.ids, flags, strict=True) if is_marked)
    if isinstance(value, Mapping) and not isinstance(value, Set):
        raise InputError(
            f"{what} must be a list of vertices, or a dictionary that says True or False of each."
        )
    return _distinct(instance, [value] if _is_one_vertex(instance, value) else as_list(value), what)


def _is_one_vertex(instance: Instance, value: object) -> bool:
    """Such as the node (0, 1), unless 0 and 1 are nodes too."""
    if find_vertex(instance, value) is None:
        return False
    return not (is_list(value) and all(find_vertex(instance, part) is not None for part in as_list(value)))


def _distinct(instance: Instance, items: list[Any], what: str) -> tuple[str, ...]:
    names = tuple(vertex(instance, item, what) for item in items)
    for name, times in Counter(names).items():
        if times > 1:
            raise InputError(f"{what} lists {quoted(name)} more than once.")
    return names


def _groups(
    instance: Instance, parameter: Parameter, value: Any, remarks: list[str]
) -> tuple[tuple[str, ...], ...]:
    """Lists of vertices, or one; or, by keys, each group's vertices or each vertex's group."""
    what, keyed = f'The parameter "{parameter.name}"', by_keys(value)
    groups = as_list(value) if keyed is None else list(keyed.values())
    if keyed and not any(map(is_list, groups)) and not _lists_vertices(instance, value):
        members: dict[Any, list[str]] = {}
        for name, group in zip(
            instance.ids, for_each_vertex(instance, parameter.name, value, remarks), strict=True
        ):
            if not is_missing(group):
                members.setdefault(group, []).append(name)
        return tuple(map(tuple, members.values()))
    if groups and all(not is_list(group) or _is_one_vertex(instance, group) for group in groups):
        groups = [groups]
    if not all(is_list(group) for group in groups):
        raise InputError(f'{what} must be a list of lists, such as [["a", "b"], ["c", "d"]].')
    return tuple(_distinct(instance, as_list(group), what) for group in groups)


def _lists_vertices(instance: Instance, value: Any) -> bool:
    """Whether it is a Series that holds one group's vertices, each once."""
    return (
        is_series(value)
        and value.is_unique
        and all(find_vertex(instance, item) is not None for item in value)
    )
