"""Cost, lower bound and ratio."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from animations.painting.qt import font
from animations.scenes.readouts import Figures
from gui.models.workspace import Workspace

_COLUMNS = (0.0, 0.37, 0.74, 1.0)
_LINE = 18


class FiguresPanel(QWidget):
    def __init__(self, space: Workspace) -> None:
        super().__init__()
        self._space = space
        space.player.moved.connect(self.update)
        space.solver.changed.connect(self._make_room)

    @property
    def figures(self) -> Figures:
        return self._space.board.figures(self._space.player.position)

    def _make_room(self) -> None:
        """The small print is longest at the end; while dragging, the height holds still."""
        board = self._space.board
        if not self._space.document.dragging:
            self.setFixedHeight(58 + _LINE * (1 + max(1, len(board.figures(board.last).lines))))

    def paintEvent(self, event: QPaintEvent) -> None:
        figures, theme, width = self.figures, self._space.theme, self.width()
        self.setAccessibleName(", ".join(" ".join(cell) for cell in figures.cells))
        boxes = [
            QRectF(width * _COLUMNS[i], 0, width * (_COLUMNS[i + 1] - _COLUMNS[i]), _LINE) for i in range(3)
        ]
        size = min(
            _largest(value, box.width() - 14, 27, True)
            for (_, value), box in zip(figures.cells, boxes, strict=True)
        )
        with QPainter(self) as painter:

            def write(box: QRectF, text: str, face: QFont, colour: str) -> None:
                painter.setFont(face)
                painter.setPen(QColor(colour))
                painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, text)

            for (name, value), box in zip(figures.cells, boxes, strict=True):
                write(box, name, font(12), theme.muted)
                write(box.adjusted(0, _LINE, 0, 36), value, font(size, bold=True), theme.ink)
            lines = [(line, theme.muted) for line in figures.lines]
            if figures.verdict:
                mark, colour = ("✓", theme.good) if figures.sound else ("✗", theme.alarm)
                lines.insert(0, (f"{mark} {figures.verdict}", colour))
            for row, (line, colour) in enumerate(lines):
                face = font(_largest(line, width, 12, False))
                write(QRectF(0, 58 + row * _LINE, width, _LINE), line, face, colour)


def _largest(text: str, width: float, most: int, bold: bool) -> int:
    needed = QFontMetricsF(font(most, bold)).horizontalAdvance(text)
    return max(7, min(most, int(most * width / max(needed, 1))))
