"""The student picks an order and compares it; or, for a policy, tosses or chooses each coin."""

from collections.abc import Callable
from functools import partial
from random import Random

from animations.methods.orders.board import OrderBoard
from animations.methods.orders.picture.ranking import RankingPicture
from animations.methods.orders.picture.testing import TestingPicture
from animations.methods.orders.trial import Ordering, Tossing
from animations.scenes.scene import Bounds, Scene
from animations.scenes.storyboard import Storyboard
from engine.basics.errors import InputError
from engine.editing.typed import typed_vertex
from gui.models.activity import Activity, Choice, Prompt
from gui.models.solver import Solver

MANY = 100  # Branches that one button tosses.


class Playing(Activity):
    plays = False

    def __init__(self, solver: Solver) -> None:
        super().__init__()
        self._solver, self.rng = solver, Random()
        self.attempt: Ordering | Tossing | None = None  # None while there is nothing to play.
        self.compared = False
        self._earlier: list[Ordering | Tossing] = []

    def begin(self) -> None:
        board, before = self._solver.board, self.attempt
        if before and before.picture.run is board.run:
            self._show()
            return
        self.attempt, self._earlier, self.compared = None, [], False
        if isinstance(board, OrderBoard) and board.run.certified and board.run.cost:
            if isinstance(board.picture, TestingPicture):
                self.attempt = Tossing(board.picture, (board.picture.branch[0],))
            else:
                self.attempt = Ordering(RankingPicture(board.narrator, for_any_order=True))
        self._show()

    def own_picture(self) -> tuple[Storyboard, Bounds] | None:
        return (self._solver.board, self.attempt.picture.cast.bounds) if self.attempt else None

    def scene(self) -> Scene | None:
        return self.attempt.scene(self.compared) if self.attempt else None

    def prompt(self) -> Prompt:
        attempt, undo = self.attempt, Choice("Undo", self.undo)
        if attempt is None:
            return Prompt("Try it", "There is nothing to solve yet. Edit the instance under Watch.")
        text = self.message or attempt.verdict
        if isinstance(attempt, Ordering):
            choices = undo, Choice("Compare", self.compare)
            return Prompt("Try it", text, choices, field="or type its name", typed=self._type)

        def move(title: str, make: Callable[[], Tossing]) -> Choice:
            return Choice(title, partial(self._move, make))

        many = move(f"Toss {MANY} branches", partial(attempt.repeated, MANY, self.rng))
        if attempt.node.vertex is None:
            return Prompt("Try it", text, (move("Again", attempt.anew),), asides=(undo, many))
        toss = move("Toss", partial(attempt.tossed, self.rng))
        answers = move("Yes", partial(attempt.answered, True)), move("No", partial(attempt.answered, False))
        return Prompt("Try it", text, (toss, *answers), asides=(undo, many))

    def set_task(self, what: str) -> None:
        self.attempt = None
        self.begin()

    def reached(self, what: str) -> float | None:
        attempt = self.attempt
        return attempt.cost if isinstance(attempt, Ordering) and not attempt.left and what == "cost" else None

    def click(self, vertex: int) -> None:
        """It comes next in the order; or, if it is the one to test, its coin is tossed."""
        if isinstance(attempt := self.attempt, Ordering):
            self._move(partial(attempt.plus, vertex))
        elif attempt and vertex == attempt.node.vertex:
            self._move(partial(attempt.tossed, self.rng))

    def undo(self) -> None:
        if self._earlier:
            self.attempt = self._earlier.pop()
        self._show()

    def compare(self) -> None:
        self.compared = True
        self._show()

    def _type(self, text: str) -> None:
        try:
            self.click(typed_vertex(self._solver.board.run.case, text))
        except InputError as error:
            self._show(str(error))

    def _move(self, make: Callable[[], Ordering | Tossing]) -> None:
        assert self.attempt
        try:
            after = make()
        except InputError as error:
            self._show(str(error))
            return
        self._earlier.append(self.attempt)
        self.attempt = after
        self._show()

    def _show(self, message: str = "") -> None:
        self.message = message
        self.changed.emit()
