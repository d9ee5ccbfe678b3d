"""The moats that the window is showing."""

from animations.methods.moats.board import MoatBoard
from animations.methods.moats.replay import MoatMoment
from engine.instances.instance import Link
from engine.methods.moats.family import Family
from gui.models.editor import Editor
from gui.models.workspace import Workspace


def moats_shown(space: Workspace) -> tuple[MoatBoard, MoatMoment]:
    """For the pages that are on offer only while there are some."""
    assert isinstance(space.board, MoatBoard)
    return space.board, space.board.replay.at(space.player.position)


def lit_sets(editor: Editor, family: Family) -> set[int | None]:
    """The set that is pointed out, and those that pay for the edge that is."""
    payers = family.payers_of(editor.picked) if isinstance(editor.picked, Link) else []
    return {editor.shown_set, *payers}
