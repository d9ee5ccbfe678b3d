"""Checks a tree or a walk against the groups' needs, with distances of its own."""

from collections.abc import Iterator, Sequence
from math import inf

import numpy as np

from engine.basics.arrays import Flags, Floats
from engine.basics.progress import heartbeat
from engine.basics.rounding import below, exact_sum, tied
from engine.instances.instance import Instance, Link
from engine.methods.trees.definition import RADIUS_LEEWAY, Claim, Definition, TreeDuals
from engine.methods.trees.weak_duality import proved_on_tree
from engine.runs.certificate import Findings, cost_fault, link_prices
from engine.runs.connectivity import component_labels
from engine.runs.groups import groups_of, needs_of


def examine(definition: Definition, instance: Instance, claim: Claim) -> Findings:
    if inf in link_prices(instance, claim.links):
        return Findings.of(["the solution uses an edge that the graph lacks"])
    root = instance.index[instance.params["root"]]
    if not definition.is_walk:
        faults = [*_tree_faults(instance, root, claim)]
    else:
        distance = _distances(instance)
        radius = instance.params.get("radius")
        sees = np.eye(instance.n, dtype=bool) if radius is None else distance <= radius * RADIUS_LEEWAY
        faults = [*_walk_faults(instance, root, claim, distance, sees)]
        if not isinstance(claim.bound, TreeDuals):
            if claim.bound.shape != (len(needs_of(instance)),) or not (claim.bound >= 0).all():
                return Findings.of([*faults, "a group's shortest walk is missing, negative or not a number"])
            soonest = np.minimum(claim.bound, _soonest(instance, root, distance, sees))
            return Findings.of(faults, below(exact_sum(soonest[np.isfinite(soonest)])))
    if not isinstance(claim.bound, TreeDuals) or (definition.is_walk and instance.params.get("radius")):
        return Findings.of([*faults, "the bound is not one for this problem"])
    proved, fault = proved_on_tree(instance, root, claim.bound, definition.is_walk)
    return Findings.of([*faults, fault], proved)


def _lacking(instance: Instance, counted: Flags) -> list[int]:
    needs = needs_of(instance)
    return [place for place, group in enumerate(groups_of(instance)) if counted[group].sum() < needs[place]]


def _tree_faults(instance: Instance, root: int, claim: Claim) -> Iterator[str]:
    yield cost_fault(link_prices(instance, claim.links), claim.cost, instance.n)
    label = component_labels(instance.n, claim.links)
    joined = label == label[root]
    if joined.sum() != len(claim.links) + 1:
        yield "the edges are not one tree through the root"
    for group in _lacking(instance, joined):
        yield f"group {group + 1} is not covered"


def _walk_faults(instance: Instance, root: int, claim: Claim, distance: Floats, sees: Flags) -> Iterator[str]:
    legs: Sequence[Link] = claim.links
    order = [root, *(leg.v for leg in legs)]
    if [leg.u for leg in legs] != order[:-1] or len({*order}) < len(order):
        yield "the legs are not one walk from the root through distinct vertices"
    # Each group that is uncovered waits for as long as a leg takes.
    counted, waits = sees[root].copy(), []
    for leg in legs:
        length = float(distance[leg.u, leg.v])
        if not tied(sum(link_prices(instance, [leg])), length, instance.n):
            yield "a leg is not a shortest path"
        waits.append(len(_lacking(instance, counted)) * length)
        counted |= sees[leg.v]
    yield cost_fault(waits, claim.cost, instance.n)
    for group in _lacking(instance, counted):
        yield f"group {group + 1} is not covered"


def _added(first: Floats, second: Floats) -> Floats:
    """Never rounded upwards, so that what is built from it stays a lower bound."""
    total = first + second
    with np.errstate(invalid="ignore"):  # Infinity less infinity compares as False, which is right.
        is_high = total - np.maximum(first, second) > np.minimum(first, second)
    np.nextafter(total, 0.0, out=total, where=is_high)
    return total


def _distances(instance: Instance) -> Floats:
    edges, costs = instance.priced_edges()
    table = np.where(np.eye(instance.n, dtype=bool), 0.0, inf)
    np.minimum.at(table, (np.append(edges.u, edges.v), np.append(edges.v, edges.u)), np.tile(costs, 2))
    for middle in range(instance.n):
        heartbeat()
        u, v = np.nonzero((table[:, middle, None] + table[middle] <= table) & np.isfinite(table[middle]))
        table[u, v] = np.minimum(table[u, v], _added(table[u, middle], table[middle, v]))
    return table


def _soonest(instance: Instance, root: int, distance: Floats, sees: Flags) -> Floats:
    """For each group, the length of the shortest walk that covers it, by trying every set of vertices."""
    groups, needs = groups_of(instance), needs_of(instance)
    wanted = [member for group in _lacking(instance, sees[root]) for member in groups[group]]
    helps = (sees & ~sees[root])[:, wanted].any(axis=1) & np.isfinite(distance[root])
    stops = np.flatnonzero(helps)
    inside = np.arange(1 << len(stops))[:, None] >> np.arange(len(stops)) & 1 > 0
    size, ending = inside.sum(axis=1), np.full(inside.shape, inf)
    ending[1 << np.arange(len(stops)), np.arange(len(stops))] = distance[root, stops]
    for many in range(2, len(stops) + 1):
        heartbeat()
        layer = np.flatnonzero(size == many)
        for last, stop in enumerate(stops):
            sets = layer[inside[layer, last]]
            ending[sets, last] = _added(ending[sets ^ 1 << last], distance[stops, stop]).min(axis=1)
    shortest = np.append(0.0, ending[1:].min(axis=1, initial=inf))
    counts = {v: inside[:, sees[stops, v]].any(axis=1) | sees[root, v] for v in set().union(*groups)}
    covers = (sum(counts[v].astype(int) for v in group) >= needs[at] for at, group in enumerate(groups))
    return np.array([shortest[covering].min(initial=inf) for covering in covers])
