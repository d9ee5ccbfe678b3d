"""Where the instance's plane lands on the page."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from animations.scene import Bounds, Sight
from engine.basics.arrays import Floats

MARGIN = 34.0  # Room for the labels of the outermost vertices.
_LEAST_MARGIN = 18.0  # In a small picture, whose labels are small too.


@dataclass(frozen=True)
class View:
    """The point (x, y) of the plane lies at the middle of `area`, and y points up."""

    x: float
    y: float
    scale: float
    area: tuple[float, float, float, float]  # Left, top, width, height.

    @classmethod
    def fitting(cls, bounds: Bounds, area: QRectF) -> "View":
        left, bottom, right, top = bounds
        margin = min(MARGIN, max(_LEAST_MARGIN, 0.08 * area.height()))
        room = [max(side - 2 * margin, side / 2, 1.0) for side in (area.width(), area.height())]
        scale = 1 / max((right - left) / room[0], (top - bottom) / room[1])
        return cls(
            (left + right) / 2, (bottom + top) / 2, scale, (area.x(), area.y(), area.width(), area.height())
        )

    @property
    def rect(self) -> QRectF:
        return QRectF(*self.area)

    def to_page(self, xy: Floats) -> Floats:
        left, top, width, height = self.area
        page: Floats = (xy - (self.x, self.y)) * (self.scale, -self.scale) + (
            left + width / 2,
            top + height / 2,
        )
        return page

    def to_plane(self, point: QPointF) -> tuple[float, float]:
        offset = point - self.rect.center()
        return self.x + offset.x() / self.scale, self.y - offset.y() / self.scale

    def sight(self, around: QPointF | None = None, reach: float = 40.0) -> Sight:
        """What is in view, or else just around a point, and `reach` pixels more."""
        box = (self.rect if around is None else QRectF(around, around)).adjusted(-reach, -reach, reach, reach)
        return Sight((*self.to_plane(box.bottomLeft()), *self.to_plane(box.topRight())), 1 / self.scale)

    def sees(self, low: Floats, high: Floats, slack: float = 20.0) -> np.ndarray:
        """Which of these boxes on the page reach into the area."""
        left, top, width, height = self.area
        seen: np.ndarray = (high[:, 0] > left - slack) & (low[:, 0] < left + width + slack)
        return seen & (high[:, 1] > top - slack) & (low[:, 1] < top + height + slack)
