"""The moats so far: the active ones first, then the newest. Pointing at one lights it in the picture."""

import numpy as np
from PySide6.QtCore import QEvent, QModelIndex, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QMouseEvent, QPainter

from animations.methods.moats.board import MoatBoard
from animations.methods.moats.inspector import set_status
from animations.painting.qt import font, write_line
from gui.canvas.card import paint_swatch
from gui.methods.moats.shown import lit_sets, moats_shown
from gui.models.workspace import Workspace
from gui.widgets.parts import plain_tip
from gui.widgets.rows import RowList

_ROW = 25


class MoatList(RowList):
    def __init__(self, space: Workspace) -> None:
        super().__init__("Moats")
        self._space, (self._board, self._moment) = space, moats_shown(space)
        self.sets: list[int] = []
        space.player.moved.connect(self._refresh)
        space.editor.lit_changed.connect(self.viewport().update)
        self.clicked.connect(self._pick)
        self.selectionModel().currentChanged.connect(self._pick)

    def _refresh(self) -> None:
        if not isinstance(self._space.board, MoatBoard):
            return
        self._board, self._moment = moats_shown(self._space)
        family, step = self._moment.family, self._moment.settled
        active = (family.born <= step) & (step < family.stopped)
        inactive = np.flatnonzero(~active & (self._moment.duals > 0))
        self.sets = np.append(inactive, np.flatnonzero(active))[::-1].tolist()
        self.rows.resize(len(self.sets))

    def row_text(self, row: int) -> str:
        if row >= len(self.sets):
            return ""
        index = self.sets[row]
        dual = self._board.number(float(self._moment.duals[index]))
        return (
            f"{self._board.narrator.at(self._moment.settled).set(index)}, dual "
            f"{dual}, {set_status(index, self._moment)}"
        )

    def row_tip(self, row: int) -> str:
        return plain_tip(self._board.run.case.set_name(self._moment.family.members(self.sets[row]), room=300))

    def paint_row(self, painter: QPainter, box: QRectF, row: int) -> None:
        board, theme, index = self._board, self._space.theme, self.sets[row]
        dual, colour = float(self._moment.duals[index]), board.colour(index, self._moment)
        status, largest = set_status(index, self._moment), float(self._moment.family.y.max())
        painter.setPen(Qt.PenStyle.NoPen)
        if index in lit_sets(self._space.editor, self._moment.family):
            painter.setBrush(QColor(theme.wash))
            painter.drawRoundedRect(box, 5, 5)
        painter.setFont(font(13))
        value_width = QFontMetricsF(painter.font()).horizontalAdvance(
            "0" * max(4, len(board.number(largest * 1.234567))) + "."
        )
        value_left = box.right() - 68 - value_width
        bar = QRectF(value_left - 52, box.center().y() - 4, 46 * dual / (largest or 1), 8)
        painter.setBrush(QColor(theme.strong_moats[colour]))
        painter.drawRoundedRect(bar, 2, 2)
        paint_swatch(painter, QPointF(box.left() + 8, box.center().y()), colour, theme, status == "active")
        painter.setPen(QColor(theme.ink))
        name_box = QRectF(box.left() + 28, box.top(), bar.left() - box.left() - 34, box.height())
        letters = int(name_box.width() / 7.2) - 1
        write_line(
            painter, name_box, board.run.case.set_name(self._moment.family.members(index), room=letters)
        )
        # A small number has more digits and a shorter bar.
        value_box = QRectF(bar.right(), box.top(), value_left + value_width - bar.right(), box.height())
        write_line(painter, value_box, board.number(dual), right=True)
        painter.setFont(font(12))
        painter.setPen(QColor(theme.accent if status == "active" else theme.muted))
        write_line(painter, QRectF(box.right() - 58, box.top(), 62, box.height()), status)

    def project(self, painter: QPainter, width: float, height: float) -> None:
        fitting = int(height // _ROW) - 1
        for row in range(min(len(self.sets), fitting)):
            self.paint_row(painter, QRectF(4, row * _ROW, width - 12, _ROW), row)
        if (more := len(self.sets) - fitting) > 0:
            write_line(painter, QRectF(32, fitting * _ROW, width, _ROW), f"and {more:,} more")

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._light(self.indexAt(event.position().toPoint()).row())

    def leaveEvent(self, event: QEvent) -> None:
        self._light(-1)

    def _pick(self, index: QModelIndex) -> None:
        if self.hasFocus() and 0 <= index.row() < len(self.sets):
            self._space.editor.pick(self.sets[index.row()])

    def _light(self, row: int) -> None:
        self._space.editor.light(self.sets[row] if 0 <= row < len(self.sets) else None)
