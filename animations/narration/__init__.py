"""One sentence for each step, saying what happened and why. All of it is plain text.

Each kind of event registers its sentence and its summary with `telling`, in the module for its stage.
"""

from animations.narration import deletion, finishing, growth  # noqa: F401
from animations.narration.telling import Teller, sentence, summary
from animations.numbers import Numbers
from engine.problem import MoatProblem
from engine.problems import problem_of
from engine.run import Run


class Narrator:
    def __init__(self, run: Run) -> None:
        if not isinstance(problem_of(run.case), MoatProblem):  # Loaded late, so that the window opens sooner.
            from animations.narration import covers, plans  # noqa: F401
        self.run, self.number = run, Numbers.for_run(run)

    def at(self, step: int) -> Teller:
        return Teller(self.run, step, self.number)

    def caption(self, step: int) -> str:
        return sentence(self.run.events[step], self.at(step))

    def summary(self, step: int) -> str:
        """A few words, for lists."""
        return summary(self.run.events[step], self.at(step))
