"""Where the instance's plane lands on the page."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from animations.painting.surface import Point, Rect
from animations.scenes.scene import Bounds, Sight
from engine.basics.arrays import Floats

MARGIN = 34.0  # Room for the labels of the outermost vertices.
_LEAST_MARGIN = 18.0  # In a small picture, whose labels are small too.
_MANY = 1500  # Coordinates. With more, NumPy is quicker at a column at a time than at rows of two.


@dataclass(frozen=True)
class View:
    """The point (x, y) of the plane lies at the middle of `area`, and y points up."""

    x: float
    y: float
    scale: float
    area: Rect
    # The one size of all labels, if that is given. Else they shrink as the picture gets dense.
    letters: float = 0.0

    @classmethod
    def fitting(cls, bounds: Bounds, area: Rect, margin: float | None = None) -> "View":
        """The usual margin is room for labels."""
        left, bottom, right, top = bounds
        margin = margin or min(MARGIN, max(_LEAST_MARGIN, 0.08 * area.height))
        room = [max(side - 2 * margin, side / 2, 1.0) for side in (area.width, area.height)]
        scale = 1 / max((right - left) / room[0], (top - bottom) / room[1])
        return cls((left + right) / 2, (bottom + top) / 2, scale, area)

    def to_page(self, xy: Floats) -> Floats:
        origin, scales, middle = self._numbers
        if np.size(xy) < _MANY:
            page: Floats = (xy - origin) * scales + middle
            return page
        return np.stack(
            [(xy[..., axis] - origin[axis]) * scales[axis] + middle[axis] for axis in (0, 1)], axis=-1
        )

    @cached_property
    def _numbers(self) -> tuple[Floats, Floats, Floats]:
        return np.array([self.x, self.y]), np.array([self.scale, -self.scale]), np.array(self.area.centre)

    def to_plane(self, x: float, y: float) -> Point:
        middle = self.area.centre
        return self.x + (x - middle[0]) / self.scale, self.y - (y - middle[1]) / self.scale

    def sight(self, around: Point | None = None, reach: float = 40.0) -> Sight:
        """What is in view, or else just around a point, and `reach` pixels more."""
        box = (self.area if around is None else Rect(*around, 0, 0)).adjusted(-reach, -reach, reach, reach)
        return Sight(
            (*self.to_plane(box.left, box.bottom), *self.to_plane(box.right, box.top)), 1 / self.scale
        )

    def sees(self, low: Floats, high: Floats, slack: float = 20.0) -> np.ndarray:
        """Which of these boxes on the page reach into the area."""
        left, top, width, height = self.area
        seen: np.ndarray = (high[:, 0] > left - slack) & (low[:, 0] < left + width + slack)
        return seen & (high[:, 1] > top - slack) & (low[:, 1] < top + height + slack)
