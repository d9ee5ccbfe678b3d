"""Puts the game together, with what the mouse means in it."""

from functools import partial

from PySide6.QtCore import QPointF

from animations.painting.view import View
from animations.scenes.storyboard import Storyboard
from engine.methods.orders.run import OrderRun
from gui.canvas.gestures import Gesture, Pan
from gui.canvas.picking import vertex_at
from gui.methods.orders.panel import PlayingPanel
from gui.methods.orders.try_it import Playing
from gui.models.workspace import Workspace
from gui.panels.extras import Extras, Game


def extras(space: Workspace) -> Extras:
    game = Playing(space.solver)
    return Extras({}, Game(game, _suits, partial(_press, space, game), PlayingPanel(space, game)))


def _suits(board: Storyboard) -> bool:
    """Pieces of any length cannot be had by clicking, so schedules have no game."""
    return isinstance(board.run, OrderRun) and board.run.problem.definition.solution != "schedule"


def _press(space: Workspace, game: Playing, view: View, point: QPointF) -> Gesture:
    vertex = vertex_at(space.board.run.case, view, point)
    return Pan(space, view, point, None if vertex is None else partial(game.click, vertex))
