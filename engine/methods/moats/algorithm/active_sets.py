"""Which sets are active, and the case of Max-Violated in which they are components."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from math import fsum, inf

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.instances.instance import Link
from engine.methods.moats.algorithm.ties import Ties
from engine.methods.moats.events import (
    EdgeAdded,
    SetExhausted,
    SetReactivated,
    SetSatisfied,
    Started,
    TightPenalty,
)
from engine.methods.moats.functions import SetFunction
from engine.runs.events import Event


class ActiveSets(ABC):
    """What the growth loop needs to know. Sets have no penalties unless a subclass says so."""

    def __init__(self, n: int) -> None:
        self.label: Ints = np.arange(n)  # The largest set so far that holds each vertex.
        self.members: dict[int, Ints] = {v: np.array([v]) for v in range(n)}  # Of those largest sets.
        self.active: dict[int, float] = {}  # Oldest first, each with the time when its penalty will run out.
        self.a: Floats = np.zeros(n)  # 1 for the vertices whose duals are growing.
        self.count = n  # How many sets have formed.

    @abstractmethod
    def start(self) -> Started: ...

    @abstractmethod
    def add(self, link: Link, paid: tuple[float, float], now: float) -> Iterator[Event]:
        """Takes in a tight edge, and finds the active sets again."""

    def smallest_active(self) -> int:
        return min(self.active, key=lambda index: len(self.members[index]))

    def next_exhausted(self, ties: Ties) -> tuple[float, int]:
        """When the first active set will run out of penalty, and which."""
        return inf, -1

    def penalty_left(self, index: int, now: float) -> TightPenalty:
        raise NotImplementedError

    def exhaust(self, index: int) -> SetExhausted:
        raise NotImplementedError

    def _merge(self, parts: Sequence[int]) -> tuple[int, Ints]:
        index, self.count = self.count, self.count + 1
        members = self.members[index] = np.concatenate([self.members.pop(part) for part in parts])
        self.label[members] = index
        return index, members


class Components(ActiveSets):
    """A component is active while h says that it needs an edge and it has penalty left to spend.

    If h obeys maximality, these are its minimal violated sets (Theorem 3.1.4). A vertex with penalty 0 starts
    inactive, where Figure 7-8 would deactivate it at time 0. With `all_grow`, this is Figure 7-3.
    """

    def __init__(self, n: int, h: SetFunction, penalty: Floats | None = None, all_grow: bool = False) -> None:
        super().__init__(n)
        self._h, self._all_grow, self._limited = h, all_grow, penalty is not None
        self._penalty = np.full(n, inf) if penalty is None else penalty
        self.active = {
            v: float(self._penalty[v]) for v in range(n) if self._penalty[v] and h(self.members[v])
        }
        self.a[slice(None) if all_grow else list(self.active)] = 1
        self._asleep: set[int] = set()  # Inactive components that were once, at least in part, active.

    def start(self) -> Started:
        return Started(tuple(self.active), all_grow=self._all_grow)

    def next_exhausted(self, ties: Ties) -> tuple[float, int]:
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

    def add(self, link: Link, paid: tuple[float, float], now: float) -> Iterator[Event]:
        joined = int(self.label[link.u]), int(self.label[link.v])
        index, members = self._merge(joined)
        left = sum(self.active.pop(part, now) - now for part in joined)
        active = bool(self._h(members))
        self.a[members] = active or self._all_grow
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
