"""A forest from which edges are cut, and which knows the size and weight on each side of an edge."""

from collections.abc import Sequence
from itertools import accumulate

from engine.instances.instance import Link
from engine.methods.moats.algorithm.forest import RootedForest

Side = tuple[int, int, int]  # Its size, its weight and its highest vertex. A plain tuple, for speed.


class WeighedForest:
    """A subtree is a slice of the depth-first order, so its sum is a difference of two prefix sums.

    A cut takes its sum from the vertices above it and within its tree; a Fenwick tree holds those corrections. The
    smaller side gets a new label. One integer holds a weight and, in its low bits, a size.
    """

    def __init__(self, n: int, links: Sequence[Link], weights: list[int]) -> None:
        forest = RootedForest(n, links)
        self._parent, self._around, self._bits = forest.parent, forest.around, n.bit_length()
        self._place, self._size = forest.place.tolist(), forest.size
        self._before = [0, *accumulate((weights[v] << self._bits) + 1 for v in forest.order.tolist())]
        self._fenwick = [0] * (n + 1)
        self._label = forest.top.tolist()
        # For each label, its tree's highest vertex and its sum.
        self._top = list(range(n))
        self._whole = [self._sum(v) if above < 0 else 0 for v, above in enumerate(self._parent)]

    def weigh(self, link: Link) -> tuple[Side, Side]:
        """The smaller side first; of equal ones, the lower."""
        lower = link.u if self._parent[link.u] == link.v else link.v
        label, bits, below = self._label[lower], self._bits, self._sum(lower)
        above, mask = self._whole[label] - below, (1 << bits) - 1
        sides = (below & mask, below >> bits, lower), (above & mask, above >> bits, self._top[label])
        return sides if sides[0][0] <= sides[1][0] else (sides[1], sides[0])

    def cut(self, link: Link) -> None:
        lower, upper = (link.u, link.v) if self._parent[link.u] == link.v else (link.v, link.u)
        labels, old, new = self._label, self._label[lower], len(self._top)
        top, below, mask = self._top[old], self._sum(lower), (1 << self._bits) - 1
        above = self._whole[old] - below
        self._add(upper, -below)
        if self._parent[top] >= 0:
            self._add(self._parent[top], below)
        if below & mask <= above & mask:
            stack, barred = [lower], upper
            self._top.append(lower)
            self._whole[old], moved = above, below
        else:
            stack, barred = [upper], lower
            self._top.append(top)
            self._top[old], self._whole[old], moved = lower, below, above
        self._whole.append(moved)
        while stack:
            labels[vertex := stack.pop()] = new
            for other in self._around[vertex]:
                if labels[other] == old and other != barred:
                    stack.append(other)

    def _sum(self, vertex: int) -> int:
        low, fenwick = self._place[vertex], self._fenwick
        high = low + self._size[vertex]
        total = self._before[high] - self._before[low]
        while high > low:
            total += fenwick[high]
            high &= high - 1
        while low > high:
            total -= fenwick[low]
            low &= low - 1
        return total

    def _add(self, vertex: int, amount: int) -> None:
        at, fenwick = self._place[vertex] + 1, self._fenwick
        while at < len(fenwick):
            fenwick[at] += amount
            at += at & -at
