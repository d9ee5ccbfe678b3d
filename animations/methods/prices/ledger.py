"""Who has paid what, and what is bought, at any position of a covering run."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from math import ceil
from typing import Literal

import numpy as np

from animations.scenes.replay import VERDICT, Moment, Replay
from animations.scenes.timeline import ease
from engine.basics.arrays import Flags, Floats
from engine.methods.prices import events as e
from engine.methods.prices.run import PriceRun

State = Literal["unbought", "bought", "dropped"]


@dataclass(frozen=True)
class Standing:
    prices: Floats  # Of each element,
    priced: Flags  # which has had its turn, although its price may be 0,
    covered: Flags  # and is in a set that is bought.
    paid: Floats  # To each set.
    bought: Flags
    dropped: Flags

    def state(self, held: int) -> State:
        return "bought" if self.bought[held] else "dropped" if self.dropped[held] else "unbought"


class Ledger:
    def __init__(self, run: PriceRun, places: int) -> None:
        """A price rises by whole units of its last decimal place, so that sums on show stay true."""
        self._places = places
        system, never = run.system, len(run.events)
        self._run, many = run, len(system.members)
        # The step at which each thing happens.
        self.priced_at = np.full(system.size, never)
        self.bought_at, self.decided_at, self._dropped_at = np.full((3, many), never)
        for step, event in enumerate(run.events):
            if isinstance(event, e.Paid):
                self.priced_at[list(event.elements)] = step
            elif isinstance(event, e.Bought):
                self.bought_at[event.set] = step
            elif isinstance(event, e.Decided):
                self.decided_at[event.set] = step
                if event.witness is None:
                    self._dropped_at[event.set] = step
        self._elements = np.fromiter(chain.from_iterable(system.members), dtype=np.intp)
        self._sets = np.repeat(np.arange(many), np.array([*map(len, system.members)], dtype=np.intp))

    @cached_property
    def payers(self) -> list[int]:
        """The elements with a price above 0, in their order of paying."""
        order = np.argsort(self.priced_at, kind="stable")
        return order[self._run.prices[order] > 0].tolist()

    def at(self, position: float) -> Standing:
        step = ceil(position)
        fraction = 1 - (step - position)
        settled = step if fraction >= VERDICT else step - 1
        prices = self._run.prices * (self.priced_at <= step)
        if fraction < 1:
            rising = self.priced_at == step
            prices[rising] = np.minimum(
                np.round(prices[rising] * ease(fraction), self._places), prices[rising]
            )
        dropped = self._dropped_at <= settled
        bought = (self.bought_at <= settled) & ~dropped
        return self.standing(prices, bought, dropped, self.priced_at <= step)

    def standing(self, prices: Floats, bought: Flags, dropped: Flags, priced: Flags) -> Standing:
        paid = np.bincount(self._sets, prices[self._elements], len(bought)).astype(np.float64)
        covered = np.zeros(len(prices), dtype=bool)
        covered[self._elements[bought[self._sets]]] = True
        return Standing(prices, priced, covered, paid, bought, dropped)


class RisingReplay(Replay):
    """The bound rises with the prices."""

    run: PriceRun

    def __init__(self, run: PriceRun, ledger: Ledger) -> None:
        super().__init__(run)
        self._ledger = ledger

    def at(self, position: float) -> Moment:
        moment = super().at(position)
        if moment.fraction == 1 or not isinstance(self.run.events[moment.step], e.Paid):
            return moment
        total = float(self._ledger.at(position).prices.sum())
        return replace(moment, lower_bound=self._capped(total / self.run.scale))
