"""A second run of the same instance, with one choice or the algorithm changed, to be shown beside the first."""

from math import ceil, floor

from PySide6.QtCore import QObject, Signal

from animations.scenes.storyboard import Storyboard
from engine.basics.errors import InputError
from engine.editing.configure import for_side_by_side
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
        own, position = self._solver.board, self._player.position
        if self.board is None:
            return 0.0
        if self.board.problem.method == own.problem.method:
            return self.board.timeline.position_of(own.timeline.anchor(position))
        # Another method has other stages, so it is the same share of the whole, and at rest when the first is.
        pace = self.board.last / max(own.last, 1)
        before, after = round(floor(position) * pace), round(ceil(position) * pace)
        return before + (after - before) * (position % 1)

    @property
    def titles(self) -> tuple[str, str]:
        """What sets the first run and the second apart."""
        assert self.choice
        (key, value), run = self.choice, self._solver.board.run
        for rival in run.problem.rivals:
            if self.choice == ("problem", rival.problem):
                return rival.own_title, rival.title
        return f"{key.capitalize()}: {run.instance.setting(key)}", f"{key.capitalize()}: {value}"

    def show(self, choice: tuple[str, str] | None) -> None:
        self.choice = choice
        self._solve()

    def _solve(self) -> None:
        self.worker.cancel()
        try:
            instance = (
                for_side_by_side(self._solver.board.run.instance, *self.choice) if self.choice else None
            )
        except InputError:  # The problem has changed to one without that choice.
            instance = self.choice = None
        is_alike = instance is not None and instance.problem == self._solver.board.run.instance.problem
        if instance is not None and is_alike and self._solver.outcome.seconds < 0.03:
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
