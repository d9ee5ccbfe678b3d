"""A run's proof as a storyboard of its own, with a step for each slide."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import inf

from animations.scenes.arguments import Argument, Line
from animations.scenes.charts import Panel
from animations.scenes.narrator import Narrator
from animations.scenes.quiz import Question
from animations.scenes.readouts import Figures
from animations.scenes.scene import Bounds, Scene, Sight
from animations.scenes.slides import Slide
from animations.scenes.storyboard import Mark, Storyboard
from animations.scenes.things import Named
from animations.scenes.timeline import Pace, StageKind, Timeline, ease
from engine.runs.events import Event

MOST_PROVED = 20_000


@dataclass(frozen=True)
class _Argued(Event):
    rule = "argue"
    stage: str  # type: ignore[misc]  # Other events' stages go with their classes.
    slide: Slide


class _Reader(Narrator):
    script = {_Argued: (lambda event, _: event.slide.caption, lambda event, _: event.slide.title)}  # noqa: RUF012


class ProofBoard(Storyboard):
    narration, stages, panel = _Reader, {}, Argument

    def __init__(self, proved: Storyboard) -> None:
        self.proved, self.slides = proved, _slides(proved)
        self.run = replace(proved.run, events=tuple(_Argued(slide.stage, slide) for slide in self.slides))
        self._take_narrator()
        titles = dict.fromkeys(slide.stage for slide in self.slides)
        kinds = {
            title: StageKind(title, "second" if place % 2 else "first") for place, title in enumerate(titles)
        }
        self.timeline = Timeline(self.replay, kinds, {_Argued: Pace(1.6, 7.0)}, longest=inf)
        self.cast, self.legends = proved.cast, tuple({slide.legend: None for slide in self.slides})
        self.shows_duals, self.directs = proved.shows_duals, any(slide.focus for slide in self.slides)

    @property
    def heading(self) -> str:
        return f"{self.problem.title}: the proof"

    def step_of(self, key: str) -> int | None:
        return next((step for step, slide in enumerate(self.slides) if slide.key == key), None)

    def scene(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        moment = self.replay.at(position)
        slide, done = self.slides[moment.step], ease(moment.fraction)
        argument = Argument(slide.title, slide.lines, slide.stacks(done) if slide.stacks else None)
        picture = slide.picture(done, sight).replacing(Panel)
        return Scene(picture.cast, slide.legend, (*picture.things, argument))

    def shown(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        named = Named(self.slides[self.replay.at(position).step].named)
        return self.scene(position, lit, sight).replacing(Named, [named])

    def framed(self, position: float, follow: bool | None) -> Bounds:
        """The camera glides from one slide's focus to the next."""
        moment, whole = self.replay.at(position), self.proved.framed(self.proved.last, None)
        before, after = (self.slides[step].focus or whole for step in (max(moment.step - 1, 0), moment.step))
        done = ease(2 * moment.fraction)
        left, bottom, right, top = (
            new + (1 - done) * (old - new) for old, new in zip(before, after, strict=True)
        )
        return left, bottom, right, top

    def questions(self) -> Iterator[tuple[object, Question]]:
        return iter(())

    def figures(self, position: float) -> Figures:
        return replace(self.proved.figures(self.proved.last), lines=())

    def mark(self, step: int) -> Mark:
        return "tick"


def _slides(board: Storyboard) -> list[Slide]:
    if board.run.certificate is None:
        reason = "There is no solution yet, so there is nothing to prove."
    elif board.run.case.n > MOST_PROVED:
        reason = (
            f"The proof is shown for at most {MOST_PROVED:,} vertices, and the certificate checks any run."
        )
    elif slides := board.proof():
        return slides
    else:
        reason = "This run has no argument to show beyond its certificate."
    return [board.slide("claim", "No proof", reason, (Line(board.problem.statement),), board.last)]
