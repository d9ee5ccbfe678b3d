"""A scrolling page that is painted from top to bottom, on which parts can be clicked."""

from collections.abc import Callable

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QSizePolicy, QWidget

from animations.painting.qt import write_paragraph
from animations.painting.surface import Font
from engine.basics.inline_math import flattened
from gui.models.workspace import Workspace

MARGIN = 12.0


class Page:
    """One painting of a sheet."""

    def __init__(self, painter: QPainter, width: float, space: Workspace) -> None:
        self.painter, self.width, self.theme, self.y = painter, width - 2 * MARGIN, space.theme, 4.0
        self.targets: list[tuple[QRectF, Callable[[], None]]] = []
        self.said: list[str] = []

    def text(
        self, text: str, colour: str = "", bold: bool = False, pixels: int = 13, indent: float = 0
    ) -> None:
        corner, face = (MARGIN + indent, self.y), Font(pixels, bold)
        self.y += (
            write_paragraph(self.painter, corner, self.width - indent, text, face, colour or self.theme.ink)
            + 4
        )
        self.said.append(flattened(text))

    def aside(self, text: str, pixels: int = 12) -> None:
        self.text(text, self.theme.muted, pixels=pixels)

    def take(self, height: float) -> QRectF:
        self.y += height
        return QRectF(MARGIN, self.y - height, self.width, height)


class _Surface(QWidget):
    def __init__(self, sheet: "Sheet", space: Workspace) -> None:
        super().__init__()
        self._sheet, self._space = sheet, space
        self._targets: list[tuple[QRectF, Callable[[], None]]] = []

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), QColor(self._space.theme.paper))
            self._sheet.draw(page := Page(painter, self.width(), self._space))
        self._targets = page.targets
        self._sheet.setAccessibleDescription(" ".join(page.said))
        self.setMinimumHeight(round(page.y) + 6)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for box, act in reversed(self._targets):
            if box.contains(event.position()):
                act()
                return
        self._space.editor.pick(None)


class Sheet(QScrollArea):
    def __init__(self, space: Workspace, name: str) -> None:
        super().__init__()
        self.space, self.surface = space, _Surface(self, space)
        self.setAccessibleName(name)
        self.setWidget(self.surface)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # The bar keeps its room even when idle, or it and the wrapping of text would chase each other.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        bar = self.verticalScrollBar()
        bar.setEnabled(False)
        bar.rangeChanged.connect(lambda _, most: bar.setEnabled(most > 0))
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        for signal in (space.player.moved, space.editor.lit_changed, space.activity_changed):
            signal.connect(self.surface.update)

    def draw(self, page: Page) -> None:
        raise NotImplementedError
