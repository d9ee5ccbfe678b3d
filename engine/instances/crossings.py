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


def through_a_vertex(paths: Floats, xy: Floats) -> Flags:
    """Which paths run over a vertex that is not at one of their ends."""
    near = _NEAR * np.hypot(*(paths[:, -1] - paths[:, 0]).T)
    path, vertex = shapely.STRtree(shapely.points(xy)).query(shapely.linestrings(paths), "dwithin", near)
    from_ends = np.linalg.norm(paths[path][:, [0, -1]] - xy[vertex, None], axis=2).min(axis=1)
    return np.isin(np.arange(len(paths)), path[from_ends > 2 * near[path]])
