"""Spreads heights that are given along a drawing's segments over the plane, and traces where they are positive.

Each segment votes on the height at a point: its own height abreast of the point, less a fall with distance. The
field is a weighted mean of the votes, and a segment's weight is overwhelming on the segment itself. So

- on a segment the field is the height that was given, and between segments it is smooth;
- heights that are nowhere lower give a region that is nowhere smaller;
- two lots of heights whose sum is nowhere positive give regions that do not overlap.

Distance from a segment is half the detour by way of the point. Then a height that falls by one for each unit
along a lone segment gives a circle around its first end.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from animations.late import contourpy
from animations.methods.moats.picture.votes import Heights, Voters, votes
from engine.basics.arrays import Floats, Ints
from engine.basics.late import shapely, sparse

_FINEST = 56  # Cells along a segment, where there is time for that.
_NODES, _NODES_A_SEGMENT = 240_000, 1500  # What there is time for, counted once for each segment in reach.
_ROUGH = 0.25
_BINS = 1024
_MOST_UNCROPPED = 2500  # Nodes. To trace so few is quicker than to find their positive part first.
_LARGEST_TABLE = 800_000  # Segments times nodes. A larger table takes longer to fill than it saves.
_SHELF = 0.4  # Beyond the drawing the field falls faster, so that regions leave it most of the picture.
_FLOOR = -4.0  # The field where no segment reaches, in typical lengths.


class Patch(NamedTuple):
    """The field on a part of the grid. Beyond that part it is negative."""

    rows: slice
    columns: slice
    heights: Heights


class Field:
    def __init__(self, segments: Floats, reach: Floats, rest: Floats, rough: bool = False) -> None:
        """For each segment: its two ends, how far it votes, and the heights at its ends while none are given."""
        origin, self._unit = segments[0, 0], float(np.median(reach))
        segments, reach, self._rest = (segments - origin) / self._unit, reach / self._unit, rest
        along = segments[:, 1] - segments[:, 0]
        length = np.hypot(*along.T)
        # A segment votes within an ellipse whose foci are its ends.
        half = np.sqrt((reach * (reach + length))[:, None] + (along / 2) ** 2)
        low, high = segments.mean(axis=1) - half, segments.mean(axis=1) + half
        x, y = _grid(segments, np.where(length > 0, length, reach), low, high, rough)
        self._places = np.array(np.meshgrid(origin[0] + self._unit * x, origin[1] + self._unit * y))
        sides = [
            np.searchsorted(y, low[:, 1]) - 1,
            np.searchsorted(y, high[:, 1]) + 1,
            np.searchsorted(x, low[:, 0]) - 1,
            np.searchsorted(x, high[:, 0]) + 1,
        ]
        self._sides = np.column_stack(sides).clip(0, [len(y), len(y), len(x), len(x)]).tolist()

        boxes = [np.s_[top:bottom, left:right] for top, bottom, left, right in self._sides]
        sums = np.zeros((2, len(y), len(x)), dtype=np.float32)
        self._weights: list[Heights] = []  # Those of the heights at each segment's two ends.
        voters = Voters(segments, length, reach, rest / self._unit)
        for box, layers in zip(boxes, votes(x, y, voters, boxes), strict=True):
            sums[:, *box] += layers[:2]
            self._weights.append(layers[2:].copy())
        total, at_rest = sums
        reached = total > 0
        scale = np.divide(1, total, out=total, where=reached)
        self._at_rest = np.where(reached, at_rest * scale, np.float32(_FLOOR))
        self._at_rest -= _beyond_hull(x, y, segments.reshape(-1, 2)) / _SHELF
        for box, weights in zip(boxes, self._weights, strict=True):
            weights *= scale[box]
        self._weights = [weights.reshape(2, -1) for weights in self._weights]

    def patch(self, segments: Ints, heights: Floats, like: Patch | None = None) -> Patch:
        """With these heights at the ends of these segments. It covers the same part as `like`, a larger one."""
        listed = segments.tolist()
        if like:
            rows, columns = like.rows, like.columns
        else:
            tops, bottoms, lefts, rights = zip(*(self._sides[segment] for segment in listed), strict=True)
            rows, columns = slice(min(tops), max(bottoms)), slice(min(lefts), max(rights))
        field, above, before = self._at_rest[rows, columns].copy(), rows.start, columns.start
        rises = ((heights - self._rest.take(segments, axis=0)) / self._unit).astype(np.float32)
        for segment, rise in zip(listed, rises, strict=True):
            top, bottom, left, right = self._sides[segment]
            part = field[top - above : bottom - above, left - before : right - before]
            part += rise.dot(self._weights[segment]).reshape(part.shape)
        return Patch(rows, columns, field)

    @property
    def is_small(self) -> bool:
        """Whether `patches` is quicker than `patch`."""
        return len(self._sides) * self._at_rest.size <= _LARGEST_TABLE

    def patches(self, segments: Sequence[Ints], heights: Sequence[Floats]) -> list[Patch]:
        """For many lots of segments and heights, as one product of matrices. Each is cut to its positive part."""
        every = np.concatenate(segments)
        rises = ((np.concatenate(heights) - self._rest.take(every, axis=0)) / self._unit).astype(np.float32)
        ends, firsts = 2 * every[:, None] + (0, 1), 2 * np.cumsum([0, *map(len, segments)])
        lots = sparse.csr_array((rises.ravel(), ends.ravel(), firsts), (len(segments), len(self._table)))
        fields = (lots @ self._table).reshape(-1, *self._at_rest.shape)
        fields += self._at_rest
        positive = fields > 0
        parts = zip(fields, _spans(positive.any(axis=2)), _spans(positive.any(axis=1)), strict=True)
        return [Patch(rows, columns, field[rows, columns]) for field, rows, columns in parts]

    @cached_property
    def _table(self) -> Heights:
        """The weights, with a row for each end of each segment and a column for each node."""
        table = np.zeros((len(self._sides), 2, *self._at_rest.shape), dtype=np.float32)
        for row, (top, bottom, left, right), weights in zip(table, self._sides, self._weights, strict=True):
            row[:, top:bottom, left:right] = weights.reshape(2, bottom - top, right - left)
        return table.reshape(2 * len(self._sides), -1)

    def outline(self, patch: Patch) -> tuple[Floats, ...]:
        """Closed rings that have the positive part on their left."""
        heights, places = patch.heights, self._places[:, patch.rows, patch.columns]
        if heights.size > _MOST_UNCROPPED:
            positive = heights > 0
            rows, columns = np.flatnonzero(positive.any(axis=1)), np.flatnonzero(positive.any(axis=0))
            if not len(rows):
                return ()
            part = np.s_[max(rows[0] - 1, 0) : rows[-1] + 2, max(columns[0] - 1, 0) : columns[-1] + 2]
            heights, places = heights[part], places[:, *part]
        # `contour_generator` would spend longer on checking the heights than this does on tracing them.
        tracer = contourpy.SerialContourGenerator(
            places[0].copy(),
            places[1].copy(),
            heights.astype(np.float64),
            None,  # type: ignore[arg-type]
            corner_mask=False,
            line_type=contourpy.LineType.Separate,
            fill_type=contourpy.FillType.OuterOffset,
            quad_as_tri=False,
            z_interp=contourpy.ZInterp.Linear,
        )
        return tuple(map(np.asarray, tracer.lines(0.0)))


def _spans(flags: np.ndarray) -> list[slice]:
    """For each row: from just before its first flag to just after its last. All of it, if it has none."""
    starts = np.maximum(flags.argmax(axis=1) - 1, 0)
    stops = flags.shape[1] - np.maximum(flags[:, ::-1].argmax(axis=1) - 1, 0)
    return list(map(slice, starts.tolist(), stops.tolist()))


def _beyond_hull(columns: Floats, rows: Floats, points: Floats) -> Heights:
    """The square of each node's distance from the points' convex hull."""
    hull = shapely.convex_hull(shapely.linestrings(points))
    corners = shapely.get_coordinates(hull).astype(np.float32)
    x, y = columns.astype(np.float32), rows.astype(np.float32)[:, None]
    least, sides = (x - corners[0, 0]) ** 2 + (y - corners[0, 1]) ** 2, []
    for (at_x, at_y), (dx, dy) in zip(corners.tolist(), np.diff(corners, axis=0).tolist(), strict=False):
        across, down = x - at_x, y - at_y
        share = ((across * dx + down * dy) / (dx * dx + dy * dy + 1e-20)).clip(0, 1)
        np.minimum(least, (across - share * dx) ** 2 + (down - share * dy) ** 2, out=least)
        sides.append(across * dy > down * dx)
    inside = len(sides) > 2 and (np.logical_and.reduce(sides) | ~np.logical_or.reduce(sides))
    return np.where(inside, np.float32(0), least)


def _greatest_over(bounds: Ints, values: Floats) -> Floats:
    """For each bin, the greatest value of the stretches that reach it, or 0.

    Row k of the table is about runs of 2^k bins. Two such runs cover a stretch, and each hands its value to its halves.
    """
    first, last = np.maximum(bounds[:, 0] - 1, 0), bounds[:, 1].clip(1, _BINS)
    first = np.minimum(first, last - 1)
    level = np.frexp(last - first)[1] - 1
    table = np.zeros((level.max() + 1, _BINS))
    for start in (first, last - 2**level):
        np.maximum.at(table.ravel(), level * _BINS + start, values)
    for k in range(len(table) - 1, 0, -1):
        half, halves = 2 ** (k - 1), table[k - 1]
        np.maximum(halves, table[k], out=halves)
        np.maximum(halves[half:], table[k, :-half], out=halves[half:])
    return table[0]


def _grid(segments: Floats, length: Floats, low: Floats, high: Floats, rough: bool) -> tuple[Floats, Floats]:
    """The grid's lines along each axis. They crowd together where segments are short, and most at their ends."""
    tables, nodes = [], np.ones(len(segments))
    for axis in (0, 1):
        margin = 0.02 * np.median(length)
        places = np.linspace(low[:, axis].min() - margin, high[:, axis].max() + margin, _BINS + 1)
        ends, around = segments[:, :, axis], length[:, None] * (-1, 1)
        stretches = (  # Each with its share of the usual number of lines.
            (np.column_stack([low[:, axis], high[:, axis]]), 0.5),
            (np.sort(ends, axis=1) + 0.2 * around, 0.8),
            (ends[:, :1] + 0.05 * around, 2.5),
            (ends[:, 1:] + 0.05 * around, 2.5),
        )
        bounds = np.searchsorted(places, np.concatenate([bounds for bounds, _ in stretches]))
        wanted = _greatest_over(bounds, np.concatenate([share / length for _, share in stretches]))
        count = np.append(0, np.cumsum(np.clip(wanted * (places[1] - places[0]), 1e-6, 0.5)))
        nodes *= np.interp(high[:, axis], places, count) - np.interp(low[:, axis], places, count)
        tables.append((count, places))
    affordable = (_NODES + _NODES_A_SEGMENT * len(segments)) * (_ROUGH if rough else 1)
    cells = min(_FINEST, np.sqrt(affordable / nodes.sum()))
    x, y = (
        np.interp(np.linspace(0, count[-1], int(count[-1] * cells) + 3), count, at) for count, at in tables
    )
    return x, y
