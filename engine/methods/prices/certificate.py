"""Checks a cover, and what its prices prove."""

from fractions import Fraction

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.rounding import below, whole_numbers
from engine.instances.instance import Instance
from engine.methods.prices.definition import Claim, Definition
from engine.runs.certificate import Findings, cost_fault, leeway


def examine(definition: Definition, instance: Instance, claim: Claim) -> Findings:
    costs, (elements, things) = definition.costs(instance), definition.covering(instance)
    bought = list(claim.bought)
    if len({*bought}) < len(bought) or not all(0 <= thing < len(costs) for thing in bought):
        return Findings.of(["the solution buys something twice, or something that does not exist"])
    faults = [cost_fault(costs[bought].tolist(), claim.cost, instance.n + len(bought))]
    if len(np.setdiff1d(elements, elements[np.isin(things, bought)])):
        faults.append("the solution leaves something uncovered")
    duals = claim.duals
    if len(duals) <= elements.max(initial=-1) or not (np.isfinite(duals) & (duals >= 0)).all():
        return Findings.of([*faults, "a price is missing, negative or not a number"])
    proved, overpaid = _proved(duals, costs, elements, things, leeway(instance.n))
    return Findings.of([*faults, "something is paid more than it costs" if overpaid else ""], proved)


def _proved(duals: Floats, costs: Floats, elements: Ints, things: Ints, allowed: float) -> tuple[float, bool]:
    """A cover buys each thing once at most, so it costs at least the prices less all that is overpaid."""
    amounts, unit = whole_numbers([*duals.tolist(), *costs.tolist()])
    prices, limits = amounts[: len(duals)], amounts[len(duals) :]
    paid = [0] * len(limits)
    for element, thing in zip(elements.tolist(), things.tolist(), strict=True):
        paid[thing] += prices[element]
    excess = [(got - limit, limit) for got, limit in zip(paid, limits, strict=True) if got > limit]
    worth = sum(prices[element] for element in np.unique(elements).tolist()) - sum(over for over, _ in excess)
    return max(0.0, below(worth * unit)), any(over > limit * Fraction(allowed - 1) for over, limit in excess)
