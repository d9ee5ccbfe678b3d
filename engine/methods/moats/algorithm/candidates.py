"""The run on a point set's complete graph, found without building that graph.

Moats grow on a sparse graph of near neighbours. If their duals overpay no pair at all, no other edge could have
become tight first, so the run is that of the complete graph. Otherwise the overpaid pairs join, and it is run again.
"""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.late import spatial
from engine.basics.progress import heartbeat
from engine.instances.instance import Edges, Instance
from engine.instances.metrics import POWERS
from engine.methods.moats.algorithm.growth_record import Growth
from engine.methods.moats.algorithm.heap_growth import grow
from engine.methods.moats.functions import Tally
from engine.methods.moats.loads import Loads, pairs_above
from engine.solvers.flows import component_of

_NEIGHBOURS = 7


def grow_on_points(instance: Instance, h: Tally, penalty: Floats | None, spared: int = 0) -> Growth:
    """The instance may list edges to annexes, which come last in the result."""
    n, real_n, annexed = instance.n, instance.real_n, instance.edges or Edges.of([])
    starts = np.array([h.test(weight) for weight in h.listed(n)]) & (True if penalty is None else penalty > 0)
    pairs = _first_pairs(instance, np.flatnonzero(starts[:real_n]))
    spacing = float(np.median(instance.lengths(*np.divmod(pairs, real_n))))
    while True:
        u, v = np.divmod(pairs, real_n)
        cost = np.append(instance.lengths(u, v), annexed.given_cost)
        growth = grow(n, np.append(u, annexed.u), np.append(v, annexed.v), cost, h, penalty, spared)
        loads, noise = growth.loads(n), growth.noise
        if not len(overpaid := _missing(instance, loads, pairs, 0.0, noise)):
            return growth
        # Near misses come along, because the next run will differ a little.
        near_misses = _missing(instance, loads, pairs, 0.5 * spacing, noise)
        pairs = _distinct(np.concatenate([pairs, overpaid, near_misses]))


def with_pairs_in_reach(instance: Instance, h: Tally) -> Instance:
    """For many points with annexes: lists the pairs that the run needs, before the edges to the annexes."""
    growth, annexed = grow_on_points(instance, h, None), instance.listed
    given = np.append(np.full(len(growth.u) - len(annexed), np.nan), annexed.given_cost)
    return replace(
        instance, edges=Edges.of(zip(growth.u.tolist(), growth.v.tolist(), given.tolist(), strict=True))
    )


def _missing(instance: Instance, loads: Loads, known: Ints, margin: float, noise: float) -> Ints:
    """Overpaid pairs that are not yet known. If there are many, the worst for each point among those seen first."""
    n, found, seen = instance.real_n, [np.zeros(0, dtype=np.intp)], 0
    for u, v in pairs_above(instance, loads, 1.3, margin, noise):
        codes = np.minimum(u, v) * n + np.maximum(u, v)
        found.append(codes[known[np.minimum(np.searchsorted(known, codes), len(known) - 1)] != codes])
        if (seen := seen + len(found[-1])) > 40 * n:
            break
    if len(codes := np.concatenate(found)) <= n // 2:
        return codes
    u, v = np.divmod(codes, n)
    order = np.argsort(instance.lengths(u, v) - loads.on(u, v), kind="stable")
    return codes[order[np.union1d(*(np.unique(end[order], return_index=True)[1] for end in (u, v)))]]


def _first_pairs(instance: Instance, starts: Ints) -> Ints:
    """A connected graph, each pair as low * n + high, in order."""
    n, xy, power = instance.real_n, instance.xy[: instance.real_n], POWERS[instance.metric]
    order = np.lexsort(xy.T)
    repeats = (xy[order[1:]] == xy[order[:-1]]).all(axis=1)
    distinct = order[np.append(True, ~repeats)]
    pairs = [np.array([order[:-1], order[1:]])[:, repeats]]
    groups = [(distinct, _NEIGHBOURS + 1)]
    if 0 < len(starts) < n:  # Moats that start far apart need edges between them.
        groups.append((starts[np.unique(xy[starts], axis=0, return_index=True)[1]], 2))
    for group, most in groups:
        pairs.append(group[_delaunay(xy[group])])
        k = min(most, len(group))
        nearest = spatial.KDTree(xy[group]).query(xy[distinct], k=[*range(1, k + 1)], p=power)[1]
        pairs.append(np.array([np.repeat(distinct, k), group[nearest.ravel()]]))
        heartbeat()
    u, v = np.hstack(pairs)
    part = component_of(n, u, v)
    bridges = np.flatnonzero(part[order[1:]] != part[order[:-1]])
    u, v = np.append(u, order[bridges]), np.append(v, order[bridges + 1])
    return _distinct((np.minimum(u, v) * n + np.maximum(u, v))[u != v])


def _distinct(codes: Ints) -> Ints:
    """In order. On a million of them, `np.unique` takes many times as long."""
    codes = np.sort(codes)
    return codes[np.diff(codes, prepend=-1) > 0]


def _delaunay(xy: Floats) -> Ints:
    """Two rows of ends. A slight shake spares Qhull the lines, circles and grids that it is slow on."""
    if len(xy) > 3:
        unit = (xy - xy.mean(axis=0)) / np.ptp(xy, axis=0).max()
        with suppress(spatial.QhullError):
            corners = spatial.Delaunay(unit + np.random.default_rng(0).normal(0, 1e-7, xy.shape)).simplices
            ends = np.array([corners.ravel(), np.roll(corners, 1, axis=1).ravel()], dtype=np.intp)
            return ends[:, ends.max(axis=0) < len(xy)]
    return np.zeros((2, 0), dtype=np.intp)
