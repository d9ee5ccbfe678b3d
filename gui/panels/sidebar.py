"""The column beside the canvas. Each of its cards can be closed, and comes back from the View menu."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QTabWidget, QToolButton, QVBoxLayout, QWidget

from animations.moats.board import MoatBoard
from gui.models.workspace import Workspace
from gui.panels.attempt import AttemptPanel
from gui.panels.chart import ChartPanel
from gui.panels.event_log import EventLog
from gui.panels.figures import FiguresPanel
from gui.panels.moat_list import MoatList
from gui.panels.nesting import NestingPanel
from gui.panels.parts import card
from gui.panels.problem import ProblemPanel
from gui.panels.programs import ProgramsPanel
from gui.panels.proof import ProofPanel
from gui.panels.pseudocode import Pseudocode

PAGES = ("Algorithm", "Problem", "LP", "Proof", "Moats", "Nesting", "Chart", "Events")
_LEAST_FOR_FIGURES = 380  # In a lower column the numbers make way for a page that the user has opened.


class Sidebar(QWidget):
    def __init__(self, space: Workspace) -> None:
        super().__init__()
        self._space = space
        self.figures, self.pseudocode, self.problem = (
            FiguresPanel(space),
            Pseudocode(space),
            ProblemPanel(space),
        )
        self.moats, self.events = MoatList(space), EventLog(space)
        self.programs, self.proof, self.nesting, self.chart = (
            ProgramsPanel(space),
            ProofPanel(space),
            NestingPanel(space),
            ChartPanel(space),
        )
        self.attempt = AttemptPanel(space)
        self.tabs: dict[str, QTabWidget] = {}
        self._cards = {
            "figures": card(self.figures, margins=(16, 12, 12, 8)),
            "algorithm": self._tabbed(
                "algorithm",
                Algorithm=self.pseudocode,
                Problem=self.problem,
                LP=self.programs,
                Proof=self.proof,
            ),
            "lists": self._tabbed(
                "lists", Moats=self.moats, Nesting=self.nesting, Chart=self.chart, Events=self.events
            ),
            "attempt": card(self.attempt, margins=(2, 3, 2, 5)),
        }
        self.allowed = True  # Not while presenting.
        self._open = "algorithm"  # The one card that shows its page when there is room for only one.
        self._layout = layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(8)
        for frame in self._cards.values():
            layout.addWidget(frame)
        layout.addStretch(1)
        self.setMinimumSize(330, 200)
        space.preferences.changed.connect(self.refresh)
        space.activity_changed.connect(self.refresh)

    def _tabbed(self, name: str, **pages: QWidget) -> QFrame:
        tabs = self.tabs[name] = QTabWidget()
        tabs.tabBar().setFocusPolicy(Qt.FocusPolicy.NoFocus)
        for title, page in pages.items():
            tabs.addTab(page, title)
        close = QToolButton()
        close.setText("×")
        close.setObjectName("close")
        close.setAccessibleName(f"Close {', '.join(pages)}")
        close.setToolTip("Close. The View menu brings it back.")
        close.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        close.clicked.connect(lambda: self._space.preferences.toggle(name))
        tabs.setCornerWidget(close)
        tabs.currentChanged.connect(self.refresh)
        tabs.tabBarClicked.connect(lambda: self._unfold(name))
        return card(tabs, margins=(2, 3, 2, 5))

    def _offer_moat_pages(self, offered: bool) -> None:
        tabs = self.tabs["lists"]
        if tabs.isTabVisible(0) != offered:
            with QSignalBlocker(tabs):
                for page in (self.moats, self.nesting):
                    tabs.setTabVisible(tabs.indexOf(page), offered)
                tabs.setCurrentWidget(self.moats if offered else self.events)

    def _unfold(self, name: str) -> None:
        self._open = name
        self.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh()

    def show_page(self, title: str) -> None:
        for name, tabs in self.tabs.items():
            for place in (
                place
                for place in range(tabs.count())
                if tabs.tabText(place) == title and tabs.isTabVisible(place)
            ):
                for part in ("sidebar", name):
                    if not self._space.preferences.shows(part):
                        self._space.preferences.toggle(part)
                tabs.setCurrentIndex(place)
                tabs.currentWidget().setFocus()
                self._unfold(name)

    def refresh(self, *_: object) -> None:
        trying, preferred = self._space.activity is self._space.try_it, self._space.preferences.shows
        shown = {
            name: trying if name == "attempt" else preferred(name) and not trying for name in self._cards
        }
        self._offer_moat_pages(isinstance(self._space.board, MoatBoard))
        reading = self.tabs["algorithm"].currentWidget() in (self.programs, self.proof)
        self._space.studying = reading and shown["algorithm"]
        if self.height() < _LEAST_FOR_FIGURES and (
            self._space.studying or (shown["lists"] and self._open == "lists")
        ):
            shown["figures"] = False
        needed = (
            self.figures.height() * shown["figures"]
            + (380 if reading else self.pseudocode.minimumSizeHint().height())
            + 190
        )
        short = self.height() < max(needed, _LEAST_FOR_FIGURES) and shown["algorithm"] and shown["lists"]
        for place, (name, frame) in enumerate(self._cards.items()):
            frame.setVisible(shown[name])
            self._layout.setStretch(
                place, 0 if name == "figures" else 2200 * (reading or short) if name == "algorithm" else 1000
            )
            if name in self.tabs:
                folded = short and name != self._open
                frame.setMaximumHeight(self.tabs[name].tabBar().sizeHint().height() + 8 if folded else 9999)
                frame.setMinimumHeight(30 if short else 0)
        self.setVisible(self.allowed and (trying or preferred("sidebar")) and any(shown.values()))
