"""Prove: the proof of the run's guarantee takes the run's place on the canvas and the timeline."""

from animations.scenes.proof_board import ProofBoard
from animations.scenes.storyboard import Storyboard
from gui.models.activity import Activity, Prompt
from gui.models.guide import Guide


class Prove(Activity):
    wide = True

    def __init__(self, guide: Guide) -> None:
        super().__init__()
        self._guide = guide

    def lens(self, board: Storyboard) -> Storyboard:
        return ProofBoard(board)

    def begin(self) -> None:
        self._guide.begin()

    def end(self) -> None:
        self._guide.end()

    def prompt(self) -> Prompt | None:
        return self._guide.prompt()

    def click_on(self) -> bool:
        return self._guide.click_on()
