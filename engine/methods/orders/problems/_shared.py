"""What the problems' records have in common."""

from dataclasses import replace
from random import Random

from engine.instances.instance import Instance
from engine.instances.spreading import spread_out
from engine.runs.groups import random_groups

COST = "The cost is the area under the chart of uncovered groups against time."


def with_groups(points: Instance, rng: Random, most: int) -> Instance:
    """Two groups for every three points, up to `most`."""
    points = spread_out(points)
    return replace(points, edges=None, params=random_groups(points, min(most, (2 * points.n + 2) // 3), rng))


def with_few_members(points: Instance, rng: Random, most: int) -> Instance:
    """The groups keep to so many points, those nearest the first."""
    points = spread_out(points)
    distances = ((points.xy - points.xy[:1]) ** 2).sum(axis=1)
    near = sorted(distances.argsort(kind="stable")[:most].tolist())
    part = Instance(tuple(points.ids[vertex] for vertex in near), points.xy[near])
    return replace(points, edges=None, params=random_groups(part, (2 * part.n + 2) // 3, rng))


def ignored_edges(instance: Instance) -> str:
    matters = "radius" in instance.params
    return "" if matters or not instance.edges else "Only the groups matter here, so the edges are ignored."
