"""A run, made ready to be shown. The scene at a position depends on nothing but the run and the position."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from animations.narration import Narrator
from animations.readouts import Detail, Figures, Row
from animations.replay import Moment, Replay
from animations.scene import Cast, Key, Scene, Sight
from animations.timeline import Timeline
from engine.basics.progress import Progress, silent
from engine.layout import with_layout
from engine.problems import problem_of
from engine.run import Run

if TYPE_CHECKING:
    from animations.quiz import Question


class Storyboard(ABC):
    """Each method has a subclass, and `boards.board_for` picks it. Players, painters and exporters know only this."""

    has_panel = False  # Its scenes have charts beside the picture.
    cast: Cast
    legends: tuple[tuple[Key, ...], ...]  # All that its scenes use, so that room is kept for the longest.

    def __init__(self, run: Run, progress: Progress = silent) -> None:
        self.run = run = replace(run, case=with_layout(run.case, progress))
        self.problem, self.narrator, self.replay = problem_of(run.case), Narrator(run), Replay(run)
        self.number, self.last = self.narrator.number, self.replay.last
        self.timeline = Timeline(run, self.replay.times)
        self.caption = lru_cache(maxsize=8)(self.narrator.caption)

    @abstractmethod
    def scene(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        """`lit` is a set to point out. Given a sight, a large run shows only what can be made out there."""

    def scene_for(self, question: "Question") -> Scene:
        """The picture just before the question's step, which gives nothing away."""
        return self.scene(question.step - 1)

    @abstractmethod
    def questions(self) -> Iterator[tuple[object, "Question"]]:
        """Each with its kind. Yes and no are kinds of their own, so that neither is a safe guess."""

    @abstractmethod
    def figures(self, moment: Moment) -> Figures: ...

    def proof(self) -> list[tuple[str, str]]:
        """Headings and paragraphs that argue the guarantee with this run's numbers."""
        return []

    def vertex_detail(self, vertex: int, moment: Moment) -> Detail:
        rows = (
            Row(each.name.replace("_", " "), self.number(value))
            for each in self.problem.attributes
            if (value := float(self.run.case.attribute(each.name, each.default)[vertex])) < float("inf")
            and (value or each.kind != "level")
        )
        return Detail(self.cast.names[vertex], tuple(rows))

    def inner(self, step: int) -> int | None:
        """If this step sums up a run of its own, that run's number for `opened`."""
        return None

    def opened(self, number: int) -> "Storyboard | None":
        return None

    @property
    def poster(self) -> int:
        """The step that shows the run best."""
        return self.last
