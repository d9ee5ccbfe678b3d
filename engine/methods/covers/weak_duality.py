"""What any prices prove, in exact fractions.

Each client pays a price, and a budget is refunded at a rate. If no site and no arc collects more than it costs, a
solution costs at least what is paid. One that does is bought at most once, so its excess is taken off.
"""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.rounding import exact_sum
from engine.methods.covers.definition import Market, Paths

_NOTHING = Fraction(0)


@dataclass(frozen=True, eq=False)
class Prices:
    """The duals of the relaxation. None is negative."""

    # In a market, what each client pays for all its demand. With paths, a row for each client: its price at each
    # vertex, and then, if the paths are vertex-disjoint, its price on the way out of each.
    clients: Floats
    capacities: Floats  # What each site charges for a unit of its capacity.
    budget: float = 0.0  # What a unit of the budget is worth.

    def fit(self, case: Market | Paths) -> bool:
        n = len(case.opening)
        shape = (len(case.clients), 2 * n if case.by_vertex else n) if isinstance(case, Paths) else (n,)
        values = np.concatenate([self.clients.ravel(), self.capacities, [self.budget]])
        return self.clients.shape == shape and bool(((values >= 0) & (values < np.inf)).all())


def market_bound(market: Market, prices: Prices, budget: float, pays_flow: bool) -> Fraction:
    rate = Fraction(prices.budget) + pays_flow  # What a unit of distance costs a client.
    price = np.where(market.demand > 0, prices.clients, 0.0)
    bound = Fraction(market.fixed) + exact_sum(price) - Fraction(prices.budget) * Fraction(budget)
    for site in np.flatnonzero(np.isfinite(market.opening)).tolist():
        near = np.flatnonzero(np.isfinite(market.distance[site]) & (price > 0))
        demand, distance, charge = market.demand[near], market.distance[site, near], prices.capacities[site]
        # Floats tell which clients surely offer nothing, and which sites are surely not overpaid.
        offer = price[near] * (1 + 1e-9) - demand * (charge + float(rate) * distance)
        if offer[offer > 0].sum() + charge * market.capacity[site] * (1 + 1e-9) <= market.opening[site]:
            continue
        collected = Fraction(charge) * int(market.capacity[site])
        for place in np.flatnonzero(offer > 0).tolist():
            outlay = int(demand[place]) * (Fraction(charge) + rate * Fraction(distance[place]))
            collected += max(_NOTHING, Fraction(price[near[place]]) - outlay)
        bound -= max(_NOTHING, collected - Fraction(market.opening[site]))
    return bound


def paths_bound(paths: Paths, prices: Prices, budget: float) -> Fraction:
    """A unit of flow is worth a vertex's price there, so an arc collects the rise in price along it."""
    n, rate = len(paths.opening), Fraction(prices.budget)
    bound, collected = -rate * Fraction(budget), [_NOTHING] * n
    for client, row in zip(paths.clients, prices.clients.tolist(), strict=True):
        price = [Fraction(value) for value in row]
        entering, leaving = price[:n], price[-n:]
        bound += paths.k * entering[client]
        for arc in paths.arcs:
            bound -= max(_NOTHING, entering[arc.v] - leaving[arc.u] - rate * Fraction(arc.cost))
        for vertex in range(n):
            bound -= max(_NOTHING, leaving[vertex] - entering[vertex])  # One path at most passes through.
            sends = 1 if paths.by_vertex and vertex != client else paths.k
            collected[vertex] += sends * entering[vertex]
    return bound - sum(
        max(_NOTHING, paid - Fraction(cost)) for paid, cost in zip(collected, paths.opening, strict=True)
    )
