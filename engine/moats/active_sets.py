"""Which sets are active: the thesis's Max-Violated, for functions whose violated sets are components."""

from collections.abc import Iterator
from math import fsum, inf

import numpy as np

from engine.arrays import Floats, Ints
from engine.events import EdgeAdded, Event, SetExhausted, SetReactivated, SetSatisfied, TightPenalty
from engine.instance import Link
from engine.moats.ties import Ties
from engine.problem import SetFunction


class Components:
    """A component is active while h says that it needs an edge and it has penalty left to spend.

    By Theorem 3.1.4 these are the minimal violated sets of a proper function. Without penalties no set
    ever runs out. A vertex with penalty 0 starts inactive, where Figure 7-8 would deactivate it at time 0.
    """

    def __init__(self, n: int, h: SetFunction, penalty: Floats | None = None) -> None:
        self._h = h
        self._penalty = np.full(n, inf) if penalty is None else penalty
        self._limited = penalty is not None
        self.label: Ints = np.arange(n)  # The component of each vertex.
        self.members: dict[int, Ints] = {v: np.array([v]) for v in range(n)}
        # Each active set, oldest first, with the time at which its penalty will run out.
        self.active = {
            v: float(self._penalty[v]) for v in range(n) if self._penalty[v] and h(self.members[v])
        }
        self.a: Floats = np.zeros(n)  # 1 for the vertices of active sets.
        self.a[list(self.active)] = 1
        self.count = n  # How many sets have formed.
        self._asleep: set[int] = set()  # Inactive components that were once, at least in part, active.

    def smallest_active(self) -> int:
        return min(self.active, key=lambda index: len(self.members[index]))

    def next_exhausted(self, ties: Ties) -> tuple[float, int]:
        """When the first active set will run out of penalty, and which."""
        if not self._limited:
            return inf, -1
        time = min(self.active.values())
        latest = ties.latest(time)
        return time, next(index for index, deadline in self.active.items() if deadline <= latest)

    def penalty_left(self, index: int, now: float) -> TightPenalty:
        return TightPenalty(index, self._penalty_of(index), self.active[index] - now)

    def exhaust(self, index: int) -> SetExhausted:
        del self.active[index]
        self._asleep.add(index)
        self.a[self.members[index]] = 0
        return SetExhausted(index, self._penalty_of(index))

    def join(self, link: Link, paid: tuple[float, float], now: float) -> Iterator[Event]:
        """Merges the components at the ends of a tight edge."""
        joined = int(self.label[link.u]), int(self.label[link.v])
        index, self.count = self.count, self.count + 1
        members = self.members[index] = np.concatenate([self.members.pop(part) for part in joined])
        left = sum(self.active.pop(part, now) - now for part in joined)
        active = self._h(members)
        self.label[members] = index
        self.a[members] = active
        if active:
            self.active[index] = now + left
        else:
            self._asleep.add(index)

        yield EdgeAdded(link, paid, joined, index, active)
        if not active:
            yield SetSatisfied(index)
        else:
            yield from (SetReactivated(index, part) for part in joined if part in self._asleep)

    def _penalty_of(self, index: int) -> float:
        return fsum(self._penalty[self.members[index]].tolist())
