"""Roll again: the next seed, for an algorithm that is random."""

from animations.methods import narrator_for
from engine.editing.parameters import MOST_SEEDS
from engine.runs.problem import SEED
from engine.runs.run import Run
from gui.models.workspace import Workspace


class Dice:
    def __init__(self, space: Workspace) -> None:
        self._space = space
        self._before: Run | None = None  # Until the run with the new seed has come.
        space.solver.changed.connect(self._compare)

    def can_roll(self) -> bool:
        return self._space.watching and self._space.document.problem.is_random(self._space.document.instance)

    def roll(self) -> None:
        document = self._space.document
        self._before = self._space.board.run if self._space.solver.current else None
        document.set_parameter(SEED.name, (document.instance.params.get(SEED.name, 0) + 1) % (MOST_SEEDS + 1))

    def _compare(self) -> None:
        """If nothing changes, the command would seem not to work."""
        if self._before is None or not self._space.solver.current:
            return
        before, run, self._before = self._before, self._space.board.run, None
        if run.certificate and _captions(run) == _captions(before):
            seed = run.instance.params.get(SEED.name, 0)
            self._space.tell(
                f"Seed {seed} gives the same steps. Chance may play little or no part in this instance."
            )


def _captions(run: Run) -> list[str]:
    return [*map(narrator_for(run).caption, range(len(run.events)))]
