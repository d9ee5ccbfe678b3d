"""A large run's edges as arrays, from which to pick those in view or to sketch them all."""

import numpy as np

from animations.methods.moats.replay import MoatMoment, MoatReplay
from animations.scenes.scene import Bounds, Cast, touching
from animations.scenes.things import EdgeStyle
from engine.basics.arrays import Floats, Ints


class Crowd:
    def __init__(self, replay: MoatReplay, cast: Cast) -> None:
        rows = [
            (x.link.u, x.link.v, x.added, x.kept, x.removed, x.shortcut, bool(x.link.via))
            for x in replay.lives
        ]
        self._u, self._v, self._added, self._kept, self._removed, self._shortcut, self._winds = (
            np.array(rows, dtype=np.intp).reshape(-1, 7).T
        )
        self._xy = cast.xy
        ends = self._ends = cast.xy[self._u], cast.xy[self._v]
        self._low, self._high = np.minimum(*ends), np.maximum(*ends)

    def lives(self, step: int, window: Bounds | None) -> list[int]:
        """The edges that have been added, and may cross the window."""
        near = True if window is None else touching(self._low, self._high, window) | (self._winds > 0)
        return np.flatnonzero((self._added <= step) & near).tolist()

    def within(self, members: Ints, step: int, window: Bounds | None) -> list[int]:
        """The edges that are held and have both ends in the set."""
        inside = np.zeros(len(self._xy), dtype=bool)
        inside[members] = True
        near = True if window is None else touching(self._low, self._high, window)
        held = (self._added <= step) & (step < self._removed)
        return np.flatnonzero(held & inside[self._u] & inside[self._v] & near).tolist()

    def lines(self, moment: MoatMoment) -> dict[EdgeStyle, tuple[Floats, Floats]]:
        """The ends of the edges that are held. Deleted edges are left out."""
        held = (self._added <= moment.settled) & (moment.settled < self._removed)
        kept, shortcut = self._kept <= moment.settled, self._shortcut > 0
        styles = {EdgeStyle.ADDED: ~kept, EdgeStyle.FINAL: kept & ~shortcut, EdgeStyle.SHORTCUT: shortcut}
        start, end = self._ends
        return {
            style: (start.compress(held & chosen, axis=0), end.compress(held & chosen, axis=0))
            for style, chosen in styles.items()
        }
