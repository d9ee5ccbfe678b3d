"""On a graph, what a client's α reaches is a region: its ball in the metric of shortest paths.

The region holds just the vertices within α, and covers each edge just as far as α goes along it. Its width between the
edges means nothing. Unlike moats, the regions of different clients overlap, so each is drawn on its own.
"""

from functools import cache
from typing import Any

import numpy as np

from animations.scenes.scene import Cast, Key
from animations.scenes.things import GraphBall, Thing
from engine.basics.arrays import Flags, Floats, Ints
from engine.basics.late import csgraph, shapely
from engine.instances.instance import Instance
from engine.methods.facilities.algorithm.market import TIE, Market

# As shares of the usual distance between vertices:
_WIDEST = 0.34  # how far a region swells around a vertex,
_TIP = 0.06  # the radius of its end on an edge,
_WEB = 0.16  # the rounding of the corners between its arms,
_GAP = 0.02  # and how clear it keeps of what it has not reached.
_ROOM = 0.45  # Of the way from a vertex to the next: the most that a region swells there.
_SLACK = 1e-4  # What it has not reached begins so far beyond a tip, a small part of a pixel, or the two would touch.
_ARCS = 6  # Straight pieces in a quarter of a circle.
_CIRCLE = np.exp(2j * np.pi * np.arange(4 * _ARCS) / (4 * _ARCS))  # Its corners. A point here is x + iy.
_TO_CORNERS = 1 / np.cos(np.pi / len(_CIRCLE))  # How much further out they are than its sides.

_Ball = tuple[int, float]  # A vertex and its α.
_Rings = tuple[Floats, ...]


def widest(cast: Cast) -> float:
    return _WIDEST * _spacing(cast)


def _spacing(cast: Cast) -> float:
    return cast.spacing if np.isfinite(cast.spacing) else 5.0


class Regions:
    key = Key("reach", "within α along the edges")

    def __init__(self, instance: Instance, market: Market, hues: Ints, cast: Cast, largest: float) -> None:
        """`largest` is an α at which a region is nearly as wide as it gets."""
        self._market, self._hues, self._largest, self._spacing = market, hues, largest or 1.0, _spacing(cast)
        # An edge that bows out beside a parallel one is two lines, with a node of its own between them.
        edges = np.flatnonzero(cast.graph[:, 0] != cast.graph[:, 1])
        straight, self._bent = edges[cast.bends[edges] == 0], edges[cast.bends[edges] != 0]
        self._graph, self._costs = cast.graph, instance.costs
        xy = np.concatenate([cast.xy, cast.bend_points(self._bent)])
        self._points = xy[:, 0] + 1j * xy[:, 1]
        middles = np.arange(len(cast.xy), len(xy))
        halves = [np.column_stack([cast.graph[self._bent, side], middles]) for side in (0, 1)]
        self._lines = np.concatenate([cast.graph[straight], *halves])
        self._cost = np.append(instance.costs[straight], np.tile(instance.costs[self._bent] / 2, 2))[:, None]
        self._ends = self._points[self._lines]
        self._onward = self._ends[:, ::-1] - self._ends  # From each end of each line to the other.
        self._length, self._heading = np.abs(self._onward), np.exp(1j * np.angle(self._onward))
        self._lone = np.setdiff1d(np.arange(len(xy)), self._lines)
        apart = np.abs(self._points[:, None] - self._points)
        self._room = np.minimum(_ROOM * np.where(apart > 0, apart, np.inf).min(axis=1), widest(cast))
        self._around_lone = _polygons_with(
            self._points[self._lone, None] + self._room[self._lone, None] / 2 * _CIRCLE
        )
        self._distances = cache(self._distances_from)
        self._outlines: dict[_Ball, _Rings] = {}  # Those of the last scene.

    def reaches(self, alpha: Floats, strong: Flags) -> list[Thing]:
        clients = np.argsort(strong, kind="stable")
        clients = clients[alpha[clients] > 0]
        balls = list(zip(self._market.clients[clients].tolist(), alpha[clients].tolist(), strict=True))
        known = {ball: rings for ball, rings in self._outlines.items() if ball in balls}
        if new := [ball for ball in balls if ball not in known]:
            known.update(zip(new, self._trace(new), strict=True))
        self._outlines = known
        return [
            GraphBall(ball[0], known[ball], int(self._hues[j]), bool(strong[j]))
            for j, ball in zip(clients, balls, strict=True)
        ]

    def _distances_from(self, vertex: int) -> Floats:
        distance = csgraph.dijkstra(self._market.roads.graph, indices=vertex)
        return np.append(
            distance, distance[self._graph[self._bent]].min(axis=1) + self._costs[self._bent] / 2
        )

    def _trace(self, balls: list[_Ball]) -> list[_Rings]:
        """All at once, since a call to NumPy or shapely costs more than its work. Arrays have a row for each ball."""
        # How much of α is left at each node.
        spare = np.array([alpha * TIE - self._distances(vertex) for vertex, alpha in balls])
        left = np.maximum(spare[:, self._lines], 0.0)
        # From each end of each line, the share of it that is covered.
        covered = np.minimum(np.divide(left, self._cost, out=1.0 * (left > 0), where=self._cost > 0), 1.0)
        reach = covered * self._length

        radius = self._room * np.sqrt(np.tanh(1.5 * np.maximum(spare, 0.0) / self._largest))
        ball, line, end = np.nonzero(covered < 1)  # A node's disc stops where the region does.
        np.minimum.at(radius, (ball, self._lines[line, end]), reach[ball, line, end])

        bodies, (owner, unreached) = self._bodies(reach, radius), self._unreached(covered, spare)
        has_one_ring = shapely.get_num_coordinates(bodies) == shapely.get_num_coordinates(
            shapely.get_exterior_ring(bodies)
        )
        for each in np.flatnonzero(~has_one_ring).tolist():
            bodies[each] = _without_empty_holes(bodies[each], unreached[owner == each])
        shapely.prepare(bodies)
        trespassed = shapely.intersects(bodies[owner], unreached)
        for each in set(owner[trespassed].tolist()):
            bodies[each] -= shapely.union_all(unreached[trespassed & (owner == each)])
        return _rings(bodies)

    def _bodies(self, reach: Floats, radius: Floats) -> Any:
        """An arm tapers from the disc at a node to a small one that ends just where α runs out.

        Arms are made too wide, and their union is shrunk by as much, which rounds the corners between them.
        """
        web, (ball, line, end) = _WEB * self._spacing, np.nonzero(reach)
        node, length = self._lines[line, end], reach[ball, line, end, None]
        narrow = np.minimum(_TIP * self._spacing, np.minimum(radius[ball, node, None], length / 2))
        along = length - narrow + (narrow + web * _TO_CORNERS) * _CIRCLE
        tips = self._points[node, None] + self._heading[line, end, None] * along

        def discs(balls: Ints, nodes: Ints) -> np.ndarray:
            return self._points[nodes, None] + (radius[balls, nodes, None] + web * _TO_CORNERS) * _CIRCLE

        armless = radius > 0
        armless[ball, node] = False
        other_ball, other_node = np.nonzero(armless)
        corners = np.vstack([np.hstack([discs(ball, node), tips]), np.tile(discs(other_ball, other_node), 2)])
        arms, owner = (
            shapely.convex_hull(shapely.linestrings(corners.real, corners.imag)),
            np.append(ball, other_ball),
        )
        order, heaps = np.argsort(owner, kind="stable"), np.full(len(radius), shapely.GeometryCollection())
        shapely.geometrycollections(arms[order], indices=owner[order], out=heaps)
        unions = shapely.buffer(heaps, 0)  # In half the time of `union_all`.
        return shapely.buffer(unions, -web, quad_segs=_ARCS)

    def _unreached(self, covered: Floats, spare: Floats) -> tuple[Ints, Any]:
        """A strip along the rest of each line, and a disc around each node that has no line. With whose each is."""
        rest = 1 - covered.sum(axis=2)
        ball, line = np.nonzero(rest > 0)
        covered, heading = covered[ball, line], self._heading[line]
        most_slack = rest[ball, line, None] * self._length[line] / 4
        slack = np.where(covered > 0, np.minimum(_SLACK * self._spacing, most_slack), 0.0)
        ends = self._ends[line] + covered * self._onward[line] + slack * heading
        aside = 1j * _GAP * self._spacing * heading
        strips = _polygons_with(np.stack([ends + aside, ends - aside], axis=2).reshape(-1, 4))
        other_ball, lone = np.nonzero(spare[:, self._lone] < 0)
        return np.append(ball, other_ball), np.append(strips, self._around_lone[lone])


def _polygons_with(corners: np.ndarray) -> Any:
    """One for each row."""
    return shapely.polygons(np.stack([corners.real, corners.imag], axis=2))


def _without_empty_holes(body: Any, unreached: Any) -> Any:
    """A hole with nothing unreached in it would only suggest that there is something."""
    holes = [shapely.Polygon(ring) for part in shapely.get_parts(body) for ring in part.interiors]
    empty = [hole for hole in holes if not hole.intersects(unreached).any()]
    return shapely.union_all([body, *empty]) if empty else body


def _rings(shapes: Any) -> list[_Rings]:
    """Those of each. A hole's goes round the other way."""
    parts, shape = shapely.get_parts(shapes, return_index=True)
    rings, part = shapely.get_rings(parts, return_index=True)
    is_outer = np.diff(part, prepend=-1) > 0
    found: list[list[Floats]] = [[] for _ in shapes]
    for ring, owner, in_order in zip(rings, shape[part], shapely.is_ccw(rings) == is_outer, strict=True):
        corners = shapely.get_coordinates(ring)
        found[owner].append(corners if in_order else corners[::-1])
    return list(map(tuple, found))
