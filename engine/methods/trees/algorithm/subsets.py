"""Tables with a row for each set of stops. Bit i of a row's number says whether it has stop i."""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.progress import heartbeat
from engine.methods.trees.task import Task


def sizes(stops: int) -> Ints:
    found = np.zeros(1, dtype=np.intp)
    for _ in range(stops):
        found = np.append(found, found + 1)
    return found


def extensions(stops: int) -> Iterator[tuple[int, Ints, Ints]]:
    """A stop, sets without it, and those sets with it. Smaller sets come first."""
    size = sizes(stops)
    for smaller in range(stops):
        heartbeat()
        sets = np.flatnonzero(size == smaller)
        for stop in range(stops):
            without = sets[sets >> stop & 1 == 0]
            yield stop, without, without | 1 << stop


def members_had(task: Task, stops: Sequence[int], chosen: Sequence[int]) -> Ints:
    """For each group and each set: how many members it has with that set and the chosen, up to its need."""
    sets, seen = np.arange(1 << len(stops)), task.seen(chosen)
    had = np.repeat(np.array(task.has(chosen), dtype=np.int16)[:, None], len(sets), axis=1)
    for member in np.flatnonzero(task.holds.any(axis=0) & ~seen).tolist():
        seers = sum(1 << place for place, stop in enumerate(stops) if task.sees[stop, member])
        had[task.holds[:, member] > 0] += sets & seers > 0
    return np.minimum(had, np.array(task.needs, dtype=np.int16)[:, None])


class PathTable:
    """Held and Karp's: the cheapest path from the root through each set. With s stops it takes 2ˢs² steps."""

    def __init__(self, task: Task, rates: Floats | None = None) -> None:
        """`rates` says what a unit of length costs after each set. By default it is 1."""
        self.stops, many = task.stops, len(task.stops)
        self._rates = np.ones(1 << many) if rates is None else rates
        self._between = task.distance[np.ix_([*self.stops, task.root], self.stops)]
        self._ending = np.full((1 << many, many + 1), np.inf)  # By its last stop. The root's column is last.
        self._ending[0, many] = 0.0
        for stop, before, after in extensions(many):
            self._ending[after, stop] = self._onward(before, stop).min(axis=1)
        self.costs: Floats = self._ending.min(axis=1)

    def _onward(self, sets: Ints, stop: int) -> Floats:
        return self._ending[sets] + self._rates[sets, None] * self._between[:, stop]

    def ends(self, sets: Ints, most: float) -> tuple[int, ...]:
        """Where a path through one of these sets can end, if it may cost so much."""
        cheap = (self._ending[sets, :-1] <= most).any(axis=0)
        return tuple(self.stops[place] for place in np.flatnonzero(cheap).tolist())

    def path(self, chosen: int) -> tuple[int, ...]:
        """Without the root."""
        backwards, stop = [], int(self._ending[chosen].argmin())
        while chosen:
            backwards.append(self.stops[stop])
            chosen ^= 1 << stop
            stop = int(self._onward(np.array([chosen]), stop).argmin())
        return tuple(reversed(backwards))
