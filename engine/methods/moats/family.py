"""The laminar family of one growth stage: every set that formed, and how long its moat grew."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.basics.arrays import Flags, Floats, Ints
from engine.instances.instance import Link
from engine.methods.moats import events as e
from engine.runs.events import Event

NEVER = 2**62


class MoatSet(NamedTuple):
    children: tuple[int, ...]
    own: tuple[int, ...]  # Its vertices that lie in no child.
    began: float  # The time when it formed,
    y: float  # and for how long it grew.
    born: int  # The step that says whether it is active,
    stopped: int  # and the first step at which it is not.
    exhausted: bool = False
    demand: e.Demand | None = None

    @property
    def counts(self) -> bool:
        """Whether it was ever active, so that its dual is part of the lower bound."""
        return self.stopped > self.born

    @property
    def cut(self) -> tuple[int, ...]:
        return self.demand.cut if self.demand else ()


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
        self.counts: Flags = self.stopped > self.born
        self.cuts = {index: moat.cut for index, moat in enumerate(sets) if moat.cut}

    @classmethod
    def from_events(cls, events: Sequence[Event], n: int, first_step: int = 0) -> "Family":
        return cls(_Builder(n, first_step).read(events), n)

    @classmethod
    def of_sets(
        cls, n: int, duals: Mapping[frozenset[int], float], active: frozenset[int] | None = None
    ) -> tuple["Family", list[frozenset[int]]]:
        """For sets that are nested or apart, whose duals are complete at time 0. With it, each of its sets' members."""
        sets = [frozenset([vertex]) for vertex in range(n)]
        sets += sorted((each for each in duals if len(each) > 1), key=lambda each: (len(each), min(each)))
        top, moats = list(range(n)), []
        for index, members in enumerate(sets):
            children = tuple(sorted({top[vertex] for vertex in members})) if len(members) > 1 else ()
            for vertex in members:
                top[vertex] = index
            y = duals.get(members, 0.0)
            own, stopped = () if children else tuple(members), NEVER if members == active else 0
            moats.append(MoatSet(children, own, -y, y, 0, stopped))
        return cls(moats, n), sets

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

    def payers(self, vertex: int, other: int) -> Iterator[int]:
        """The sets around `vertex` that pay for an edge to `other`, innermost first."""
        return (index for index in self.chain(vertex, other) if other not in self.cuts.get(index, ()))

    def payers_of(self, link: Link) -> list[int]:
        """The sets that pay for an edge: those around one end, then those around the other."""
        return [*self.payers(link.u, link.v), *self.payers(link.v, link.u)]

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

    def innermost(self, wanted: Flags) -> Ints:
        """For each set, the smallest wanted set that holds it, which may be itself. Entry -1 is -1, for 'no set'."""
        found, parent, flags = [*range(len(self)), -1], self.parent.tolist(), wanted.tolist()
        for index in reversed(range(len(self))):
            if not flags[index]:
                found[index] = found[parent[index]]
        return np.array(found, dtype=np.intp)

    @cached_property
    def active_parts(self) -> dict[int, list[int]]:
        """For each set that was active, and for -1, the largest such sets within it, last to stop first."""
        around, parts = self.innermost(self.counts)[self.parent].tolist(), dict[int, list[int]]()
        for index in np.argsort(-self.stopped, kind="stable").tolist():
            if self.counts[index]:
                parts.setdefault(around[index], []).append(index)
        return parts

    def last_payers(self, near: Ints, far: Ints) -> Ints:
        """For each pair, the outermost set with a moat that holds `near` and not `far`, or -1."""
        moated, place = self.innermost(self.y > 0), self.place[far]
        start, end = np.append(self.start, 0), np.append(self.start + self.size, len(self.order))
        leaps = [np.append(moated[self.parent], -1)]  # Leap k goes 2^k moats outwards.
        while (leaps[-1] >= 0).any():
            leaps.append(leaps[-1][leaps[-1]])
        payer = moated[self.leaf[near]]
        for leap in reversed(leaps):
            payer = np.where((place < start[leap[payer]]) | (place >= end[leap[payer]]), leap[payer], payer)
        return np.where((place < start[payer]) | (place >= end[payer]), payer, -1)

    def loads(self) -> Floats:
        """The sum of the duals that separate each two vertices: a square table, so for small families only."""
        grown = np.flatnonzero(self.y)
        offset = self.place[None, :] - self.start[grown, None]
        inside = ((offset >= 0) & (offset < self.size[grown, None])).astype(np.float64)
        one_way: Floats = np.einsum("su,sv->uv", inside * self.y[grown, None], 1 - inside)
        return one_way + one_way.T


class _Builder:
    """Reads the sets off the events of one phase."""

    def __init__(self, n: int, first_step: int) -> None:
        self._n, self._step, self._time, self._all_grow = n, first_step, 0.0, False
        self._children: list[tuple[int, ...]] = [()] * n
        self._began, self._y = [0.0] * n, [0.0] * n
        self._born, self._stopped = [first_step] * n, [first_step] * n
        self._growing: set[int] = set()
        self._exhausted: set[int] = set()
        self._demands: dict[int, e.Demand] = {}

    def read(self, events: Sequence[Event]) -> list[MoatSet]:
        for event, following in zip(events, [*events[1:], None], strict=True):
            match event:
                case e.Started():
                    self._all_grow = event.all_grow
                    self._growing.update(range(self._n) if event.all_grow else ())
                    for violated in event.violated:
                        self._found(violated)
                    for index in event.active:
                        self._activate(index)
                case e.MoatsGrew():
                    self._time = event.time
                case e.SetExhausted():
                    self._stop([event.set], self._step)
                    self._exhausted.add(event.set)
                case e.LastSetStopped():
                    self._stop([event.set], self._step)
                case e.EdgeAdded():
                    settled = self._step + isinstance(following, e.SetSatisfied | e.SetReactivated)
                    self._stop(event.joined, settled)
                    self._form(event.joined, settled)
                    if event.active:
                        self._activate(event.set)
                case e.EdgeCovers():
                    self._stop(event.covered, self._step)
                case e.SetActivated():
                    self._found(event.violated)
                    self._activate(event.violated.set)
            self._step += 1
        self._stop(list(self._growing), NEVER)  # Only an infeasible run leaves a set active.
        indices = range(len(self._children))
        own = [(index,) if index < self._n else () for index in indices]
        exhausted = [index in self._exhausted for index in indices]
        columns = self._children, own, self._began, self._y, self._born, self._stopped, exhausted
        return list(map(MoatSet, *columns, map(self._demands.get, indices)))

    def _form(self, children: tuple[int, ...], step: int) -> None:
        if self._all_grow:
            self._growing.add(len(self._children))
        self._children.append(children)
        self._began.append(self._time)
        self._y.append(0.0)
        self._born.append(step)
        self._stopped.append(step)

    def _found(self, violated: e.Violated) -> None:
        if violated.children:
            self._form(violated.children, self._step)
        self._demands[violated.set] = violated.demand

    def _activate(self, index: int) -> None:
        self._growing.add(index)
        self._stopped[index] = NEVER

    def _stop(self, indices: Sequence[int], step: int) -> None:
        for index in indices:
            if index in self._growing:
                self._growing.remove(index)
                self._y[index] = self._time - self._began[index]
                self._stopped[index] = min(self._stopped[index], step)
