"""Shows the instance's remarks at their steps, and takes the answers to its questions."""

from functools import partial

from PySide6.QtCore import Signal

from engine.basics.wording import count
from engine.editing.lesson import Lesson, lesson_of
from gui.models.activity import Activity, Choice, Prompt
from gui.models.player import Player
from gui.models.solver import Solver
from sample_instances import neighbour


class Guide(Activity):
    next_wanted = Signal()

    def __init__(self, solver: Solver, player: Player) -> None:
        super().__init__()
        self._solver, self._player = solver, player
        self.lesson = Lesson({}, ())
        self._answers: dict[int, str] = {}

    def begin(self) -> None:
        lesson = lesson_of(self._solver.board.run.instance)
        if lesson != self.lesson:
            self.lesson, self._answers = lesson, {}
        self._player.stops = [step for step in self.lesson.current if step <= self._player.last]

    def end(self) -> None:
        self._player.stops = []

    def prompt(self) -> Prompt | None:
        steps, player = self._player.stops, self._player
        if not steps and self.lesson.outdated:
            written = (
                f"{count(len(self.lesson.outdated), 'remark')} for this instance as it was before an edit"
            )
            return Prompt("Lesson", f"Not shown: {written}. Undo brings them back.")
        if not steps:
            return None
        following = next((step for step in steps if step > player.position), None)
        onward: tuple[Choice, ...] = (
            () if following is None else (Choice("Continue", partial(player.play_to, following)),)
        )
        if following is None and (after := neighbour(self._solver.board.run.instance.title, 1)):
            onward = (Choice("Next lesson" if after.guided else "Next sample", self.next_wanted.emit),)
        if player.position not in steps:
            if following is None:
                text = "That was the last remark."
            else:
                text = f"The next remark is at step {following}."
            return Prompt("Lesson", text, () if player.playing else onward)
        remark = self.lesson.current[player.step]
        heading = f"Lesson, {steps.index(player.step) + 1} of {len(steps)}"
        if not remark.choices:
            return Prompt(heading, remark.text, onward)
        if (given := self._answers.get(remark.step)) is None:
            choices = (Choice(text, partial(self._answer, remark.step, text)) for text in remark.choices)
            return Prompt(heading, remark.text, tuple(choices))
        if not given:
            return Prompt(heading, f"The answer is “{remark.answer}”. {remark.why}", onward)
        verdict = "Right." if given == remark.answer else f"Not quite: the answer is “{remark.answer}”."
        return Prompt(
            heading, f"{verdict} {remark.why}", onward, "right" if given == remark.answer else "wrong"
        )

    def click_on(self) -> bool:
        remark = self.lesson.current.get(self._player.step)
        if remark and remark.choices and remark.step not in self._answers and not self._player.moving:
            self._answer(remark.step, "")
            return True
        return False

    def _answer(self, step: int, choice: str) -> None:
        self._answers[step] = choice
        self.changed.emit()
