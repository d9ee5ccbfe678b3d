"""Routes run beside their edges, on the right as on a road, and never on top of one another."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count, pairwise

import numpy as np

from engine.basics.arrays import Floats

_SHARPEST = 0.35  # At a sharper turn the corner is cut short, or it would shoot far out.


def side_by_side(paths: Sequence[Floats], gap: float) -> list[Floats]:
    """Each takes the innermost lane that is free all along its way."""
    taken, moved = defaultdict[bytes, set[int]](set), []
    for path in paths:
        stretches = [taken[start.tobytes() + end.tobytes()] for start, end in pairwise(path)]
        lane = next(lane for lane in count(1) if not any(lane in used for used in stretches))
        for used in stretches:
            used.add(lane)
        moved.append(_to_the_right(path, lane * gap))
    return moved


def _to_the_right(path: Floats, distance: float) -> Floats:
    along = np.diff(path, axis=0)
    lengths = np.hypot(*along.T)[:, None]
    right = along[:, ::-1] * (1, -1) / np.where(lengths > 0, lengths, 1.0)
    before, after = np.vstack([right[:1], right]), np.vstack([right, right[-1:]])
    bend = np.maximum(1 + (before * after).sum(axis=1, keepdims=True), _SHARPEST)
    moved: Floats = path + distance * (before + after) / bend
    return moved


def places_along(path: Floats, shares: Sequence[float]) -> Floats:
    along = np.append(0, np.hypot(*np.diff(path, axis=0).T).cumsum())
    return np.column_stack([np.interp(np.multiply(shares, along[-1]), along, axis) for axis in path.T])
