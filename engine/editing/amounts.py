"""An attribute's values, given for all vertices or edges at once, in order, or by keys."""

from typing import Any

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.errors import InputError
from engine.basics.many_numbers import first_place, numbers_or_nan
from engine.basics.values import edge_value, is_missing, number
from engine.basics.wording import quoted
from engine.editing.keyed import (
    as_list,
    by_keys,
    find_vertex,
    has_default_index,
    is_frame,
    is_list,
    is_series,
    labels_rows,
    vertex,
)
from engine.instances.instance import Edges, Instance
from engine.runs.problem import Attribute


def for_each_vertex(instance: Instance, name: str, value: Any, remarks: list[str]) -> list[Any]:
    """None for a vertex that the keys omit. Says so where the order may not be what was meant."""
    what = f'The parameter "{name}"'
    if is_frame(value):
        raise InputError(f"{what} must be one column of the DataFrame, not all of it.")
    keyed = by_keys(value)
    if is_series(value) and labels_rows(instance, value.index):
        keyed = _by_rows(instance, name, value, remarks)
    if keyed is not None and _counts_rows(instance, value, keyed):
        remarks.append(f'The index of "{name}" does not name the vertices, so it was read in their order.')
    elif keyed is not None:
        given: list[Any] = [None] * instance.n
        for key, amount in keyed.items():
            given[instance.index[vertex(instance, key, what)]] = amount
        return given
    elif not is_list(value):
        return [value] * instance.n
    elif isinstance(value, set | frozenset):
        raise InputError(f"{what} is a set, which has no order. Give a dictionary or a list.")
    elif _is_numbered_out_of_order(instance):
        order = instance.set_name(np.arange(instance.n))
        remarks.append(
            f'The list "{name}" follows the order in which the vertices were added, {order}, and not their numbers. '
            "A dictionary goes by their names."
        )
    if len(given := list(value)) != instance.n:
        raise InputError(f"{what} lists {len(given)} numbers for {instance.n} vertices.")
    return given


def _by_rows(instance: Instance, name: str, series: Any, remarks: list[str]) -> dict[Any, Any]:
    """A column goes with the rows of its DataFrame, as pandas would align them, however either was sorted."""
    assert instance.origin
    by_rows = [instance.origin.rows[label] for label in series.index]
    by_ids = [find_vertex(instance, label) for label in series.index]
    if by_rows != by_ids:
        is_column = series.name is not None
        if None not in by_ids and not is_column:
            raise InputError(
                f'The index of "{name}" could be rows of the DataFrame or ids of vertices. '
                "Give a column of it for rows, or a dictionary for ids."
            )
        remarks.append(f'The index of "{name}" was matched with that of the DataFrame, not with the ids.')
    return dict(zip(by_rows, series, strict=True))


def _counts_rows(instance: Instance, value: Any, keyed: dict[Any, Any]) -> bool:
    """Whether it is a whole column of the table that the vertices came from, whose index is the rows' numbers."""
    if not is_series(value) or len(value) != instance.n:
        return False
    if all(find_vertex(instance, key) is not None for key in keyed):
        return False
    if instance.origin and instance.origin.rows:  # Its index would be that of those rows.
        return False
    are_numbered_points = instance.edges is None and instance.origin is None and instance.ids[:1] == ("1",)
    return has_default_index(value) or (are_numbered_points and all(isinstance(key, int) for key in keyed))


def _is_numbered_out_of_order(instance: Instance) -> bool:
    if not all(name.isdecimal() and len(name) < 19 for name in instance.ids):
        return False
    numbers = [*map(int, instance.ids)]
    return numbers != sorted(numbers)


def per_vertex(instance: Instance, attribute: Attribute, value: Any, remarks: list[str]) -> Floats:
    name, signed = attribute.name, attribute.kind == "position"
    given = for_each_vertex(instance, name, value, remarks)
    if is_series(value):
        given = [None if is_missing(amount) else amount for amount in given]
    amounts = numbers_or_nan(given, signed)
    if (
        bad := first_place(np.isnan(amounts) & np.array([each is not None for each in given], dtype=bool))
    ) is not None:
        number(given[bad], f"The {name} of {quoted(instance.ids[bad])}", signed)
    return amounts


def per_edge(instance: Instance, edges: Edges | None, attribute: Attribute, value: Any) -> Edges:
    """One value for all edges, a list with one for each, or values by the ends of some."""
    what = f'The parameter "{attribute.name}"'
    if edges is None:
        raise InputError(f"{what} is for a graph's edges, and this is a set of points.")
    keyed = by_keys(value)
    if keyed is not None and not has_default_index(value):
        values = _by_ends(instance, edges, keyed, what)
    else:
        values = list(value) if is_list(value) else [value] * len(edges)
    if len(values) != len(edges):
        raise InputError(f"{what} lists {len(values)} values for {len(edges)} edges.")
    checked = [np.nan if is_missing(each) else edge_value(each, attribute.kind, what) for each in values]
    return Edges.of_columns(edges.u, edges.v, edges.given_cost, {**edges.attributes, attribute.name: checked})


def _by_ends(instance: Instance, edges: Edges, keyed: dict[Any, Any], what: str) -> list[Any]:
    """A key (u, v) counts for all edges between the two, or from u to v where they are one-way."""
    places: dict[tuple[str, str], list[int]] = {}
    for place, (u, v, _) in enumerate(edges.rows()):
        ends = instance.ids[u], instance.ids[v]
        for key in {ends} if edges.one_way[place] else {ends, ends[::-1]}:
            places.setdefault(key, []).append(place)
    values: list[Any] = [None] * len(edges)
    for key, value in keyed.items():
        if len(parts := as_list(key)) != 2:
            raise InputError(f"{what} must have pairs of vertices as its keys, not {quoted(key)}.")
        first, second = (vertex(instance, part, what) for part in parts)
        if (first, second) not in places:
            raise InputError(f"{what} names {quoted(first)}–{quoted(second)}, which is not an edge.")
        for place in places[first, second]:
            values[place] = value
    return values
