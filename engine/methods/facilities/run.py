"""The record of a run in which clients pay for sites."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import fsum
from typing import Any

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.instances.instance import Link
from engine.methods.facilities.algorithm.market import Market
from engine.methods.facilities.events import SitePaid, Stop
from engine.methods.facilities.problem import FacilityProblem
from engine.runs.events import Event
from engine.runs.run import Run


@dataclass(frozen=True, eq=False)
class Ascent:
    """What the first stage came to."""

    alpha: Floats  # For each client,
    witness: Ints  # with the site at which it stopped.
    paid: dict[int, float]  # When each site was paid for, in that order.

    @classmethod
    def of(cls, events: Sequence[Event], clients: int) -> "Ascent":
        alpha, witness = np.zeros(clients), np.full(clients, -1)
        for event in events:
            if isinstance(event, Stop):
                alpha[list(event.clients)], witness[list(event.clients)] = event.time, event.site
        return cls(
            alpha, witness, {event.site: event.time for event in events if isinstance(event, SitePaid)}
        )


@dataclass(frozen=True, eq=False, repr=False)
class FacilityRun(Run):
    problem: FacilityProblem
    table: Market | None = None  # A blank run has none.
    kept: tuple[int, ...] = ()  # The open sites' rows, in the order in which they were kept.
    paths: tuple[tuple[int, ...], ...] = ()  # For each client, the vertices from its site to it.

    @property
    def market(self) -> Market:
        assert self.table is not None, "the instance is not solved"
        return self.table

    @cached_property
    def ascent(self) -> Ascent:
        return Ascent.of(self.events, len(self.market.clients))

    @cached_property
    def serving(self) -> Ints:
        """Each client's site."""
        return self.market.nearest(self.kept)

    @property
    def opening_cost(self) -> float:
        return self.market.opening_cost(self.kept)

    @property
    def connection_cost(self) -> float:
        return fsum(self.market.connection_costs(self.serving))

    @cached_property
    def forest(self) -> tuple[Link, ...]:
        steps = dict.fromkeys(step for path in self.paths for step in pairwise(path))
        return tuple(self.market.roads.link(u, v) for u, v in steps)

    def facts(self) -> dict[str, Any]:
        """The keys are those of the greedy `facility-location`, so that the two can be compared."""
        if self.centres is None:
            return {}
        amounts, costs = self.market.demand.tolist(), self.market.connection_costs(self.serving).tolist()
        service = [
            {"center": path[0], "client": path[-1], "amount": amount, "cost": cost, "path": path}
            for path, amount, cost in zip(map(self.names, self.paths), amounts, costs, strict=True)
        ]
        return {
            "vertices": self.vertices,
            "opening_costs": self.opening_cost,
            "flow_cost": self.connection_cost,
            "service": service,
        }

    def duals(self) -> list[dict[str, Any]]:
        """As for every method, the y add up to the lower bound."""
        if self.centres is None:
            return []
        rows = zip(self.names(self.market.clients), self.market.demand, self.ascent.alpha, strict=True)
        return [
            {"phase": 1, "y": float(demand * alpha), "vertices": [name], "alpha": float(alpha)}
            for name, demand, alpha in rows
            if alpha > 0
        ]
