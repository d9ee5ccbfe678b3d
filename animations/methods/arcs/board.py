"""The scenes of Pushdown-Reduce."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from animations.methods.arcs import glossary
from animations.methods.arcs.inspector import ArcInspector
from animations.methods.arcs.narration import ArcNarrator
from animations.methods.arcs.picture.focus import on_step, on_witness
from animations.methods.arcs.picture.scenery import Scenery
from animations.methods.arcs.proof.always import Always
from animations.methods.arcs.proof.optimal import Optimal
from animations.methods.arcs.questions import asked_about, on_paper, questions
from animations.methods.arcs.trace import facts
from animations.scenes.cast import build_cast
from animations.scenes.charts import Panel
from animations.scenes.quiz import Question, Sheet
from animations.scenes.readouts import Figures
from animations.scenes.scene import Scene, Sight
from animations.scenes.slides import Slide
from animations.scenes.storyboard import Mark, Storyboard
from animations.scenes.timeline import Pace, StageKind
from engine.basics.progress import Progress, silent
from engine.basics.wording import plural
from engine.instances.instance import Link
from engine.methods.arcs import events as e
from engine.methods.arcs.run import ArcRun
from engine.methods.arcs.solving import MOST_VERTICES
from engine.runs.events import Event
from engine.runs.run import Run

_STAGES = {
    "start": StageKind("Start", "aside"),
    "push": StageKind("Pushdown"),
    "reduce": StageKind("Reduce", "second"),
    "certify": StageKind("Count", "third"),
}
_PACES = {Event: Pace(0.5, 2.8), e.Met: Pace(1.3, 3.0), e.Removed: Pace(0.9, 2.8)}


class ArcBoard(Storyboard):
    narration, stages, paces = ArcNarrator, _STAGES, _PACES
    terms, credit, panel, wide_panel = glossary.TERMS, glossary.CREDIT, Panel, True
    follows = "picture follows"
    run: ArcRun
    narrator: ArcNarrator

    def __init__(self, run: Run, progress: Progress = silent) -> None:
        super().__init__(run, progress)
        # An instance that is too large to solve is shown as a plain graph.
        self.scenery = Scenery(self.narrator) if self.run.case.n <= MOST_VERTICES else None
        if self.scenery is None:
            self.cast, self.legends = build_cast(self.run, self.number, ()), ((),)
            return
        self.cast, self.inspector = self.scenery.cast, ArcInspector(self.narrator)
        self.constrained = f"a {self.narrator.new_noun}"
        one_of_each = {type(event): step for step, event in enumerate(self.run.events)}
        self.legends = tuple(
            self.scenery.legend(on_step(self.narrator, step)) for step in one_of_each.values()
        )

    def scene(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        """`lit` is an arc, whose witness is shown unless the step is about two."""
        if self.scenery is None:
            return Scene(self.cast, ())
        moment, tell = self.replay.at(position), self.narrator
        is_free = not isinstance(self.run.events[moment.step], e.Met)
        if lit is not None and is_free and lit in tell.ledger.witnesses(moment.step):
            return self.scenery.scene(on_witness(tell, lit, moment.step))
        return self.scenery.scene(on_step(tell, moment.step, moment.fraction))

    def set_of(self, link: Link) -> int | None:
        return link.batch if link.index is None else None

    def figures(self, position: float) -> Figures:
        figures = super().figures(position)
        (_, cost), *others = figures.cells
        lines = figures.lines[:-1]  # An exact method has no ratio to promise.
        if self.run.certificate and not self.replay.at(position).is_bounded:
            lines = (*lines, "Only independent witnesses prove a bound")
        return replace(
            figures, cells=((plural(self.narrator.new_noun).capitalize(), cost), *others), lines=lines
        )

    def questions(self) -> Iterator[tuple[object, Question]]:
        return questions(self.narrator)

    def scene_for(self, question: Question) -> Scene:
        assert self.scenery
        return self.scenery.scene(asked_about(self.narrator, question.step))

    def sheet(self, most: int) -> Sheet | None:
        if not self.run.links:
            return None
        return Sheet(0, self.scene(0), [*on_paper(self.narrator)][:most], self.problem.function_text)

    def proof(self) -> list[Slide]:
        if not (self.scenery and self.run.links):
            return []
        return [*Optimal(self.scenery).slides(), *Always(self.scenery).slides()]

    def facts(self, step: int) -> dict[str, Any]:
        return facts(self.narrator, step)

    def mark(self, step: int) -> Mark:
        marks: dict[type, Mark] = {e.Dropped: "cross", e.Deleted: "cross", e.Stuck: "ring", e.Swapped: "dot"}
        return "" if step == self.last else marks.get(type(self.run.events[step]), "tick")

    @property
    def poster(self) -> int:
        swaps = (step for step, event in enumerate(self.run.events) if isinstance(event, e.Swapped))
        return next(swaps, self.last)
