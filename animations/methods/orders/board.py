"""The scenes of an ordering run."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from animations.methods.orders import glossary, trace
from animations.methods.orders.narration import OrderNarrator
from animations.methods.orders.picture.points import Picture
from animations.methods.orders.picture.ranking import RankingPicture
from animations.methods.orders.picture.schedule import SchedulePicture
from animations.methods.orders.picture.testing import TestingPicture
from animations.methods.orders.proof import adaptive, lines, rounding
from animations.methods.orders.questions import questions
from animations.scenes.charts import Panel
from animations.scenes.plots import Axis, Plot
from animations.scenes.quiz import Question, Sheet, WhichVertex
from animations.scenes.readouts import Figures
from animations.scenes.scene import Scene, Sight
from animations.scenes.slides import Slide
from animations.scenes.storyboard import Mark, Storyboard, questions_for
from animations.scenes.timeline import Pace, StageKind
from engine.basics.arrays import Floats
from engine.basics.progress import Progress, silent
from engine.methods.orders import events as e
from engine.methods.orders.run import OrderRun
from engine.runs.run import Run

_STAGES = {
    "relax": StageKind("LP", "third"),
    "stretch": StageKind("Stretching", "second"),
    "pin": StageKind("Pins", "third"),
    "run": StageKind("Schedule"),
    "order": StageKind("Order"),
    "branch": StageKind("One branch"),
    "average": StageKind("All branches", "second"),
}
_PACES = {e.Tried: Pace(1.3, 1.9), e.Ran: Pace(1.2, 1.1), e.Pinned: Pace(1.4, 1.4), e.Chosen: Pace(1.2, 2.4)}
_RULES = {
    "ranking": "A score adds, over the uncovered groups, the useful new members divided by the {} need. "
    "Ties go to the earlier vertex.",
    "sum": "A score adds, over the groups that have not ended, the expected progress divided by what is lacking.",
    "last": "A score is the expected progress of all groups together, divided by all that they lack.",
    "successes": "A group's progress is its yeses divided by its need.",
    "filters": "A group's progress is its share of yeses, or 1 after a no.",
}


class OrderBoard(Storyboard):
    narration, stages, paces = OrderNarrator, _STAGES, _PACES
    terms, credit, panel, wide_panel = glossary.TERMS, glossary.CREDIT, Panel, True
    follows = "picture follows"
    run: OrderRun
    narrator: OrderNarrator
    picture: Picture

    def __init__(self, run: Run, progress: Progress = silent) -> None:
        super().__init__(run, progress)
        problem = self.run.problem
        if problem.definition.solution == "policy":
            self.picture = TestingPicture(self.narrator)
        else:
            self.picture = (SchedulePicture if problem.solves_lp(run.instance) else RankingPicture)(
                self.narrator
            )
        self.cast, self.legends = self.picture.cast, (self.picture.keys,)

    def scene(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        return self.picture.at(self.replay.at(position), () if lit is None else (lit,))

    def questions(self) -> Iterator[tuple[object, Question]]:
        return questions(self.narrator)

    def sheet(self, most: int) -> Sheet | None:
        """Its picture is that of the start, beside empty axes. The questions say whatever else is needed."""
        if not (asked := questions_for(self, most)):
            return None
        if not self.run.choices:  # The later questions would give away which vertex comes first.
            asked = [each for each in asked if not isinstance(each, WhichVertex)] or asked
        items = [(each.on_paper, each.solution) for each in asked]
        params, given = self.run.instance.params, ""
        if self.run.policy:
            given = f"{_RULES[params['objective']]} {_RULES[params['goal']]} The best score per duration is tested."
        elif self.run.choices:
            given = _RULES["ranking"].format("original" if self.run.is_naive else "remaining")
        end = self.run.coins.total if self.run.policy else len(self.run.members)
        left = Axis.up_to("uncovered groups", len(self.run.groups), whole=True)
        axes = Plot("For your own chart", Axis.up_to("time", end, whole=True), left, ())
        return Sheet(0, self.scene(0).replacing(Panel, [Panel((axes,), wide=True)]), items, given)

    def figures(self, position: float) -> Figures:
        figures, event = super().figures(position), self.run.events[self.replay.at(position).settled]
        if event.stage in ("relax", "stretch", "pin"):  # Nothing runs yet, and a 0 would belie the captions.
            return replace(figures, cells=((figures.cells[0][0], "–"), *figures.cells[1:]))
        if not self.run.policy:
            return figures
        label = "This branch" if event.stage in ("start", "branch") else "Mean cost"
        return replace(figures, cells=((label, figures.cells[0][1]), *figures.cells[1:]))

    def proof(self) -> list[Slide]:
        """The titles are too long for the timeline, which falls back on their numbers."""
        slides = self._slides() if self.run.cost else []
        return [
            replace(slide, stage=f"{place}. {slide.stage}") for place, slide in enumerate(slides, start=1)
        ]

    def _slides(self) -> list[Slide]:
        if isinstance(self.picture, TestingPicture):
            return adaptive.slides(self.picture)
        if isinstance(self.picture, SchedulePicture):
            return rounding.slides(self.picture)
        assert isinstance(self.picture, RankingPicture)
        return lines.slides(self.picture)

    def facts(self, step: int) -> dict[str, Any]:
        return trace.facts(self.run, step)

    def mark(self, step: int) -> Mark:
        event = self.run.events[step]
        if isinstance(event, e.Revealed):
            return "tick" if event.yes else "cross"
        return "tick" if isinstance(event, e.Priced | e.Ran | e.Pinned | e.Placed) else ""

    def group_at(self, point: Floats, reach: float) -> int | None:
        return self.picture.outlines.at(point, reach)
