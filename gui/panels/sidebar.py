"""The column beside the canvas. Each of its cards can be closed, and comes back from the View menu."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QTabWidget, QToolButton, QVBoxLayout, QWidget

from gui.models.workspace import Workspace
from gui.panels.event_log import EventLog
from gui.panels.figures import FiguresPanel
from gui.panels.moat_list import MoatList
from gui.panels.parts import card
from gui.panels.problem import ProblemPanel
from gui.panels.pseudocode import Pseudocode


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
        self.tabs: dict[str, QTabWidget] = {}
        self._cards = {
            "figures": card(self.figures, margins=(16, 12, 12, 8)),
            "algorithm": self._tabbed("algorithm", Algorithm=self.pseudocode, Problem=self.problem),
            "lists": self._tabbed("lists", Moats=self.moats, Events=self.events),
        }
        self._open = "algorithm"  # The one card that shows its page when there is room for only one.
        self._layout = layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(8)
        for frame in self._cards.values():
            layout.addWidget(frame)
        layout.addStretch(1)
        self.setMinimumSize(300, 300)
        space.preferences.changed.connect(self.refresh)
        space.solver.changed.connect(self.refresh)

    def _tabbed(self, name: str, **pages: QWidget) -> QFrame:
        tabs = self.tabs[name] = QTabWidget()
        tabs.tabBar().setFocusPolicy(Qt.FocusPolicy.NoFocus)
        for title, page in pages.items():
            tabs.addTab(page, title)
        close = QToolButton()
        close.setText("×")
        close.setObjectName("close")
        close.setAccessibleName(f"Close {' and '.join(pages)}")
        close.setToolTip("Close. The View menu brings it back.")
        close.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        close.clicked.connect(lambda: self._space.preferences.toggle(name))
        tabs.setCornerWidget(close)
        tabs.tabBarClicked.connect(lambda: self._unfold(name))
        return card(tabs, margins=(2, 3, 2, 5))

    def _unfold(self, name: str) -> None:
        self._open = name
        self.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        shows = self._space.preferences.shows
        needed = self.figures.height() * shows("figures") + self.pseudocode.minimumSizeHint().height() + 200
        short = self.height() < needed and all(map(shows, self.tabs))
        for place, (name, frame) in enumerate(self._cards.items()):
            frame.setVisible(shows(name))
            if name in self.tabs:
                folded = short and name != self._open
                frame.setMaximumHeight(self.tabs[name].tabBar().sizeHint().height() + 8 if folded else 9999)
                frame.setMinimumHeight(30 if short else 0)
                self._layout.setStretch(place, 1000 if name == "lists" or short else 0)
        self.setVisible(shows("sidebar") and any(map(shows, self._cards)))
