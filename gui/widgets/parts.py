"""Small widgets that the panels share."""

from collections.abc import Callable
from html import escape
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QMimeData, QRect, QRectF, Qt
from PySide6.QtGui import (
    QAccessible,
    QAccessibleAnnouncementEvent,
    QAction,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFrame,
    QLabel,
    QMenu,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from animations.painting.frame import fitting_font, paint_caption
from animations.painting.qt import QT_RULER, QtSurface
from animations.painting.surface import Rect
from engine.basics.inline_math import flattened
from gui.models.workspace import Workspace

_Widget = TypeVar("_Widget", bound=QWidget)


def card(*widgets: QWidget, margins: tuple[int, int, int, int] = (1, 1, 1, 1), spacing: int = 0) -> QFrame:
    frame = QFrame()
    frame.setObjectName("card")
    layout = QVBoxLayout(frame)
    layout.setContentsMargins(*margins)
    layout.setSpacing(spacing)
    for widget in widgets:
        layout.addWidget(widget)
    return frame


def label(text: str = "", style: str = "", wrap: bool = False) -> QLabel:
    """Always plain text, so that nothing in a file is ever taken for markup."""
    widget = QLabel(flattened(text), textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    widget.setObjectName(style)
    return widget


def named(widget: _Widget, name: str) -> _Widget:
    """For a screen reader."""
    widget.setAccessibleName(name)
    return widget


def area_of(box: QRect | QRectF) -> Rect:
    return Rect(box.x(), box.y(), box.width(), box.height())


def announce(widget: QWidget, text: str) -> None:
    """Has a screen reader say it."""
    if text:
        QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(widget, flattened(text)))


def plain_tip(text: str) -> str:
    return f"<qt>{escape(flattened(text))}</qt>"


def native_keys(keys: str) -> str:
    """As this system writes them: on a Mac, Ctrl+L is ⌘L."""
    return QKeySequence(keys).toString(QKeySequence.SequenceFormat.NativeText)


def menu_text(text: str) -> str:
    return flattened(text).replace("&", "&&")


def button(action: QAction, with_text: bool = True) -> QToolButton:
    widget = QToolButton()
    widget.setDefaultAction(action)
    widget.setAccessibleName(action.text().replace("&", "").rstrip("…"))
    widget.setToolButtonStyle(
        Qt.ToolButtonStyle.ToolButtonTextOnly if with_text else Qt.ToolButtonStyle.ToolButtonIconOnly
    )
    widget.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Each has a key of its own, and Space must always play.
    return widget


class MenuButton(QToolButton):
    def __init__(self, name: str, menu: QMenu) -> None:
        super().__init__()
        self.setMenu(menu)
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAccessibleName(name)
        self.setToolTip(name)
        self.show_value(name)

    def show_value(self, value: str) -> None:
        self.setText(f"{value} ▾")


class FittedText(QWidget):
    """Text that shrinks to fit a fixed height, so that a long sentence never moves the picture.

    One that has `spare` height takes it, rather than shrink by more than a little.
    """

    def __init__(self, space: Workspace, height: int, largest: int) -> None:
        super().__init__()
        self._space, self.text, self._strong = space, "", True
        self.resize_text(height, largest)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def resize_text(self, height: int, largest: int, spare: int = 0) -> None:
        self._height, self._largest, self._spare = height, largest, spare
        self._take_room()

    def set_text(self, text: str, strong: bool = True) -> None:
        if (text, strong) != (self.text, self._strong):
            self.text, self._strong = text, strong
            self.setAccessibleName(flattened(text))
            self._take_room()
            self.update()

    def letter_size(self, height: int) -> float:
        box = area_of(self.contentsRect())._replace(height=height)
        return fitting_font(QT_RULER, self.text, box, self._largest).pixels

    def _take_room(self) -> None:
        heights = [self._height, self._height + self._spare // 2] if self._spare else []
        enough = (height for height in heights if self.letter_size(height) >= 0.85 * self._largest)
        self.setFixedHeight(next(enough, self._height + self._spare))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._take_room()

    def paintEvent(self, event: QPaintEvent) -> None:
        box, theme = area_of(self.contentsRect()), self._space.theme
        with QPainter(self) as painter:
            paint_caption(
                QtSurface(painter), self.text, box, theme.ink if self._strong else theme.muted, self._largest
            )


def dropped_files(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]


def ok_or_cancel(dialog: QDialog, accept: Callable[[], None] | None = None) -> QDialogButtonBox:
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
    buttons.accepted.connect(accept or dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons
