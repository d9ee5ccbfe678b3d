"""Gives an instance its problem and parameters, and checks them against the problem's record."""

from collections import Counter
from collections.abc import Iterable, Mapping, Set
from dataclasses import replace
from typing import Any

import numpy as np

from engine.arrays import Floats
from engine.errors import InputError, unknown
from engine.instance import Instance
from engine.metrics import METRICS
from engine.problem import Parameter
from engine.problems import problem_named
from engine.values import number, vertex_id
from engine.wording import quoted


def configure(
    instance: Instance, problem: str | None = None, given: Mapping[str, Any] | None = None
) -> Instance:
    """`given` may hold the problem's parameters, its vertex attributes and `metric`. None unsets a parameter."""
    remarks, given = list(instance.remarks), dict(given or {})
    if problem is None and not instance.problem:
        even = instance.edges is None and instance.n % 2 == 0
        problem = "matching" if even else "spanning-tree"
        reason = "this is an even number of points, so " if even else ""
        remarks.append(f"No problem was named; {reason}{problem} is assumed.")
    record = problem_named(instance.problem if problem is None else problem)
    names = [parameter.name for parameter in record.parameters]
    allowed = [*names, *(attribute.name for attribute in record.attributes), "metric"]
    for name in given:
        if name not in allowed:
            raise unknown(f"parameter for {record.name}", name, allowed)
    if unused := [name for name in instance.params if name not in names]:
        remarks.append(f"{record.name} does not use: {', '.join(unused)}.")

    params = {}
    for parameter in record.parameters:
        value = given.get(parameter.name, instance.params.get(parameter.name))
        if value is not None:
            params[parameter.name] = _checked(instance, parameter, value)
        elif parameter.choices:
            params[parameter.name] = parameter.choices[0]
    attributes = dict(instance.attributes)
    for attribute in record.attributes:
        if attribute.name in given:
            attributes[attribute.name] = _per_vertex(instance, attribute.name, given[attribute.name])
    metric = choice("metric", given.get("metric", instance.metric), METRICS)
    if "metric" in given and not instance.costs_follow_positions:
        remarks.append("Every edge has its own cost, so the metric changes nothing.")
    return replace(
        instance,
        problem=record.name,
        params=params,
        attributes=attributes,
        metric=metric,
        remarks=tuple(remarks),
    )


def choice(what: str, value: object, choices: Iterable[str]) -> str:
    if not isinstance(value, str) or value.lower() not in choices:
        raise unknown(what, value, choices)
    return value.lower()


def _checked(instance: Instance, parameter: Parameter, value: Any) -> Any:
    what = f'The parameter "{parameter.name}"'
    match parameter.kind:
        case "choice":
            return choice(parameter.name, value, parameter.choices)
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
        values = np.zeros(instance.n)
        for key, amount in value.items():
            vertex = _vertex(instance, key, f'The parameter "{name}"')
            values[instance.index[vertex]] = number(amount, f"The {name} of {quoted(vertex)}")
        return values
    amounts = list(value) if _is_list(value) else [value] * instance.n
    if len(amounts) != instance.n:
        raise InputError(f'The parameter "{name}" lists {len(amounts)} numbers for {instance.n} vertices.')
    return np.array(
        [number(a, f"The {name} of {quoted(v)}") for v, a in zip(instance.ids, amounts, strict=True)]
    )
