"""One end's part of what an edge still lacks, as it waits in a heap of the fast loop.

A part has four fields: the clock reading at which it is paid; its side; its edge's stamp then; and the vertex at the
edge's other end. Edge e has two sides: 2e at its first end, and 2e + 1 at its second.

The fields are packed into bytes, most significant first, so that parts compare as the tuples would. A tuple is four
objects to fetch from memory where this is one, and that fetching is most of a large run's time.
"""

from math import inf
from struct import Struct

import numpy as np

from engine.basics.arrays import Flags, Floats, Ints, packed_ints

_LAYOUT = Struct(">d i i i")
_COLUMNS = np.dtype([("reading", ">f8"), ("side", ">i4"), ("stamp", ">i4"), ("there", ">i4")])
part_of, fields_of = _LAYOUT.pack, _LAYOUT.unpack


class Overdue(bytes):
    """A part whose reading rounding has put below 0. Its sign bit would sort it last."""

    def __lt__(self, other: bytes) -> bool:
        return fields_of(self) < fields_of(other)

    def __gt__(self, other: bytes) -> bool:
        return fields_of(self) > fields_of(other)


class FirstParts:
    """The parts at time 0. An end has half of its edge if the other end is active, and otherwise all of it."""

    def __init__(self, u: Ints, v: Ints, cost: Floats, active: Flags) -> None:
        here, there = np.column_stack([u, v]).ravel(), np.column_stack([v, u]).ravel()
        share = np.repeat(np.abs(cost), 2) / (1 + active[there])  # A cost may be -0.0, which has a sign bit.
        sides, table = np.argsort(here, kind="stable"), np.zeros(len(here), _COLUMNS)
        table["reading"], table["side"], table["there"] = share[sides], sides, there[sides]
        self._parts = table.view(f"V{_LAYOUT.size}")
        self._first = packed_ints(np.append(0, np.cumsum(np.bincount(here, minlength=len(active)))))
        self.least_reading = np.full(len(active), inf)  # At each vertex.
        np.minimum.at(self.least_reading, here, share)

    def at(self, vertex: int) -> list[bytes]:
        return self._parts[self._first[vertex] : self._first[vertex + 1]].tolist()
