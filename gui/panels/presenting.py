"""Present: the picture and its sentence alone, full screen and large."""

from PySide6.QtCore import QByteArray, QObject, Qt, Signal
from PySide6.QtGui import QGuiApplication, QScreen
from PySide6.QtWidgets import QDialog, QHBoxLayout, QWidget

from gui.models.editor import MOVE
from gui.models.workspace import Workspace
from gui.panels.console import Console
from gui.widgets.parts import FittedText

_PAGE_HEIGHT = 600  # The picture is drawn as if the screen were this high, and magnified.


class PresentBar(QWidget):
    def __init__(self, space: Workspace) -> None:
        super().__init__()
        self._space = space
        self.caption, self.numbers = FittedText(space, 100, 36), FittedText(space, 100, 26)
        self._layout = QHBoxLayout(self)
        self._layout.addWidget(self.caption, 4)
        self._layout.addWidget(self.numbers, 1)
        space.player.moved.connect(self.refresh)
        # There is no title bar to say so.
        space.document.saved.connect(lambda: self.numbers.set_text("✓ Saved"))

    def magnify(self, factor: float) -> None:
        self._layout.setContentsMargins(round(16 * factor), 0, 0, 0)
        self._layout.setSpacing(round(24 * factor))
        self.caption.resize_text(round(76 * factor), round(21 * factor))
        self.numbers.resize_text(round(76 * factor), round(16 * factor))
        self.refresh()

    def refresh(self) -> None:
        if not self.isHidden():
            board, player = self._space.board, self._space.player
            self.caption.set_text(board.caption(player.step))
            cells = board.figures(player.position).cells
            self.numbers.set_text("\n".join(" ".join(cell) for cell in cells if cell[1] != "–"), strong=False)


class Presenter(QObject):
    changed = Signal()
    stopped = Signal()

    def __init__(self, window: QWidget, space: Workspace) -> None:
        super().__init__(window)
        self._window, self._space = window, space
        self.on = self.spotlight = False
        self.magnification = 1.0
        self._geometry = QByteArray()
        self.console: Console | None = None
        self.curtain = QWidget(window)
        self.curtain.setStyleSheet("background: black")
        self.curtain.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.curtain.setCursor(Qt.CursorShape.BlankCursor)
        self.curtain.hide()
        if isinstance(app := QGuiApplication.instance(), QGuiApplication):
            app.screenRemoved.connect(self._close_console)  # Or it could land on the class's screen.

    def start(self, screen: QScreen | None = None) -> None:
        """By default on the screen that was last chosen, if it is still there, or else on one that is not the primary.

        If there is another screen, the lecturer's console takes it.
        """
        window, preferences = self._window, self._space.preferences
        if screen:
            preferences.set_screen(screen.name())
        screens, primary = QGuiApplication.screens(), QGuiApplication.primaryScreen()
        screen = max(
            screens,
            key=lambda each: (
                each.name() == preferences.screen,
                each is not primary,
                each is window.screen(),
            ),
        )
        self._close_console()
        mirrors = [each for each in screen.virtualSiblings() if each.geometry().intersects(screen.geometry())]
        if others := [each for each in screens if each not in mirrors]:
            self.console = Console(window, self._space)
            self.console.show_on(primary if primary in others else others[0])
        if not self.on:
            self._geometry = window.saveGeometry()
        self.on, self.magnification = True, max(1.0, screen.geometry().height() / _PAGE_HEIGHT)
        for dialog in window.findChildren(QDialog):
            dialog.close()
        self._space.present(True)
        self._space.editor.use(MOVE)
        self._space.camera.refit()
        self.changed.emit()
        if screen is not window.screen():
            window.showNormal()
            window.setScreen(screen)
            window.move(screen.geometry().topLeft())
        window.showFullScreen()

    def stop(self) -> None:
        if self.on:
            self.on, self.spotlight, self.magnification = False, False, 1.0
            self.curtain.hide()
            self._close_console()
            self._space.present(False)
            self.changed.emit()
            self._window.showNormal()
            self._window.restoreGeometry(self._geometry)
            self.stopped.emit()

    def _close_console(self) -> None:
        if self.console:
            self.console.close()
            self.console.deleteLater()
            self.console = None

    def blank(self) -> None:
        self._space.player.pause()
        self.curtain.setGeometry(self._window.rect())
        self.curtain.setVisible(self.curtain.isHidden())
        self.curtain.raise_()
        if self.console:
            self.console.blanked = self.curtain.isVisible()
            self.console.update()

    def toggle_spotlight(self) -> None:
        self.spotlight = not self.spotlight
        self.changed.emit()
