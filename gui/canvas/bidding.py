"""What the mouse means under Try it, where things are bought and prices set."""

import numpy as np
from PySide6.QtCore import QPointF

from animations.painting.view import View
from engine.basics.arrays import Floats
from gui.canvas.gestures import Gesture, Pan, notched
from gui.canvas.picking import EDGE_REACH
from gui.models.bidding import Bidding
from gui.models.workspace import Workspace


def _in_plane(view: View, point: QPointF) -> Floats:
    return np.array(view.to_plane(point.x(), point.y()))


def bid_press(space: Workspace, game: Bidding, view: View, point: QPointF) -> Gesture:
    trial, place, reach = game.trial, _in_plane(view, point), EDGE_REACH / view.scale
    if trial and game.pricing and (payer := trial.payer_at(game.bids, place, reach)) is not None:
        return SetPrice(space, game, view, point, payer)
    if trial and not game.pricing and (item := trial.item_at(place, reach)) is not None:
        return Pan(space, view, point, lambda: game.toggle(item))
    return Pan(space, view, point)


class SetPrice(Gesture):
    def __init__(self, space: Workspace, game: Bidding, view: View, start: QPointF, payer: int) -> None:
        super().__init__(space, view, start, lambda: game.toggle_price(payer))
        self._game, self._payer, self._before = game, payer, game.bids

    def drag(self) -> None:
        game = self._game
        if game.trial is None:
            return
        if game.bids is self._before:
            game.remember()
        start, now = _in_plane(self.view, self.start), _in_plane(self.view, self.now)
        price, pace = game.trial.dragged(self._before, self._payer, start, now)
        game.set_price(self._payer, notched(price, pace * self.view.scale))
