"""Checks a finished run from the definitions alone: it knows nothing of how the run was made.

If the solution is feasible and no edge or penalty is overpaid, weak duality gives
sum of duals <= optimum <= cost. The last check is that cost <= guarantee x sum of duals.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise
from math import fsum, isclose
from typing import Protocol

import numpy as np

from engine.arrays import Floats, Ints
from engine.connectivity import component_labels
from engine.instance import Instance, Link
from engine.problem import Problem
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


@dataclass(frozen=True)
class Claim:
    links: Sequence[Link]
    duals: Sequence[Dual]
    cost: float
    lower_bound: float
    guarantee: float | None


@dataclass(frozen=True)
class Certificate:
    faults: tuple[str, ...]


def certify(problem: Problem, instance: Instance, claim: Claim, progress: Progress = silent) -> Certificate:
    faults = chain(
        [problem.check(instance, claim.links)],
        _cost_faults(instance, claim),
        _dual_faults(problem, instance, claim.duals, progress),
        _bound_faults(claim),
    )
    return Certificate(tuple(dict.fromkeys(fault for fault in faults if fault)))


def _bound_faults(claim: Claim) -> Iterator[str]:
    if not claim.lower_bound <= fsum(dual.y for dual in claim.duals) * (1 + _SLACK):
        yield "the lower bound exceeds the sum of the duals"
    if claim.guarantee is not None and not claim.cost <= claim.guarantee * claim.lower_bound * (1 + _SLACK):
        yield "the cost exceeds guarantee × lower bound"


def _cost_faults(instance: Instance, claim: Claim) -> Iterator[str]:
    prices = list(_prices(instance, claim.links))
    if "root" in instance.params:
        label = component_labels(instance.n, claim.links)
        left_out = label != label[instance.index[instance.params["root"]]]
        prices += instance.attribute("penalty")[left_out].tolist()
    if np.isinf(prices).any():
        yield "the solution uses an edge that the graph lacks"
    elif not isclose(fsum(prices), claim.cost, rel_tol=_SLACK):
        yield f"the solution costs {fsum(prices):g}, not {claim.cost:g}"


def _prices(instance: Instance, links: Sequence[Link]) -> Iterator[float]:
    hops = [(min(hop), max(hop)) for link in links for hop in pairwise(link.route)]
    if instance.edges is None:
        ends = np.array(hops, dtype=np.intp).reshape(-1, 2)
        yield from instance.lengths(ends[:, 0], ends[:, 1]).tolist()
        return
    cheapest = dict.fromkeys(hops, np.inf)
    low, high = np.sort([instance.edges.u, instance.edges.v], axis=0).tolist()
    for u, v, cost in zip(low, high, instance.costs.tolist(), strict=True):
        if cost < cheapest.get((u, v), 0.0):
            cheapest[u, v] = cost
    yield from (cheapest[hop] for hop in hops)


def _dual_faults(
    problem: Problem, instance: Instance, duals: Sequence[Dual], progress: Progress
) -> Iterator[str]:
    h = problem.function(instance)
    noise = 1e-12 * fsum(abs(dual.y) for dual in duals)
    ledger = _PointLedger(instance, noise) if instance.edges is None else _GraphLedger(instance, noise)
    has_penalties = any(attribute.name == "penalty" for attribute in problem.attributes)
    penalty = instance.attribute("penalty")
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
        ledger.pay(members, dual.y)
        if not (dual.y > 0 and h(members)):
            yield f"the set {instance.set_name(members)} may not have the dual {dual.y:g}"
        # Any set's duals split among the family's sets inside it, so checking those checks them all.
        if has_penalties and spent > penalty[members].sum() * (1 + _SLACK) + noise:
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

    def __init__(self, instance: Instance, noise: float) -> None:
        assert instance.edges is not None
        self.instance, self.edges, self.noise = instance, instance.edges, noise
        self.paid = np.zeros(len(instance.edges))

    def join(self, _parts: list[Ints]) -> Iterator[str]:
        return iter(())

    def pay(self, members: Ints, y: float) -> None:
        inside = np.zeros(self.instance.n, dtype=bool)
        inside[members] = True
        self.paid[inside[self.edges.u] != inside[self.edges.v]] += y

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

    def pay(self, members: Ints, y: float) -> None:
        self.radius[members] += y

    close = join
