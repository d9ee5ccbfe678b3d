"""On a graph, what a client's α reaches is a region: its ball in the metric of shortest paths.

The region holds just the vertices within α, and covers each edge just as far as α goes along it. Its width between the
edges means nothing. Unlike moats, the regions of different clients overlap, so each is drawn on its own.
"""

from functools import cache, lru_cache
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
_ARCS = 6  # Straight pieces in a quarter of a circle.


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
        self._xy = np.concatenate([cast.xy, cast.bend_points(self._bent)])
        middles = np.arange(len(cast.xy), len(self._xy))
        halves = [np.column_stack([cast.graph[self._bent, side], middles]) for side in (0, 1)]
        self._lines = np.concatenate([cast.graph[straight], *halves])
        self._cost = np.append(instance.costs[straight], np.tile(instance.costs[self._bent] / 2, 2))[:, None]
        self._ends = self._xy[self._lines]
        self._length = np.hypot(*(self._ends[:, 1] - self._ends[:, 0]).T)[:, None]
        apart = np.linalg.norm(self._xy[:, None] - self._xy, axis=2)
        self._room = np.minimum(_ROOM * np.where(apart > 0, apart, np.inf).min(axis=1), widest(cast))
        self._distances = cache(self._distances_from)
        self._outline = lru_cache(maxsize=4 * len(market.clients) + 4)(self._trace)

    def reaches(self, alpha: Floats, strong: Flags) -> list[Thing]:
        vertices, hues = self._market.clients.tolist(), self._hues.tolist()
        return [
            GraphBall(vertices[j], self._outline(vertices[j], float(alpha[j])), hues[j], bool(strong[j]))
            for j in np.argsort(strong, kind="stable").tolist()
            if alpha[j] > 0
        ]

    def _distances_from(self, vertex: int) -> Floats:
        distance = csgraph.dijkstra(self._market.roads.graph, indices=vertex)
        return np.append(
            distance, distance[self._graph[self._bent]].min(axis=1) + self._costs[self._bent] / 2
        )

    def _trace(self, vertex: int, alpha: float) -> tuple[Floats, ...]:
        spare = alpha * TIE - self._distances(vertex)  # How much of α is left at each node.
        left = np.maximum(spare[self._lines], 0.0)
        # From each end of each line, the share of it that is covered.
        covered = np.minimum(np.divide(left, self._cost, out=1.0 * (left > 0), where=self._cost > 0), 1.0)
        is_open = covered.sum(axis=1) < 1
        tips = self._ends + covered[..., None] * (self._ends[:, ::-1] - self._ends)

        radius = self._room * np.sqrt(np.tanh(1.5 * np.maximum(spare, 0.0) / self._largest))
        short = covered < 1  # A node's disc stops where the region does.
        np.minimum.at(radius, self._lines[short], (covered * self._length)[short])
        discs = shapely.buffer(shapely.points(self._xy[spare > 0]), radius[spare > 0], quad_segs=_ARCS)
        body = shapely.union_all(np.append(discs, self._arms(covered, tips, radius)))
        web = _WEB * self._spacing
        body = body.buffer(web, quad_segs=_ARCS).buffer(-web, quad_segs=_ARCS).union(body)

        gap = _GAP * self._spacing
        unreached = shapely.buffer(shapely.linestrings(tips[is_open]), gap, cap_style="flat")
        lone = np.setdiff1d(np.flatnonzero(spare < 0), self._lines)
        unreached = np.append(unreached, shapely.buffer(shapely.points(self._xy[lone]), self._room[lone] / 2))
        # A hole with nothing unreached in it would only suggest that there is something.
        holes = [shapely.Polygon(ring) for part in _polygons(body) for ring in part.interiors]
        body = shapely.union_all([body, *(hole for hole in holes if not hole.intersects(unreached).any())])
        return _rings(body.difference(shapely.union_all(unreached[shapely.intersects(body, unreached)])))

    def _arms(self, covered: Floats, tips: Floats, radius: Floats) -> Any:
        """Each tapers from the disc at a node to a small one that ends just where α runs out."""
        reach = covered * self._length
        chosen = reach > 0
        start, tip, wide, reach = self._ends[chosen], tips[chosen], radius[self._lines][chosen], reach[chosen]
        narrow = np.minimum(_TIP * self._spacing, np.minimum(wide, reach / 2))
        centre = tip + (narrow / reach)[:, None] * (start - tip)
        turn = np.linspace(0, 2 * np.pi, 4 * _ARCS, endpoint=False)
        circle = np.column_stack([np.cos(turn), np.sin(turn)])
        around_node = start[:, None] + wide[:, None, None] * circle
        around_tip = centre[:, None] + narrow[:, None, None] * circle
        corners = np.concatenate([around_node, around_tip, tip[:, None]], axis=1)
        return shapely.convex_hull(shapely.linestrings(corners))


def _polygons(shape: Any) -> list[Any]:
    return [part for part in shapely.get_parts(shape) if part.geom_type == "Polygon" and part.area]


def _rings(shape: Any) -> tuple[Floats, ...]:
    """A hole's goes round the other way."""
    oriented = map(shapely.geometry.polygon.orient, _polygons(shape))
    return tuple(
        shapely.get_coordinates(ring) for each in oriented for ring in (each.exterior, *each.interiors)
    )
