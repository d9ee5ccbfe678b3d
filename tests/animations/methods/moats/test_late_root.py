"""A root that the single run chooses shows in the picture, but not before it is chosen."""

from animations.scenes.things import Glow
from tests.support.build import line
from tests.support.scenes import board_of, notes


def test_the_root_is_lit_when_it_is_chosen_and_named_from_then_on():
    board = board_of(line([0, 4, 20], "prize-steiner-tree", penalty=[7, 9, 3], roots="once"))
    chosen, steps = board.run.root_step, range(board.last + 1)
    named = [step for step in steps if any("root" in note.text for note in notes(board.scene(step)).values())]
    assert named == list(steps[chosen:]) and notes(board.scene(chosen))[1].text == "root, π = 9"
    lit = [sorted(board.scene(step).one(Glow).vertices) for step in (chosen - 1, chosen)]
    assert lit == [[0, 1], [1]]
