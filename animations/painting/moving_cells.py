"""Shares pixels among balls again and again while a point is dragged, which changes only a few of the balls.

A pixel that none of those touches, as they were or as they are, keeps its ball and its depth. So the cells of one move
serve later ones, outside a window that holds all that has changed since.
"""

import numpy as np

from animations.painting.cells import Cells, cells
from engine.basics.arrays import Floats, Ints

_Ball = tuple[float, ...]  # Its x, y and radius.
_GRAIN = 256  # Balls are rounded to this part of a pixel, or the last bit of a sum would count as a move.
_FRINGE = 2  # Pixels around a ball that it may touch.
_LARGEST_WINDOW = 0.3  # As a share of the picture. Beyond that, a fresh start soon pays.


class MovingCells:
    def __init__(self) -> None:
        self._first: Cells | None = None  # Of the move from which later ones start,
        self._first_balls: list[_Ball] = []  # with its balls,
        self._first_picture = "", 0, 0  # and its metric, width and height.
        self._changed: set[_Ball] = set()  # Balls that have come or gone since.

    def cells(self, centres: Floats, radii: Floats, metric: str, width: int, height: int) -> Cells:
        """As `cells` gives them, with some unused rows. They hold until the next call."""
        balls = np.rint(np.column_stack([centres, radii]) * _GRAIN) / _GRAIN
        listed: list[_Ball] = list(map(tuple, balls.tolist()))
        self._changed |= set(listed) ^ set(self._first_balls)
        left, top, across, down = _window(self._changed, width, height)
        first, picture = self._first, (metric, width, height)
        if (
            first is None
            or picture != self._first_picture
            or across * down > _LARGEST_WINDOW * width * height
        ):
            self._first = cells(balls[:, :2], balls[:, 2], metric, width, height)
            self._first_balls, self._first_picture, self._changed = listed, picture, set()
            return self._first

        # The window only grows, so each patch covers the one before. Its rows follow those of the first table.
        patch = cells(balls[:, :2] - (left, top), balls[:, 2], metric, across, down)
        first.row[top : top + down, left : left + across] = patch.row[:down, :across] + len(first.ball)
        # The balls come in a new order. One that is gone lay within the window, so no pixel has its rows.
        places = {ball: place for place, ball in enumerate(listed)}
        renumbered: Ints = np.array([places.get(ball, 0) for ball in self._first_balls])
        ball, depth = np.append(renumbered[first.ball], patch.ball), np.append(first.depth, patch.depth)
        return Cells(ball, depth, first.row)


def _window(balls: set[_Ball], width: int, height: int) -> tuple[int, int, int, int]:
    """The left, top, width and height of the part of a picture that they may touch."""
    if not balls:
        return 0, 0, 0, 0
    numbers = np.array(list(balls))
    centres, reach = numbers[:, :2], numbers[:, 2:] + _FRINGE
    corners = np.array([(centres - reach).min(axis=0), (centres + reach).max(axis=0) + 1])
    (left, top), (right, bottom) = corners.clip(0, (width, height)).astype(np.intp).tolist()
    return left, top, right - left, bottom - top
