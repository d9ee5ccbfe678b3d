"""What a laminar family's duals charge to pairs of vertices, and a search of all pairs of points for an excess.

The vertices are in an order in which every set is a slice. A pair is charged the duals around each end, less twice
those around both; and the duals around both are the least that any two neighbours between them share.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.progress import heartbeat
from engine.instances.instance import Instance

_MOST_LISTED = 200  # Up to this many points, it is quicker to look at every pair.
_BATCH = 1 << 16


class Loads:
    def __init__(
        self, n: int, children: Sequence[Sequence[int]], own: Sequence[Sequence[int]], y: Sequence[float]
    ) -> None:
        """Set i is its `own` vertices and its `children`, which come before it."""
        size, start, depth = [0] * len(y), [-1] * len(y), list(y)
        for index, inner in enumerate(children):
            total = len(own[index])
            for child in inner:
                total += size[child]
            size[index] = total
        order, radius, shared, free = [-1] * n, [0.0] * n, [0.0] * (n + 1), 0
        for index in range(len(y) - 1, -1, -1):
            if start[index] < 0:
                start[index], free = free, free + size[index]
            first = place = start[index]
            around = depth[index]
            for vertex in own[index]:
                if place > first:
                    shared[place] = around
                order[place], radius[vertex], place = vertex, around, place + 1
            for child in children[index]:
                if place > first and size[child]:
                    shared[place] = around
                start[child], place = place, place + size[child]
                depth[child] += around
        if free < n:
            order[free:] = sorted(set(range(n)).difference(order))
        self.order: Ints = np.array(order, dtype=np.intp)
        self.start, self.size = start, size
        self.place: Ints = np.argsort(self.order)
        self.radius: Floats = np.array(radius)
        # Row k holds the least of each 2^k entries; entry i is what places i - 1 and i share.
        self._least = np.empty((n.bit_length(), n + 1))
        self._least[0] = shared
        for k in range(1, len(self._least)):
            self._least[k], half = self._least[k - 1], 1 << (k - 1)
            np.minimum(self._least[k - 1, :-half], self._least[k - 1, half:], out=self._least[k, :-half])

    def members(self, index: int) -> Ints:
        return self.order[self.start[index] : self.start[index] + self.size[index]]

    def common(self, low: Ints, high: Ints) -> Floats:
        """The duals around all of the places from `low` to `high`, which is above it."""
        k = np.frexp(np.maximum(high - low, 1))[1] - 1
        row, table = k * self._least.shape[1], self._least.ravel()
        return np.minimum(table[row + low + 1], table[row + high + 1 - (1 << k)])

    def on(self, u: Ints, v: Ints) -> Floats:
        first, second = self.place[u], self.place[v]
        common = self.common(np.minimum(first, second), np.maximum(first, second))
        return np.where(u == v, 0.0, (self.radius[u] - common) + (self.radius[v] - common))


def pairs_above(
    instance: Instance, loads: Loads, factor: float = 1.0, most_extra: float = 0.0, noise: float = 0.0
) -> Iterator[tuple[Ints, Ints]]:
    """In batches, every pair of points whose load exceeds its cost by more than `noise`.

    To find near misses too, a load counts `factor` times, but at most `most_extra` more than it is.
    Pairs of boxes of a k-d tree are split only while the most that they could be charged exceeds their distance.
    """

    def exceeds(load: Floats, cost: Floats) -> Ints:
        return np.flatnonzero(np.minimum(factor * load, load + most_extra) > cost + noise)

    if instance.real_n <= _MOST_LISTED:
        u, v = np.triu_indices(instance.real_n, 1)
        if len(found := exceeds(loads.on(u, v), instance.lengths(u, v))):
            yield u[found], v[found]
        return
    leaves, levels = _boxes(instance.xy[: instance.real_n], loads)
    pending = [(0, np.zeros(1, dtype=np.intp), np.zeros(1, dtype=np.intp))]
    while pending:
        heartbeat()
        level, a, b = pending.pop()
        a, b = (2 * a[:, None] + (0, 0, 1, 1)).ravel(), (2 * b[:, None] + (0, 1, 0, 1)).ravel()
        last, (left, right, bottom, top, radius, low, high) = level + 1 == len(levels), levels[level]
        wanted = np.flatnonzero((a < b if last else a <= b) & (high[a] >= 0) & (high[b] >= 0))
        a, b = a[wanted], b[wanted]
        dx = np.maximum(np.maximum(left[a] - right[b], left[b] - right[a]), 0)
        dy = np.maximum(np.maximum(bottom[a] - top[b], bottom[b] - top[a]), 0)
        first, final = np.minimum(low[a], low[b]), np.maximum(high[a], high[b])
        common = np.where(first < final, loads.common(first, final), radius[a])
        found = exceeds((radius[a] - common) + (radius[b] - common), instance.length_of(dx, dy))
        if last and len(found):
            yield leaves[a[found]], leaves[b[found]]
        elif not last:
            parts = (found[at : at + _BATCH] for at in range(0, len(found), _BATCH))
            pending += [(level + 1, a[part], b[part]) for part in parts]


class _Boxes(NamedTuple):
    """One level of a k-d tree: each box's sides, its largest radius, and its first and last place."""

    left: Floats
    right: Floats
    bottom: Floats
    top: Floats
    radius: Floats
    low: Ints
    high: Ints


def _boxes(xy: Floats, loads: Loads) -> tuple[Ints, list[_Boxes]]:
    """A balanced k-d tree: the vertex at each leaf or -1, and its levels from the second down."""
    n, height = len(xy), (len(xy) - 1).bit_length()
    points, leaves = np.vstack([xy, [np.nan, np.nan]]), np.append(np.arange(n), np.full(2**height - n, -1))
    for level in range(height):
        boxes = leaves.reshape(2**level, -1)
        x, y = points[boxes, 0], points[boxes, 1]
        wide, tall = (np.fmax.reduce(c, axis=1) - np.fmin.reduce(c, axis=1) for c in (x, y))
        halves = np.argpartition(np.where((wide >= tall)[:, None], x, y), boxes.shape[1] // 2 - 1, axis=1)
        leaves = np.take_along_axis(boxes, halves, axis=1).ravel()
    (x, y), real = points[leaves].T, leaves >= 0
    place, radius = loads.place[leaves], np.where(real, loads.radius[leaves], 0)
    levels = [_Boxes(x, x, y, y, radius, np.where(real, place, len(loads.order)), np.where(real, place, -1))]
    joins = (np.fmin, np.fmax, np.fmin, np.fmax, np.maximum, np.minimum, np.maximum)
    while len(levels) < height:
        columns = zip(joins, levels[-1], strict=True)
        levels.append(_Boxes(*(join(values[::2], values[1::2]) for join, values in columns)))
    return leaves, levels[::-1]
