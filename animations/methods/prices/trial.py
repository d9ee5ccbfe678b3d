"""Try it: the student buys a cover, and sets prices that overpay nothing."""

from math import fsum

import numpy as np

from animations.methods.prices.ledger import Standing
from animations.methods.prices.picture import Emphasis, Picture
from animations.methods.prices.questions import typed_set
from animations.scenes.scene import Bounds, Key, Scene
from animations.scenes.things import Tone
from animations.scenes.trial import Bids, Trial, Wording
from engine.basics.arrays import Floats
from engine.basics.errors import InputError
from engine.basics.wording import count
from engine.editing.typed import typed_pair, typed_vertex
from engine.runs.run import Exact

_MOST_SETS, _MOST_ELEMENTS = 60, 200
_NOISE = 1e-12  # Less than this share of a cost is left only by rounding.
_OF_VERTICES = Wording(
    "Vertices",
    "Prices",
    "Click vertices to buy them, until they touch every edge. Click again to drop one.",
    "Drag an edge upwards to raise its price, or click it for the highest that its ends allow.",
    "or type a name",
    "or type: a b = 1.5",
)
_OF_SETS = Wording(
    "Sets",
    "Prices",
    "Click sets to buy them, until they hold every point. Click again to drop one.",
    "Drag a point upwards to raise its price, or click it for the highest that its sets allow.",
    "or type: S1",
    "or type: a = 1.5",
)


class PriceTrial(Trial):
    def __init__(self, picture: Picture) -> None:
        self._picture, self._tell, self._system = picture, picture.tell, picture.system
        self._case, self._on_edges = picture.run.case, picture.run.problem.on_edges
        self.wording = _OF_VERTICES if self._on_edges else _OF_SETS
        if len(self._system.members) > _MOST_SETS or self._system.size > _MOST_ELEMENTS:
            sets, elements = (
                count(_MOST_SETS, self._tell.problem.bought),
                count(_MOST_ELEMENTS, self._tell.problem.payer),
            )
            self.obstacle = f"Try it takes at most {sets} and {elements}."

    def _standing(self, bids: Bids) -> Standing:
        prices = np.array([bids.prices.get(element, 0.0) for element in range(self._system.size)])
        bought = np.isin(np.arange(len(self._system.members)), list(bids.bought))
        return self._tell.ledger.standing(prices, bought, np.zeros_like(bought), prices > 0)

    def _uncovered(self, bids: Bids) -> list[int]:
        return [each for each in self._system.needed if bids.bought.isdisjoint(self._system.holders[each])]

    def cost(self, bids: Bids) -> float:
        return fsum(self._system.costs[held] for held in bids.bought)

    def fault(self, bids: Bids) -> str:
        left = self._uncovered(bids)
        return f"{self._tell.elements(left)} {'is' if len(left) == 1 else 'are'} uncovered" if left else ""

    def bound(self, bids: Bids) -> float:
        return fsum(bids.prices.values())

    def limit(self, bids: Bids, payer: int) -> tuple[float, str]:
        def unpaid(held: int) -> float:
            others = (-bids.prices.get(each, 0.0) for each in self._system.members[held] if each != payer)
            left, cost = fsum([self._system.costs[held], *others]), self._system.costs[held]
            return left if left > _NOISE * cost else 0.0

        tightest = min(self._system.holders[payer], key=unpaid)
        return unpaid(tightest), self._tell.item(tightest)

    def price_name(self, payer: int) -> str:
        return f"the price of {self._tell.element(payer)}"

    def item_at(self, point: Floats, reach: float) -> int | None:
        return self._picture.set_at(point, reach)

    def payer_at(self, bids: Bids, point: Floats, reach: float) -> int | None:
        return self._picture.element_at(point, reach)

    def item_named(self, text: str) -> int:
        return typed_vertex(self._case, text) if self._on_edges else typed_set(self._tell, text)

    def payer_named(self, text: str) -> int:
        if self._on_edges:
            return self._case.links_between(*typed_pair(self._case, text))[0].index or 0
        if not self._system.holders[point := typed_vertex(self._case, text)]:
            raise InputError(f"{self._case.name(point)} is in no set, so it has no price.")
        return point

    def dragged(self, bids: Bids, payer: int, start: Floats, now: Floats) -> tuple[float, float]:
        """The cheapest thing that it pays is paid in full over half the distance between neighbours."""
        cheapest = min(self._system.costs[held] for held in self._system.holders[payer]) or 1.0
        spacing = self._picture.cast.spacing
        pace = 0.5 * (spacing if np.isfinite(spacing) else 5.0) / cheapest
        return bids.prices.get(payer, 0.0) + float(now[1] - start[1]) / pace, pace

    def scene(self, bids: Bids, in_hand: int | None, pricing: bool, exact: Exact | None) -> Scene:
        keys, best = [*self._picture.keys], dict.fromkeys(exact.vertices if exact else (), Tone.OPTIMAL)
        if best:
            keys.append(Key(Tone.OPTIMAL, "an optimal cover"))
        emphasis = Emphasis((in_hand,) if pricing and in_hand is not None else (), best)
        return self._picture.scene(self._standing(bids), emphasis, tuple(keys))

    def bounds(self, bids: Bids) -> Bounds:
        return self._picture.cast.bounds
