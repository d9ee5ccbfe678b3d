"""Changes to an instance, as an editor makes them. Each returns a new instance; vertices are named by id."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import compress, count
from typing import Any

import numpy as np

from engine.basics.arrays import Flags, Floats
from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.editing.generate import letter_names
from engine.editing.parameters import check_against_sizes
from engine.editing.partitions import with_last_placed
from engine.editing.switching import mapped, with_problem
from engine.instances.instance import Edges, Instance
from engine.methods import problem_of
from engine.runs.problem import DIRECTED, Parameter


def empty(problem: str, metric: str = "l2") -> Instance:
    return with_problem(Instance((), np.zeros((0, 2)), metric=metric), problem)


def add_vertex(instance: Instance, x: float, y: float) -> Instance:
    """The new vertex comes last. It gets a number if the others have numbers, and otherwise a letter."""
    numbered = instance.n > 0 and all(name.isdigit() for name in instance.ids)
    names = map(str, count(instance.n + 1)) if numbered else letter_names()
    edges = instance.edges
    is_marked = edges is not None and edges.attributes and not problem_of(instance).buys_arcs
    if edges is not None and is_marked and instance.is_point_set:  # Listed only to hold marks.
        edges = edges.plus([(vertex, instance.n, np.nan) for vertex in range(instance.n)])
    ids = (*instance.ids, next(name for name in names if name not in instance.index))
    attributes = {name: np.append(values, np.nan) for name, values in instance.attributes.items()}
    added = replace(
        instance, ids=ids, xy=np.vstack([instance.xy, (x, y)]), edges=edges, attributes=attributes
    )
    for parameter in problem_of(instance).parameters if instance.problem else ():
        if parameter.parts:
            added = with_last_placed(added, parameter)
    return added


def move_vertices(instance: Instance, places: Mapping[str, tuple[float, float]]) -> Instance:
    xy = instance.xy.copy()
    xy[instance.vertices(places)] = list(places.values())
    return replace(instance, xy=xy)


def rename_vertex(instance: Instance, old: str, new: str) -> Instance:
    if not new.strip():
        raise InputError("A point needs a name.")
    if new != old and new in instance.index:
        raise InputError(f"Another point is already named {quoted(new)}.")

    def renamed(name: str) -> str:
        return new if name == old else name

    return replace(
        instance, ids=tuple(map(renamed, instance.ids)), params=mapped(instance, instance.params, renamed)
    )


def delete_vertices(instance: Instance, names: Collection[str]) -> Instance:
    stays = np.array([name not in names for name in instance.ids], dtype=bool)
    edges, moved = instance.edges, np.cumsum(stays) - 1
    if edges is not None:
        edges = _only(replace(edges, u=moved[edges.u], v=moved[edges.v]), stays[edges.u] & stays[edges.v])
    ids = tuple(compress(instance.ids, stays))
    params = mapped(instance, instance.params, lambda name: None if name in names else name)
    attributes = {name: values[stays] for name, values in instance.attributes.items()}
    return replace(
        instance, ids=ids, xy=instance.xy[stays], edges=edges, params=params, attributes=attributes
    )


def add_edge(instance: Instance, u: str, v: str, cost: float) -> Instance:
    """A cost of NaN is the edge's length. A point set becomes a graph with just this edge."""
    return replace(
        instance, edges=(instance.edges or Edges.of([])).plus([(instance.index[u], instance.index[v], cost)])
    )


def add_arc(instance: Instance, tail: str, head: str) -> Instance:
    """It costs its length, or 1 where the other edges' costs are given."""
    added = add_edge(instance, tail, head, np.nan if instance.costs_follow_positions else 1.0)
    return set_edge_attribute(added, len(added.listed) - 1, DIRECTED.name, 1)


def toggle_path(instance: Instance, parameter: str, u: str, v: str) -> Instance:
    """Lists the path between the two, or takes it off the list."""
    paths = instance.params.get(parameter, ())
    others = tuple(path for path in paths if {*path} != {u, v})
    path = tuple(sorted((u, v), key=instance.index.__getitem__))
    return replace(
        instance, params={**instance.params, parameter: (*paths, path) if others == paths else others}
    )


def edge_between(instance: Instance, u: str, v: str) -> int | None:
    found = instance.edges.between(instance.index[u], instance.index[v]) if instance.edges else []
    return found[0] if found else None


def set_cost(instance: Instance, edge: int, cost: float) -> Instance:
    rows = instance.listed.rows()
    rows[edge] = (*rows[edge][:2], cost)
    return replace(instance, edges=Edges.of(rows, instance.listed.attributes))


def set_edge_attribute(instance: Instance, edge: int, attribute: str, value: float) -> Instance:
    """NaN unsets it."""
    values = instance.listed.attribute(attribute)
    values[edge] = value
    return replace(
        instance, edges=Edges.of(instance.listed.rows(), {**instance.listed.attributes, attribute: values})
    )


def turn_edge(instance: Instance, edge: int) -> Instance:
    """Swaps its ends."""
    rows = instance.listed.rows()
    rows[edge] = rows[edge][1], rows[edge][0], rows[edge][2]
    return replace(instance, edges=Edges.of(rows, instance.listed.attributes))


def delete_edge(instance: Instance, edge: int) -> Instance:
    return replace(instance, edges=_only(instance.listed, np.arange(len(instance.listed)) != edge))


def _only(edges: Edges, stays: Flags) -> Edges:
    return Edges.of(
        compress(edges.rows(), stays), {name: values[stays] for name, values in edges.attributes.items()}
    )


def set_requirement(instance: Instance, parameter: str, u: str, v: str, need: int) -> Instance:
    others = tuple(row for row in instance.params.get(parameter, ()) if {*row[:2]} != {u, v})
    return replace(
        instance, params={**instance.params, parameter: (*others, (u, v, need)) if need else others}
    )


def request_between(instance: Instance, parameter: str, source: str, target: str) -> int | None:
    """The place of the first."""
    rows = instance.params.get(parameter, ())
    return next((place for place, row in enumerate(rows) if row[:2] == (source, target)), None)


def set_request(instance: Instance, parameter: str, source: str, target: str, amount: float) -> Instance:
    """A new one comes last, and an old one keeps its place. An amount of 0 deletes it."""
    rows, place = (
        list(instance.params.get(parameter, ())),
        request_between(instance, parameter, source, target),
    )
    place = len(rows) if place is None else place
    rows[place : place + 1] = [(source, target, amount)] if amount else []
    return replace(instance, params={**instance.params, parameter: tuple(rows)})


def set_attribute(
    instance: Instance, attribute: str, names: Collection[str], value: float | Floats
) -> Instance:
    """One value for all, or one for each. NaN unsets it."""
    values = instance.attribute(attribute, np.nan)
    values[instance.vertices(names)] = value
    return replace(instance, attributes={**instance.attributes, attribute: values})


def toggle_mark(instance: Instance, parameter: Parameter, name: str, group: int = 0) -> Instance:
    """Gives the vertex this role in place of any other, or takes the role away if it has it."""
    value: Any = instance.params.get(parameter.name)
    if parameter.kind == "groups":
        value = value[group] if value and group < len(value) else ()
    had = value == name if parameter.kind == "vertex" else name in (value or ())
    if parameter.overlaps:
        members = tuple(other for other in value if other != name) if had else (*value, name)
        groups = list(instance.params.get(parameter.name, ()))
        groups[group : group + 1] = [members]
        return replace(instance, params=mapped(instance, {**instance.params, parameter.name: groups}, str))
    params = mapped(instance, instance.params, lambda other: None if other == name else other)
    if not parameter.exclusive:
        params = {**instance.params, parameter.name: params.get(parameter.name, ())}
    if had:
        if parameter.optional and not params.get(parameter.name):  # It goes back to its default.
            params.pop(parameter.name, None)
        return replace(instance, params=params)
    if parameter.kind == "vertex":
        params[parameter.name] = name
    elif parameter.kind == "vertices":
        params[parameter.name] = (*params.get(parameter.name, ()), name)
    else:
        groups = list(params.get(parameter.name, ()))
        groups[group : group + 1] = [(*(value or ()), name)]
        params[parameter.name] = tuple(groups)
    return replace(instance, params=params)


def set_amount(instance: Instance, parameter: Parameter, group: int, amount: float) -> Instance:
    """Of one of the groups."""
    amounts = list(instance.params.get(parameter.name) or [1.0] * len(instance.params[parameter.each_of]))
    amounts[group] = amount
    if parameter.of_members:
        check_against_sizes(parameter, amounts, instance.params[parameter.each_of])
    return replace(instance, params={**instance.params, parameter.name: tuple(amounts)})
