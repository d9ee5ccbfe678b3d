"""Puts the game together, with what the mouse means in it."""

from functools import partial

import numpy as np
from PySide6.QtCore import QPointF

from animations.painting.view import View
from engine.methods.arcs.run import ArcRun
from gui.canvas.answering import edge_press
from gui.canvas.gestures import Gesture, Pan
from gui.canvas.picking import EDGE_REACH, vertex_at
from gui.methods.arcs.panel import AugmentingPanel
from gui.methods.arcs.try_it import Augmenting
from gui.models.workspace import Workspace
from gui.panels.extras import Extras, Game


def extras(space: Workspace) -> Extras:
    game = Augmenting(space.solver)
    panel = AugmentingPanel(space, game)
    return Extras(
        {}, Game(game, lambda board: isinstance(board.run, ArcRun), partial(_press, space, game), panel)
    )


def _press(space: Workspace, game: Augmenting, view: View, point: QPointF) -> Gesture:
    if game.attempt is None:
        return Pan(space, view, point)
    if vertex_at(space.board.run.case, view, point) is not None:
        return edge_press(space, view, point, game.add)
    arc = game.attempt.arc_at(np.array(view.to_plane(point.x(), point.y())), EDGE_REACH / view.scale)
    return Pan(space, view, point, None if arc is None else partial(game.remove, arc))
