"""On a graph that is too large for regions, moats shrink to rings that suggest no false collision."""

from statistics import median

import numpy as np

from animations.scenes.cast import spacing
from engine.basics.arrays import Floats, Ints
from engine.basics.late import spatial
from engine.instances.instance import Instance
from engine.instances.metrics import POWERS, norm
from engine.methods.moats.family import Family
from engine.methods.moats.loads import Loads
from engine.methods.moats.sets import Sets

_ROOM = 0.8  # The share of the gap between two vertices that their rings may take up.
_WIDEST = 0.42  # On a graph, as a share of the usual distance between neighbours.
_NEIGHBOURS = 16


def ring_scales(instance: Instance, family: Family, ball: str) -> Floats:
    """How much each vertex's rings shrink. Crowded vertices shrink further than the rest.

    Until u and v share a set, their radii add up to at most the duals that separate them. So if each end
    scales that sum to less than their distance, their rings stay apart for as long as they should. Only near
    neighbours are compared, and no ring reaches halfway to any other vertex.
    """
    xy, reach = instance.xy[: instance.real_n], family.depth[family.leaf]
    if not reach.any():
        return np.zeros(instance.n)
    limit, (u, v, beyond) = np.full(instance.n, np.inf), _near_pairs(xy, ball)
    if len(u):
        loads = Loads(Sets(family.parent, family.leaf), family.depth).on(u, v)
        distance = norm(xy[u, 0] - xy[v, 0], xy[u, 1] - xy[v, 1], ball)
        for end in (u, v):
            apart = (reach[end] > 0) & (loads > 1e-9 * reach[end])
            np.minimum.at(limit, end[apart], distance[apart] / loads[apart])
    ringed = np.flatnonzero(reach[: len(xy)])
    limit[ringed] = np.minimum(limit[ringed], beyond[ringed] / 2 / reach[ringed])
    finite = limit[np.isfinite(limit)]
    common = _ROOM * median(finite.tolist()) if len(finite) else 0.0
    if not instance.is_point_set and len(finite):  # On a graph, wide rings would bury the edges.
        common = min(common, _WIDEST * spacing(instance.xy) / float(np.quantile(reach[reach > 0], 0.9)))
    return np.minimum(_ROOM * limit, common)


def _near_pairs(xy: Floats, ball: str) -> tuple[Ints, Ints, Floats]:
    """Some pairs; and for each vertex, a distance within which it is paired with all."""
    distance, nearest = spatial.KDTree(xy).query(xy, _NEIGHBOURS + 1, p=POWERS[ball])
    return np.repeat(np.arange(len(xy)), _NEIGHBOURS + 1), nearest.ravel(), distance[:, -1]
