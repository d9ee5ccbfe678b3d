"""Positions for vertices that have none. They affect the picture only, never a cost."""

from dataclasses import replace
from typing import Any

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.late import csgraph, sparse, sparse_linalg, spatial
from engine.basics.progress import Progress, silent
from engine.instances.instance import Instance

_MOST_RELAXED = 1200  # Relaxing keeps tables of all pairs.
_PIVOTS = 60
ASPECT = 1.8


def with_layout(instance: Instance, progress: Progress = silent) -> Instance:
    """The instance with every vertex placed. Given coordinates stay as they are."""
    missing = np.isnan(instance.xy[:, 0])
    if not missing.any():
        return instance
    if missing.mean() < 0.5 and instance.edges is not None:
        near = among_neighbours(instance.xy, instance.edges.u, instance.edges.v)
        if not np.isnan(near).any():
            return replace(instance, xy=near)
    xy = _spread(_follow_costs(instance, progress), progress) * 10
    if not missing.all():
        xy = _among_given(instance, xy)
    return replace(instance, xy=np.where(missing[:, None], xy, instance.xy))


def among_neighbours(xy: Floats, u: Ints, v: Ints) -> Floats:
    """Puts each unplaced vertex near the mean of its neighbours. One with no path to a placed vertex stays NaN."""
    n, given = len(xy), ~np.isnan(xy[:, 0])
    links = sparse.csr_matrix((np.ones(2 * len(u)), (np.append(u, v), np.append(v, u))), shape=(n, n))
    part = csgraph.connected_components(links)[1]
    free, placed = np.flatnonzero(~given & np.isin(part, part[given])), xy.copy()
    if len(free):
        rows = csgraph.laplacian(links).tocsr()[free]
        means = sparse_linalg.spsolve(rows[:, free].tocsc(), -rows[:, given] @ xy[given]).reshape(-1, 2)
        # A nudge, in a different direction for each, keeps a leaf off its only neighbour.
        turn, room = 2.4 * np.arange(len(free)), 0.15 * np.ptp(xy[given], axis=0).max() / np.sqrt(n) or 1.0
        placed[free] = means + room * np.column_stack([np.cos(turn), np.sin(turn)])
    return placed


def _follow_costs(instance: Instance, progress: Progress) -> Floats:
    """Draws the vertices about as far apart as their shortest paths are long."""
    n = instance.n
    if n < 3:
        return np.column_stack([np.arange(n, dtype=np.float64), np.zeros(n)])
    pivots = np.arange(n) if n <= _MOST_RELAXED else np.linspace(0, n - 1, _PIVOTS).astype(np.intp)
    distance = csgraph.dijkstra(_drawn_lengths(instance), directed=False, indices=pivots)
    apart = np.isinf(distance)
    distance[apart] = distance[~apart].max() + 1
    progress(0.2)

    # Classical scaling: the two main axes of the doubly centred squared distances.
    squares = distance.T**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    axes, sizes, _ = np.linalg.svd(centred, full_matrices=False)
    xy: Floats = axes[:, :2] * np.sqrt(sizes[:2])
    xy += np.random.RandomState(0).normal(scale=0.01 * np.abs(xy).max(), size=xy.shape)
    if n <= _MOST_RELAXED:
        xy = _relaxed(xy, distance, progress)
    xy -= xy.mean(axis=0)
    xy = xy @ np.linalg.svd(xy, full_matrices=False)[2].T  # The long side lies flat, like a screen's.
    return xy * np.where(xy[np.abs(xy).argmax(axis=0), [0, 1]] < 0, -1.0, 1.0)


def _relaxed(xy: Floats, distance: Floats, progress: Progress) -> Floats:
    """Stress majorisation (Gansner, Koren and North, 2004). networkx minimises the same stress, but slowly."""
    n, rounds = len(xy), 150 if len(xy) < 300 else 60
    inverse = np.divide(1, distance, out=np.zeros((n, n)), where=distance > 0)
    solver = np.linalg.inv(np.diag((inverse**2).sum(axis=1)) - inverse**2 + 1 / n)
    for done in range(rounds):
        progress(0.2 + 0.3 * done / rounds)
        pull = inverse / np.maximum(spatial.distance.cdist(xy, xy), 1e-9)
        xy = solver @ (pull.sum(axis=1)[:, None] * xy - pull @ xy)
    return xy


def _drawn_lengths(instance: Instance) -> Any:
    """A sparse matrix of edge costs, tempered so that cheap edges stay long enough to read."""
    assert instance.edges is not None
    positive = instance.costs[instance.costs > 0]
    lengths = 0.6 + np.minimum(instance.costs / (np.median(positive) if len(positive) else 1.0), 3.0)
    ends = np.sort([instance.edges.u, instance.edges.v], axis=0)
    order = np.argsort(lengths, kind="stable")
    cheapest = order[np.unique((ends[0] * instance.n + ends[1])[order], return_index=True)[1]]
    return sparse.csr_matrix((lengths[cheapest], tuple(ends[:, cheapest])), shape=(instance.n, instance.n))


def _spread(xy: Floats, progress: Progress) -> Floats:
    """Fits the points to a screen's shape, with unit area for each, and pushes crowded ones apart."""
    extent = np.ptp(xy, axis=0)
    if len(xy) > 12:  # Halfway to their ranks, so that a few outliers do not squeeze all the rest.
        xy = 0.4 * xy + 0.6 * extent * xy.argsort(axis=0, kind="stable").argsort(axis=0) / len(xy)
    extent = np.maximum(extent, extent.max() / 3) if extent.any() else np.ones(2)
    xy = xy / extent * np.sqrt(len(xy) * np.array([ASPECT, 1 / ASPECT]))
    room, rounds = min(0.85, 0.3 + len(xy) / 100), 80  # A small graph has space to show its costs.
    for done in range(rounds):
        progress(0.5 + 0.5 * done / rounds)
        u, v = spatial.KDTree(xy).query_pairs(room, output_type="ndarray").T
        offset = xy[u] - xy[v]
        length = np.maximum(np.hypot(*offset.T), 1e-9)[:, None]
        push = 0.4 * (room - length) * offset / length
        np.add.at(xy, u, push)
        np.add.at(xy, v, -push)
    return np.round(xy, 3)


def _among_given(instance: Instance, xy: Floats) -> Floats:
    """Turns, scales and shifts a layout to lie as near as it can to the coordinates that are given."""
    given = ~np.isnan(instance.xy[:, 0])
    ours, theirs = xy[given] - xy[given].mean(axis=0), instance.xy[given] - instance.xy[given].mean(axis=0)
    left, _, right = np.linalg.svd(ours.T @ theirs)
    scale = np.linalg.norm(theirs) / np.linalg.norm(ours) if theirs.any() and ours.any() else 1.0
    placed: Floats = (xy - xy[given].mean(axis=0)) @ left @ right * scale + instance.xy[given].mean(axis=0)
    return placed
