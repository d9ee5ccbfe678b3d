"""A laminar family as the certificate sees it: two arrays, and counts for all of its sets at once."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from engine.basics.ancestry import earlier_siblings, sums_above, sums_below
from engine.basics.arrays import Flags, Floats, Ints, packed_floats, packed_ints


class Sets:
    """The vertices are put in an order in which every set is a slice. The number len(sets) stands for "no set"."""

    def __init__(self, parent: Ints, leaf: Ints, cuts: Mapping[int, tuple[int, ...]] | None = None) -> None:
        """`parent` is the smallest set around each set, which comes after it, and `leaf` that around each vertex.

        Either is -1 where there is none. A set with a cut pays for no edge to the vertices of that.
        """
        n, none = len(leaf), len(parent)
        self.parent: Ints = np.where(parent < 0, none, parent)
        self.leaf: Ints = np.where(leaf < 0, none, leaf)
        self.cuts = cuts or {}
        own = np.bincount(self.leaf, minlength=none + 1)
        self.size: Ints = self.totals(own)

        # A set's own vertices come first, and then its children, newest first.
        offset = own[self.parent] + earlier_siblings(self.parent[::-1], self.size[::-1])[::-1]
        self._start: Ints = np.append(sums_above(self.parent, offset), 0)
        self.order: Ints = np.argsort(self._start[self.leaf], kind="stable")
        self.place: Ints = np.empty(n, dtype=np.intp)
        self.place[self.order] = np.arange(n)

    @classmethod
    def one(cls, n: int, members: Ints, cut: tuple[int, ...] = ()) -> "Sets":
        return cls(np.array([-1]), np.where(np.isin(np.arange(n), members), 0, -1), {0: cut} if cut else {})

    def __len__(self) -> int:
        return len(self.parent)

    def members(self, index: int) -> Ints:
        return self.order[self._start[index] : self._start[index] + self.size[index]]

    def count(self, marked: Flags) -> Ints:
        """How many of these vertices each set holds."""
        before = np.append(0, np.cumsum(marked[self.order]))
        return before[self._start[:-1] + self.size] - before[self._start[:-1]]

    def across(self, u: Ints, v: Ints, amounts: Floats | None = None) -> Ints:
        """For each set, the sum of the whole `amounts` of the pairs that it splits, or else their number."""
        at_u, at_v, within = (
            np.bincount(sets, amounts, len(self) + 1).astype(np.intp)
            for sets in (self.leaf[u], self.leaf[v], self.around(u, v))
        )
        return self.totals(at_u + at_v - 2 * within)

    def totals(self, values: Ints) -> Ints:
        """For each set, the sum of `values` over itself and the sets within it."""
        return sums_below(self.parent, values[: len(self)])

    def depths(self, y: Floats) -> Floats:
        """For each set, and 0 for "no set": its dual plus those of the sets around it."""
        depth, parent = packed_floats(np.append(y, 0.0)), packed_ints(self.parent)
        for index in reversed(range(len(self))):
            depth[index] += depth[parent[index]]
        return np.array(depth, dtype=np.float64)

    def around(self, u: Ints, v: Ints) -> Ints:
        """The smallest set that holds both."""
        first, second = self.place[u], self.place[v]
        return np.where(
            u == v, self.leaf[u], self.spanning(np.minimum(first, second), np.maximum(first, second))
        )

    def spanning(self, low: Ints, high: Ints) -> Ints:
        """The smallest set that holds the places from `low` to `high`, which is above it."""
        k = np.frexp(np.maximum(high - low, 1))[1] - 1
        row, table = k * self._largest.shape[1], self._largest.ravel()
        return np.maximum(table[row + low + 1], table[row + high + 1 - (1 << k)])

    @cached_property
    def _largest(self) -> Ints:
        """Entry i of row 0 is the smallest set around places i - 1 and i. Row k has the largest of 2^k entries."""
        n = len(self.leaf)
        table = np.zeros((n.bit_length(), n + 1), dtype=np.intp)
        table[0, :n] = self.leaf[self.order]
        later = (self._start[:-1] > self._start[self.parent]) & (self.size > 0)  # Than its parent begins.
        table[0, self._start[:-1][later]] = self.parent[later]
        for k in range(1, len(table)):
            table[k], half = table[k - 1], 1 << (k - 1)
            np.maximum(table[k - 1, :-half], table[k - 1, half:], out=table[k, :-half])
        return table
