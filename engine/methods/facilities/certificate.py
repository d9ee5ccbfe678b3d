"""Checks a claim from the problem's definition alone: each client has a real path from an open site, all of it costs
what is claimed, and the α prove a bound.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import fsum

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.rounding import below
from engine.instances.instance import Instance, Link
from engine.methods.facilities.definition import Definition
from engine.methods.facilities.weak_duality import proved_by
from engine.runs.certificate import Findings, cost_fault, link_prices


@dataclass(frozen=True)
class Claim:
    opened: tuple[int, ...]
    paths: tuple[tuple[int, ...], ...]  # For each client, the vertices from its site to it.
    cost: float
    alpha: Floats  # For each vertex.


def examine(definition: Definition, instance: Instance, claim: Claim) -> Findings:
    faults, alpha = list(_solution_faults(definition, instance, claim)), claim.alpha
    if alpha.shape != (instance.n,) or not ((alpha >= 0) & (alpha < np.inf)).all():
        return Findings.of([*faults, "some duals are missing or negative"])
    return Findings.of(faults, below(proved_by(alpha, definition, instance)))


def _solution_faults(definition: Definition, instance: Instance, claim: Claim) -> Iterator[str]:
    demand, opened = definition.demand(instance), set(claim.opened)
    if not opened <= set(definition.sites(instance).tolist()):
        yield "the solution opens a vertex that is no site"
        return
    if sorted(path[-1] for path in claim.paths if path) != np.flatnonzero(demand).tolist():
        yield "the solution does not serve each client once"
        return
    steps = list({step for path in claim.paths for step in pairwise(path)})
    price = dict(zip(steps, link_prices(instance, [Link(u, v, 0.0) for u, v in steps]), strict=True))
    costs, one_edge = (
        instance.attribute("opening_cost", 1)[list(opened)].tolist(),
        definition.takes_one_edge(instance),
    )
    for path in filter(None, claim.paths):
        if path[0] not in opened:
            yield f"{instance.name(path[-1])} is not served from an open site"
        if one_edge and len(path) > 2:
            yield f"{instance.name(path[-1])} is served by a detour"
        costs.append(float(demand[path[-1]]) * fsum(price[step] for step in pairwise(path)))
    yield cost_fault(costs, claim.cost, instance.n)
