"""While presenting, one page of the side panels beside the picture, as large as the picture's own type."""

from collections.abc import Mapping
from typing import Protocol, runtime_checkable

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from animations.painting.qt import font, pen, write_line
from gui.models.workspace import Workspace

_WIDTH, _TITLE, _LARGER = 340, 34, 1.16


@runtime_checkable
class Projected(Protocol):
    def project(self, painter: QPainter, width: float, height: float) -> None:
        """Paints the page with nothing to click or scroll."""


class Beside(QWidget):
    def __init__(
        self, space: Workspace, pages: Mapping[str, QWidget], optional: Mapping[str, QWidget]
    ) -> None:
        super().__init__()
        self._space, self._optional, self._factor = space, optional, 1.0
        self._pages = {title: page for title, page in pages.items() if isinstance(page, Projected)}
        self._chosen = self.title = ""
        self.hide()
        for signal in (space.player.moved, space.activity_changed, space.editor.lit_changed):
            signal.connect(self._refresh)

    @property
    def _offered(self) -> list[str]:
        offers = self._space.solver.own_board.offers
        return [title for title in self._pages if title not in self._optional or title in offers]

    def turn(self) -> None:
        """To the next page, and after the last to none."""
        order = ["", *self._offered, ""]
        self._chosen = order[order.index(self._chosen if self._chosen in order else "") + 1]
        self._refresh()

    def toggle(self, title: str) -> None:
        if title in self._offered:
            self._chosen = "" if title == self._chosen else title
            self._refresh()

    def magnify(self, factor: float) -> None:
        self._factor = min(factor * _LARGER, 0.4 * self.screen().geometry().width() / _WIDTH)
        self.setFixedWidth(round(_WIDTH * self._factor))
        self._refresh()

    def _refresh(self) -> None:
        """A remark that speaks of a page brings it along."""
        space = self._space
        free = space.presenting and space.activity.plays and not space.activity.wide
        remark = space.guide.remark if free and space.watching else None
        title = self._chosen or (remark.tab if remark else "")
        self.title = title if free and title in self._offered else ""
        self.setAccessibleName(self.title)
        self.setVisible(bool(self.title))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, height = self._space.theme, self.height() / self._factor
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(self._factor, self._factor)
            painter.setPen(pen(theme.border, 1))
            painter.drawLine(1, 10, 1, round(height) - 6)
            painter.setPen(QColor(theme.accent))
            painter.setFont(font(16, bold=True))
            write_line(painter, QRectF(14, 4, _WIDTH, _TITLE), self.title)
            painter.translate(2, _TITLE + 2)
            self._pages[self.title].project(painter, _WIDTH - 4, height - _TITLE - 2)
