"""The fast loop's priority queue."""

from array import array
from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from math import inf
from sys import float_info

import numpy as np

from engine.basics.arrays import Floats

# Finding a batch takes a look at everything, so it must not be too small.
_LEAST_BATCH, _BATCH_SHARE = 256, 1 / 64


class Agenda:
    """Each of n things is due at some time, or never. They come up in order of time, and then of number.

    One heap of them all would not fit in the processor's cache, and most of its entries would go stale. So only the
    next batch is in a heap. Invariant: it has an entry for all that is due up to the horizon.
    """

    def __init__(self, due: Floats) -> None:
        self.due = array("d", due.tobytes())
        self._soon: list[tuple[float, int]] = []
        self._horizon = -inf

    def set(self, number: int, time: float) -> None:
        self.due[number] = time
        if time <= self._horizon:
            heappush(self._soon, (time, number))

    def __iter__(self) -> Iterator[tuple[float, int]]:
        """Whatever comes up must be given its next time, which may be the same."""
        due = self.due
        while soon := self._next_batch():
            while soon:
                time, number = entry = heappop(soon)
                if time == due[number]:
                    yield entry

    def _next_batch(self) -> list[tuple[float, int]]:
        due = np.frombuffer(self.due)
        size = min(len(due) - 1, max(_LEAST_BATCH, int(_BATCH_SHARE * len(due))))
        self._horizon = min(float(np.partition(due, size)[size]), float_info.max)
        numbers = np.flatnonzero(due <= self._horizon)
        self._soon = list(zip(due[numbers].tolist(), numbers.tolist(), strict=True))
        heapify(self._soon)
        return self._soon
