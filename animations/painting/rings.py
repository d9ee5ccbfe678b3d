"""The geometry of closed rings of many corners, on the page. A ring's last corner is its first.

Most rings are so small that a call to NumPy or shapely costs more than its work, so many go through each together.
"""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np

from animations.painting.view import View
from engine.basics.arrays import Flags, Floats
from engine.basics.late import shapely

_SHARP = 0.6  # About radians. A side that went beyond such a turn would stick out of the rim.
_TINY = 1e-9  # Stands in for a length of 0.


class Rings:
    """The corners of all stand in one array."""

    def __init__(self, corners: Floats, sizes: Sequence[int]) -> None:
        self._corners, self._sizes = corners, sizes
        self._cuts = list(accumulate(sizes, initial=0))

    @classmethod
    def of(cls, rings: Sequence[Floats]) -> "Rings":
        """There must be at least one."""
        return cls(np.concatenate(rings), [len(ring) for ring in rings])

    def each(self) -> list[Floats]:
        return [self._corners[start:end] for start, end in pairwise(self._cuts)]

    def on_page(self, view: View) -> "Rings":
        return Rings(view.to_page(self._corners), self._sizes)

    def seen_in(self, view: View) -> Flags:
        low, high = (most.reduceat(self._corners, self._cuts[:-1]) for most in (np.minimum, np.maximum))
        return view.sees(low, high)

    def simplified(self, tolerance: float) -> "Rings":
        lines = shapely.linestrings(self._corners, indices=np.arange(len(self._sizes)).repeat(self._sizes))
        lines = shapely.simplify(lines, tolerance, preserve_topology=False)
        return Rings(shapely.get_coordinates(lines), shapely.get_num_coordinates(lines).tolist())

    def inset(self, by: Sequence[float]) -> "Rings":
        """Each moved inwards by its own distance."""
        points, (firsts, lasts) = _as_complex(self._corners), self._ends()
        heading = np.empty_like(points)
        heading[1:-1] = points[2:] - points[:-2]
        heading[firsts] = heading[lasts] = points[firsts + 1] - points[lasts - 1]
        inwards = -1j * _unit(heading)
        return Rings(_as_rows(points + np.repeat(by, self._sizes) * inwards), self._sizes)

    def _ends(self) -> tuple[np.ndarray, np.ndarray]:
        cuts = np.array(self._cuts)
        return cuts[:-1], cuts[1:] - 1


def sides_and_bends(ring: Floats, width: float, overlap: float) -> tuple[Floats, Floats]:
    """A row for each side's two ends, and the sharp corners. As flat lines and discs, they make a rim without cracks.

    Each side goes beyond a gentle corner by `overlap`, and by enough to fill the wedge that the turn would open.
    """
    points = _as_complex(ring)
    heading = _unit(points[1:] - points[:-1])
    around = np.concatenate([heading[-1:], heading, heading[:1]])
    turn = np.abs(around[1:] - around[:-1])
    is_sharp = turn > _SHARP
    beyond = np.where(is_sharp, 0.0, overlap + width / 4 * turn)
    ends = np.empty((len(heading), 2), dtype=complex)
    ends[:, 0] = points[:-1] - beyond[:-1] * heading
    ends[:, 1] = points[1:] + beyond[1:] * heading
    return ends.view(np.float64), _as_rows(points[is_sharp])


def _as_complex(points: Floats) -> np.ndarray:
    """Each as x + iy. NumPy is several times as quick with those as with rows of two."""
    return np.ascontiguousarray(points).view(complex).ravel()


def _as_rows(points: np.ndarray) -> Floats:
    return points.view(np.float64).reshape(-1, 2)


def _unit(vectors: np.ndarray) -> np.ndarray:
    return vectors * (1 / np.maximum(np.abs(vectors), _TINY))
