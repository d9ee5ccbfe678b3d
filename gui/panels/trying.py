"""Puts Try it together, from the methods' own games and the one for any trial."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QStackedWidget, QWidget

from animations.painting.view import View
from gui.canvas.bidding import bid_press
from gui.canvas.gestures import Gesture, Pan
from gui.models.bidding import Bidding
from gui.models.games import Games, Offer
from gui.models.workspace import Workspace
from gui.panels.bids import BidsPanel
from gui.panels.extras import Extras, Game


class Trying(QStackedWidget):
    """It shows the panel of the game in play."""

    def __init__(self, space: Workspace, extras: Sequence[Extras]) -> None:
        super().__init__()
        bidding = Bidding(space.solver)
        press, panel = partial(bid_press, space, bidding), BidsPanel(space, bidding)
        self._space, self._games = space, [each.game for each in extras if each.game]
        self._games.append(Game(bidding, lambda board: board.trial() is not None, press, panel))
        self.activity = Games(space.solver, [Offer(game.activity, game.suits) for game in self._games])
        self.addWidget(QWidget())
        for game in self._games:
            self.addWidget(game.panel)
        space.add_mode("try", self.activity)
        space.activity_changed.connect(self._turn)

    @property
    def _game(self) -> Game | None:
        return next((game for game in self._games if game.activity is self.activity.game), None)

    def _turn(self) -> None:
        self.setCurrentIndex(self.indexOf(self._game.panel) if self._game else 0)

    def press(self, view: View, point: QPointF) -> Gesture:
        return self._game.press(view, point) if self._game else Pan(self._space, view, point)
