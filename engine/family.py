"""The laminar family of one growth stage: every set that formed, and how long its moat grew."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Floats, Ints
from engine.events import EdgeAdded, Event, MoatsGrew, SetExhausted, SetReactivated, SetSatisfied, Started

NEVER = 2**62


@dataclass(frozen=True, slots=True)
class MoatSet:
    children: tuple[int, ...]
    own: tuple[int, ...]  # Its vertices that lie in no child.
    began: float  # The time when it formed,
    y: float  # and for how long it grew.
    born: int  # The step that says whether it is active,
    stopped: int  # and the first step at which it is not.
    exhausted: bool


class Family:
    """Children come before their parents. The vertices are ordered so that each set is a slice of them."""

    def __init__(self, sets: Sequence[MoatSet], n: int) -> None:
        self.sets = tuple(sets)
        self.y: Floats = np.array([s.y for s in sets], dtype=np.float64)
        self.began: Floats = np.array([s.began for s in sets], dtype=np.float64)
        self.born: Ints = np.array([s.born for s in sets], dtype=np.intp)
        self.stopped: Ints = np.array([s.stopped for s in sets], dtype=np.intp)

        parent, size = [-1] * len(sets), [0] * len(sets)
        for index, moat in enumerate(sets):
            size[index] = len(moat.own) + sum(size[child] for child in moat.children)
            for child in moat.children:
                parent[child] = index
        start, order, leaf, free = [0] * len(sets), [0] * n, [0] * n, 0
        for index in reversed(range(len(sets))):
            if parent[index] < 0:
                start[index], free = free, free + size[index]
            place = start[index]
            for vertex in sets[index].own:
                order[place], leaf[vertex], place = vertex, index, place + 1
            for child in sets[index].children:
                start[child], place = place, place + size[child]

        self.parent: Ints = np.array(parent, dtype=np.intp)  # -1 for an outermost set.
        self.size: Ints = np.array(size, dtype=np.intp)
        self.start: Ints = np.array(start, dtype=np.intp)
        self.order: Ints = np.array(order, dtype=np.intp)
        self.place: Ints = np.argsort(self.order)
        self.leaf: Ints = np.array(leaf, dtype=np.intp)  # The smallest set that holds each vertex.
        self.merged: Ints = np.where(self.parent < 0, NEVER, self.born[self.parent])

    @classmethod
    def from_events(cls, events: Sequence[Event], n: int) -> "Family":
        children: list[tuple[int, ...]] = [()] * n
        began, y, born, stopped = [0.0] * n, [0.0] * n, [0] * n, [0] * n
        exhausted: set[int] = set()
        growing: set[int] = set()
        time = 0.0

        def stop(index: int, step: int) -> None:
            if index in growing:
                growing.remove(index)
                y[index], stopped[index] = time - began[index], step

        for step, event in enumerate(events):
            match event:
                case Started():
                    growing.update(event.active)
                case MoatsGrew():
                    time = event.time
                case SetExhausted():
                    stop(event.set, step)
                    exhausted.add(event.set)
                case EdgeAdded():
                    following = events[step + 1] if step + 1 < len(events) else None
                    settled = step + isinstance(following, SetSatisfied | SetReactivated)
                    for child in event.joined:
                        stop(child, settled)
                    children.append(event.joined)
                    began.append(time)
                    y.append(0.0)
                    born.append(settled)
                    stopped.append(settled)
                    if event.active:
                        growing.add(event.set)
        for index in list(growing):  # Only an infeasible run leaves a set active.
            stop(index, NEVER)
        return cls(
            [
                MoatSet(
                    children[s], (s,) if s < n else (), began[s], y[s], born[s], stopped[s], s in exhausted
                )
                for s in range(len(children))
            ],
            n,
        )

    def __len__(self) -> int:
        return len(self.sets)

    def members(self, index: int) -> Ints:
        return self.order[self.start[index] : self.start[index] + self.size[index]]

    def holds(self, index: int, vertex: int) -> bool:
        return bool(0 <= self.place[vertex] - self.start[index] < self.size[index])

    def duals_at(self, time: float) -> Floats:
        return np.clip(time - self.began, 0.0, self.y)

    def chain(self, vertex: int, without: int | None = None) -> Iterator[int]:
        """The sets that hold `vertex` and not `without`, innermost first."""
        index = int(self.leaf[vertex])
        while index >= 0 and (without is None or not self.holds(index, without)):
            yield index
            index = int(self.parent[index])

    def totals(self, values: Floats) -> Floats:
        """For each set, the sum of `values` over itself and the sets within it."""
        total = values.tolist()
        for index, parent in enumerate(self.parent.tolist()):
            if parent >= 0:
                total[parent] += total[index]
        return np.array(total, dtype=np.float64)

    @cached_property
    def depth(self) -> Floats:
        """For each set, its dual plus those of the sets around it. Entry -1 is 0, for 'no set'."""
        depth, parent = [*self.y.tolist(), 0.0], self.parent.tolist()
        for index in reversed(range(len(self))):
            depth[index] += depth[parent[index]]
        return np.array(depth, dtype=np.float64)

    def loads_from(self, vertex: int) -> Floats:
        """For every vertex, the sum of the duals that separate it from `vertex`."""
        shared = np.zeros(len(self.order) + 1)
        chain = np.fromiter(self.chain(vertex), dtype=np.intp)
        np.add.at(shared, self.start[chain], self.y[chain])
        np.add.at(shared, self.start[chain] + self.size[chain], -self.y[chain])
        radius = self.depth[self.leaf]
        loads: Floats = np.maximum(radius + radius[vertex] - 2 * np.cumsum(shared)[self.place], 0.0)
        return loads

    def loads(self) -> Floats:
        """`loads_from` for every vertex at once: a square table, so for small families only."""
        grown = np.flatnonzero(self.y)
        offset = self.place[None, :] - self.start[grown, None]
        inside = ((offset >= 0) & (offset < self.size[grown, None])).astype(np.float64)
        one_way: Floats = np.einsum("su,sv->uv", inside * self.y[grown, None], 1 - inside)
        return one_way + one_way.T
