"""Carries an instance's marks over to another problem, or to other names for its vertices."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from engine.basics.arrays import significant
from engine.editing.configure import configure
from engine.editing.partitions import shared_out
from engine.instances.instance import Instance
from engine.methods import problem_named, problem_of


def with_problem(instance: Instance, problem: str, earlier: Mapping[str, Any] | None = None) -> Instance:
    """The same vertices under another problem, with its `earlier` marks, or else ones made from the present marks."""
    record, marked = problem_named(problem), _marked(instance)
    blank = replace(instance, problem=problem, custom=None, params={}, remarks=())
    params = mapped(blank, earlier or {}, lambda name: name if name in instance.index else None)
    roles = [parameter for parameter in record.parameters if parameter.role and not parameter.optional]
    if not any(params.get(parameter.name) for parameter in roles):
        share = len(marked) // max(len(roles), 1)
        for place, parameter in enumerate(roles):
            own = tuple(marked[place * share : (place + 1) * share])
            if parameter.kind == "vertex":
                params[parameter.name] = own[0] if own else None
            elif parameter.kind == "pairs":
                params[parameter.name] = instance.params.get(
                    parameter.name, [(own[0], other, 2) for other in own[1:4]]
                )
            elif parameter.kind in ("paths", "requests"):
                params[parameter.name] = instance.params.get(parameter.name, ())
            elif parameter.kind == "groups":
                params[parameter.name] = instance.params.get(parameter.name, (own,) if own else ())
            else:
                params[parameter.name] = own
    for parameter in record.parameters:
        if parameter.parts:
            params[parameter.name] = shared_out(instance, parameter, params.get(parameter.name, ()))
        if parameter.tacit and instance.params.get(parameter.name) in parameter.choices:
            params[parameter.name] = instance.params[parameter.name]  # Nobody would see it change.
        if parameter.each_of and params.get(parameter.each_of) is instance.params.get(parameter.each_of):
            params[parameter.name] = instance.params.get(parameter.name)  # They go with their groups.
        if parameter.kind == "count" and not parameter.optional:
            # It may be another problem's amount of the same name.
            given = instance.params.get(parameter.name)
            params.setdefault(parameter.name, given if isinstance(given, int) else 2)
        wanted = parameter.kind == "amount" and (instance.is_point_set or not parameter.optional)
        if wanted and instance.n and not earlier:
            usual = parameter.suggestion(_usual_distance(instance), instance.n)
            params[parameter.name] = instance.params.get(parameter.name, usual)
    for attribute in record.attributes:
        if attribute.kind == "level" and not instance.attribute(attribute.name).any():
            params[attribute.name] = {name: 1 + 3 * place // len(marked) for place, name in enumerate(marked)}
    if record.has_penalties and marked and not instance.attribute("penalty").any():
        params["penalty"] = dict.fromkeys(marked, _usual_distance(instance))
    return configure(blank, problem, params)


def _usual_distance(instance: Instance) -> float:
    """About what it takes to reach a vertex, to two digits."""
    edges = instance.edges is not None and len(instance.edges) and not instance.is_point_set
    typical = (
        2 * np.median(instance.costs) if edges else np.ptp(instance.xy, axis=0).max() / np.sqrt(instance.n)
    )
    return significant(typical or 1, 2)


def _marked(instance: Instance) -> list[str]:
    marked: list[str] = []
    if instance.problem:
        mapped(instance, instance.params, marked.append)
        if any(attribute.kind == "level" for attribute in problem_of(instance).attributes):
            marked += [instance.ids[vertex] for vertex in np.flatnonzero(instance.attribute("level"))]
    return list(dict.fromkeys(marked))


def mapped(
    instance: Instance, params: Mapping[str, Any], change: Callable[[str], str | None]
) -> dict[str, Any]:
    """The parameters with each vertex id changed, or dropped where `change` gives None."""

    def each(names: Collection[str]) -> tuple[str, ...]:
        return tuple(name for name in map(change, names) if name is not None)

    result: dict[str, Any] = {}
    for parameter in problem_of(instance).parameters:
        value = params.get(parameter.name)
        if value is None:
            continue
        if parameter.kind == "vertex":
            value = change(value)
        elif parameter.kind == "vertices":
            value = each(value)
        elif parameter.kind in ("pairs", "requests"):
            value = tuple((*ends, need) for *old, need in value if len(ends := each(old)) == 2)
        elif parameter.kind == "paths":
            value = tuple(ends for path in value if len(ends := each(path)) == 2)
        elif parameter.kind == "groups":
            groups = [each(group) for group in value]
            # Empty groups before the last stay, so that none changes its marker.
            while groups and not groups[-1]:
                groups.pop()
            value = tuple(groups)
        elif parameter.kind == "amounts":
            many = len(result.get(parameter.each_of, ()))
            value = (*value, *[1.0] * many)[:many]
            if parameter.of_members:
                sizes = (max(len(group), 1) for group in result.get(parameter.each_of, ()))
                value = tuple(float(min(each)) for each in zip(value, sizes, strict=True))
        if value is not None:
            result[parameter.name] = value
    return result
