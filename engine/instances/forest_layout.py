"""Draws a forest without crossings, spread evenly over a screen's shape, with unit area for each vertex.

The drawing grows like a plant, from its trunk to its twigs, and makes room as it goes. No move may make edges cross.
"""

from collections.abc import Iterable
from math import ceil

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.late import csgraph, sparse, spatial
from engine.basics.progress import Progress, silent
from engine.instances.crossings import crossed
from engine.instances.layout import ASPECT

_GROWTH, _SETTLING = (
    0.012,
    50,
)  # The share of vertices that is added in each round, and the rounds after that.
_SHUN = 1.9  # Vertices that are nearer than this push each other away,
_SHUN_EDGE = 0.8  # and so do a vertex and an edge.
_NEAR_AN_EDGE = 1.4  # From its middle. A vertex that is further away is seldom that near to it.
_PULL, _PUSH, _WALL = 0.22, 0.2, 0.3
_LONGEST_MOVE = 0.3


def by_forest(n: int, pairs: Iterable[tuple[int, int]], progress: Progress = silent) -> Floats:
    """Of the pairs, each is drawn as an edge unless earlier ones have joined its ends."""
    if n < 3:
        return np.column_stack([np.arange(n, dtype=np.float64), np.zeros(n)])
    order, parent = _trunk_first(n, _spanning_tree(n, pairs))
    xy, tree = np.array([(0.0, 0.0), (1.0, 0.0)]), np.column_stack([parent, np.arange(n)])[1:]
    while len(xy) < n:
        progress(len(xy) / n)
        before = len(xy)
        for _ in range(min(ceil(_GROWTH * before), n - before)):
            xy = np.vstack([xy, _bud(xy, tree[: len(xy) - 1], parent[len(xy)])])
        xy = _relaxed(xy * np.sqrt(len(xy) / before), tree[: len(xy) - 1], _LONGEST_MOVE)
    for left in range(_SETTLING, 0, -1):
        xy = _relaxed(xy, tree, _LONGEST_MOVE * left / _SETTLING)
    return xy[np.argsort(order)]


def _spanning_tree(n: int, pairs: Iterable[tuple[int, int]]) -> Ints:
    """Parts that no pair joins are tied to one another, to be laid out together."""
    part, tree = np.arange(n), []
    for u, v in (*pairs, *((vertex // 2, vertex) for vertex in range(1, n))):
        if part[u] != part[v]:
            part[part == part[v]] = part[u]
            tree.append((u, v))
    return np.array(tree, dtype=np.intp)


def _trunk_first(n: int, tree: Ints) -> tuple[Ints, Ints]:
    """The vertices by how many hang from them, seen from the tree's centre; and their parents' places among them."""
    links = sparse.csr_matrix((np.ones(n - 1), tuple(tree.T)), shape=(n, n))

    def hanging_from(root: int) -> tuple[Ints, Ints]:
        visits, parent = csgraph.breadth_first_order(links, root, directed=False)
        size = np.ones(n, dtype=np.intp)
        for vertex in visits[:0:-1]:
            size[parent[vertex]] += size[vertex]
        return size, parent

    size = hanging_from(0)[0]
    size, parent = hanging_from(int(np.where(size > n / 2, size, n + 1).argmin()))
    order = np.argsort(-size, kind="stable")
    return order, np.argsort(order)[parent[order].clip(0)]


def _bud(xy: Floats, tree: Ints, parent: int) -> Floats:
    """A place near the parent, in the direction that has most room, and short of any edge."""
    others = tree[(tree[:, 0] != parent) & (tree[:, 1] != parent)]
    room = np.hypot(*_from_edges(xy[parent], xy.take(others, axis=0))[0].T).min(initial=1.0)
    turn = np.linspace(0, 2 * np.pi, 24, endpoint=False) + len(xy)
    directions = np.column_stack([np.cos(turn), np.sin(turn)])
    crowding = (1 / (spatial.distance.cdist(xy[parent] + directions, xy, "sqeuclidean") + 0.05)).sum(axis=1)
    return xy[parent] + 0.7 * min(room, 1.0) * directions[crowding.argmin()]


def _from_edges(points: Floats, edges: Floats) -> tuple[Floats, Floats]:
    """The way to each point from the nearest point of its edge, and how far along the edge that is."""
    along, offset = edges[:, 1] - edges[:, 0], points - edges[:, 0]
    share = (_dot(offset, along) / _dot(along, along)).clip(0, 1)[:, None]
    return offset - share * along, share


def _dot(first: Floats, second: Floats) -> Floats:
    return first[:, 0] * second[:, 0] + first[:, 1] * second[:, 1]


def _relaxed(xy: Floats, tree: Ints, longest: float) -> Floats:
    half = np.sqrt(len(xy) * np.array([ASPECT, 1 / ASPECT])) / 2
    move = _forces(xy, tree) + _WALL * (np.clip(xy, 0.4 - half, half - 0.4) - xy)
    moved = xy + move * longest / np.maximum(np.hypot(*move.T), longest)[:, None]
    while True:  # The ends of edges that would cross stay where they were.
        ends = tree[crossed(moved.take(tree, axis=0))].ravel()
        if (moved[ends] == xy[ends]).all():
            return moved
        moved[ends] = xy[ends]


def _forces(xy: Floats, tree: Ints) -> Floats:
    ends = xy.take(tree, axis=0)
    force, along = np.zeros_like(xy), ends[:, 1] - ends[:, 0]
    pull = _PULL * along * np.hypot(*along.T)[:, None]
    _apply(force, tree[:, 0], pull)
    _apply(force, tree[:, 1], -pull)

    vertices = spatial.KDTree(xy)
    u, v = vertices.query_pairs(_SHUN, output_type="ndarray").T
    push = _push(xy.take(u, axis=0) - xy.take(v, axis=0), _SHUN)
    _apply(force, u, push)
    _apply(force, v, -push)

    middles = spatial.KDTree((ends[:, 0] + ends[:, 1]) / 2)
    near = vertices.sparse_distance_matrix(middles, _NEAR_AN_EDGE, output_type="ndarray")
    vertex, edge = near["i"], near["j"]
    apart = (tree[edge, 0] != vertex) & (tree[edge, 1] != vertex)
    vertex, edge = vertex[apart], edge[apart]
    offset, share = _from_edges(xy.take(vertex, axis=0), ends.take(edge, axis=0))
    push = _push(offset, _SHUN_EDGE)
    _apply(force, vertex, push)
    _apply(force, tree[edge, 0], -push * (1 - share))
    _apply(force, tree[edge, 1], -push * share)
    return force


def _apply(force: Floats, vertices: Ints, pushes: Floats) -> None:
    """One axis at a time, which NumPy does many times as fast."""
    for axis in (0, 1):
        np.add.at(force[:, axis], vertices, pushes[:, axis])


def _push(offset: Floats, within: float) -> Floats:
    distance = np.maximum(np.hypot(*offset.T), 1e-9)[:, None]
    return _PUSH * offset / distance * np.maximum(within - distance, 0) / np.sqrt(np.maximum(distance, 0.1))
