"""The clock, the α and the sites' fates at any position."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import fsum

import numpy as np

from animations.scenes.replay import Moment, Replay
from engine.basics.arrays import Flags, Floats, Ints
from engine.methods.facilities import events as e
from engine.methods.facilities.run import FacilityRun


@dataclass(frozen=True)
class State:
    alpha: Floats  # For each client.
    active: Flags
    paid: Flags  # For each site.
    kept: Flags
    dropped: Flags


class FacilityReplay(Replay):
    run: FacilityRun

    def __init__(self, run: FacilityRun) -> None:
        super().__init__(run)
        self.conflicts_found = self.connected = self.last + 1  # The steps at which that happens, if it does.
        for step, event in enumerate(run.events):
            if isinstance(event, e.Grew):
                self.times[step] = event.time
            elif step:
                self.times[step] = self.times[step - 1]
            if isinstance(event, e.ConflictsFound):
                self.conflicts_found = step
            if isinstance(event, e.Connected):
                self.connected = step

    def at(self, position: float) -> Moment:
        step, fraction, settled = self._place(position)
        if self.run.certificate is None:
            return Moment(step, fraction, settled, 0.0, 0.0)
        market, state = self.run.market, self.state(position)
        cost = self.run.cost if settled >= self.connected else fsum(market.opening[state.kept])
        is_growing = self.time(position) < self.times[-1]
        bound = fsum(market.demand * state.alpha) if is_growing else self.run.lower_bound
        return Moment(step, fraction, settled, cost, self._capped(bound))

    def time(self, position: float) -> float:
        step, fraction, _ = self._place(position)
        return self.times[step] - (1 - fraction) * (self.times[step] - self.times[max(step - 1, 0)])

    def state(self, position: float) -> State:
        settled, (stopped, paid, kept, dropped) = self._place(position)[2], self._steps
        alpha = np.minimum(self.run.ascent.alpha, self.time(position))
        state = State(alpha, stopped > settled, paid <= settled, kept <= settled, dropped <= settled)
        return replace(state, dropped=state.dropped & ~state.kept)

    @cached_property
    def _steps(self) -> tuple[Ints, Ints, Ints, Ints]:
        """When each client stops; and when each site is paid for, kept and dropped."""
        market, never = self.run.market, self.last + 1
        stopped = np.full(len(market.clients), never)
        paid, kept, dropped = np.full((3, len(market.sites)), never)
        for step, event in enumerate(self.run.events):
            if isinstance(event, e.Stop):
                stopped[list(event.clients)] = step
            if isinstance(event, e.SitePaid):
                paid[event.site] = step
            elif isinstance(event, e.Kept | e.Reopened):
                kept[event.site] = step
            elif isinstance(event, e.Dropped):
                dropped[event.site] = step
        return stopped, paid, kept, dropped
