"""Checks a finished run from the definitions alone: it knows nothing of how the run was made.

If the solution is feasible and no edge or penalty is overpaid, weak duality makes each phase's duals, each
times its set's worth, a lower bound. The last check is that cost <= guarantee x the best such bound.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, islice
from math import fsum, isclose
from typing import Protocol

import numpy as np

from engine.basics.arrays import Flags
from engine.basics.progress import heartbeat
from engine.instances.instance import Instance, Link
from engine.methods.moats.functions import Tally
from engine.methods.moats.loads import Loads, pairs_above
from engine.methods.moats.problem import MoatProblem
from engine.runs.certificate import SLACK, Certificate, link_prices
from engine.runs.connectivity import component_labels


class Dual(Protocol):
    """A set, given by earlier sets and further vertices, with its dual value."""

    @property
    def children(self) -> tuple[int, ...]: ...
    @property
    def own(self) -> tuple[int, ...]: ...
    @property
    def y(self) -> float: ...
    @property
    def cut(self) -> tuple[int, ...]: ...


@dataclass(frozen=True)
class Duals:
    """One phase's dual solution. The edges that are `unavailable` may be overpaid, and lower each set's worth."""

    sets: Sequence[Dual]
    unavailable: Sequence[int] = ()


@dataclass(frozen=True)
class Claim:
    links: Sequence[Link]
    phases: Sequence[Duals]
    cost: float
    lower_bound: float
    guarantee: float | None
    relaxation: Sequence[
        tuple[Sequence[int], float]
    ] = ()  # The duals of a linear program, whose sets may cross.


def certify(problem: MoatProblem, instance: Instance, claim: Claim) -> Certificate:
    links = [link for link in claim.links for _ in range(link.copies)]
    faults = [problem.check(instance, links), *_cost_faults(problem, instance, links, claim.cost)]
    bounds = [_relaxation_bound(problem, instance, claim.relaxation)]
    for duals in claim.phases:
        worths: list[float] = []
        faults += _dual_faults(problem, instance, duals, worths)
        bounds.append(fsum(worths))
    return Certificate.of(faults, claim.cost, claim.lower_bound, max(bounds), claim.guarantee)


def _relaxation_bound(
    problem: MoatProblem, instance: Instance, duals: Sequence[tuple[Sequence[int], float]]
) -> float:
    """Any duals give a bound, once each overpaid edge is charged its excess for every copy that may be used."""
    if not duals:
        return 0.0
    edges, f = instance.listed, problem.function(instance)
    paid, needs = np.zeros(len(edges)), [f(np.array(members)) for members, _ in duals]
    for members, y in duals:
        paid[edges.leaving(instance.n, np.array(members))] += max(y, 0.0)
    existing = edges.attribute("existing", 0) > 0
    most = np.where(existing, 1, np.minimum(edges.attribute("copies", np.inf), max(needs)))
    excess = np.maximum(paid - np.where(existing, 0, instance.costs), 0)
    return fsum(need * max(y, 0.0) for need, (_, y) in zip(needs, duals, strict=True)) - fsum(most * excess)


def _cost_faults(
    problem: MoatProblem, instance: Instance, links: Sequence[Link], cost: float
) -> Iterator[str]:
    prices = list(link_prices(instance, links))
    if problem.has_penalties:
        prices += penalties_due(instance, links)
    if np.isinf(prices).any():
        yield "the solution uses an edge that the graph lacks"
    elif not isclose(fsum(prices), cost, rel_tol=SLACK):
        yield f"the solution costs {fsum(prices):g}, not {cost:g}"


def _dual_faults(
    problem: MoatProblem, instance: Instance, phase: Duals, worths: list[float]
) -> Iterator[str]:
    """Also appends what each dual adds to the bound to `worths`."""
    duals, n = phase.sets, instance.n
    children, own, y = [d.children for d in duals], [d.own for d in duals], [d.y for d in duals]
    if not _is_laminar(n, children, own):
        yield "the sets are not laminar"
        return
    unavailable = np.zeros(0 if instance.edges is None else len(instance.edges), dtype=bool)
    unavailable[list(phase.unavailable)] = True
    loads, noise = Loads(n, children, own, y), 1e-12 * fsum(map(abs, y))
    heartbeat()
    for index in np.flatnonzero(~(np.array(y) >= 0)).tolist():
        yield f"the set {instance.set_name(loads.members(index))} has the dual {y[index]:g}"
    worths += _worths(problem, instance, duals, loads, unavailable)
    if problem.has_penalties:
        # Any set's duals split among the family's sets inside it, so checking those checks them all.
        penalty = (instance.attribute("penalty") / problem.crossings(instance)).tolist()
        spent = y[:]
        budget = []
        for index, inner in enumerate(children):
            budget.append(sum([penalty[vertex] for vertex in own[index]]))
            for child in inner:
                spent[index] += spent[child]
                budget[index] += budget[child]
            if y[index] and spent[index] > budget[index] * (1 + SLACK) + noise:
                yield f"the penalty of {instance.set_name(loads.members(index))} is overpaid"
    for u, v in islice(_overpaid(instance, duals, loads, unavailable, noise), 10):
        yield f"edge {instance.name(min(u, v))}–{instance.name(max(u, v))} is overpaid"


def _is_laminar(n: int, children: list[tuple[int, ...]], own: list[tuple[int, ...]]) -> bool:
    """No vertex or set is part of two sets, and a set's parts come before it."""
    inner, vertices = list(chain.from_iterable(children)), list(chain.from_iterable(own))
    holders = np.repeat(np.arange(len(children)), [len(parts) for parts in children])
    once = len(set(inner)) == len(inner) and len(set(vertices)) == len(vertices)
    in_range = min(inner + vertices, default=0) >= 0 and max(vertices, default=0) < n
    return once and in_range and all(inner < holders)


def _worths(
    problem: MoatProblem, instance: Instance, duals: Sequence[Dual], loads: Loads, unavailable: Flags
) -> Iterator[float]:
    grown = [(index, dual) for index, dual in enumerate(duals) if dual.y]
    if problem.worth:
        worth = problem.worth(instance, unavailable)
        return (dual.y * worth(loads.members(index), dual.cut) for index, dual in grown)
    h, crossings = problem.function(instance), 0 if unavailable.any() else problem.crossings(instance)
    if not isinstance(h, Tally):
        return (dual.y * crossings * h(loads.members(index)) for index, dual in grown if not dual.cut)
    weights, start, size = h.listed(instance.n), loads.start, loads.size
    before = [0, *accumulate(weights[vertex] for vertex in loads.order.tolist())]
    return (
        dual.y * crossings * h.test(before[start[index] + size[index]] - before[start[index]])
        for index, dual in grown
        if not dual.cut
    )


def _overpaid(
    instance: Instance, duals: Sequence[Dual], loads: Loads, unavailable: Flags, noise: float
) -> Iterator[tuple[int, int]]:
    if instance.edges is None or instance.abridged:
        for u, v in pairs_above(instance, loads, noise=noise):
            over = loads.on(u, v) > instance.lengths(u, v) * (1 + SLACK) + noise
            yield from zip(u[over].tolist(), v[over].tolist(), strict=True)
    if (edges := instance.edges) is None:
        return
    paid = loads.on(edges.u, edges.v)
    for index, dual in enumerate(duals):
        if dual.cut and dual.y:  # A set does not pay for the edges to its cut.
            members = loads.members(index)
            paid[edges.leaving(instance.n, members) & ~edges.leaving(instance.n, members, dual.cut)] -= dual.y
    over = (paid > instance.costs * (1 + SLACK) + noise) & ~unavailable
    yield from zip(edges.u[over].tolist(), edges.v[over].tolist(), strict=True)


def penalties_due(instance: Instance, links: Sequence[Link]) -> list[float]:
    """Those of the vertices that the edges do not join to the root."""
    label = component_labels(instance.n, links)
    left_out = label != label[instance.index[instance.params["root"]]]
    return instance.attribute("penalty")[left_out].tolist()
