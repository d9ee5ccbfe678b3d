"""The main window. It only puts the parts together."""

from functools import partial

from PySide6.QtCore import QSettings, QSize, Qt
from PySide6.QtGui import (
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QGuiApplication,
    QKeyEvent,
    QResizeEvent,
    QShowEvent,
)
from PySide6.QtWidgets import QDialog, QHBoxLayout, QMainWindow, QSplitter, QVBoxLayout, QWidget

from gui.canvas.canvas import Canvas
from gui.canvas.rival_view import SideBySide
from gui.commands.menus import menus
from gui.commands.parts import Parts
from gui.dialogs.files import Files
from gui.dialogs.messages import complain
from gui.methods import extras_for
from gui.models.activity import Choice, Prompt
from gui.models.workspace import Workspace
from gui.panels.banner import Banner
from gui.panels.beside import Beside
from gui.panels.coach import Coach
from gui.panels.presenting import PresentBar, Presenter
from gui.panels.sidebar import Sidebar
from gui.panels.toolbar import Toolbar
from gui.panels.transport import Transport
from gui.widgets.actions import Actions
from gui.widgets.parts import card, dropped_files, menu_text
from gui.widgets.records import Command
from gui.widgets.style import apply_theme
from sample_instances import FIRST, FIRST_STEP

_USUAL_SIZE = QSize(1440, 900)
_LOW = 640  # In a lower window, such as 1920×1080 at 2× scaling, the other parts give up room to the picture.


class Window(QMainWindow):
    def __init__(self, settings: QSettings) -> None:
        super().__init__()
        self.space = space = Workspace(settings)
        apply_theme(space.theme)
        self.files, extras = Files(self, space), extras_for(space)
        self.canvas, self.banner, self.sidebar = Canvas(space), Banner(space), Sidebar(space, extras)
        self.canvas.tools.presses[self.sidebar.trying.activity] = self.sidebar.trying.press
        self.coach = Coach(space, self.canvas)
        self.presenter = Presenter(self, space)
        self.present_bar = PresentBar(space)
        self.pictures = SideBySide(space, self.canvas)
        self.beside = Beside(space, self.sidebar.pages, self.sidebar.optional)
        parts = Parts(
            self, space, self.files, self.canvas, self.sidebar, self.coach, self.presenter, self.beside
        )
        self.commands = Actions(self, space, menus(parts), self._before_command)
        self.toolbar, self.transport = Toolbar(space, self.commands), Transport(space, self.commands)

        splitter = QSplitter(Qt.Orientation.Horizontal, handleWidth=8, childrenCollapsible=False)
        row = QHBoxLayout(stage := QWidget())
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.pictures, 1)
        row.addWidget(self.beside)
        splitter.addWidget(card(self.banner, stage, self.present_bar))
        splitter.addWidget(self.sidebar)
        splitter.setStretchFactor(0, 1)
        splitter.setSizes([900, 360])
        self.setCentralWidget(centre := QWidget())
        layout = QVBoxLayout(centre)
        layout.addWidget(self.toolbar)
        layout.addWidget(splitter, 1)
        layout.addWidget(self.coach)
        self._transport_card, self._layout = card(self.transport), layout
        layout.addWidget(self._transport_card)
        self.setAcceptDrops(True)
        self._low = False

        for signal in (
            space.document.changed,
            space.document.saved,
            space.document.history.cleanChanged,
            space.lectern.changed,
        ):
            signal.connect(self._show_title)
        for worker in space.workers:
            worker.failed.connect(self.report)
        space.preferences.changed.connect(self._follow_preferences)
        self.canvas.entered.connect(self.coach.press_enter)
        space.guide.next_wanted.connect(partial(self.files.turn_sample, 1))
        space.guide.tab_wanted.connect(self.sidebar.show_page)
        self.banner.more.clicked.connect(self.files.explain)
        self.presenter.changed.connect(self._arrange)
        self.presenter.stopped.connect(self.files.bring_back)
        space.activity_changed.connect(self._arrange)
        self.commands.menus["Present on"].aboutToShow.connect(self._list_screens)
        space.preferences.changed.emit()
        space.document.changed.emit()
        self._arrange()
        self.canvas.setFocus()

    def appear(self) -> None:
        """As it was left. The first time, it fills a small screen."""
        if not self.restoreGeometry(self.space.preferences.geometry):
            room = self.screen().availableSize()
            self.resize((room - QSize(0, 30)).boundedTo(_USUAL_SIZE))
            if room.height() < _USUAL_SIZE.height():
                self.setWindowState(Qt.WindowState.WindowMaximized)
        self.show()

    def welcome(self) -> None:
        """For a launch without a file: moats at once, and one line that offers the course."""
        space, course = self.space, self.space.course
        self.files.open_sample(FIRST)
        space.player.seek(FIRST_STEP)
        if course.declined or (place := course.place()) is None:
            return

        def decline() -> None:
            course.decline()
            space.guide.offer = None

        text, go = (
            "New to the primal-dual method? The course leads from a first example to the proof.",
            "Start the course",
        )
        if course.begun:
            text, go = f"Continue where you left off: {place[0].title}.", "Continue"
        choice = Choice(go, self.files.continue_course)
        space.guide.offer = Prompt("The course", text, (choice,), asides=(Choice("Not now", decline),))
        space.guide.changed.emit()

    def report(self, error: BaseException) -> None:
        complain(self, error)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.sidebar.isAncestorOf(
            self.focusWidget()
        ):
            self.coach.press_enter()
        else:
            super().keyPressEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        self.commands.refresh()
        self.toolbar.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._low != (low := self.height() < _LOW):
            self._low = low
            self._arrange()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.canvas.cancel_gesture()
        self.presenter.stop()
        if not (self.files.bring_back() and self.files.may_discard()):
            event.ignore()
            return
        for dialog in self.findChildren(QDialog):  # An export must not outlive its window.
            dialog.close()
        self.space.preferences.set_geometry(self.saveGeometry())
        self.space.shut_down()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if dropped_files(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if paths := dropped_files(event.mimeData()):
            event.acceptProposedAction()
            self.files.open(*paths)

    def _before_command(self, command: Command) -> None:
        """A key pressed in the middle of a drag ends the drag, unless it only moves the playhead."""
        if command.name != "blank" and command.name != "escape" and self.presenter.curtain.isVisible():
            self.presenter.blank()
        if command.name != "escape" and command not in self.commands.with_keys()["Play"]:
            self.canvas.cancel_gesture()

    def _arrange(self) -> None:
        """Shows the parts that the mode has."""
        presenter, trying = self.presenter, not self.space.activity.plays
        low, factor = self._low and not presenter.on, presenter.magnification
        for part in (self.menuBar(), self.toolbar):
            part.setVisible(not presenter.on)
        self.banner.arrange(allowed=not presenter.on, low=low)
        self.transport.arrange(low)
        self.coach.arrange(low, factor)
        self._transport_card.setVisible(not (presenter.on or trying))
        self.present_bar.setVisible(presenter.on and not trying)
        self.present_bar.magnify(factor)
        self.beside.magnify(factor)
        self.canvas.magnify(factor, presenter.spotlight)
        self._layout.setContentsMargins(
            *((0, 0, 0, 0) if presenter.on else (6, 1, 6, 5) if low else (10, 4, 10, 10))
        )
        self._layout.setSpacing(0 if presenter.on else 5 if low else 8)
        self.sidebar.allowed = trying or not (presenter.on or self.space.activity.wide)
        self.sidebar.refresh()
        self.commands.refresh()

    def _list_screens(self) -> None:
        menu = self.commands.menus["Present on"]
        menu.clear()
        for screen in QGuiApplication.screens():
            size = f"{screen.size().width()} × {screen.size().height()}"
            menu.addAction(
                menu_text(f"{screen.name() or 'Screen'} ({size})"), partial(self.presenter.start, screen)
            )

    def _show_title(self) -> None:
        lectern, name = self.space.lectern, self.space.document.name
        if lectern.part:
            name = f"{lectern.name}, {lectern.index + 1} of {len(lectern.parts)}: {lectern.part.title}"
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – Moatlab")
        self.setWindowModified(self.space.modified)

    def _follow_preferences(self) -> None:
        apply_theme(self.space.theme)
        self.files.fill_recent(self.commands.menus["Open recent"])
