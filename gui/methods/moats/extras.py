"""Puts the moats' parts of the window together."""

from functools import partial

from engine.methods.moats.run import MoatRun
from gui.methods.moats.attempt import AttemptPanel
from gui.methods.moats.gestures import press
from gui.methods.moats.moat_list import MoatList
from gui.methods.moats.nesting import NestingPanel
from gui.methods.moats.try_it import TryIt
from gui.models.workspace import Workspace
from gui.panels.extras import Extras, Game


def extras(space: Workspace) -> Extras:
    game = TryIt(space.solver)
    own = Game(
        game,
        lambda board: isinstance(board.run, MoatRun),
        partial(press, space, game),
        AttemptPanel(space, game),
    )
    return Extras({"Moats": MoatList(space), "Nesting": NestingPanel(space)}, own)
