"""Gives an instance its problem and parameters, and checks them against the problem's record."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from engine.basics.errors import unknown
from engine.basics.values import choice
from engine.editing.amounts import per_edge, per_vertex
from engine.editing.parameters import check_against_sizes, checked, one_for_each
from engine.instances.instance import Instance
from engine.instances.metrics import METRICS
from engine.methods import method_named, problem_named, problem_of
from engine.runs.problem import Problem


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

    params: dict[str, Any] = {}
    for parameter in record.parameters:
        value = given.get(parameter.name, inherited.get(parameter.name))
        if value is not None and (of := parameter.each_of):
            is_outdated = of in given and parameter.name not in given  # They were for the old groups.
            value = (
                None
                if is_outdated
                else one_for_each(parameter, value, given.get(of), len(params.get(of, ())))
            )
        if value is not None:
            params[parameter.name] = checked(instance, parameter, value, remarks)
            if parameter.of_members:
                check_against_sizes(parameter, params[parameter.name], params.get(parameter.each_of, ()))
        elif parameter.choices:
            params[parameter.name] = parameter.choices[0]
    attributes = dict(instance.attributes)
    for attribute in record.attributes:
        if attribute.name in given:
            attributes[attribute.name] = per_vertex(instance, attribute, given[attribute.name], remarks)
    edges = instance.edges
    for attribute in record.edge_attributes:
        if attribute.name in given:
            edges = per_edge(instance, edges, attribute, given[attribute.name])
    metric = choice("metric", given.get("metric", instance.metric), METRICS)
    if "metric" in given and not instance.costs_follow_positions:
        remarks.append("Every edge has its own cost, so the metric changes nothing.")
    custom = None if record.name in method_named(record.method).problems else record
    posed = replace(instance, problem=record.name, custom=custom, params=params, remarks=tuple(remarks))
    return replace(posed, attributes=attributes, edges=edges, metric=metric)


def for_side_by_side(instance: Instance, key: str, value: str) -> Instance:
    """With one setting changed; or, for the key "problem", as that rival of its own problem takes it."""
    if key != "problem":
        return configure(instance, None, {key: value})
    rivals = {rival.problem: rival for rival in problem_of(instance).rivals}
    restated = rivals[choice("rival", value, rivals)].restated(instance)
    return configure(replace(restated, problem=value, lesson=()))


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
