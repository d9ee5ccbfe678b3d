"""The arcs and their witnesses after any step, worked out from the events."""

from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, count

from animations.scenes.replay import Moment, Replay
from engine.methods.arcs import events as e
from engine.methods.arcs.pairs import Arc, Pair
from engine.methods.arcs.run import ArcRun


class Ledger:
    def __init__(self, run: ArcRun) -> None:
        self._events = run.events
        self._lives: list[list[tuple[int, Arc | None]]] = []  # What each arc becomes, and at which step.
        self._changes = [0]  # The steps at which any does.
        self.lanes: dict[
            tuple[int, Arc], int
        ] = {}  # They tell apart arcs that have the same ends at one time.
        self._taken = defaultdict[Arc, set[int]](set)
        for step, event in enumerate(run.events):
            if isinstance(event, e.Covered):
                self._lives = [[] for _ in event.arcs]
                for number, arc in enumerate(event.arcs):
                    self._note(step, number, arc)
            elif isinstance(event, e.Swapped):
                self._note(
                    step, event.arc, Arc(self.arc(event.by, step).tail, self.arc(event.arc, step).head)
                )
            elif isinstance(event, e.Removed):
                self._note(step, event.arc, None)
        self._arcs_after = lru_cache(maxsize=4)(self._list_arcs)
        self.witnesses = lru_cache(maxsize=4)(self._witnesses)

    def _note(self, step: int, number: int, arc: Arc | None) -> None:
        if self._lives[number]:
            old = self.arc(number, step)
            self._taken[old].remove(self.lanes[number, old])
        if arc is not None:
            free = next(lane for lane in count() if lane not in self._taken[arc])
            self.lanes[number, arc] = free
            self._taken[arc].add(free)
        self._lives[number].append((step, arc))
        if self._changes[-1] != step:
            self._changes.append(step)

    def arc(self, number: int, step: int) -> Arc:
        """As it is after the step, or as it last was."""
        return next(arc for since, arc in reversed(self._lives[number]) if since <= step and arc is not None)

    def arcs(self, step: int) -> dict[int, Arc]:
        """The same object for all steps between two changes."""
        return self._arcs_after(self.last_change(step))

    def last_change(self, step: int) -> int:
        return self._changes[bisect_right(self._changes, max(step, 0)) - 1]

    def _list_arcs(self, step: int) -> dict[int, Arc]:
        now = (next((arc for since, arc in reversed(life) if since <= step), None) for life in self._lives)
        return {number: arc for number, arc in enumerate(now) if arc is not None}

    def served(self, pair: Pair, step: int) -> list[int]:
        """The arcs that serve it."""
        return [number for number, arc in self.arcs(step).items() if pair.is_served_by(arc)]

    def _witnesses(self, step: int) -> dict[int, Pair]:
        """There are none from a change of the arcs until they are found anew."""
        found: dict[int, Pair] = {}
        for event in self._events[self.last_change(step) : step + 1]:
            if isinstance(event, e.Witnessed):
                found = dict(event.witnesses)
            elif isinstance(event, e.Pushed):
                found[event.arc] = event.lower
        return found


@dataclass(frozen=True)
class ArcMoment(Moment):
    @property
    def is_bounded(self) -> bool:
        return self.lower_bound > 0 or self.cost == 0 < self.settled


class ArcReplay(Replay):
    """A phase ends with each deletion. Only witnesses that have been counted give a bound."""

    phased = True

    def __init__(self, run: ArcRun) -> None:
        super().__init__(run)
        changes = (len(x.arcs) if isinstance(x, e.Covered) else -isinstance(x, e.Removed) for x in run.events)
        self._costs = list(accumulate(changes))
        self._bounds = list(accumulate(len(x.arcs) if isinstance(x, e.Counted) else 0 for x in run.events))
        self._phases = list(accumulate((isinstance(x, e.Deleted) for x in run.events), initial=1))

    def phase_number(self, step: int) -> int:
        return self._phases[step]

    def at(self, position: float) -> Moment:
        step, fraction, settled = self._place(position)
        return ArcMoment(step, fraction, settled, float(self._costs[settled]), float(self._bounds[settled]))
