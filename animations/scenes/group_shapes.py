"""The outline of each set. It is around the set's own points, and around no other."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from animations.scenes.cast import spacing
from animations.scenes.things import HUES
from engine.basics.arrays import Floats, Ints
from engine.basics.late import csgraph, shapely, spatial

# In typical distances between neighbours: the room within an innermost outline, and within an outermost one.
_TIGHTEST, _WIDEST, _APART = (
    0.2,
    0.46,
    0.065,
)  # Outlines around one point are this far apart, if there is room.
_MOST_JOINED = 300  # A larger set's outline is its hull, with holes.
_HEIGHTS = np.linspace(0, 1, 17)
_SMOOTH = 10  # Straight pieces in a quarter of a circle.


class Shapes:
    """Each is worked out when it is first wanted. A few sets that are `disjoint` get outlines that do not overlap."""

    def __init__(
        self,
        xy: Floats,
        members: Sequence[Sequence[int]],
        holders: Sequence[Sequence[int]],
        disjoint: bool = False,
    ) -> None:
        self._xy, self._members = xy, members
        self._tree = spatial.KDTree(xy) if len(xy) else None
        gaps = self._tree.query(xy, k=2)[0][:, 1] if self._tree and len(xy) > 1 else np.array([])
        self._unit = float(np.median(gaps[gaps > 0])) if (gaps > 0).any() else min(spacing(xy), 5.0)
        self._unit = max(self._unit, 0.7 * spacing(xy)) if np.isfinite(spacing(xy)) else self._unit
        levels = _apart(members, holders, sorted(range(len(members)), key=lambda held: len(members[held])))
        step = min(_APART, (_WIDEST - _TIGHTEST) / max([1, *levels]))
        self._room = [self._unit * (_TIGHTEST + step * level) for level in levels]
        self.reach = max(self._room, default=0.0)
        self.hues = [HUES[held % len(HUES)] for held in range(len(members))]
        self._whole = cache(self._shape)
        self.shape = cache(self._own_part) if disjoint else self._whole
        self.rings = cache(lambda held: _rings(self.shape(held)))
        self.tracks, self._areas = cache(self._tracks), cache(self._areas_below)

    def _shape(self, held: int) -> Any:
        own, room = self._xy[list(self._members[held])], self._room[held]
        if not len(own) or self._tree is None:
            return shapely.Polygon()
        hull = shapely.MultiPoint(own).convex_hull
        clear = _TIGHTEST * self._unit
        others = self._xy[np.setdiff1d(self._within(hull.bounds, 3 * room), self._members[held])]
        distances = shapely.distance(hull, shapely.points(others)) if len(others) else np.array([])
        if not (distances < room + clear).any():
            return hull.buffer(room, _SMOOTH)
        is_threaded = (distances < clear).any() and len(own) <= _MOST_JOINED
        core = _thread(own, others, room + clear) if is_threaded else hull
        body = core.buffer(2 * room, _SMOOTH).buffer(-room, _SMOOTH)
        others = self._xy[np.setdiff1d(self._within(body.bounds, clear), self._members[held])]
        # However near another point is, the rim passes between the two.
        gaps = np.minimum(clear, 0.5 * spatial.KDTree(own).query(others)[0])
        body = body.difference(
            shapely.union_all(shapely.buffer(shapely.points(others), gaps, quad_segs=_SMOOTH))
        )
        rounded = body.buffer(-0.5 * clear, _SMOOTH).buffer(0.5 * clear, _SMOOTH).intersection(body)
        keeps_all = shapely.contains_xy(rounded, *own.T).all() and _pieces(rounded) <= _pieces(body)
        return rounded if keeps_all else body

    def _own_part(self, held: int) -> Any:
        """Where two outlines would overlap, the larger gives way. It loses no point, since none is in both."""
        shape = self._whole(held)
        for other in range(len(self._members)):
            if (self._whole(other).area, other) < (self._whole(held).area, held):
                shape = shape.difference(self._whole(other))
        # A scrap without a point would look like another set.
        pieces = shapely.get_parts(shape)
        own = shapely.MultiPoint(self._xy[list(self._members[held])])
        return shapely.MultiPolygon([piece for piece in pieces if piece.area and piece.intersects(own)])

    def _within(self, bounds: tuple[float, ...], margin: float) -> Ints:
        """The points in a box, and perhaps some more."""
        assert self._tree
        low, high = np.reshape(bounds, (2, 2))
        return np.array(
            self._tree.query_ball_point((low + high) / 2, np.hypot(*(high - low)) / 2 + margin), np.intp
        )

    def filled(self, held: int, share: float) -> list[Floats]:
        """The lowest part of it that has this share of its area."""
        shape = self.shape(held)
        if share <= 0 or shape.is_empty:
            return []
        if share >= 1:
            return self.rings(held)
        return _rings(_below(shape, float(np.interp(share, self._areas(held), _HEIGHTS))))

    def _areas_below(self, held: int) -> Floats:
        shape = self.shape(held)
        return np.array([_below(shape, height).area if height else 0.0 for height in _HEIGHTS]) / shape.area

    def at(self, point: Floats, reach: float, among: Sequence[int]) -> int | None:
        """The set whose rim is there, or else the smallest around the point."""
        place = shapely.Point(point)
        shapes = {held: shape for held in among if not (shape := self.shape(held)).is_empty}
        rims = {held: shape.boundary.distance(place) for held, shape in shapes.items()}
        if rims and min(rims.values()) <= reach:
            return min(rims, key=rims.__getitem__)
        around = [held for held, shape in shapes.items() if shape.contains(place)]
        return min(around, key=lambda held: shapes[held].area, default=None)

    def _tracks(self, held: int, among: tuple[int, ...]) -> Floats:
        """Places on its rim for its name: first those that are far from all other rims and from the points."""
        assert self._tree
        rim = self.shape(held).boundary
        places = shapely.line_interpolate_point(rim, np.linspace(0, 1, 36, endpoint=False), normalized=True)
        xy = shapely.get_coordinates(places)
        free = np.minimum(self._tree.query(xy)[0], 0.6 * self._unit)
        others = np.array([self.shape(other) for other in among if other != held], dtype=object)
        for shape in others[shapely.distance(shapely.envelope(others), rim.envelope) < 0.3 * self._unit]:
            free = np.minimum(free, 1.5 * shapely.distance(shape.boundary, places))
            free *= np.where(shapely.contains_xy(shape, *xy.T), 0.7, 1.0)
        best = xy[np.lexsort((-xy[:, 1], -np.round(8 * free / self._unit)))]
        return np.stack([best, best], axis=1)


def _apart(members: Sequence[Sequence[int]], holders: Sequence[Sequence[int]], order: list[int]) -> list[int]:
    """A level for each set, which no set that shares a point with it has. Small sets get low ones."""
    levels = [0] * len(members)
    taken: list[set[int]] = [set() for _ in holders]
    for held in order:
        used = set().union(*(taken[element] for element in members[held]))
        levels[held] = next(level for level in range(len(used) + 1) if level not in used)
        for element in members[held]:
            taken[element].add(levels[held])
    return levels


def _thread(own: Floats, others: Floats, clear: float) -> Any:
    """A tree through the set's points that swerves round the others, with each triangle that none of them is near."""
    strangers = shapely.MultiPoint(others)
    parts = [shapely.MultiPoint(own)]
    triangles = shapely.get_parts(shapely.delaunay_triangles(parts[0]))
    parts += [*triangles[shapely.distance(triangles, strangers) >= clear]]
    lengths = spatial.distance_matrix(own, own)
    first, second = np.triu_indices(len(own), 1)
    lines = shapely.linestrings(np.stack([own[first], own[second]], axis=1)) if len(first) else np.array([])
    lengths[first, second] *= np.where(shapely.distance(lines, strangers) < clear, 3, 1)
    for u, v in zip(*csgraph.minimum_spanning_tree(np.triu(lengths)).nonzero(), strict=True):
        parts.append(shapely.LineString(_swerving(own[u], own[v], others, clear, turns=3)))
    return shapely.union_all(parts)


def _swerving(start: Floats, end: Floats, others: Floats, clear: float, turns: int) -> list[Floats]:
    length = float(np.hypot(*(end - start)))
    along = (end - start) / length
    across = along[::-1] * (-1, 1)
    ahead, aside = (others - start) @ along, (others - start) @ across
    in_the_way = np.flatnonzero((ahead > 0) & (ahead < length) & (np.abs(aside) < 0.9 * clear))
    if not turns or not len(in_the_way):
        return [start, end]
    worst = in_the_way[np.abs(aside[in_the_way]).argmin()]
    corner = others[worst] + across * 1.15 * clear * (-1 if aside[worst] > 0 else 1)
    return (
        _swerving(start, corner, others, clear, turns - 1)
        + _swerving(corner, end, others, clear, turns - 1)[1:]
    )


def _below(shape: Any, height: float) -> Any:
    left, bottom, right, top = shape.bounds
    return shape.intersection(shapely.box(left, bottom, right, bottom + height * (top - bottom)))


def _pieces(shape: Any) -> int:
    return len(shapely.get_parts(shape))


def _rings(shape: Any) -> list[Floats]:
    polygons = (shapely.geometry.polygon.orient(part) for part in shapely.get_parts(shape) if part.area)
    return [np.array(ring.coords) for polygon in polygons for ring in (polygon.exterior, *polygon.interiors)]
