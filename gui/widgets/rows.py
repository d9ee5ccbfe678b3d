"""A list whose rows are painted on demand, so that a hundred thousand cost no more than ten."""

from collections.abc import Callable

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, QRectF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QFrame, QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QTableView

Index = QModelIndex | QPersistentModelIndex


class RowList(QTableView):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.rows = _Rows(self)
        self.setModel(self.rows)
        self.setItemDelegate(_Delegate(self, self.paint_row))
        self.setAccessibleName(name)
        # A table of fixed rows, because a list view visits every row whenever their number changes.
        self.setShowGrid(False)
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.horizontalHeader().hide()
        self.horizontalHeader().setStretchLastSection(True)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(25)
        self.setMouseTracking(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumHeight(60)

    def row_text(self, row: int) -> str:
        raise NotImplementedError

    def row_tip(self, row: int) -> str | None:
        return None

    def paint_row(self, painter: QPainter, box: QRectF, row: int) -> None:
        raise NotImplementedError


class _Rows(QAbstractListModel):
    def __init__(self, view: RowList) -> None:
        super().__init__(view)
        self._view, self._count = view, 0

    def resize(self, count: int) -> None:
        """Keeps the scroll position, which a reset would lose."""
        if count > self._count:
            self.beginInsertRows(QModelIndex(), self._count, count - 1)
            self._count = count
            self.endInsertRows()
        elif count < self._count:
            self.beginRemoveRows(QModelIndex(), count, self._count - 1)
            self._count = count
            self.endRemoveRows()
        self._view.viewport().update()

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else self._count

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        if role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.AccessibleTextRole):
            return self._view.row_text(index.row())
        return self._view.row_tip(index.row()) if role == Qt.ItemDataRole.ToolTipRole else None


class _Delegate(QStyledItemDelegate):
    def __init__(self, view: RowList, paint_row: Callable[[QPainter, QRectF, int], None]) -> None:
        super().__init__(view)
        self._paint_row = paint_row

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._paint_row(painter, QRectF(option.rect).adjusted(6, 0, -6, 0), index.row())
        painter.restore()
