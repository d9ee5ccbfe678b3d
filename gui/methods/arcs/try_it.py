"""The student adds arcs until no pair is short, and then compares."""

from animations.methods.arcs.board import ArcBoard
from animations.methods.arcs.trial import MOST_VERTICES, Attempt
from animations.scenes.scene import Bounds, Scene
from animations.scenes.storyboard import Storyboard
from engine.basics.errors import InputError
from engine.editing.typed import typed_pair
from gui.models.activity import Activity, Choice, Prompt
from gui.models.solver import Solver


class Augmenting(Activity):
    plays = False

    def __init__(self, solver: Solver) -> None:
        super().__init__()
        self._solver, self._obstacle = solver, ""
        self.attempt: Attempt | None = None  # None while there is an obstacle.
        self.compared = False
        self._earlier: list[Attempt] = []

    def begin(self) -> None:
        """The attempt outlives a move of the vertices, but no other edit."""
        board, before = self._solver.board, self.attempt
        self.attempt, self._earlier = None, []
        if not (isinstance(board, ArcBoard) and board.scenery and board.run.certified and board.run.cost):
            self._obstacle = "There is nothing to solve yet. Edit the instance under Watch."
        elif board.run.case.n > MOST_VERTICES:
            self._obstacle = f"Try it takes at most {MOST_VERTICES} vertices."
        else:
            kept = before.arcs if before and before.scenery.tell.run.task == board.run.task else ()
            self.attempt, self.compared = Attempt.of(board.scenery, kept), self.compared and bool(kept)
        self._show()

    def own_picture(self) -> tuple[Storyboard, Bounds] | None:
        return (self._solver.board, self.attempt.bounds) if self.attempt else None

    @property
    def has_cards(self) -> bool:
        return self.attempt is None

    def scene(self) -> Scene | None:
        return self.attempt.scene(self.compared) if self.attempt else None

    def prompt(self) -> Prompt:
        if self.attempt is None:
            return Prompt("Try it", self._obstacle)
        how = (
            "a tail to a head to add an arc"
            if self.attempt.scenery.tell.digraph
            else "a first point to a last to choose a subpath"
        )
        text = (
            self.message
            or f"Drag from {how}, and click one to take it away. X and Y are a pair that is still short."
        )
        choices = Choice("Undo", self.undo), Choice("Compare", self.compare)
        return Prompt("Try it", text, choices, field="or type its ends: a b", typed=self._type)

    def set_task(self, what: str) -> None:
        if self.attempt:
            self.attempt, self._earlier, self.compared = Attempt.of(self.attempt.scenery), [], False
        self._show()

    def reached(self, what: str) -> float | None:
        return len(self.attempt.arcs) if self.attempt and not self.attempt.short and what == "cost" else None

    def add(self, tail: int, head: int) -> None:
        try:
            if self.attempt:
                self._go_on(self.attempt.with_arc(tail, head))
        except InputError as error:
            self._show(str(error))

    def remove(self, number: int) -> None:
        if self.attempt:
            self._go_on(self.attempt.without(number))

    def undo(self) -> None:
        if self._earlier:
            self.attempt = self._earlier.pop()
        self._show()

    def compare(self) -> None:
        self.compared = True
        self._show()

    def _type(self, text: str) -> None:
        try:
            self.add(*typed_pair(self._solver.board.run.case, text))
        except InputError as error:
            self._show(str(error))

    def _go_on(self, attempt: Attempt) -> None:
        assert self.attempt
        self._earlier.append(self.attempt)
        self.attempt = attempt
        self._show(attempt.verdict)

    def _show(self, message: str = "") -> None:
        self.message = message
        self.changed.emit()
