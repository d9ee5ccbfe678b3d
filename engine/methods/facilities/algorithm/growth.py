"""The first stage: all clients' α grow together, and each stops at a site that is paid for.

No site is ever overpaid, because all who pay it stop when it is paid for. So the α are a feasible dual throughout.
"""

from collections.abc import Iterator
from math import inf

import numpy as np

from engine.basics.arrays import Flags, Floats
from engine.methods.facilities.algorithm.market import TIE, Market
from engine.methods.facilities.events import Arrived, Grew, SitePaid, Stop


def grow(market: Market) -> Iterator[Grew | Stop]:
    """Some site must be able to serve each client. In a tie, sites are paid for before clients arrive."""
    clients = len(market.clients)
    now, alpha, active = 0.0, np.zeros(clients), np.full(clients, True)
    nearest_paid, to_nearest_paid = np.full(clients, -1), np.full(clients, inf)
    forecast = Forecast(market)
    while True:
        arrivals = np.where(active, to_nearest_paid, inf)
        next_arrival = float(arrivals.min(initial=inf))
        next_paid = forecast.next_paid(alpha, active, by=next_arrival)
        if next_paid is None and not active.any():
            return
        site, time = next_paid or (int(nearest_paid[arrivals.argmin()]), next_arrival)

        if time > now * TIE and active.any():
            yield Grew(now, time, int(active.sum()))
            now = alpha[active] = time

        stopping = active & (market.distance[site] <= now * TIE)
        active &= ~stopping
        kind = SitePaid if next_paid else Arrived
        yield kind(now, site, tuple(np.flatnonzero(stopping).tolist()))

        nearer = market.distance[site] < to_nearest_paid
        nearest_paid[nearer], to_nearest_paid[nearer] = site, market.distance[site, nearer]


class Forecast:
    """When each site will be paid for. A client that stops can only put that off, so an old forecast is a lower
    bound, and only the earliest needs working out again.
    """

    def __init__(self, market: Market) -> None:
        self._market = market
        self._nearest_first = np.argsort(market.distance, axis=1, kind="stable")
        self._times = np.zeros(len(market.sites))

    def next_paid(self, alpha: Floats, active: Flags, by: float) -> tuple[int, float] | None:
        """The next site and its time, unless that is later than `by`. Each site is given once, the first in a tie."""
        current = set()
        while (earliest := self._times.min(initial=inf)) < inf and earliest <= by * TIE:
            site = int(np.argmax(self._times <= earliest * TIE))
            if site in current:
                time, self._times[site] = float(self._times[site]), inf
                return site, time
            self._times[site] = max(self._times[site], self._time_of(site, alpha, active))
            current.add(site)
        return None

    def _time_of(self, site: int, alpha: Floats, active: Flags) -> float:
        """If no more clients stop."""
        market, distance = self._market, self._market.distance[site]
        stopped = ~active & (distance < alpha)
        lacking = market.opening[site] - market.offers(alpha, site)[stopped].sum()
        rounding = (TIE - 1) * (market.demand * alpha)[stopped].sum()
        if lacking <= rounding:
            return float(alpha[stopped].max(initial=0.0))
        # The k nearest active clients alone would have paid at the time t with Σ demand × (t − distance) = lacking.
        # That is too late if it counts one that is not there yet, or leaves out one that is; so the least is right.
        nearest_first = self._nearest_first[site]
        payers = nearest_first[active[nearest_first]]
        demand = market.demand[payers]
        times = (lacking + np.cumsum(demand * distance[payers])) / np.cumsum(demand)
        return float(times.min(initial=inf))
