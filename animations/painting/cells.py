"""Shares pixels among balls: each goes to the ball in which it lies deepest.

Squares are cut in four again and again, and each keeps only the balls that could win somewhere in it. So the work is
about two distances for each pixel, however many balls there are.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.basics.arrays import Floats, Ints
from engine.instances.metrics import norm

Rows = NDArray[np.int32]
STEPS = 4  # Levels in a pixel.
_LARGEST, _SMALLEST = 128, 8  # The sides of squares.
_AT_ONCE = 1024  # Squares. The arrays for so many stay in the processor's cache.
_BEYOND = -1.0  # A pixel that lies further outside than this is not touched.
_SPARE = 1.5  # Levels beyond those in use, so that they can be smoothed.


class Cells(NamedTuple):
    """A table with a row for each ball and depth within it, and each pixel's row. Row 0 is outside all balls."""

    ball: Ints
    depth: NDArray[np.float32]
    row: Ints


class _Bids(NamedTuple):
    """Squares, by their corners, each with a ball that may win in it. A square's bids stand together."""

    x: Ints
    y: Ints
    ball: Ints

    def firsts(self) -> Ints:
        changes = (self.x[1:] != self.x[:-1]) | (self.y[1:] != self.y[:-1])
        return np.flatnonzero(np.append(True, changes)[: len(self.x)])

    def only(self, chosen: np.ndarray) -> "_Bids":
        return _Bids(self.x[chosen], self.y[chosen], self.ball[chosen])

    def quartered(self, half: int) -> "_Bids":
        x, y = self.x + half * np.array([[0], [1], [0], [1]]), self.y + half * np.array([[0], [0], [1], [1]])
        return _Bids(x.ravel(), y.ravel(), np.tile(self.ball, 4))


class _Balls(NamedTuple):
    x: NDArray[np.float32]
    y: NDArray[np.float32]
    radius: NDArray[np.float32]
    metric: str

    def distances(self, x: np.ndarray, y: np.ndarray, ball: Ints) -> np.ndarray:
        return norm(x - self.x[ball], y - self.y[ball], self.metric)

    def depths(self, x: np.ndarray, y: np.ndarray, ball: Ints) -> np.ndarray:
        distances = self.distances(x, y, ball)
        return np.subtract(self.radius[ball], distances, out=distances)

    def from_middles(self, bids: _Bids, side: int) -> tuple[np.ndarray, float]:
        """Each ball's distance from the middle of its square, and how far a corner is."""
        x, y = (corner.astype(np.float32) + side / 2 for corner in (bids.x, bids.y))
        return self.distances(x, y, bids.ball), float(
            norm(np.array(side / 2), np.array(side / 2), self.metric)
        )


def cells(centres: Floats, radii: Floats, metric: str, width: int, height: int) -> Cells:
    """All in pixels, from the corner of a picture of this size."""
    single = np.vstack([centres.T, radii]).astype(np.float32)
    balls = _Balls(single[0], single[1], single[2], metric)
    near = np.flatnonzero(
        (np.abs(centres - (width / 2, height / 2)).T - radii < [[width], [height]]).all(axis=0)
    )
    y, x, ball = np.meshgrid(
        np.arange(0, height, _LARGEST), np.arange(0, width, _LARGEST), near, indexing="ij"
    )
    side = _LARGEST
    bids = _serious(_Bids(x.ravel(), y.ravel(), ball.ravel()), balls, side)
    while side > _SMALLEST:
        side //= 2
        bids = bids.quartered(side)
        bids = _serious(bids.only((bids.x < width) & (bids.y < height)), balls, side)
    ball, depth, at_zero = _table(bids, balls)
    return Cells(ball, depth, _rows(bids, balls, at_zero.astype(np.int32), width, height))


def _serious(bids: _Bids, balls: _Balls, side: int) -> _Bids:
    """Without the balls that miss their square, or trail the leader by more than they could gain within it."""
    distance, reach = balls.from_middles(bids, side)
    depth = balls.radius[bids.ball] - distance
    reaching = np.flatnonzero(depth + reach > _BEYOND)
    bids, distance, depth = bids.only(reaching), distance[reaching], depth[reaching]
    if not len(depth):
        return bids
    firsts = bids.firsts()
    square = np.repeat(np.arange(len(firsts)), np.diff(firsts, append=len(depth)))
    behind = np.maximum.reduceat(depth, firsts)[square] - depth
    gain: np.ndarray | float = 2.0
    if balls.metric == "l2":  # Seen from afar, two centres lie in nearly the same direction.
        leaders, leading = np.zeros(len(firsts), dtype=np.intp), np.flatnonzero(behind == 0)
        leaders[square[leading]] = leading
        leader = leaders[square]
        apart = balls.distances(balls.x[bids.ball[leader]], balls.y[bids.ball[leader]], bids.ball)
        gain = np.minimum(2, 2 * apart / np.maximum(distance + distance[leader] - 2 * reach, 1e-6))
    return bids.only(np.flatnonzero(behind <= gain * reach))


def _table(bids: _Bids, balls: _Balls) -> tuple[Ints, NDArray[np.float32], Ints]:
    """Each row's ball and depth, and for each ball the row that depth 0 has or would have."""
    distance, reach = balls.from_middles(bids, _SMALLEST)
    depth, count = balls.radius[bids.ball] - distance, len(balls.radius)
    least, most = np.full(count, np.inf, np.float32), np.full(count, -np.inf, np.float32)
    np.minimum.at(least, bids.ball, depth)
    np.maximum.at(most, bids.ball, depth)
    used = np.flatnonzero(most >= least)
    first = np.floor(STEPS * (np.maximum(least[used] - reach, _BEYOND) - _SPARE)).astype(np.intp)
    last = np.ceil(STEPS * (np.minimum(most[used] + reach, balls.radius[used]) + _SPARE)).astype(np.intp)
    lengths, at_zero = last - first + 1, np.zeros(count, dtype=np.intp)
    at_zero[used] = 1 + np.cumsum(lengths) - lengths - first
    ball = np.append(0, np.repeat(used, lengths))
    depths = ((np.arange(len(ball)) - at_zero[ball]) / STEPS).astype(np.float32)
    depths[0] = -np.inf
    return ball, depths, at_zero


def _rows(bids: _Bids, balls: _Balls, at_zero: Rows, width: int, height: int) -> Ints:
    """The squares are worked out side by side in one long band, and then each line of each goes to its place."""
    side, firsts = _SMALLEST, bids.firsts()
    counts = np.diff(firsts, append=len(bids.ball))
    firsts, counts = firsts[order := np.argsort(-counts, kind="stable")], counts[order]
    band = np.zeros((side, len(firsts) + 1, side), dtype=np.int32)  # Its last square is outside all balls.
    for start in range(0, len(firsts), _AT_ONCE):
        batch = slice(start, min(start + _AT_ONCE, len(firsts)))
        band[:, batch] = _auction(bids, firsts[batch], counts[batch], balls, at_zero).reshape(side, -1, side)
    square = np.full((-(-height // side), 1, -(-width // side)), len(firsts))
    square[bids.y[firsts] // side, 0, bids.x[firsts] // side] = np.arange(len(firsts))
    lines = band.reshape(-1, side).take(square + band.shape[1] * np.arange(side)[:, None], axis=0)
    return lines.reshape(side * square.shape[0], side * square.shape[2]).astype(np.intp)


def _auction(bids: _Bids, firsts: Ints, counts: Ints, balls: _Balls, at_zero: Rows) -> Rows:
    """For a band of squares. Those with most bids come first, so that each round of bidding is a slice."""
    steps = np.arange(_SMALLEST, dtype=np.float32) + 0.5
    x = (bids.x[firsts, None].astype(np.float32) + steps).ravel()
    y = bids.y[firsts].astype(np.float32).repeat(_SMALLEST) + steps[:, None]
    ball = bids.ball[firsts].repeat(_SMALLEST)
    best, rows = balls.depths(x, y, ball), np.tile(at_zero[ball], (_SMALLEST, 1))
    for turn in range(1, counts[0]):
        ball = bids.ball[firsts[counts > turn] + turn].repeat(_SMALLEST)
        part = np.s_[..., : len(ball)]
        depth = balls.depths(x[part], y[part], ball)
        rows[part] += (depth > best[part]) * (at_zero[ball] - rows[part])
        np.maximum(best[part], depth, out=best[part])
    best.clip(_BEYOND, np.inf, out=best)
    best *= STEPS
    rows += np.rint(best, out=best).astype(np.int32)
    return rows
