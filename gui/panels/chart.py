"""The Chart tab. matplotlib draws the whole run once; what is still to come is then covered."""

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QImage, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from animations.painting.cost_chart import Chart, draw_chart
from animations.painting.qt import pen, translucent
from gui.models.workspace import Workspace


class ChartPanel(QWidget):
    def __init__(self, space: Workspace) -> None:
        super().__init__()
        self._space = space
        self._drawn: tuple[object, Chart] | None = None
        self.setAccessibleName("Chart of the solution's value and its bound, step by step")
        space.player.moved.connect(self.update)
        space.activity_changed.connect(self.update)

    def _plot(self, chart: Chart) -> QRectF:
        left, top, right, bottom = chart.plot
        width, height = self.width(), self.height()
        return QRectF(left * width, top * height, (right - left) * width, (bottom - top) * height)

    def paintEvent(self, event: QPaintEvent) -> None:
        space, player = self._space, self._space.player
        key = space.board, space.theme, self.size(), self.devicePixelRatioF()
        if self._drawn is None or (self._drawn[0] != key and not space.document.dragging):
            self._drawn = (
                key,
                draw_chart(space.board, (self.width(), self.height()), self.devicePixelRatioF(), space.theme),
            )
        pixels, plot = self._drawn[1].pixels, self._plot(self._drawn[1])
        x = plot.left() + plot.width() * player.position / max(player.last, 1)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.setOpacity(1.0 if self._drawn[0] == key else 0.25)  # It catches up when the drag ends.
            painter.drawImage(
                QRectF(self.rect()),
                QImage(pixels.data, pixels.shape[1], pixels.shape[0], QImage.Format.Format_RGBA8888),
            )
            cover = translucent(space.theme.paper, 0.75 if space.known is None else 1.0)
            painter.fillRect(QRectF(x, plot.top() + 1, plot.right() - x, plot.height() - 2), cover)
            painter.setPen(pen(space.theme.accent, 1.2))
            painter.drawLine(QLineF(x, plot.top(), x, plot.bottom()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._drawn:
            plot = self._plot(self._drawn[1])
            self._space.player.seek(
                round(self._space.player.last * (event.position().x() - plot.left()) / plot.width())
            )

    mouseMoveEvent = mousePressEvent
