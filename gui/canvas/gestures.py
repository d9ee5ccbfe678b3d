"""What happens between pressing a mouse button and letting it go."""

from collections.abc import Callable
from math import ceil, floor, log10

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from animations.painting.qt import pen, translucent
from animations.painting.view import View
from engine.editing import edits
from engine.instances.instance import Instance
from gui.canvas.picking import vertex_at, vertices_in
from gui.models.workspace import Workspace

_NOTCH = 6.0  # Pixels.


def tidy(view: View, x: float, y: float) -> tuple[float, float]:
    """A position with no more digits than the mouse can tell apart."""
    places = ceil(log10(view.scale))
    return round(x, places) + 0.0, round(y, places) + 0.0


def notched(amount: float, pixels_for_one: float) -> float:
    """A dragged amount goes by 0.1, 0.25, 0.5, 1, 2.5 or the like: the first that takes a few pixels."""
    least = _NOTCH / pixels_for_one
    power = 10.0 ** floor(log10(least))
    notch = next(each * power for each in (1, 2.5, 5, 10) if each * power >= least)
    return round(amount / notch) * notch


class Gesture:
    """A press that may become a drag. `click` runs instead if the pointer barely moves."""

    def __init__(
        self, space: Workspace, view: View, start: QPointF, click: Callable[[], None] | None = None
    ) -> None:
        self.space, self.view, self.start, self.now, self._click = space, view, start, start, click
        self.dragged = False

    def move(self, point: QPointF) -> None:
        self.dragged = self.dragged or (point - self.start).manhattanLength() > 4
        if self.dragged:
            self.now = point
            self.drag()

    def release(self) -> None:
        if self.dragged:
            self.drop()
        elif self._click:
            self._click()

    def drag(self) -> None:
        """The pointer has moved to `now`."""

    def drop(self) -> None:
        """The drag has ended."""

    def cancel(self) -> None:
        """The drag is called off."""

    def paint(self, painter: QPainter) -> None:
        """Shows the drag over the picture."""


class Pan(Gesture):
    def drag(self) -> None:
        self.space.camera.pan(self.view, self.now - self.start)


class MovePoints(Gesture):
    def __init__(
        self, space: Workspace, view: View, start: QPointF, name: str, click: Callable[[], None] | None
    ) -> None:
        super().__init__(space, view, start, click)
        self._before = space.document.instance
        self._names = space.editor.vertices if name in space.editor.vertices else frozenset([name])

    def drag(self) -> None:
        shift, before = (self.now - self.start) / self.view.scale, self._before
        places = {}
        for name in self._names:
            x, y = before.xy[before.index[name]].tolist()
            places[name] = tidy(self.view, x + shift.x(), y - shift.y())
        self.space.document.preview(edits.move_vertices(before, places))

    def drop(self) -> None:
        self.space.document.end_drag("Move")

    def cancel(self) -> None:
        self.space.document.end_drag(None)

    def paint(self, painter: QPainter) -> None:
        if self.dragged:  # On a large instance the picture lags, and this shows where the point really is.
            painter.setPen(pen(self.space.theme.accent, 2))
            painter.setBrush(translucent(self.space.theme.accent, 0.15))
            instance = self.space.document.instance
            for x, y in self.view.to_page(instance.xy[instance.vertices(self._names)]).tolist():
                painter.drawEllipse(QPointF(x, y), 14, 14)


class SelectBox(Gesture):
    def drop(self) -> None:
        inside = vertices_in(
            self.space.document.instance, self.view, QRectF(self.start, self.now).normalized()
        )
        self.space.editor.select(self.space.editor.vertices | inside)

    def paint(self, painter: QPainter) -> None:
        painter.setPen(pen(self.space.theme.accent, 1))
        painter.setBrush(translucent(self.space.theme.accent, 0.1))
        painter.drawRect(QRectF(self.start, self.now).normalized())


class DrawEdge(Gesture):
    def __init__(
        self,
        space: Workspace,
        view: View,
        start: QPointF,
        click: Callable[[], None],
        join: Callable[[int], None],
        among: Instance,
    ) -> None:
        super().__init__(space, view, start, click)
        self._join, self._among = join, among

    def drop(self) -> None:
        if (vertex := vertex_at(self._among, self.view, self.now)) is not None:
            self._join(vertex)

    def paint(self, painter: QPainter) -> None:
        painter.setPen(pen(self.space.theme.accent, 2))
        painter.drawLine(self.start, self.now)
