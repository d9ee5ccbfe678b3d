"""Try it is one mode, and each method plays its own game in it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from animations.scenes.scene import Bounds, Scene
from animations.scenes.storyboard import Storyboard
from gui.models.activity import Activity, Prompt
from gui.models.solver import Solver


class Offer(NamedTuple):
    game: Activity
    suits: Callable[[Storyboard], bool]


class Games(Activity):
    """It stands for the first game that suits the run."""

    plays = False

    def __init__(self, solver: Solver, offers: Sequence[Offer]) -> None:
        super().__init__()
        self._solver, self._offers = solver, offers
        self.game: Activity | None = None
        self.workers = tuple(worker for offer in offers for worker in offer.game.workers)
        for offer in offers:
            offer.game.changed.connect(self._pass_on)

    def _pass_on(self) -> None:
        self.message = self.game.message if self.game else ""
        self.changed.emit()

    def begin(self) -> None:
        self.end()
        self.game = next((offer.game for offer in self._offers if offer.suits(self._solver.board)), None)
        if self.game:
            self.game.begin()

    def end(self) -> None:
        if self.game:
            self.game.end()

    def prompt(self) -> Prompt | None:
        if self.game is None:
            return Prompt(
                "Try it",
                "This problem has no game. Choose one such as Steiner tree.",
            )
        return self.game.prompt()

    def set_task(self, what: str) -> None:
        if self.game:
            self.game.set_task(what)

    def reached(self, what: str) -> float | None:
        return self.game.reached(what) if self.game else None

    def scene(self) -> Scene | None:
        return self.game.scene() if self.game else None

    def own_picture(self) -> tuple[Storyboard, Bounds] | None:
        return self.game.own_picture() if self.game else None

    @property
    def has_cards(self) -> bool:
        return self.game is None or self.game.has_cards

    def undo(self) -> None:
        if self.game:
            self.game.undo()
