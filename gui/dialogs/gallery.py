"""The samples, as a course, each with a picture."""

from functools import partial
from itertools import groupby

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QIcon, QImage, QKeyEvent, QPixmap
from PySide6.QtWidgets import QDialog, QFrame, QGridLayout, QScrollArea, QToolButton, QVBoxLayout, QWidget

from animations.methods import board_for
from animations.painting.images import thumbnail
from animations.scenes.themes import Theme
from engine.basics.progress import Progress
from engine.methods import all_problems, solve
from gui.dialogs.files import Files
from gui.models.course import Course
from gui.models.worker import Worker
from gui.models.workspace import Workspace
from gui.widgets.parts import label, menu_text
from sample_instances import Sample, read_sample, samples

_PICTURE, _TILE = QSize(232, 116), QSize(252, 172)


class Gallery(QDialog):
    def __init__(self, window: QWidget, theme: Theme) -> None:
        super().__init__(window)
        self.setWindowTitle("Gallery")
        self.chosen, self.theme = "", theme
        self.worker = Worker(self)
        self.tiles: dict[str, QToolButton] = {}
        self._drawn: set[str] = set()
        self.notes = label(wrap=True)
        self.notes.setFixedHeight(52)
        columns = max(2, min(4, (window.width() - 80) // (_TILE.width() + 8)))
        grid = QGridLayout(shelf := QWidget())
        grid.setSpacing(8)
        for chapter, members in groupby(samples(), key=lambda sample: sample.chapter):
            grid.addWidget(label(chapter, "chapter"), grid.rowCount(), 0, 1, columns)
            first_row = grid.rowCount()
            for place, sample in enumerate(members):
                grid.addWidget(self._tile(sample), first_row + place // columns, place % columns)
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setFrameShape(QFrame.Shape.NoFrame)
        self._scroll.setWidget(shelf)
        layout = QVBoxLayout(self)
        layout.addWidget(self._scroll)
        layout.addWidget(self.notes)
        self.resize(columns * (_TILE.width() + 8) + 56, min(760, window.height() - 20))
        next(iter(self.tiles.values())).setFocus()

    def _tile(self, sample: Sample) -> QToolButton:
        tile = self.tiles[sample.name] = QToolButton()
        tile.setObjectName("tile")
        tile.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        tile.setIconSize(_PICTURE)
        tile.setFixedSize(_TILE)
        tile.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        tile.setAccessibleName(sample.title)
        tile.setAccessibleDescription(sample.notes)
        blank = QPixmap(_PICTURE)
        blank.fill(Qt.GlobalColor.transparent)
        tile.setIcon(QIcon(blank))
        tile.installEventFilter(self)
        tile.clicked.connect(partial(self._choose, sample.name))
        return tile

    def show_progress(self, course: Course) -> None:
        """A tick for each lesson that is done. The keyboard starts on the one to go on with."""
        for sample in samples():
            tile, done = self.tiles[sample.name], course.is_done(sample)
            kind = all_problems()[sample.problem].title + (" · lesson" if sample.guided else "")
            title = tile.fontMetrics().elidedText(
                "✓ " * done + sample.title, Qt.TextElideMode.ElideRight, _TILE.width() - 16
            )
            tile.setText(menu_text(f"{title}\n{kind}"))
            tile.setProperty("done", done)
            tile.style().polish(tile)
        if place := course.place():
            self.tiles[place[0].name].setFocus()

    def draw_missing(self, theme: Theme) -> None:
        """One picture at a time, off the window's thread."""
        if theme is not self.theme:
            self.theme, self._drawn = theme, set()
        if sample := next((sample for sample in samples() if sample.name not in self._drawn), None):
            size = _PICTURE * self.devicePixelRatioF()

            def work(progress: Progress) -> QImage:
                return thumbnail(board_for(solve(read_sample(sample.name), progress)), size, theme)

            self.worker.start("Drawing", work, partial(self._hang, sample.name))

    def _hang(self, name: str, image: QImage) -> None:
        self.tiles[name].setIcon(QIcon(QPixmap.fromImage(image)))
        self._drawn.add(name)
        self.draw_missing(self.theme)

    def _choose(self, name: str) -> None:
        self.chosen = name
        self.accept()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(watched, QToolButton):
            if event.type() in (QEvent.Type.Enter, QEvent.Type.FocusIn):
                self.notes.setText(
                    f"{watched.accessibleName()}. {watched.accessibleDescription()}".replace("?.", "?")
                )
            if event.type() == QEvent.Type.FocusIn:
                self._scroll.ensureWidgetVisible(watched)
            entered = isinstance(event, QKeyEvent) and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
            if entered and event.type() == QEvent.Type.KeyPress:
                watched.click()
                return True
        return False


def show_gallery(window: QWidget, space: Workspace, files: Files) -> None:
    space.player.pause()
    gallery = window.findChild(Gallery) or Gallery(window, space.theme)
    gallery.show_progress(space.course)
    gallery.draw_missing(space.theme)
    accepted = gallery.exec()
    gallery.worker.shut_down()
    if accepted:
        files.open_sample(gallery.chosen)
