"""Checks a claim from the problem's definition alone: it knows nothing of how the run was made.

The solution must be one, and cost what is claimed. Each phase's duals prove a bound by weak duality, and the best
counts. Where the root is left open, each root has its own duals, and the least bound counts; or one set of duals
serves them all.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from engine.instances.instance import Instance, Link, each_copy
from engine.methods.moats.definition import Definition, penalties_due
from engine.methods.moats.weak_duality import Moats, Refuted, crossing_bound, moats_bound
from engine.runs.certificate import Findings, cost_fault, link_prices


@dataclass(frozen=True)
class Claim:
    links: Sequence[Link]
    cost: float
    phases: Sequence[Moats] = ()
    relaxation: Sequence[tuple[Sequence[int], float]] = ()  # Sets, which may cross, with their duals.
    root: str | None = None  # If the instance leaves it open,
    other_roots: Mapping[str, Moats] = field(default_factory=dict)  # and the duals with each of the others;
    for_any_root: bool = False  # or else the duals of `phases` serve every root.


def examine(definition: Definition, instance: Instance, claim: Claim) -> Findings:
    open_root = definition.penalties and "root" not in instance.params
    if open_root and claim.root not in instance.index:
        return Findings.of(["the solution has no root"])
    graph = _rooted(instance, claim.root) if open_root else definition.graph(instance)
    any_root = open_root and claim.for_any_root
    links = each_copy(claim.links)
    faults = list(_solution_faults(definition, graph, links, claim.cost))
    optimal = False
    if definition.improvement and not faults:
        faults.append(improvement := definition.improvement(graph, links))
        optimal = not improvement
    try:
        proved = crossing_bound(definition, graph, claim.relaxation)
        for moats in claim.phases:
            proved = max(proved, moats_bound(definition, instance if any_root else graph, moats))
        if open_root and not any_root:
            proved = min([proved, *_other_bounds(definition, instance, claim)])
    except Refuted as error:
        return Findings.of([*faults, str(error)])
    return Findings.of(faults, proved, optimal)


def is_solution(definition: Definition, graph: Instance, links: Sequence[Link], cost: float) -> bool:
    return not any(_solution_faults(definition, graph, each_copy(links), cost))


def _solution_faults(
    definition: Definition, graph: Instance, links: Sequence[Link], cost: float
) -> Iterator[str]:
    prices = link_prices(graph, links)
    paths = [
        link.route for link in links if link.via
    ]  # Where they are allowed, they stay among the real vertices.
    if np.inf in prices or (
        paths and not (definition.shortcuts(graph) and max(map(max, paths)) < graph.real_n)
    ):
        yield "the solution uses an edge that the graph lacks"
        return
    if definition.supply and graph.edges is not None:
        bought = [link.index for link in links if link.index is not None]
        if len(bought) < len(links):
            yield "the solution does not say which edges it buys"
            return
        if (np.bincount(bought, minlength=len(graph.edges)) > definition.supply(graph).most).any():
            yield "an edge is bought more often than it may be"
    if definition.penalties:
        prices += penalties_due(graph, links)
    yield from filter(None, (definition.check(graph, links), cost_fault(prices, cost, graph.n)))


def _other_bounds(definition: Definition, instance: Instance, claim: Claim) -> Iterator[float]:
    """Some optimal solution reaches a vertex with a penalty, if there is one, and so has that for a root."""
    for vertex in np.flatnonzero(instance.attribute("penalty")).tolist():
        root = instance.ids[vertex]
        if root in claim.other_roots:
            yield moats_bound(definition, _rooted(instance, root), claim.other_roots[root])
        elif root != claim.root:
            raise Refuted(f"no duals are given for the root {instance.name(vertex)}")


def _rooted(instance: Instance, root: str | None) -> Instance:
    return replace(instance, params={**instance.params, "root": root})
