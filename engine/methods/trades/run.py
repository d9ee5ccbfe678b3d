"""The record of a trading run. Every comparison was made exactly; the costs here are rounded, for showing."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.runs.run import Run

Pair = tuple[float, float]  # What the first system pays, and what the second does.


class Crossing(NamedTuple):
    """One request's cheapest route through one edge between the systems."""

    edge: int
    exit: int  # Its end in the sender's system,
    entry: int  # and in the receiver's.
    costs: Pair
    route: tuple[int, ...] = ()  # Its edges from the source on, unless it is dominated.


@dataclass(frozen=True, eq=False)
class Round:
    """All that is worked out for one request."""

    source: int
    target: int
    amount: float
    kept: tuple[Crossing, ...]  # The undominated ones, the first system's favourite first.
    dropped: tuple[Crossing, ...]
    hot: Crossing
    hot_so_far: Pair  # With the requests before it.
    frontier: Floats  # Of the requests so far, from left to right.
    parents: Ints  # Each of its points is this point of the frontier before,
    copies: Ints  # shifted by this one of the kept crossings.


@dataclass(frozen=True, eq=False, repr=False)
class TradeRun(Run):
    rounds: tuple[Round, ...] = ()
    acceptable: range = field(default=range(1))  # The last frontier's points within the rectangle,
    choice: int = 0  # and the one that is taken.
    trade: tuple[Crossing, ...] = ()  # For each request.

    def frontier(self, requests: int) -> Floats:
        """Of so many requests, from the first on."""
        return self.rounds[requests - 1].frontier if requests else np.zeros((1, 2))

    @property
    def pareto(self) -> Floats:
        return self.frontier(len(self.rounds))

    @property
    def hot_potato(self) -> Pair:
        return self.rounds[-1].hot_so_far if self.rounds else (0.0, 0.0)

    @property
    def paid(self) -> Pair:
        first, second = self.pareto[self.choice].tolist()
        return first, second

    @property
    def moved(self) -> list[int]:
        """The requests that leave their hot-potato routes."""
        return [place for place, each in enumerate(self.trade) if each.edge != self.rounds[place].hot.edge]

    def facts(self) -> dict[str, Any]:
        return {
            "crossings": [crossing.edge for crossing in self.trade],
            "system_costs": list(self.paid),
            "hot_potato_crossings": [each.hot.edge for each in self.rounds],
            "hot_potato_costs": list(self.hot_potato),
            "pareto": self.pareto.tolist(),
        }


def crossings_behind(rounds: tuple[Round, ...], point: int) -> tuple[Crossing, ...]:
    """The routing that a point of the last frontier stands for, found by following its parents."""
    crossings = []
    for each in reversed(rounds):
        crossings.append(each.kept[each.copies[point]])
        point = each.parents[point]
    return tuple(reversed(crossings))
