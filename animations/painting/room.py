"""What room there is on the page for a label."""

from collections import defaultdict
from copy import copy
from functools import lru_cache
from itertools import product
from math import floor

import numpy as np

from animations.painting.view import View
from engine.basics.arrays import Flags, Floats

Sides = tuple[float, float, float, float]  # Left, top, right, bottom.
_CELL = 48


class Occupied:
    def __init__(self, view: View) -> None:
        self._page = view.area.left, view.area.top, view.area.right, view.area.bottom
        self._cells: defaultdict[tuple[int, int], list[Sides]] = defaultdict(list)

    def add(self, box: Sides) -> None:
        for cell in self._cells_of(box):
            self._cells[cell].append(box)

    def copy(self) -> "Occupied":
        twin = copy(self)
        twin._cells = defaultdict(list, {cell: boxes.copy() for cell, boxes in self._cells.items()})
        return twin

    def is_free(self, box: Sides) -> bool:
        left, top, right, bottom = box
        least_x, least_y, most_x, most_y = self._page
        if left < least_x or top < least_y or right > most_x or bottom > most_y:
            return False
        for cell in self._cells_of(box):
            for other in self._cells.get(cell, ()):
                if left < other[2] and other[0] < right and top < other[3] and other[1] < bottom:
                    return False
        return True

    @staticmethod
    def _cells_of(box: Sides) -> tuple[tuple[int, int], ...]:
        left, top, right, bottom = box
        return _block(floor(left / _CELL), floor(top / _CELL), floor(right / _CELL), floor(bottom / _CELL))


@lru_cache(maxsize=8192)
def _block(left: int, top: int, right: int, bottom: int) -> tuple[tuple[int, int], ...]:
    return tuple(product(range(left, right + 1), range(top, bottom + 1)))


def meet(boxes: Floats, segments: Floats) -> Flags:
    """The two broadcast. A segment meets a box unless one of the axes, or its own normal, separates them."""
    left, top, right, bottom = np.moveaxis(boxes, -1, 0)
    (x, y), (to_x, to_y) = np.moveaxis(segments, (-2, -1), (0, 1))
    width, height, along_x, along_y = right - left, bottom - top, to_x - x, to_y - y
    apart_x, apart_y = (
        x + to_x - left - right,
        y + to_y - top - bottom,
    )  # Twice the way between their middles.
    near = (np.abs(apart_x) < width + np.abs(along_x)) & (np.abs(apart_y) < height + np.abs(along_y))
    return near & (
        np.abs(apart_x * along_y - apart_y * along_x) < width * np.abs(along_y) + height * np.abs(along_x)
    )
