"""Gives an instance its problem and parameters, and checks them against the problem's record."""

from collections import Counter
from collections.abc import Iterable, Mapping, Set
from dataclasses import replace
from typing import Any

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.errors import InputError, unknown
from engine.basics.values import choice, counted, edge_value, number, vertex_id
from engine.basics.wording import quoted
from engine.instances.instance import Edges, Instance
from engine.instances.metrics import METRICS
from engine.methods import method_named, problem_named, problem_of
from engine.runs.problem import Attribute, Parameter, Problem


def configure(
    instance: Instance, problem: str | Problem | None = None, given: Mapping[str, Any] | None = None
) -> Instance:
    """`given` may hold the problem's parameters, its attributes and `metric`. None unsets a parameter."""
    remarks, given = list(instance.remarks), dict(given or {})
    if problem is None and not instance.problem:
        even = instance.edges is None and instance.n % 2 == 0
        problem = "matching" if even else "spanning-tree"
        reason = "this is an even number of points, so " if even else ""
        remarks.append(f"No problem was named; {reason}{problem} is assumed.")
    if problem is None:
        problem = problem_of(instance)
    record = problem if isinstance(problem, Problem) else problem_named(problem)
    names = [parameter.name for parameter in record.parameters]
    allowed = [*names, *(each.name for each in (*record.attributes, *record.edge_attributes)), "metric"]
    for name in given:
        if name not in allowed:
            raise unknown(f"parameter for {record.name}", name, allowed)
    inherited = _inherited(instance, record)
    if unused := [name for name in inherited if name not in names]:
        remarks.append(f"{record.name} does not use: {', '.join(unused)}.")

    params = {}
    for parameter in record.parameters:
        value = given.get(parameter.name, inherited.get(parameter.name))
        if value is not None:
            params[parameter.name] = _checked(instance, parameter, value)
        elif parameter.choices:
            params[parameter.name] = parameter.choices[0]
    attributes = dict(instance.attributes)
    for attribute in record.attributes:
        if attribute.name in given:
            attributes[attribute.name] = _per_vertex(instance, attribute.name, given[attribute.name])
    edges = instance.edges
    for attribute in record.edge_attributes:
        if attribute.name in given:
            edges = _per_edge(edges, attribute, given[attribute.name])
    metric = choice("metric", given.get("metric", instance.metric), METRICS)
    if "metric" in given and not instance.costs_follow_positions:
        remarks.append("Every edge has its own cost, so the metric changes nothing.")
    custom = None if record.name in method_named(record.method).problems else record
    posed = replace(instance, problem=record.name, custom=custom, params=params, remarks=tuple(remarks))
    return replace(posed, attributes=attributes, edges=edges, metric=metric)


def _inherited(instance: Instance, record: Problem) -> dict[str, Any]:
    """The instance's parameters, less the choices that were its old problem's defaults or that the new one lacks."""
    params = dict(instance.params)
    if instance.problem and instance.problem != record.name:
        offered = {parameter.name: parameter.choices for parameter in record.parameters}
        for old in problem_of(instance).parameters:
            value = params.get(old.name)
            if old.choices and (value == old.choices[0] or value not in offered.get(old.name, old.choices)):
                params.pop(old.name, None)
    return params


def _checked(instance: Instance, parameter: Parameter, value: Any) -> Any:
    what = f'The parameter "{parameter.name}"'
    match parameter.kind:
        case "count":
            return counted(value, what)
        case "amount":
            return number(value, what)
        case "pairs":
            return _pairs(instance, value, what)
        case "choice":
            if str(value).lower() in parameter.refusals:
                raise InputError(
                    f"This problem cannot use {parameter.name} {value}: {parameter.refusals[value.lower()]}."
                )
            return choice(
                parameter.name, f"{value:g}" if type(value) in (int, float) else value, parameter.choices
            )
        case "vertex":
            return _vertex(instance, value, what)
        case "vertices":
            return _vertices(instance, value, what)
        case "groups":
            groups = _listed(value)
            if groups and not any(_is_list(group) for group in groups):
                groups = [groups]
            if not all(_is_list(group) for group in groups):
                raise InputError(f'{what} must be a list of lists, such as [["a", "b"], ["c", "d"]].')
            return tuple(_vertices(instance, group, what) for group in groups)


def _pairs(instance: Instance, value: Any, what: str) -> tuple[tuple[str, str, int], ...]:
    rows: list[Any]
    if isinstance(value, Mapping):
        rows = [(*_listed(key), need) for key, need in value.items()]
    else:
        rows = _listed(value)
    if len(rows) == 3 and not any(map(_is_list, rows)):
        rows = [rows]
    if not all(_is_list(row) and len(list(row)) == 3 for row in rows):
        raise InputError(f'{what} must be a list of [u, v, r], such as [["a", "b", 2]].')
    pairs: dict[frozenset[str], tuple[str, str, int]] = {}
    for first, second, amount in rows:
        u, v = _vertex(instance, first, what), _vertex(instance, second, what)
        need = counted(amount, f"The requirement between {quoted(u)} and {quoted(v)}", least=0)
        if u == v:
            raise InputError(f"{what} pairs {quoted(u)} with itself.")
        if pairs.setdefault(frozenset((u, v)), (u, v, need))[2] != need:
            raise InputError(f"{what} gives {quoted(u)} and {quoted(v)} two different requirements.")
    return tuple(pairs.values())


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def _listed(value: Any) -> list[Any]:
    if isinstance(value, Set):  # A set's order changes with the hash seed.
        return sorted(value, key=lambda item: str(sorted(map(str, item)) if _is_list(item) else item))
    return list(value) if _is_list(value) else [value]


def _vertex(instance: Instance, value: object, what: str) -> str:
    name = str(value) if isinstance(value, tuple) and str(value) in instance.index else vertex_id(value, what)
    if name not in instance.index:
        known = f" The vertices are {instance.set_name(np.arange(instance.n))}." if instance.n else ""
        raise InputError(f"{what} names {quoted(name)}, which is not a vertex.{known}")
    return name


def _vertices(instance: Instance, value: object, what: str) -> tuple[str, ...]:
    names = tuple(_vertex(instance, item, what) for item in _listed(value))
    for name, times in Counter(names).items():
        if times > 1:
            raise InputError(f"{what} lists {quoted(name)} more than once.")
    return names


def _per_vertex(instance: Instance, name: str, value: Any) -> Floats:
    """One number for all vertices, a list with one for each, or a mapping from some of their ids."""
    if isinstance(value, Mapping):
        values = np.full(instance.n, np.nan)
        for key, amount in value.items():
            vertex = _vertex(instance, key, f'The parameter "{name}"')
            values[instance.index[vertex]] = number(amount, f"The {name} of {quoted(vertex)}")
        return values
    amounts = list(value) if _is_list(value) else [value] * instance.n
    if len(amounts) != instance.n:
        raise InputError(f'The parameter "{name}" lists {len(amounts)} numbers for {instance.n} vertices.')
    given = zip(instance.ids, amounts, strict=True)
    return np.array([np.nan if a is None else number(a, f"The {name} of {quoted(v)}") for v, a in given])


def _per_edge(edges: Edges | None, attribute: Attribute, value: Any) -> Edges:
    """One value for all edges, or a list with one for each."""
    what = f'The parameter "{attribute.name}"'
    if edges is None:
        raise InputError(f"{what} is for a graph's edges, and this is a set of points.")
    values = list(value) if _is_list(value) else [value] * len(edges)
    if len(values) != len(edges):
        raise InputError(f"{what} lists {len(values)} values for {len(edges)} edges.")
    checked = [np.nan if each is None else edge_value(each, attribute.kind, what) for each in values]
    return Edges.of(edges.rows(), {**edges.attributes, attribute.name: checked})
