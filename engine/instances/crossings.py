"""Where the lines of a drawing meet. A path is a row of points, and sharing an end is no crossing."""

import numpy as np

from engine.basics.arrays import Flags, Floats, Ints
from engine.basics.late import shapely

_END = 1e-6  # This share of a path is left off each end.
_NEAR = 0.004  # As a share of its length: about a pixel.


def crossing_pairs(paths: Floats) -> Ints:
    """One row for each two paths that cross."""
    seen = np.flatnonzero((paths[:, 0] != paths[:, -1]).any(axis=1))
    inner = paths[seen]
    inner[:, [0, -1]] += _END * (inner[:, [1, -2]] - inner[:, [0, -1]])
    lines = shapely.linestrings(inner)
    pairs: Ints = seen[shapely.STRtree(lines).query(lines, "intersects").T]
    return pairs[pairs[:, 0] < pairs[:, 1]]


def crossed(segments: Floats) -> Flags:
    """Which straight lines cross another. Where they are short and spread out, it is quicker than `crossing_pairs`."""
    start, along = segments[:, 0], segments[:, 1] - segments[:, 0]
    (x, y), (to_x, to_y) = (start + _END * along).T, (start + (1 - _END) * along).T
    first, second = _overlapping(np.minimum(x, to_x), np.maximum(x, to_x))
    low, high = np.minimum(y, to_y), np.maximum(y, to_y)
    level = (low[first] <= high[second]) & (low[second] <= high[first])
    first, second = first[level], second[level]

    def straddles(line: Ints, other: Ints) -> Flags:
        """Whether the line's ends are not both on one side of the other."""
        dx, dy = along[other, 0], along[other, 1]
        side = (x[line] - x[other]) * dy - (y[line] - y[other]) * dx
        to_side = (to_x[line] - x[other]) * dy - (to_y[line] - y[other]) * dx
        return side * to_side <= 0

    meeting, found = straddles(first, second) & straddles(second, first), np.zeros(len(segments), dtype=bool)
    found[first[meeting]] = found[second[meeting]] = True
    return found


def _overlapping(low: Floats, high: Floats) -> tuple[Ints, Ints]:
    """The pairs of intervals that do. In order of their beginnings, each overlaps a stretch of those just after it."""
    order, places = np.argsort(low), np.arange(len(low))
    counts = np.searchsorted(low[order], high[order], side="right") - places - 1
    later = np.arange(counts.sum()) + (places + 1 - (np.cumsum(counts) - counts)).repeat(counts)
    return order.repeat(counts), order[later]


def through_a_vertex(paths: Floats, xy: Floats) -> Flags:
    """Which paths run over a vertex that is not at one of their ends."""
    near = _NEAR * np.hypot(*(paths[:, -1] - paths[:, 0]).T)
    path, vertex = shapely.STRtree(shapely.points(xy)).query(shapely.linestrings(paths), "dwithin", near)
    from_ends = np.linalg.norm(paths[path][:, [0, -1]] - xy[vertex, None], axis=2).min(axis=1)
    return np.isin(np.arange(len(paths)), path[from_ends > 2 * near[path]])
