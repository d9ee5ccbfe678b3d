"""On a graph, each set is one region whose edge crosses each edge that leaves the set where the payment ends.

A set gives a height to both ends of every line of the skeleton, and its region is where the `Field` of those is
positive. On a line that leaves the set, the height is the length that is paid for, and falls by one for each unit along
the line. On a line within the set it is positive throughout. On any other it is lower than any set's ever is high.

Heights only rise, with time and from a child to its parent, so regions grow and nest. No edge is overpaid, so the
heights of two disjoint sets never add up to more than 0, and their regions meet only where an edge is tight.
"""

from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np

from animations.methods.moats.picture.field import Field, Patch
from animations.methods.moats.picture.skeleton import Skeleton
from animations.scenes.scene import Cast
from engine.basics.arrays import Floats, Ints
from engine.basics.late import shapely
from engine.methods.moats.family import Family

_UNPAID = 0.7  # The most that regions cover of a line that nobody pays for.
_SLEEVE = 0.035  # The least height on a line within a set, as a share of its length.
_SWELL = 0.6  # How fast a region grows away from the lines within it, at first, beside its speed along edges.


class Shores:
    """The outlines of one phase's sets."""

    def __init__(self, family: Family, skeleton: Skeleton, cast: Cast, rough: bool = False) -> None:
        self._family, self._xy, xy = family, cast.xy, cast.xy
        spacing = cast.spacing if np.isfinite(cast.spacing) else 5.0
        paths = np.stack([xy[skeleton.ends[:, 0]], skeleton.middle, xy[skeleton.ends[:, 1]]], axis=1)
        length = np.linalg.norm(np.diff(paths, axis=1), axis=2).sum(axis=1)
        seen = length > 1e-6 * spacing
        # A vertex without a line gets one from itself to itself, so that it has a region and others avoid it.
        lone = np.setdiff1d(np.arange(len(xy)), skeleton.ends[seen])
        self._ends = np.concatenate([skeleton.ends[seen], np.column_stack([lone, lone])])
        paths = np.concatenate([paths[seen], np.repeat(xy[lone, None], 3, axis=1)])
        self._length = np.append(length[seen], np.full(len(lone), 0.5 * spacing))[:, None]
        cost = np.append(skeleton.cost[seen], np.full(len(lone), np.nan))
        around = np.append(skeleton.around[seen], family.leaf[lone])

        self._depth, self._place = family.depth[family.leaf[self._ends]], family.place[self._ends]
        self._apart = (
            self._depth - family.depth[around][:, None]
        )  # The duals around an end and not the other.
        self._waived = self._edges_to_cuts()
        priced = cost > 0
        self.scale = float(np.median(self._length[priced, 0] / cost[priced])) if priced.any() else 1.0
        stand_in = np.maximum(self._apart.sum(axis=1) / _UNPAID, self._length[:, 0] / self.scale)
        self._pace = self._length / np.where(priced, cost, stand_in)[:, None]

        bent = np.flatnonzero((paths[:, 1] != paths[:, [0, 2]].mean(axis=1)).any(axis=1))
        self._line = np.append(np.arange(len(paths)), bent)  # A line that bows out is two segments.
        segments = np.concatenate([paths[:, [0, 2]], paths[bent, 1:]])
        segments[bent, 1] = paths[bent, 1]
        self._span = np.concatenate(
            [np.tile([0.0, 1.0], (len(paths), 1)), np.tile([0.5, 1.0], (len(bent), 1))]
        )
        self._span[bent, 1] = 0.5
        highest = np.maximum(self._within(self._depth, self._waived_within(None)), self._length)
        every = np.arange(len(self._line))
        self._field = Field(segments, self._reach(spacing)[self._line], self._on(every, -highest), rough)
        self._settled = lru_cache(maxsize=len(family) + 64)(self._trace)
        self.pace, self._heights = cache(self._fastest), lru_cache(maxsize=2)(self._heights_at)

    def outline(self, index: int, dual: float) -> tuple[Floats, ...]:
        """The set's region when its own dual is this."""
        return (self._settled if dual in (0, self._family.y[index]) else self._trace)(index, dual)

    def forming(self, index: int, parts: list[int], done: float) -> tuple[Floats, ...]:
        """Partway from the regions of these sets within it to its own, as drops of water run together."""
        whole = self._patch(index, 0.0)
        before = np.full_like(whole.heights, -1.0)
        for part in parts:
            np.maximum(before, self._patch(part, float(self._family.y[part]), whole).heights, out=before)
        before = np.minimum(before, whole.heights)
        rings = self._field.outline(whole._replace(heights=before + done * (whole.heights - before)))
        return self._without_islands(index, rings)

    def _fastest(self, index: int) -> float:
        """The most that the set's region moves along a line, for each unit of its dual."""
        leaving = self._inside(index).sum(axis=1) == 1
        return float(self._pace[leaving].max(initial=self.scale))

    def gaps(self, rings: Sequence[Floats]) -> tuple[int, ...]:
        """The places of the holes that have no vertex in them."""
        holes = (place for place, ring in enumerate(rings) if len(rings) > 1 and _area(ring) < 0)
        return tuple(
            place
            for place in holes
            if not shapely.contains_xy(shapely.polygons(rings[place]), self._xy).any()
        )

    def depths(self, index: int, dual: float) -> Floats:
        """About how far each of the set's members lies from the edge of its region."""
        inside = self._inside(index)
        depths = np.full(len(self._family.order), np.inf)
        np.minimum.at(depths, self._ends[inside], self._heights(index, dual)[inside])
        return depths[self._family.members(index)]

    def _trace(self, index: int, dual: float) -> tuple[Floats, ...]:
        return self._without_islands(index, self._field.outline(self._patch(index, dual)))

    def _without_islands(self, index: int, rings: tuple[Floats, ...]) -> tuple[Floats, ...]:
        """The grid breaks a very thin tip into specks, and a crossing edge can cut off a piece with no member."""
        if len(rings) < 2:
            return rings
        members, areas = self._xy[self._family.members(index)], [_area(ring) for ring in rings]
        return tuple(
            ring
            for ring, area in zip(rings, areas, strict=True)
            if area < 0
            or area > 0.3 * max(areas)
            or shapely.contains_xy(shapely.polygons(ring), members).any()
        )

    def _patch(self, index: int, dual: float, like: Patch | None = None) -> Patch:
        touched = np.flatnonzero(self._inside(index)[self._line].any(axis=1))
        return self._field.patch(touched, self._on(touched, self._heights(index, dual)), like)

    def _inside(self, index: int) -> np.ndarray:
        """Which ends of each line the set holds."""
        offset = self._place - self._family.start[index]
        inside: np.ndarray = (offset >= 0) & (offset < self._family.size[index])
        return inside

    def _heights_at(self, index: int, dual: float) -> Floats:
        """At both ends of each line. They mean nothing for a line with no end in the set."""
        inside, waived = self._inside(index), self._waived_within(index, dual)
        radius = self._depth - self._family.depth[index] + dual
        paid = (radius - waived) * self._pace
        leaving = np.where(inside, paid, paid[:, ::-1] - self._length)
        return np.where(inside.all(axis=1, keepdims=True), self._within(radius, waived), leaving)

    def _within(self, radius: Floats, waived: Floats | float) -> Floats:
        """What was paid for, and more for the duals around both ends: ever more slowly, to leave room."""
        shared, soft = np.maximum(radius - self._apart, 0) * self.scale, self._length / 2
        sleeve = _SLEEVE * self._length * (self._ends[:, :1] != self._ends[:, 1:])
        return (self._apart - waived) * self._pace + sleeve + _SWELL * soft * np.log1p(shared / soft)

    def _edges_to_cuts(self) -> dict[int, np.ndarray]:
        """For each set with a cut and a moat, its ends of the lines that it does not pay for."""
        cuts = self._family.cuts
        moated = (index for index in cuts if self._family.y[index] > 0)
        return {index: self._inside(index) & np.isin(self._ends[:, ::-1], cuts[index]) for index in moated}

    def _waived_within(self, index: int | None, dual: float = 0.0) -> Floats | float:
        """The duals of the set, and of those within it, that were not paid towards each end's line."""
        waived: Floats | float = 0.0
        for other, ends in self._waived.items():
            if index is None or other <= index:  # A smaller set that holds one of its ends lies within it.
                waived = waived + ends * (dual if other == index else self._family.y[other])
        return waived

    def _on(self, segments: Ints, heights: Floats) -> Floats:
        own = heights[self._line[segments]]
        return own[:, :1] + self._span[segments] * (own[:, 1:] - own[:, :1])

    def _reach(self, spacing: float) -> Floats:
        """How far each line votes: the usual length of the lines at its ends. No region goes further from it."""
        logs = np.repeat(np.log(self._length[:, 0]), 2)
        at_vertex = np.bincount(self._ends.ravel(), logs) / np.bincount(self._ends.ravel())
        return np.minimum(np.exp(at_vertex[self._ends].mean(axis=1)), 2 * spacing)


def _area(ring: Floats) -> float:
    """A hole's is negative."""
    x, y = (ring - ring[0]).T
    return float(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2
