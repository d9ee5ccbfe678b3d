"""Edits of groups that share out the vertices, so that each stays in exactly one."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from engine.instances.instance import Instance
from engine.runs.problem import Parameter

Groups = tuple[tuple[str, ...], ...]


def part_of(instance: Instance, parameter: Parameter, name: str) -> int | None:
    groups = instance.params.get(parameter.name, ())
    return next((place for place, group in enumerate(groups) if name in group), None)


def move_to_part(instance: Instance, parameter: Parameter, names: Collection[str], part: int) -> Instance:
    old = (*instance.params.get(parameter.name, ()), *[()] * parameter.parts)[: parameter.parts]
    groups = [tuple(name for name in group if name not in names) for group in old]
    groups[part] += tuple(name for name in instance.ids if name in names)
    return replace(instance, params={**instance.params, parameter.name: tuple(groups)})


def move_to_next_part(
    instance: Instance, parameter: Parameter, name: str, others: Collection[str] = ()
) -> Instance:
    """The others go where the named vertex goes."""
    part = part_of(instance, parameter, name)
    return move_to_part(
        instance, parameter, {name, *others}, 0 if part is None else (part + 1) % parameter.parts
    )


def with_last_placed(instance: Instance, parameter: Parameter) -> Instance:
    """A new vertex joins the group of its nearest neighbour."""
    distances = np.hypot(*(instance.xy[:-1] - instance.xy[-1]).T)
    part = part_of(instance, parameter, instance.ids[distances.argmin()]) if len(distances) else None
    return move_to_part(instance, parameter, {instance.ids[-1]}, part or 0)


def shared_out(instance: Instance, parameter: Parameter, groups: Sequence[Sequence[str]]) -> Groups:
    """These groups if they will do, and else equal strips of the picture from left to right."""
    if len(groups) == parameter.parts and sorted(name for group in groups for name in group) == sorted(
        instance.ids
    ):
        return tuple(map(tuple, groups))
    strips = np.array_split(np.argsort(instance.xy[:, 0], kind="stable"), parameter.parts)
    return tuple(tuple(instance.ids[vertex] for vertex in sorted(strip)) for strip in strips)
