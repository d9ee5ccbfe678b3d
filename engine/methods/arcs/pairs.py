"""Arcs, and the pairs of sets that they must cross. A set of vertices is a number whose bit v says if v is in it."""

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import compress
from operator import or_
from typing import NamedTuple

_MANY = 12  # With more members, it is faster to spell out all of a set's bits than to pick them one by one.
_DIGITS = bytes.maketrans(b"01", bytes([0, 1]))


class Arc(NamedTuple):
    tail: int
    head: int


class Pair(NamedTuple):
    """X|Y: two sets that share no vertex. It is *lower* than another if its X is smaller and its Y larger."""

    tails: int  # X
    heads: int  # Y

    def is_served_by(self, arc: Arc) -> bool:
        return holds(self.tails, arc.tail) and holds(self.heads, arc.head)

    def as_cut_path(self) -> tuple[Arc, Arc]:
        """On a line: the path that it is, and the edge at which that is cut."""
        return Arc(first(self.tails), self.heads.bit_length() - 1), Arc(
            first(self.heads) - 1, first(self.heads)
        )

    def meet(self, other: "Pair") -> "Pair":
        return Pair(self.tails & other.tails, self.heads | other.heads)

    def join(self, other: "Pair") -> "Pair":
        return Pair(self.tails | other.tails, self.heads & other.heads)

    def shared_with(self, other: "Pair") -> "Pair":
        """An arc serves both just if it serves this."""
        return Pair(self.tails & other.tails, self.heads & other.heads)


def bits(vertices: Iterable[int]) -> int:
    return sum(1 << vertex for vertex in {*map(int, vertices)})


def holds(vertices: int, vertex: int) -> bool:
    return bool(vertices >> vertex & 1)


def first(vertices: int) -> int:
    return (vertices & -vertices).bit_length() - 1


def members(vertices: int) -> Iterator[int]:
    while vertices:
        yield first(vertices)
        vertices &= vertices - 1


def union_of(chosen: int, sets: Sequence[int]) -> int:
    """Of the sets at the chosen places. Most of a run's time goes here."""
    if chosen.bit_count() > _MANY:
        flags = f"{chosen:b}"[::-1].encode().translate(_DIGITS)
        return reduce(or_, compress(sets, flags))
    union = 0
    while chosen:
        place = chosen.bit_length() - 1
        union |= sets[place]
        chosen ^= 1 << place
    return union
