"""The two ways to cover. Costs are whole multiples of a unit here, so no tie is decided by rounding."""

from collections.abc import Iterator
from fractions import Fraction
from heapq import heapify, heappop, heappush

from engine.methods.prices import events as e
from engine.methods.prices.system import System, harmonic
from engine.runs.events import Event


def by_prices(system: System) -> Iterator[Event]:
    """Bar-Yehuda and Even (1981), then reverse deletion. No set is ever paid more than its cost."""
    costs, unit = system.whole_costs
    unpaid, uncovered, bought = list(costs), set(system.needed), list[int]()
    cost = bound = 0
    for element in system.needed:
        if element not in uncovered:
            continue
        holders = system.holders[element]
        price = min(unpaid[held] for held in holders)
        for held in holders:
            unpaid[held] -= price
        tight, *tied = (held for held in holders if unpaid[held] == 0)
        bound += price
        totals = {"cost": float(cost * unit), "bound": float(bound * unit)}
        yield e.Raised((element,), float(price * unit), tight, tuple(tied), **totals)

        covered = uncovered.intersection(system.members[tight])
        uncovered -= covered
        bought.append(tight)
        cost += costs[tight]
        yield e.Bought(tight, len(covered), len(uncovered), cost=float(cost * unit), bound=totals["bound"])
    yield from _delete(system, bought, float(bound * unit))


def _delete(system: System, bought: list[int], bound: float) -> Iterator[Event]:
    """Last bought, first tested. Every element stays in some set that is left."""
    costs, unit = system.whole_costs
    cost, times_covered = sum(costs[held] for held in bought), [0] * system.size
    for held in bought:
        for element in system.members[held]:
            times_covered[element] += 1
    for held in reversed(bought):
        members = system.members[held]
        witness = next((element for element in members if times_covered[element] == 1), None)
        if witness is None:
            cost -= costs[held]
            for element in members:
                times_covered[element] -= 1
        yield e.Decided(held, witness, cost=float(cost * unit), bound=bound)


def by_greed(system: System) -> Iterator[Event]:
    """Chvátal (1979). A set only gets dearer for each new element, so one that is first and up to date is best."""
    costs, unit = system.whole_costs
    uncovered, cost, scale = set(system.needed), 0, harmonic(system.largest)
    offers = [
        (Fraction(costs[held], len(members)), held) for held, members in enumerate(system.members) if members
    ]
    heapify(offers)
    while uncovered:
        offered, held = heappop(offers)
        new = tuple(element for element in system.members[held] if element in uncovered)
        if not new:
            continue
        if (price := Fraction(costs[held], len(new))) > offered:
            heappush(offers, (price, held))
            continue
        before, cost = float(cost * unit), cost + costs[held]
        bound = float(cost * unit) / scale
        yield e.Shared(new, float(price * unit), held, cost=before, bound=bound)
        uncovered.difference_update(new)
        yield e.Bought(held, len(new), len(uncovered), cost=float(cost * unit), bound=bound)
