"""Predict: the run stops before a step and asks what will happen. The playhead cannot pass the question."""

from collections.abc import Callable
from functools import partial

from animations.methods import board_for
from animations.scenes.quiz import Question, Typed, Verdict, WhichEdge, WhichVertex, YesOrNo
from animations.scenes.scene import Scene
from animations.scenes.storyboard import Storyboard, questions_for
from engine.basics.errors import InputError
from engine.editing.typed import typed_pair, typed_vertex
from engine.runs.layouts import unrevealing
from gui.models.activity import Activity, Choice, Prompt
from gui.models.player import Player
from gui.models.solver import Solver


class Predict(Activity):
    def __init__(self, solver: Solver, player: Player) -> None:
        super().__init__()
        self._solver, self._player = solver, player
        self.questions: list[Question] = []
        self.verdicts: list[Verdict] = []
        self._index, self._trouble = 0, ""

    @property
    def pending(self) -> Question | None:
        """The question that awaits its answer."""
        return (
            self.questions[self._index] if self._index == len(self.verdicts) < len(self.questions) else None
        )

    @property
    def asking(self) -> Question | None:
        """The same, once the playhead is there."""
        return self.pending if self.pending and self._player.position == self.pending.step - 1 else None

    def begin(self) -> None:
        """Goes on with a game that was left halfway, if the run is the same."""
        halfway = 0 < len(self.verdicts) < len(self.questions)
        if halfway and self.questions[0].narrator.run.events is self._solver.board.run.events:
            self._player.seek(self.questions[len(self.verdicts)].step - 1)
            self._go(len(self.verdicts))
        else:
            self._start()

    def _start(self) -> None:
        self.questions, self.verdicts, self._index = questions_for(self._solver.board), [], 0
        self._player.seek(0)
        self._go(0)

    def end(self) -> None:
        self._player.limit = None

    def lens(self, board: Storyboard) -> Storyboard:
        """A layout by the run's forest would give the answers away."""
        return board_for(unrevealing(board.run)) if board.run.case.by_forest else board

    def scene(self) -> Scene | None:
        return self._solver.board.scene_for(self.asking) if self.asking else None

    def answer_edge(self, u: int, v: int) -> None:
        if isinstance(question := self.asking, WhichEdge):
            self._judge(lambda: question.judge(u, v))

    def answer_vertex(self, vertex: int) -> None:
        if isinstance(question := self.asking, WhichVertex):
            self._judge(lambda: question.judge(vertex))

    def click_on(self) -> bool:
        if question := self.asking:
            self._judge(lambda: Verdict(False, question.solution, asked=False))
        elif self._index < len(self.questions):
            self._go(self._index + (self.pending is None))
        else:
            return False
        return True

    def prompt(self) -> Prompt:
        if not self.questions:
            return Prompt(
                "Predict",
                "This run has nothing to ask about. Edit the instance under Watch, or open a sample.",
            )
        if self._index == len(self.questions):
            return self._score()
        heading, question = f"Question {self._index + 1} of {len(self.questions)}", self.asking
        if self.pending is None:
            verdict, onward = self.verdicts[-1], (Choice("Continue", partial(self._go, self._index + 1)),)
            if not verdict.asked:
                return Prompt(heading, verdict.text, onward)
            if verdict.right:
                return Prompt(heading, f"Right. {verdict.text}", onward, "right")
            return Prompt(heading, f"Not quite. {verdict.text}", onward, "wrong")
        if question is None:
            back = Choice("Back to the question", partial(self._go, self._index))
            return Prompt(heading, "", () if self._player.moving else (back,))
        return self._ask(heading, question)

    def _ask(self, heading: str, question: Question) -> Prompt:
        text, case = f"{self._trouble} {question.text}".strip(), question.narrator.instance

        def typing(how: str, field: str, judge: Callable[[str], Verdict]) -> Prompt:
            return Prompt(
                heading, f"{text} {how}", field=field, typed=lambda typed: self._judge(partial(judge, typed))
            )

        if isinstance(question, Typed):
            return typing("Type it, then Enter.", question.symbol, question.judge)
        if isinstance(question, WhichVertex):
            return typing(
                "Click it.", "or type its name", lambda typed: question.judge(typed_vertex(case, typed))
            )
        if isinstance(question, WhichEdge):
            how = "Click it, or its two ends."
            return typing(how, "or type its ends", lambda typed: question.judge(*typed_pair(case, typed)))
        assert isinstance(question, YesOrNo)
        yes, no = (partial(self._judge, partial(question.judge, answer)) for answer in (True, False))
        return Prompt(heading, text, (Choice("Yes", yes), Choice("No", no)))

    def _go(self, index: int) -> None:
        self._index, self._trouble = index, ""
        self._player.limit = self.pending.step - 1 if self.pending else None
        self._player.go_to(self._player.last if self._player.limit is None else self._player.limit)
        self.changed.emit()

    def _judge(self, verdict: Callable[[], Verdict]) -> None:
        try:
            self.verdicts.append(verdict())
        except InputError as error:
            self._trouble = str(error)
        else:
            self._player.limit = self.questions[self._index].step + self.questions[self._index].late
            self._player.go_to(self._player.limit)
        self.changed.emit()

    def _score(self) -> Prompt:
        answered = zip(self.questions, self.verdicts, strict=True)
        missed = [question.step for question, verdict in answered if not verdict.right]
        score = f"You got {len(self.questions) - len(missed)} of {len(self.questions)} right."
        again = Choice("Play again", self._start)
        if not missed:
            return Prompt("Score", score, (again,), "right")
        steps = (Choice(str(step), partial(self._revisit, step)) for step in missed)
        return Prompt("Score", f"{score} Steps to revisit:", (*steps, again))

    def _revisit(self, step: int) -> None:
        self._player.seek(step - 1)
        self._player.go_to(step)
