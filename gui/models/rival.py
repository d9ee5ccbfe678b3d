"""A second run of the same instance, with one choice changed, to be shown beside the first."""

from PySide6.QtCore import QObject, Signal

from animations.scenes.storyboard import Storyboard
from engine.basics.errors import InputError
from engine.editing.configure import configure
from gui.models.player import Player
from gui.models.solver import Outcome, Solver, outcome_of
from gui.models.worker import Worker


class Rival(QObject):
    changed = Signal()

    def __init__(self, solver: Solver, player: Player) -> None:
        super().__init__()
        self._solver, self._player = solver, player
        self.worker = Worker(self)
        self.choice: tuple[str, str] | None = None
        self.outcome: Outcome | None = None
        solver.changed.connect(self._solve)

    @property
    def board(self) -> Storyboard | None:
        return self.outcome.board if self.outcome else None

    @property
    def position(self) -> float:
        """The same dual time while moats grow, and the same share of a later stage."""
        anchor = self._solver.board.timeline.anchor(self._player.position)
        return self.board.timeline.position_of(anchor) if self.board else 0.0

    def show(self, choice: tuple[str, str] | None) -> None:
        self.choice = choice
        self._solve()

    def _solve(self) -> None:
        self.worker.cancel()
        try:
            instance = (
                configure(self._solver.board.run.instance, None, dict([self.choice])) if self.choice else None
            )
        except InputError:  # The problem has changed to one without that choice.
            instance = self.choice = None
        if instance is not None and self._solver.outcome.seconds < 0.03:
            self._take(outcome_of(instance))
            return
        self._take(None)
        if instance is not None:
            self.worker.start(
                "Solving the second run", lambda progress: outcome_of(instance, progress), self._take
            )

    def _take(self, outcome: Outcome | None) -> None:
        self.outcome = outcome
        self.changed.emit()
