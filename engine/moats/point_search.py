"""The next tight pair among many points, without their complete graph (after §8.1)."""

from math import inf

import numpy as np

from engine.arrays import Floats, Ints
from engine.events import TightEdge
from engine.instance import Instance, Link
from engine.moats.active_sets import ActiveSets
from engine.moats.ties import Ties

_LARGE = 24  # Components of this size keep their distances to all points, in place of measuring again.


class PointSearch:
    """Each component remembers the first of its edges to become tight, as of when it last looked.

    Invariant (Lemma 8.1.1): for any two components, one of them remembers a time that is no later than
    that of the edges between them. So once the earliest remembered time is fresh, it is the true one.
    """

    def __init__(self, instance: Instance, sets: ActiveSets, ties: Ties) -> None:
        self._instance, self._sets, self._ties = instance, sets, ties
        self._all = np.arange(instance.n)
        self._time = np.full(2 * instance.n, inf)
        self._pair = np.zeros(2 * instance.n, dtype=np.intp)  # u * n + v, which orders pairs by the tie rule.
        self._time[np.flatnonzero(sets.a)] = 0.0  # Too early, so each looks when first asked.
        self._seen = instance.n
        # For a large component: one member, and every point's gap to the moat plus that member's radius.
        self._reach: dict[int, tuple[int, Floats, Ints]] = {}
        self._owner = sets.label.copy()

    def next_tight(self, d: Floats, now: float) -> tuple[float, TightEdge | None]:
        for index in range(self._seen, self._sets.count):
            self._adopt(index, d)
            self._look(index, d, now)
        self._seen = self._sets.count
        while (time := float(self._time.min())) < inf:
            latest = self._ties.latest(max(time, now))
            tied = np.flatnonzero(self._time <= latest)
            index = int(tied[np.argmin(self._pair[tied])])
            u, v = divmod(int(self._pair[index]), self._instance.n)
            rate = self._sets.a[u] + self._sets.a[v]
            if rate and self._sets.label[u] != self._sets.label[v]:
                cost = float(self._instance.lengths(np.array(u), np.array(v)))
                actual = now + max(cost - d[u] - d[v], 0.0) / rate
                if actual <= latest:
                    paying = bool(self._sets.a[u]), bool(self._sets.a[v])
                    return float(actual), TightEdge(Link(u, v, cost), (float(d[u]), float(d[v])), paying)
            self._look(index, d, now)
        return inf, None

    def _adopt(self, index: int, d: Floats) -> None:
        """Retires the parts of a new component, and combines their reach if it is large."""
        members = self._sets.members[index]
        parts = np.unique(self._owner[members]).tolist()
        self._time[parts] = inf
        if len(members) >= _LARGE:
            (gap, nearest), (other_gap, other) = (
                self._gaps(part, members[self._owner[members] == part], d) for part in parts
            )
            blur = self._blur(gap, d)
            closer = (other_gap < gap - blur) | ((other_gap <= gap + blur) & (other < nearest))
            anchor = int(members[0])
            self._reach[index] = (
                anchor,
                np.minimum(gap, other_gap) + d[anchor],
                np.where(closer, other, nearest),
            )
        for part in parts:
            self._reach.pop(part, None)
        self._owner[members] = index

    def _gaps(self, index: int, members: Ints, d: Floats) -> tuple[Floats, Ints]:
        """How far each point is from the component's moat, and from which member's ball."""
        if index in self._reach:
            anchor, reach, nearest = self._reach[index]
            return reach - d[anchor], nearest
        members = np.sort(members)
        gaps = self._instance.lengths(members[:, None], self._all[None, :]) - d[members, None]
        gap = gaps.min(axis=0)
        return gap, members[np.argmax(gaps <= gap + self._blur(gap, d), axis=0)]

    def _blur(self, gap: Floats, d: Floats) -> Floats:
        """Gaps that differ by less than this close at tied times."""
        return self._ties.RELATIVE * (np.abs(gap) + d.max())

    def _look(self, index: int, d: Floats, now: float) -> None:
        members, a = self._sets.members[index], self._sets.a
        gap, nearest = self._gaps(index, members, d)
        rate = a + a[members[0]]
        rate[members] = 0
        paying = np.flatnonzero(rate)
        if not len(paying):
            self._time[index] = inf
            return
        times = now + np.maximum(gap[paying] - d[paying], 0.0) / rate[paying]
        tied = paying[times <= self._ties.latest(float(times.min()))]
        pair = int((np.minimum(tied, nearest[tied]) * len(d) + np.maximum(tied, nearest[tied])).min())
        u, v = divmod(pair, len(d))
        # Timed exactly as next_tight will time it, so that a fresh entry is always accepted.
        cost = float(self._instance.lengths(np.array(u), np.array(v)))
        self._time[index], self._pair[index] = now + max(cost - d[u] - d[v], 0.0) / (a[u] + a[v]), pair
