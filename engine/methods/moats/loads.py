"""What a laminar family's duals charge to pairs of vertices, and a search of all pairs of points for an excess.

A pair is charged the duals around each end, less twice those around both.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.basics.arrays import Floats, Ints, all_pairs
from engine.basics.progress import heartbeat
from engine.instances.instance import Instance
from engine.methods.moats.sets import Sets

_MOST_LISTED = 200  # Up to this many points, it is quicker to look at every pair.
_BATCH = 1 << 16


class Loads:
    def __init__(self, sets: Sets, depth: Floats) -> None:
        """`depth` is as `Sets.depths` gives it."""
        self.sets, self._depth = sets, depth
        self.radius: Floats = depth[sets.leaf]

    def common(self, low: Ints, high: Ints) -> Floats:
        """The duals around all of the places from `low` to `high`, which is above it."""
        return self._depth[self.sets.spanning(low, high)]

    def on(self, u: Ints, v: Ints) -> Floats:
        common = self._depth[self.sets.around(u, v)]
        return (self.radius[u] - common) + (self.radius[v] - common)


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
        u, v = all_pairs(instance.real_n)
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
    place, radius = loads.sets.place[leaves], np.where(real, loads.radius[leaves], 0)
    levels = [_Boxes(x, x, y, y, radius, np.where(real, place, len(loads.radius)), np.where(real, place, -1))]
    joins = (np.fmin, np.fmax, np.fmin, np.fmax, np.maximum, np.minimum, np.maximum)
    while len(levels) < height:
        columns = zip(joins, levels[-1], strict=True)
        levels.append(_Boxes(*(join(values[::2], values[1::2]) for join, values in columns)))
    return leaves, levels[::-1]
