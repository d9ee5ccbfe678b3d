"""Checks a finished run from the definitions alone: it knows nothing of how the run was made.

If the solution is feasible and no edge or penalty is overpaid, weak duality makes each phase's duals, each
times its set's worth, a lower bound. The last check is that cost <= guarantee x the best such bound.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import fsum, isclose
from typing import Protocol

import numpy as np

from engine.arrays import Flags, Floats, Ints
from engine.connectivity import component_labels
from engine.instance import Instance, Link
from engine.problem import Problem, Worth
from engine.progress import Progress, silent

_SLACK = 1e-9  # Rounding allowed, relative to the numbers compared.
_BLOCK = 1 << 20  # Pairs of points looked at in one go.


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


@dataclass(frozen=True)
class Certificate:
    faults: tuple[str, ...]


def certify(problem: Problem, instance: Instance, claim: Claim, progress: Progress = silent) -> Certificate:
    links = [link for link in claim.links for _ in range(link.copies)]
    faults = [problem.check(instance, links), *_cost_faults(problem, instance, links, claim.cost)]
    bounds = [_relaxation_bound(problem, instance, claim.relaxation)]
    for duals in claim.phases:
        worths: list[float] = []
        faults += _dual_faults(problem, instance, duals, worths, progress)
        bounds.append(fsum(worths))
    if not claim.lower_bound <= max(bounds) * (1 + _SLACK):
        faults.append("the lower bound exceeds what the duals prove")
    if claim.guarantee is not None and not claim.cost <= claim.guarantee * claim.lower_bound * (1 + _SLACK):
        faults.append("the cost exceeds guarantee × lower bound")
    return Certificate(tuple(dict.fromkeys(fault for fault in faults if fault)))


def _relaxation_bound(
    problem: Problem, instance: Instance, duals: Sequence[tuple[Sequence[int], float]]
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


def _cost_faults(problem: Problem, instance: Instance, links: Sequence[Link], cost: float) -> Iterator[str]:
    prices = list(_prices(instance, links))
    if problem.has_penalties:
        label = component_labels(instance.n, links)
        left_out = label != label[instance.index[instance.params["root"]]]
        prices += instance.attribute("penalty")[left_out].tolist()
    if np.isinf(prices).any():
        yield "the solution uses an edge that the graph lacks"
    elif not isclose(fsum(prices), cost, rel_tol=_SLACK):
        yield f"the solution costs {fsum(prices):g}, not {cost:g}"


def _prices(instance: Instance, links: Sequence[Link]) -> Iterator[float]:
    for link in links:
        if link.index is not None:
            ends = {instance.listed.u[link.index], instance.listed.v[link.index]}
            yield float(instance.costs[link.index]) if ends == {link.u, link.v} else np.inf
    hops = [(min(hop), max(hop)) for link in links if link.index is None for hop in pairwise(link.route)]
    if instance.edges is None:
        yield from instance.lengths(*np.array(hops, dtype=np.intp).reshape(-1, 2).T).tolist()
        return
    cheapest = dict.fromkeys(hops, np.inf)
    low, high = np.sort([instance.edges.u, instance.edges.v], axis=0).tolist()
    for u, v, cost in zip(low, high, instance.costs.tolist(), strict=True):
        if cost < cheapest.get((u, v), 0.0):
            cheapest[u, v] = cost
    yield from (cheapest[hop] for hop in hops)


def _worth(problem: Problem, instance: Instance, unavailable: Flags) -> Worth:
    if problem.worth:
        return problem.worth(instance, unavailable)
    h, crossings = problem.function(instance), problem.crossings(instance)
    return lambda members, cut: 0 if cut or unavailable.any() else crossings * h(members)


def _dual_faults(
    problem: Problem, instance: Instance, phase: Duals, worths: list[float], progress: Progress
) -> Iterator[str]:
    """Also appends what each dual adds to the bound to `worths`."""
    duals, unavailable = (
        phase.sets,
        np.zeros(0 if instance.edges is None else len(instance.edges), dtype=bool),
    )
    unavailable[list(phase.unavailable)] = True
    worth, noise = _worth(problem, instance, unavailable), 1e-12 * fsum(abs(dual.y) for dual in duals)
    ledger = (
        _PointLedger(instance, noise)
        if instance.edges is None
        else _GraphLedger(instance, noise, unavailable)
    )
    penalty = instance.attribute("penalty") / problem.crossings(instance)
    outermost: dict[int, tuple[Ints, float]] = {}  # Each with its members and the duals within it.
    unplaced = set(range(instance.n))

    for index, dual in enumerate(duals):
        progress(index / len(duals))
        if not (unplaced.issuperset(dual.own) and all(child in outermost for child in dual.children)):
            yield "the sets are not laminar"
            return
        unplaced.difference_update(dual.own)
        inner = [outermost.pop(child) for child in dual.children]
        parts = [members for members, _ in inner] + [np.array([vertex]) for vertex in dual.own]
        members, spent = np.concatenate(parts), dual.y + sum(within for _, within in inner)
        outermost[index] = members, spent
        yield from ledger.join(parts)
        if dual.y == 0:
            continue
        ledger.pay(members, dual.cut, dual.y)
        worths.append(dual.y * worth(members, dual.cut))
        if not dual.y > 0:
            yield f"the set {instance.set_name(members)} has the dual {dual.y:g}"
        # Any set's duals split among the family's sets inside it, so checking those checks them all.
        if problem.has_penalties and spent > penalty[members].sum() * (1 + _SLACK) + noise:
            yield f"the penalty of {instance.set_name(members)} is overpaid"
    parts = [members for members, _ in outermost.values()] + [np.array([v]) for v in sorted(unplaced)]
    yield from ledger.close(parts)


def _overpaid(
    instance: Instance, u: Ints, v: Ints, paid: Floats, cost: Floats, noise: float
) -> Iterator[str]:
    over = paid > cost * (1 + _SLACK) + noise
    if over.any():
        first, second = sorted(int(np.broadcast_to(end, over.shape)[over][0]) for end in (u, v))
        yield f"edge {instance.name(first)}–{instance.name(second)} is overpaid"


class _GraphLedger:
    """Charges each dual to the edges that leave its set."""

    def __init__(self, instance: Instance, noise: float, unavailable: Flags) -> None:
        self.instance, self.edges, self.noise = instance, instance.listed, noise
        self.paid = np.where(unavailable, -np.inf, 0.0)

    def join(self, _parts: list[Ints]) -> Iterator[str]:
        return iter(())

    def pay(self, members: Ints, cut: Sequence[int], y: float) -> None:
        self.paid[self.edges.leaving(self.instance.n, members, cut)] += y

    def close(self, _parts: list[Ints]) -> Iterator[str]:
        return _overpaid(
            self.instance, self.edges.u, self.edges.v, self.paid, self.instance.costs, self.noise
        )


class _PointLedger:
    """Checks each pair of points once, when a set first holds both: no later dual separates them."""

    def __init__(self, instance: Instance, noise: float) -> None:
        self.instance, self.noise = instance, noise
        self.radius = np.zeros(instance.n)

    def join(self, parts: list[Ints]) -> Iterator[str]:
        if len(parts) < 2:
            return
        everyone, seen = np.concatenate(parts), len(parts[0])
        for part in parts[1:]:
            v, rows = everyone[None, :seen], max(1, _BLOCK // seen)
            for start in range(0, len(part), rows):
                u = part[start : start + rows, None]
                paid = self.radius[u] + self.radius[v]
                yield from _overpaid(self.instance, u, v, paid, self.instance.lengths(u, v), self.noise)
            seen += len(part)

    def pay(self, members: Ints, _cut: Sequence[int], y: float) -> None:
        self.radius[members] += y

    close = join
