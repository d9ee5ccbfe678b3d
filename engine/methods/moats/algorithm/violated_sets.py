"""Active sets in general (§3.2): the minimal violated sets that an oracle finds, components or not."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import inf
from typing import Protocol

import numpy as np

from engine.basics.arrays import Flags, Ints
from engine.basics.errors import InputError
from engine.instances.instance import Link
from engine.methods.moats.algorithm.active_sets import ActiveSets
from engine.methods.moats.events import Demand, EdgeCovers, SetActivated, Started, Violated
from engine.runs.events import Event

_CROSSING = "The function is not uncrossable: two of its minimal violated sets cross."


@dataclass(frozen=True)
class Found:
    """A violated set. Bit v of `mask` says whether it holds vertex v."""

    mask: int
    demand: Demand

    @property
    def members(self) -> Ints:
        return bits(self.mask)


def bits(mask: int) -> Ints:
    raw = np.frombuffer(mask.to_bytes(mask.bit_length() // 8 + 1, "little"), dtype=np.uint8)
    return np.flatnonzero(np.unpackbits(raw, bitorder="little"))


def mask_of(members: Iterable[int]) -> int:
    return sum(1 << int(vertex) for vertex in members)


def minimal(candidates: Iterable[Found]) -> list[Found]:
    """No violated set crosses a minimal one (Lemma 3.2.1), so a set is minimal unless it meets a smaller."""
    taken, result = 0, []
    for found in sorted(candidates, key=lambda found: (found.mask.bit_count(), found.mask)):
        if not found.mask & taken:
            taken |= found.mask
            result.append(found)
    return result


class Oracle(Protocol):
    """The thesis's Max-Violated, for one phase."""

    @property
    def deficiency(self) -> int:
        """What the neediest sets lack when the phase begins."""

    def violated(self, links: Sequence[Link]) -> list[Found]:
        """The minimal sets that lack that much and have none of these edges leaving them, smallest first."""


class ViolatedSets(ActiveSets):
    """Invariant (Lemma 3.2.2): a new active set is a union of earlier sets, so the family stays laminar."""

    def __init__(self, n: int, oracle: Oracle, available: Flags) -> None:
        super().__init__(n)
        self.available = available  # The edges that may be bought.
        self.cuts: dict[int, tuple[int, ...]] = {}  # Of the active sets that have one.
        self._oracle, self._bought = oracle, list[Link]()
        self._index: dict[int, int] = {}  # Each active set's number, by its mask.

    def start(self) -> Started:
        new = self._update()[1]
        return Started(tuple(violated.set for violated in new), tuple(new))

    def add(self, link: Link, paid: tuple[float, float], now: float) -> Iterator[Event]:
        self._bought.append(link)
        covered, new = self._update()
        if not covered:
            raise InputError(_CROSSING)
        yield EdgeCovers(link, paid, tuple(covered))
        yield from map(SetActivated, new)

    def _update(self) -> tuple[list[int], list[Violated]]:
        current = {found.mask: found for found in self._oracle.violated(self._bought)}
        covered = [self._index.pop(mask) for mask in list(self._index) if mask not in current]
        for index in covered:
            del self.active[index]
            self.cuts.pop(index, None)
            self.a[self.members[index]] = 0
        new = []
        for found in sorted(current.values(), key=lambda found: found.mask & -found.mask):
            if found.mask not in self._index:
                parts = tuple(np.unique(self.label[found.members]).tolist())
                if sum(len(self.members[part]) for part in parts) != found.mask.bit_count():
                    raise InputError(_CROSSING)
                index = parts[0] if found.mask.bit_count() == 1 else self._merge(parts)[0]
                self._index[found.mask], self.active[index] = index, inf
                self.a[self.members[index]] = 1
                if found.demand.cut:
                    self.cuts[index] = found.demand.cut
                new.append(Violated(index, parts if len(parts) > 1 else (), found.demand))
        return covered, new
