"""What a set of open centres can do for the clients: how much demand it covers, and at what cost of flow."""

from abc import ABC, abstractmethod
from collections import Counter
from dataclasses import dataclass
from functools import cache
from math import fsum

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.progress import heartbeat
from engine.instances.instance import Link, total_cost
from engine.methods.covers.definition import Route

Centres = frozenset[int]


@dataclass(frozen=True)
class Service:
    """A largest flow from the open centres. If it covers all the demand, it is also a cheapest one."""

    routes: tuple[Route, ...]
    covered: int
    cost: float

    def routes_from(self, centre: int) -> list[Route]:
        return [route for route in self.routes if route.centre == centre]

    def received(self) -> Counter[int]:
        """How much each client gets."""
        got = Counter[int]()
        for route in self.routes:
            got[route.client] += route.amount
        return got

    @classmethod
    def of(cls, routes: list[Route]) -> "Service":
        return cls(tuple(routes), sum(route.amount for route in routes), fsum(route.cost for route in routes))


@dataclass(frozen=True)
class State:
    """A solution, or the way to one."""

    centres: tuple[int, ...]  # In the order in which they opened.
    service: Service
    opening: float  # What they cost.
    demand: int
    budget: float | None = None  # The limit on the flow's cost, once one is pursued.
    hub: tuple[int, ...] = ()
    trunk: tuple[Link, ...] = ()  # In a tree, the edges at the hub.

    @property
    def price(self) -> float:
        """The cost without that of the flow."""
        return total_cost(self.trunk) if self.hub else self.opening

    @property
    def tree(self) -> tuple[Link, ...]:
        """Its edges, if the solution is a tree."""
        outer = (link for route in self.service.routes for link in route.links)
        return (*self.trunk, *outer) if self.hub else ()


class Supply(ABC):
    hub: tuple[int, ...] = ()  # For a tree: its root, or the ends of its middle edge.

    def __init__(self, price: Floats, demand: Ints) -> None:
        self.price, self.demand = price, demand  # The price is infinite where no centre can open.
        self.sites: list[int] = np.flatnonzero(np.isfinite(price)).tolist()
        self.total = int(demand.sum())
        self.serve, self.with_each = cache(self._serve), cache(self._with_each)

    @abstractmethod
    def _serve(self, centres: Centres) -> Service: ...

    def _with_each(self, centres: Centres) -> tuple[Floats, Floats]:
        """For each site, the demand covered and the flow's cost if it were to open too."""
        covered, cost = np.zeros(len(self.price)), np.zeros(len(self.price))
        for site in self.sites:
            heartbeat()
            service = self._serve(centres | {site})
            covered[site], cost[site] = service.covered, service.cost
        return covered, cost

    def trunk(self, centres: Centres) -> tuple[Link, ...]:
        """The edges that opening these centres buys."""
        return ()

    @property
    def fixed(self) -> float:
        """What is paid whatever opens."""
        return total_cost(self.trunk(frozenset()))

    def opening_cost(self, centres: Centres) -> float:
        return fsum(self.price[list(centres)])
