"""What all the certificates share: the verdict on a run's numbers, and the prices of edges.

A method's `examine` is given a problem's definition, the instance and a claim in plain data. It says what is wrong
with the solution, and what the duals prove. `Certificate.of` then holds the run's numbers against that.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import fsum, inf

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.rounding import tied
from engine.instances.instance import Instance, Link


def leeway(n: int) -> float:
    """A factor just above 1. A solver takes near ties for ties, so each of n edges may be a little off tight."""
    return 1 + 1e-9 * (n + 1)


@dataclass(frozen=True)
class Findings:
    faults: tuple[str, ...]
    proved: float = 0.0  # No solution is better, whatever was rounded on the way.
    optimal: bool = False  # Shown by other means than the bound.

    @classmethod
    def of(cls, faults: Iterable[str], proved: float = 0.0, optimal: bool = False) -> "Findings":
        """With each fault once, and none that is empty."""
        return cls(tuple(dict.fromkeys(filter(None, faults))), proved, optimal)


@dataclass(frozen=True)
class Totals:
    """The numbers that a run reports. None is not known, or not claimed."""

    cost: float
    bound: float  # The lower one, unless the problem maximises.
    guarantee: float | None = None
    optimal: bool = False
    lp_optimum: float | None = None
    optimum: float | None = None
    maximises: bool = False


@dataclass(frozen=True)
class Certificate:
    findings: Findings
    faults: tuple[str, ...]

    @classmethod
    def of(cls, findings: Findings, totals: Totals, n: int) -> "Certificate":
        return cls(findings, (*findings.faults, *_chain_faults(findings, totals, n)))


def _chain_faults(findings: Findings, totals: Totals, n: int) -> Iterator[str]:
    cost, bound, relaxed, optimum = totals.cost, totals.bound, totals.lp_optimum, totals.optimum
    if totals.maximises:
        chain = {"value": cost, "optimum": optimum, "LP optimum": relaxed, "upper bound": bound}
        if not bound >= findings.proved:
            yield "the upper bound is below what is proved"
    else:
        chain = {"lower bound": bound, "LP optimum": relaxed, "optimum": optimum, "cost": cost}
        if not bound <= findings.proved:
            yield "the lower bound exceeds what the duals prove"
    known = [(name, value) for name, value in chain.items() if value is not None]
    for (lesser, low), (greater, high) in pairwise(known):
        if not low <= high:
            yield f"the {lesser} exceeds the {greater}"
    if totals.guarantee is not None and not cost <= totals.guarantee * bound * leeway(n):
        yield "the cost exceeds guarantee × lower bound"
    if totals.optimal and not (findings.optimal or tied(cost, bound, n)):
        yield "the solution is not shown to be optimal"


def cost_fault(prices: Sequence[float], cost: float, n: int, what: str = "the solution") -> str:
    if inf in prices:
        return f"{what} uses an edge that the graph lacks"
    return "" if tied(fsum(prices), cost, n) else f"{what} costs {fsum(prices):.15g}, not {cost:.15g}"


def link_prices(instance: Instance, links: Sequence[Link]) -> list[float]:
    """What the instance says that each step along them costs. An edge that it lacks costs infinity."""
    steps: list[int] = []
    for link in links:
        for u, v in pairwise(link.route) if link.via else [(link.u, link.v)]:
            steps += u, v, link.index or 0, link.index is not None
    start, end, index, has_index = np.array(steps, dtype=np.intp).reshape(-1, 4).T
    low, high, prices = np.minimum(start, end), np.maximum(start, end), np.full(len(start), inf)
    known = (low >= 0) & (high < instance.n)
    if instance.edges is None or instance.abridged:  # Any two real points are joined.
        straight = known & (high < instance.real_n)
        prices[straight] = instance.lengths(low[straight], high[straight])
        known, has_index = known & ~straight, 0 * has_index
    if instance.edges is not None:
        first, last = (
            np.minimum(instance.edges.u, instance.edges.v),
            np.maximum(instance.edges.u, instance.edges.v),
        )
        named = np.flatnonzero(has_index & (index >= 0) & (index < len(first)))
        named = named[(first[index[named]] == low[named]) & (last[index[named]] == high[named])]
        prices[named] = instance.costs[index[named]]
        unnamed, n = known & (has_index == 0), instance.n
        prices[unnamed] = _cheapest(first * n + last, instance.costs, (low * n + high)[unnamed])
    return prices.tolist()


def _cheapest(pairs: Ints, costs: Floats, wanted: Ints) -> list[float]:
    cheapest = dict.fromkeys(wanted.tolist(), inf)
    for edge in np.flatnonzero(np.isin(pairs, wanted)).tolist():
        cheapest[pairs[edge]] = min(cheapest[pairs[edge]], costs[edge])
    return [cheapest[pair] for pair in wanted.tolist()]
