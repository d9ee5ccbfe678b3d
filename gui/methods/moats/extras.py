"""Puts the moats' parts of the window together."""

from functools import partial

from gui.methods.moats.attempt import AttemptPanel
from gui.methods.moats.gestures import press
from gui.methods.moats.moat_list import MoatList
from gui.methods.moats.nesting import NestingPanel
from gui.methods.moats.try_it import TryIt
from gui.models.workspace import Workspace
from gui.panels.extras import Extras, Mode


def extras(space: Workspace) -> Extras:
    game = TryIt(space.solver)
    mode = Mode("try", "&Try it", "T", game, partial(press, space, game), AttemptPanel(space, game))
    lists = {"Moats": MoatList(space), "Nesting": NestingPanel(space)}
    return Extras(lists, (mode,))
