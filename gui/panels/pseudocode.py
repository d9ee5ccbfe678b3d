"""The algorithm, with the line that this step carries out."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from animations.painting.qt import font, write_line
from engine.runs.problem import Line
from gui.models.workspace import Workspace

_LEFT, _INDENT = 32, 13


class Pseudocode(QWidget):
    def __init__(self, space: Workspace) -> None:
        super().__init__()
        self._space = space
        self.lines: tuple[Line, ...] = ()
        self.current: Line | None = None
        space.player.moved.connect(self._refresh)

    def sizeHint(self) -> QSize:
        return QSize(320, 8 + (23 if self.window().height() > 800 else 18) * len(self.lines))

    def minimumSizeHint(self) -> QSize:
        return QSize(240, 8 + 15 * len(self.lines))

    def _refresh(self) -> None:
        board = self._space.board
        lines, rule = board.problem.pseudocode(board.run.case), board.run.events[self._space.player.step].rule
        current = next((line for line in lines if line.rule == rule and board.last), None)
        if (lines, current) != (self.lines, self.current):
            self.lines, self.current = lines, current
            self.setAccessibleName(f"Algorithm, at: {current.text}" if current else "Algorithm")
            self.updateGeometry()
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.project(painter, self.width(), self.height())

    def project(self, painter: QPainter, width: float, tall: float) -> None:
        if not self.lines:
            return
        theme, height = self._space.theme, min(26.0, max(15.0, (tall - 8) / len(self.lines)))
        # If not all lines fit, those around the current one show.
        fitting = max(1, int((tall - 7) / height))
        here = self.lines.index(self.current) if self.current else 0
        first = max(0, min(here - fitting // 2, len(self.lines) - fitting))
        advance = QFontMetricsF(font(14)).horizontalAdvance
        room = min((width - _LEFT - 10 - _INDENT * line.indent) / advance(line.text) for line in self.lines)
        for row, line in list(enumerate(self.lines))[first : first + fitting]:
            box = QRectF(6, 4 + (row - first) * height, width - 12, height)
            if self.current and line.rule == self.current.rule:
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(QColor(theme.wash))
                painter.drawRoundedRect(box, 5, 5)
                painter.setBrush(QColor(theme.accent))
                painter.drawRoundedRect(QRectF(box.left(), box.top(), 3.5, height), 1.7, 1.7)
            painter.setFont(font(11))
            painter.setPen(QColor(theme.muted))
            write_line(painter, QRectF(6, box.top(), 20, height), str(row + 1), right=True)
            painter.setFont(font(max(9, min(14, int(14 * room), int(height) - 3))))
            painter.setPen(QColor(theme.ink))
            indented = box.adjusted(_LEFT - 4 + _INDENT * line.indent, 0, 8, 0)
            painter.drawText(indented, Qt.AlignmentFlag.AlignVCenter, line.text)
