"""The second run's picture, under the same camera as the first."""

from math import ceil

from PySide6.QtCore import QEvent
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from animations.painting.picture import divide, paint_picture
from animations.painting.qt import QT_RULER
from animations.painting.surface import Rect, Surface
from animations.scenes.charts import Panel
from animations.scenes.storyboard import Storyboard
from gui.canvas.easel import Easel
from gui.canvas.steering import Steering, steers
from gui.models.workspace import Workspace
from gui.widgets.parts import FittedText, area_of


class _Picture(QWidget):
    def __init__(self, space: Workspace) -> None:
        super().__init__()
        self._space, self._easel = space, Easel(self)
        self._steering = Steering(space, self)
        space.camera.steered.connect(self._easel.camera_steered)
        self.setAccessibleName("Second picture")

    def event(self, event: QEvent) -> bool:
        if steers(event) and (board := self._space.rival.board):
            self._steering.follow(event, self._space.camera.view(self._areas(board)[0]))
            event.accept()
            return True
        return super().event(event)

    def _areas(self, board: Storyboard) -> tuple[Rect, Rect | None]:
        """The same as the first picture's, so that both are at one scale."""
        space = self._space
        return divide(space.board, area_of(self.rect()), QT_RULER, space.preferences.layers, also=board)

    def paintEvent(self, event: QPaintEvent) -> None:
        space = self._space
        if board := space.rival.board:
            area, legend = self._areas(board)
            view = space.camera.view(area)

            def paint(surface: Surface) -> None:
                scene = board.shown(space.rival.position, None, view.sight())
                if space.board.panel is None:
                    scene = scene.replacing(Panel)
                paint_picture(surface, scene, view, space.theme, legend, space.preferences.layers)

            with QPainter(self) as painter:
                self._easel.show(painter, board.cast, view, paint, space.player.moving)


class SideBySide(QWidget):
    """Holds the canvas, and beside it the second run when there is one. Each then gets a heading."""

    def __init__(self, space: Workspace, canvas: QWidget) -> None:
        super().__init__()
        self._space = space
        self.headings = FittedText(space, 54, 13), FittedText(space, 54, 13)
        self.second = _Picture(space)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        self._columns = QWidget(), QWidget()
        for column, heading, picture in zip(self._columns, self.headings, (canvas, self.second), strict=True):
            stack = QVBoxLayout(column)
            stack.setContentsMargins(0, 0, 0, 0)
            stack.setSpacing(0)
            heading.setContentsMargins(14, 0, 6, 0)
            stack.addWidget(heading)
            stack.addWidget(picture, 1)
            layout.addWidget(column, 1)
        for signal in (
            space.rival.changed,
            space.player.moved,
            space.camera.changed,
            space.preferences.changed,
        ):
            signal.connect(self._refresh)

    def _refresh(self) -> None:
        space, rival = self._space, self._space.rival
        self.headings[0].setVisible(rival.choice is not None)
        self._columns[1].setVisible(rival.choice is not None)
        if rival.choice:
            first, second = rival.titles
            self.headings[0].set_text(f"{first}. {_state(space.board, space.player.position)}")
            if rival.outcome:
                theirs = rival.outcome.obstacle or _state(rival.outcome.board, rival.position)
            else:
                theirs = "Solving…"
            self.headings[1].set_text(f"{second}. {theirs}")
            self.second.update()


def _state(board: Storyboard, position: float) -> str:
    numbers = ", ".join(f"{label.lower()} {value}" for label, value in board.figures(position).cells[:2])
    return f"{numbers.capitalize()}.\n{board.caption(ceil(position))}"
