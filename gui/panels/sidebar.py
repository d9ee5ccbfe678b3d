"""The column beside the canvas. Each of its cards can be closed, and comes back from the View menu."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QTabWidget, QToolButton, QVBoxLayout, QWidget

from gui.models.workspace import Workspace
from gui.panels.chart import ChartPanel
from gui.panels.event_log import EventLog
from gui.panels.extras import Extras
from gui.panels.figures import FiguresPanel
from gui.panels.problem import ProblemPanel
from gui.panels.programs import ProgramsPanel
from gui.panels.pseudocode import Pseudocode
from gui.panels.trying import Trying
from gui.widgets.parts import card

_LEAST_FOR_FIGURES = 380  # In a lower column the numbers make way for a page that the user has opened.
_LEAST_READING, _LEAST_LISTS = 380, 190


class Sidebar(QWidget):
    def __init__(self, space: Workspace, extras: Sequence[Extras]) -> None:
        super().__init__()
        self._space = space
        self.figures, self.pseudocode = FiguresPanel(space), Pseudocode(space)
        upper = {"Algorithm": self.pseudocode, "Problem": ProblemPanel(space), "LP": ProgramsPanel(space)}
        self.optional = {title: page for each in extras for title, page in each.lists.items()}
        lower = self.optional | {"Chart": ChartPanel(space), "Events": EventLog(space)}
        self.pages: dict[str, QWidget] = {**upper, **lower}
        self.trying = Trying(space, extras)
        self.tabs: dict[str, QTabWidget] = {}
        self._cards = {
            "figures": card(self.figures, margins=(16, 12, 12, 8)),
            "algorithm": self._tabbed("algorithm", **upper),
            "lists": self._tabbed("lists", **lower),
            "try": card(self.trying, margins=(2, 3, 2, 5)),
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

    def _offer_pages(self) -> None:
        """When the offer changes, its first page comes to the front, or else the events."""
        tabs, offers = self.tabs["lists"], self._space.board.offers
        offered = [page for title, page in self.optional.items() if title in offers]
        if offered != [page for page in self.optional.values() if tabs.isTabVisible(tabs.indexOf(page))]:
            with QSignalBlocker(tabs):
                for page in self.optional.values():
                    tabs.setTabVisible(tabs.indexOf(page), page in offered)
                tabs.setCurrentWidget(offered[0] if offered else self.pages["Events"])

    def _unfold(self, name: str) -> None:
        self._open = name
        self.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh()

    def show_page(self, title: str) -> None:
        for name, tabs in self.tabs.items():
            place = tabs.indexOf(self.pages[title]) if title in self.pages else -1
            if place >= 0 and tabs.isTabVisible(place):
                for part in ("sidebar", name):
                    if not self._space.preferences.shows(part):
                        self._space.preferences.toggle(part)
                tabs.setCurrentIndex(place)
                tabs.currentWidget().setFocus()
                self._unfold(name)

    def refresh(self, *_: object) -> None:
        own = "try" if self._space.activity is self.trying.activity else None
        preferred = self._space.preferences.shows
        shown = {name: name == own if own or name == "try" else preferred(name) for name in self._cards}
        self._offer_pages()
        reading = self.tabs["algorithm"].currentWidget() is self.pages["LP"]
        self._space.studying = reading and shown["algorithm"]
        if self.height() < _LEAST_FOR_FIGURES and (
            self._space.studying or (shown["lists"] and self._open == "lists")
        ):
            shown["figures"] = False
        needed = _LEAST_LISTS + (_LEAST_READING if reading else self.pseudocode.minimumSizeHint().height())
        needed += self.figures.height() if shown["figures"] else 0
        short = self.height() < max(needed, _LEAST_FOR_FIGURES) and shown["algorithm"] and shown["lists"]
        stretches = {"figures": 0, "algorithm": 2200 if reading or short else 0}
        for place, (name, frame) in enumerate(self._cards.items()):
            frame.setVisible(shown[name])
            self._layout.setStretch(place, stretches.get(name, 1000))
            if name in self.tabs:
                folded = short and name != self._open
                frame.setMaximumHeight(self.tabs[name].tabBar().sizeHint().height() + 8 if folded else 9999)
                frame.setMinimumHeight(30 if short else 0)
        self.setVisible(self.allowed and (bool(own) or preferred("sidebar")) and any(shown.values()))
