"""Every step of the run. Clicking one goes there."""

from PySide6.QtCore import QModelIndex, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QShowEvent

from animations.painting.qt import font, write_line
from gui.models.workspace import Workspace
from gui.widgets.parts import plain_tip
from gui.widgets.rows import RowList


class EventLog(RowList):
    def __init__(self, space: Workspace) -> None:
        super().__init__("Events")
        self._space, self._following = space, False
        space.player.moved.connect(self._follow)
        space.activity_changed.connect(self._follow)
        space.editor.lit_changed.connect(self.viewport().update)
        self.clicked.connect(self._go)
        self.selectionModel().currentChanged.connect(self._go)

    @property
    def _last(self) -> int:
        """Later steps would answer an open question."""
        return self._space.player.last if self._space.known is None else self._space.known

    def row_text(self, row: int) -> str:
        return self._space.board.narrator.summary(row) if row <= self._last else ""

    def row_tip(self, row: int) -> str:
        return plain_tip(self._space.board.caption(row))

    def paint_row(self, painter: QPainter, box: QRectF, row: int) -> None:
        theme, step = self._space.theme, self._space.player.step
        if row == step:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.wash))
            painter.drawRoundedRect(box, 5, 5)
        if self._concerns_picked(row):
            painter.fillRect(QRectF(box.left(), box.top() + 3, 3.5, box.height() - 6), QColor(theme.accent))
        gutter = 10 + 8 * len(str(self._space.board.last))
        painter.setFont(font(11))
        painter.setPen(QColor(theme.muted))
        write_line(painter, QRectF(box.left(), box.top(), gutter, box.height()), str(row), right=True)
        painter.setFont(font(13, bold=row == step))
        painter.setPen(QColor(theme.ink if row <= step else theme.muted))
        write_line(painter, box.adjusted(gutter + 10, 0, -4, 0), self.row_text(row))

    def _concerns_picked(self, row: int) -> bool:
        inspector, editor = self._space.board.inspector, self._space.editor
        if inspector is None:
            return False
        if (link := inspector.link_of(row)) and editor.is_picked(link):
            return True
        return editor.shown_set is not None and row in inspector.steps_of(
            editor.shown_set, self._space.player.position
        )

    def showEvent(self, event: QShowEvent) -> None:
        self.scrollTo(self.currentIndex(), self.ScrollHint.PositionAtCenter)

    def _follow(self) -> None:
        self._following = True
        self.rows.resize(self._last + 1)
        self.setCurrentIndex(self.rows.index(self._space.player.step))
        self._following = False

    def _go(self, index: QModelIndex) -> None:
        if index.isValid() and not self._following:
            self._space.player.seek(index.row())
            inspector = self._space.board.inspector
            if inspector and (link := inspector.link_of(index.row())):
                self._space.editor.pick(link)
