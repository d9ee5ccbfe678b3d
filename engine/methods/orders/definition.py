"""What these problems ask for, read from the instance alone. The certificate knows no more."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

import numpy as np

from engine.basics.arrays import Flags, Floats
from engine.basics.late import csgraph
from engine.instances.instance import Instance
from engine.runs.problem import Attribute

PROBABILITY = Attribute(
    "probability", "the chance that its test says yes; by default 0.5", "chance", "p = ", 0.5, everyday=True
)
DURATION = Attribute(
    "duration", "how long its test takes, a whole number; by default 1", "span", "takes ", 1.0, everyday=True
)
NEAR = 1 + 1e-12  # A distance within this factor of the radius is within the radius.

Policy = tuple[int, "Policy", "Policy"] | None  # A vertex, and what follows a yes and a no.


@dataclass(frozen=True)
class Definition:
    solution: Literal["order", "schedule", "policy"]


@dataclass(frozen=True, kw_only=True)
class Claim:
    cost: float
    order: tuple[int, ...] = ()
    schedule: tuple[
        tuple[int, int, int], ...
    ] = ()  # A vertex, and the numerator and denominator of its time.
    policy: Policy = None
    slopes: Floats | None = None  # The best residual score at each choice or test. Or else the LP's duals:
    worths: Floats | None = None  # one for each group,
    prices: Floats | None = None  # and a row for each membership, group by group, with a price for each slot.


def chances_of(instance: Instance) -> list[Fraction]:
    """As they are written: 0.1 is a tenth."""
    return [
        Fraction(repr(each)) for each in instance.attribute(PROBABILITY.name, PROBABILITY.default).tolist()
    ]


def durations_of(instance: Instance) -> list[int]:
    return [int(each) for each in instance.attribute(DURATION.name, DURATION.default).tolist()]


def reach_of(instance: Instance) -> Flags:
    """For each vertex, those that count once it is chosen."""
    everyone, radius = np.arange(instance.n), instance.params.get("radius")
    if radius is None:
        return np.eye(instance.n, dtype=bool)
    if instance.is_point_set:
        return instance.lengths(everyone[:, None], everyone) <= radius * NEAR
    direct = np.full((instance.n, instance.n), np.inf)
    np.minimum.at(direct, (instance.listed.u, instance.listed.v), instance.costs)
    graph = csgraph.csgraph_from_dense(direct, null_value=np.inf)
    within: Flags = csgraph.dijkstra(graph, directed=False, limit=radius * NEAR) < np.inf
    return within
