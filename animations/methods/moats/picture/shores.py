"""On a graph, each set is one region whose edge crosses each edge that leaves the set where the payment ends.

A set gives a height to both ends of every line of the skeleton, and its region is where the `Field` of those is
positive. On a line that leaves the set, the height is the length that is paid for, and falls by one for each unit along
the line. On a line within the set it is positive throughout. On any other it is lower than any set's ever is high.

Heights only rise, with time and from a child to its parent, so regions grow and nest. No edge is overpaid, so the
heights of two disjoint sets never add up to more than 0, and their regions meet only where an edge is tight.
"""

from collections.abc import Sequence
from functools import cache, cached_property, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from animations.methods.moats.picture.field import Field, Patch
from animations.methods.moats.picture.skeleton import Skeleton
from animations.scenes.scene import Cast
from engine.basics.arrays import Flags, Floats, Ints
from engine.basics.late import shapely
from engine.methods.moats.family import Family

_UNPAID = 0.7  # The most that regions cover of a line that nobody pays for.
_SLEEVE = 0.035  # The least height on a line within a set, as a share of its length.
_SWELL = 0.6  # How fast a region grows away from the lines within it, at first, beside its speed along edges.
_MOST_AT_ONCE = 128  # Sets. For so few, one pass for all of their courses is quicker than one for each.
_FEWEST_TOGETHER = 8  # Fewer outlines do not pay for the field's table.


class _Course(NamedTuple):
    """How a set's heights follow its dual, at both ends of each segment of a line that has an end in the set."""

    segments: Ints
    member: Ints  # The place among the set's members of the vertex at each end, or else the set's size.
    start: Floats  # With a dual of 0, and without the swelling.
    pace: Floats  # The rise for each unit of the dual. It is 0 on a line within the set,
    swell: Floats  # and this on a line that leaves it.
    shared: Floats  # The duals of the smaller sets that hold both ends.
    soft: Floats  # The duals around both ends at which the swelling has slowed to half.

    def heights(self, dual: float) -> Floats:
        """The duals around both ends of a line raise it ever more slowly, to leave room."""
        return self.start + dual * self.pace + self.swell * np.log1p((self.shared + dual) / self.soft)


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
        self._shared = family.depth[around][:, None]
        self._apart = self._depth - self._shared  # The duals around an end and not the other.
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
        self._field = Field(segments, self._reach(spacing)[self._line], self._at_rest(), rough)
        self._settled = lru_cache(maxsize=len(family) + 64)(self._trace)
        self._course = lru_cache(maxsize=len(xy) + 16)(self._course_of)
        self.pace = cache(self._fastest)
        self._foreseen: dict[tuple[int, float], Patch] = {}

    def outline(self, index: int, dual: float) -> tuple[Floats, ...]:
        """The set's region when its own dual is this."""
        return (self._settled if dual in (0, self._family.y[index]) else self._trace)(index, dual)

    def foresee(self, sets: Sequence[int], duals: Sequence[float]) -> None:
        """The outlines of these will be asked for next. On a small grid, their patches are far quicker together."""
        wanted = list(zip(sets, duals, strict=True))
        if len(sets) >= _FEWEST_TOGETHER and self._field.is_small and wanted != list(self._foreseen):
            courses = [self._course(index) for index in sets]
            heights = [course.heights(dual) for course, dual in zip(courses, duals, strict=True)]
            patches = self._field.patches([course.segments for course in courses], heights)
            self._foreseen = dict(zip(wanted, patches, strict=True))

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
        return float(self._course(index).pace.max(initial=self.scale))

    def gaps(self, rings: Sequence[Floats]) -> tuple[int, ...]:
        """The places of the holes that have no vertex in them."""
        holes = [place for place, ring in enumerate(rings) if len(rings) > 1 and _area(ring) < 0]
        if not holes:
            return ()
        around = self._vertices.query([shapely.polygons(rings[place]) for place in holes], "contains")[0]
        return tuple(np.delete(holes, around).tolist())

    @cached_property
    def _vertices(self) -> Any:
        return shapely.STRtree(shapely.points(self._xy))

    def depths(self, index: int, dual: float) -> Floats:
        """About how far each of the set's members lies from the edge of its region."""
        course, depths = self._course(index), np.full(self._family.size[index] + 1, np.inf)
        np.minimum.at(depths, course.member.ravel(), course.heights(dual).ravel())
        return depths[:-1]

    def _trace(self, index: int, dual: float) -> tuple[Floats, ...]:
        patch = self._foreseen.get((index, dual)) or self._patch(index, dual)
        return self._without_islands(index, self._field.outline(patch))

    def _without_islands(self, index: int, rings: tuple[Floats, ...]) -> tuple[Floats, ...]:
        """The grid breaks a very thin tip into specks, and a crossing edge can cut off a piece with no member."""
        if len(rings) < 2:
            return rings
        members, areas = self._xy[self._family.members(index)], [_area(ring) for ring in rings]
        return tuple(
            ring
            for ring, area in zip(rings, areas, strict=True)
            if area < 0 or area > 0.3 * max(areas) or _encloses_any(ring, members)
        )

    def _patch(self, index: int, dual: float, like: Patch | None = None) -> Patch:
        course = self._course(index)
        return self._field.patch(course.segments, course.heights(dual), like)

    def _course_of(self, index: int) -> _Course:
        if len(self._family) <= _MOST_AT_ONCE:
            return self._all_courses[index]
        return self._courses(np.array([index]))[0]

    @cached_property
    def _all_courses(self) -> list[_Course]:
        return self._courses(np.arange(len(self._family)))

    def _courses(self, sets: Ints) -> list[_Course]:
        """The arrays have a row for each set and segment that touches it."""
        family, held = self._family, self._held(sets)
        which, segments = (held[..., 0] | held[..., 1])[:, self._line].nonzero()
        owner, line, span = sets[which, None], self._line[segments], self._span[segments]
        inside, length, pace = held[which, line], self._length[line], self._pace[line]
        within, (waived, waives) = inside[:, :1] & inside[:, 1:], self._waivers(owner, line)

        paid = (self._depth[line] - family.depth[owner] - waived) * pace
        leaving = np.where(inside, paid, paid[:, ::-1] - length)
        start = np.where(within, self._joining(line, waived), leaving)
        at_member = np.where(span == (0, 1), inside, False)  # Not so at the bend of a line that bows out.
        columns: tuple[np.ndarray, ...] = (
            segments,
            np.where(at_member, self._place[line] - family.start[owner], family.size[owner]),
            _along(span, start),
            np.where(within | waives, 0.0, pace),
            np.where(within, _SWELL * length / 2, 0.0),
            np.maximum(self._shared[line] - family.depth[owner], 0),
            length / 2 / self.scale,
        )
        cuts = np.searchsorted(which, np.arange(len(sets) + 1)).tolist()
        return [_Course(*[column[first:last] for column in columns]) for first, last in pairwise(cuts)]

    def _at_rest(self) -> Floats:
        """On each segment, a height so low that no set's is ever as high."""
        line = self._line
        waived, _ = self._waivers(np.full((len(line), 1), len(self._family)), line)
        length = self._length[line]
        swelling = _SWELL * length / 2 * np.log1p(self._shared[line] / (length / 2 / self.scale))
        return _along(self._span, -np.maximum(self._joining(line, waived) + swelling, length))

    def _held(self, sets: Ints) -> Flags:
        """For each set, which ends of each line it holds."""
        start = self._family.start[sets, None, None]
        return (self._place >= start) & (self._place < start + self._family.size[sets, None, None])

    def _joining(self, line: Ints, waived: Floats) -> Floats:
        """The heights on lines within a set before they swell: what was paid for, and a sleeve."""
        ends = self._ends[line]
        sleeve = _SLEEVE * self._length[line] * (ends[:, :1] != ends[:, 1:])
        return (self._apart[line] - waived) * self._pace[line] + sleeve

    def _edges_to_cuts(self) -> dict[int, Flags]:
        """For each set with a cut and a moat, its ends of the lines that it does not pay for."""
        cuts = self._family.cuts
        return {
            index: self._held(np.array([index]))[0] & np.isin(self._ends[:, ::-1], cuts[index])
            for index in cuts
            if self._family.y[index] > 0
        }

    def _waivers(self, owner: Ints, line: Ints) -> tuple[Floats, Flags]:
        """For sets and lines: the smaller sets' duals that each end did not pay, and whether the set's is not paid."""
        waived, waives = np.zeros((len(line), 2)), np.zeros((len(line), 1), dtype=bool)
        for other, ends in self._waived.items():
            # A smaller set that holds one of its ends lies within it.
            waived += ends[line] * (other < owner) * self._family.y[other]
            waives |= ends[line].any(axis=1, keepdims=True) & (other == owner)
        return waived, waives

    def _reach(self, spacing: float) -> Floats:
        """How far each line votes: the usual length of the lines at its ends. No region goes further from it."""
        logs = np.repeat(np.log(self._length[:, 0]), 2)
        at_vertex = np.bincount(self._ends.ravel(), logs) / np.bincount(self._ends.ravel())
        return np.minimum(np.exp(at_vertex[self._ends].mean(axis=1)), 2 * spacing)


def _along(span: Floats, heights: Floats) -> Floats:
    """From the heights at the ends of lines, those so far along them."""
    return heights[:, :1] + span * (heights[:, 1:] - heights[:, :1])


def _encloses_any(ring: Floats, points: Floats) -> bool:
    (x, y), (ring_x, ring_y) = points.T, ring.T
    near = (x > ring_x.min()) & (x < ring_x.max()) & (y > ring_y.min()) & (y < ring_y.max())
    return bool(near.any() and shapely.contains_xy(shapely.polygons(ring), x[near], y[near]).any())


def _area(ring: Floats) -> float:
    """A hole's is negative."""
    x, y = ring[:, 0] - ring[0, 0], ring[:, 1] - ring[0, 1]
    return float(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2
