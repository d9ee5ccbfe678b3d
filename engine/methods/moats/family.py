"""The laminar family of one growth stage: every set that formed, and how long its moat grew."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, compress, count, pairwise
from typing import NamedTuple

import numpy as np

from engine.basics.ancestry import earlier_siblings, sums_above, sums_below
from engine.basics.arrays import Flags, Floats, Ints
from engine.instances.instance import Link
from engine.methods.moats import events as e
from engine.runs.events import Event

NEVER = 2**62
_UPDATES = e.SetSatisfied, e.SetReactivated
_RARER = e.SetExhausted, e.LastSetStopped, e.Started, e.EdgeCovers, e.SetActivated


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


@dataclass
class Columns:
    """The fields of a family's sets, each as one list. The first n sets are the single vertices."""

    children: list[tuple[int, ...]]
    began: list[float]
    y: list[float]
    born: list[int]
    stopped: list[int]
    exhausted: set[int] = field(default_factory=set)
    demands: dict[int, e.Demand] = field(default_factory=dict)


class Family:
    """Children come before their parents. The vertices are ordered so that each set is a slice of them."""

    def __init__(self, columns: Columns, n: int) -> None:
        self._columns, many = columns, len(columns.y)
        self.y: Floats = np.array(columns.y, dtype=np.float64)
        self.began: Floats = np.array(columns.began, dtype=np.float64)
        self.born: Ints = np.array(columns.born, dtype=np.intp)
        self.stopped: Ints = np.array(columns.stopped, dtype=np.intp)

        children = np.fromiter(chain.from_iterable(columns.children), np.intp)
        outer = np.full(many, many)
        outer[children] = np.repeat(np.arange(many), np.fromiter(map(len, columns.children), np.intp))
        self.parent: Ints = np.where(outer < many, outer, -1)  # -1 for an outermost set.
        self.size: Ints = sums_below(outer, (np.arange(many) < n).astype(np.intp))

        # A set's children lie in the order in which it lists them, and the outermost sets newest first.
        in_turn, offset = np.append(children, np.flatnonzero(outer == many)[::-1]), np.zeros_like(outer)
        offset[in_turn] = earlier_siblings(outer[in_turn], self.size[in_turn])
        self.start: Ints = sums_above(outer, offset)
        self.place: Ints = self.start[:n]
        self.order: Ints = np.argsort(self.place)
        self.leaf: Ints = np.arange(n)  # The smallest set that holds each vertex.
        self.merged: Ints = np.where(self.parent < 0, NEVER, self.born[self.parent])
        self.counts: Flags = self.stopped > self.born
        self.cuts = {index: demand.cut for index, demand in sorted(columns.demands.items()) if demand.cut}

    @cached_property
    def sets(self) -> tuple[MoatSet, ...]:
        """One record for each. Solving has no need of them."""
        columns, indices = self._columns, range(len(self))
        own = [() if children else (index,) for index, children in enumerate(columns.children)]
        exhausted, demands = (
            (index in columns.exhausted for index in indices),
            map(columns.demands.get, indices),
        )
        numbers = columns.began, columns.y, columns.born, columns.stopped
        return tuple(map(MoatSet, columns.children, own, *numbers, exhausted, demands))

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
        top, children = list(range(n)), list[tuple[int, ...]]()
        for index, members in enumerate(sets):
            children.append(tuple(sorted({top[vertex] for vertex in members})) if len(members) > 1 else ())
            for vertex in members:
                top[vertex] = index
        y = [duals.get(members, 0.0) for members in sets]
        stopped = [NEVER if members == active else 0 for members in sets]
        return cls(Columns(children, [-each for each in y], y, [0] * len(sets), stopped), n), sets

    def __len__(self) -> int:
        return len(self.y)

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
        self._n, self._first_step, self._time, self._all_grow = n, first_step, 0.0, False
        self._sets = Columns([()] * n, [0.0] * n, [0.0] * n, [first_step] * n, [first_step] * n)
        self._growing = [False] * n

    def read(self, events: Sequence[Event]) -> Columns:
        for step, (event, following) in enumerate(pairwise([*events, None]), start=self._first_step):
            if isinstance(event, e.MoatsGrew):
                self._time = event.time
            elif isinstance(event, e.EdgeAdded):
                settled = step + isinstance(following, _UPDATES)
                self._stop(event.joined, settled)
                self._form(event.joined, settled, event.active)
            elif isinstance(event, _RARER):
                self._read_rarer(event, step)
        self._stop(
            list(compress(count(), self._growing)), NEVER
        )  # Only an infeasible run leaves a set active.
        return self._sets

    def _read_rarer(self, event: Event, step: int) -> None:
        match event:
            case e.SetExhausted():
                self._stop([event.set], step)
                self._sets.exhausted.add(event.set)
            case e.LastSetStopped():
                self._stop([event.set], step)
            case e.Started():
                self._all_grow = event.all_grow
                self._growing = [event.all_grow] * self._n
                for violated in event.violated:
                    self._found(violated, step)
                for index in event.active:
                    self._activate(index)
            case e.EdgeCovers():
                self._stop(event.covered, step)
            case e.SetActivated():
                self._found(event.violated, step)
                self._activate(event.violated.set)

    def _form(self, children: tuple[int, ...], step: int, active: bool = False) -> None:
        sets = self._sets
        self._growing.append(active or self._all_grow)
        sets.children.append(children)
        sets.began.append(self._time)
        sets.y.append(0.0)
        sets.born.append(step)
        sets.stopped.append(NEVER if active else step)

    def _found(self, violated: e.Violated, step: int) -> None:
        if violated.children:
            self._form(violated.children, step)
        self._sets.demands[violated.set] = violated.demand

    def _activate(self, index: int) -> None:
        self._growing[index], self._sets.stopped[index] = True, NEVER

    def _stop(self, indices: Sequence[int], step: int) -> None:
        sets, growing = self._sets, self._growing
        for index in indices:
            if growing[index]:
                growing[index] = False
                sets.y[index] = self._time - sets.began[index]
                if sets.stopped[index] == NEVER:
                    sets.stopped[index] = step
