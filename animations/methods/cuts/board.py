"""The scenes of a cut."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any

from animations.methods.cuts import glossary, trace
from animations.methods.cuts.narration import CutNarrator
from animations.methods.cuts.picture.bags import BagPicture
from animations.methods.cuts.picture.bars import BarPicture, Unsolved
from animations.methods.cuts.picture.greedy import GreedyPicture
from animations.methods.cuts.picture.layers import LayerPicture
from animations.methods.cuts.picture.scenery import Scenery
from animations.methods.cuts.proof import bags, common, intervals, layers
from animations.methods.cuts.questions import questions
from animations.scenes.charts import Panel
from animations.scenes.quiz import Question
from animations.scenes.readouts import Detail, Figures, Row
from animations.scenes.scene import Key, Scene, Sight
from animations.scenes.slides import Slide
from animations.scenes.storyboard import Mark, Storyboard
from animations.scenes.things import Glow, Tone
from animations.scenes.timeline import Pace, StageKind
from engine.basics.progress import Progress, silent
from engine.methods.cuts import events as e
from engine.methods.cuts.run import CutRun
from engine.runs.events import Event, Reckoned
from engine.runs.run import Run

_STAGES = {
    "bags": StageKind("Bags"),
    "separators": StageKind("Separators"),
    "layers": StageKind("Layers"),
    "shifts": StageKind("Shifts", "second"),
    "choose": StageKind("Cut", "third"),
    "isolate": StageKind("Greedy"),
}
_PACES: dict[type[Event], Pace] = {Reckoned: Pace(0.3, 2.8)}
_PICTURES = {"treewidth": BagPicture, "interval": BarPicture, "layers": LayerPicture, "greedy": GreedyPicture}
_OPTIMAL_KEY = Key(Tone.OPTIMAL, "an optimal cut")


class CutBoard(Storyboard):
    narration, stages, paces, panel = CutNarrator, _STAGES, _PACES, Panel
    terms, credit, follows = glossary.TERMS, glossary.CREDIT, "picture follows"
    run: CutRun
    narrator: CutNarrator

    def __init__(self, run: Run, progress: Progress = silent) -> None:
        super().__init__(run, progress)
        kind = _PICTURES[self.run.algorithm] if len(self.run.events) > 1 else Unsolved
        self.picture: Scenery = kind(self.narrator)
        self.cast, self.legends = self.picture.cast, tuple(self.picture.legends)
        self._at = lru_cache(maxsize=4)(self._at_step)
        if self.run.optimum is not None:
            self.legends += (self._at(self.last).legend,)

    def scene(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        return self._at(self.replay.at(position).settled)

    def _at_step(self, step: int) -> Scene:
        scene = self.picture.at(step)
        if step == self.last and self.run.exact and self.run.optimum is not None:
            glow = Glow.on(self.run.exact.vertices, Tone.OPTIMAL)
            return replace(scene, legend=(*scene.legend, _OPTIMAL_KEY), things=(*scene.things, glow))
        return scene

    def scene_for(self, question: Question) -> Scene:
        return self.picture.before(question.step)

    def figures(self, position: float) -> Figures:
        figures = super().figures(position)
        if self.run.certificate is None:
            return figures
        lines = [] if self.run.optimum is None else [f"Optimum {self.run.optimum:,.0f}"]
        lines.append(f"More is better; at most {self.run.budget:,} may be removed")
        return replace(figures, lines=tuple(lines))

    def questions(self) -> Iterator[tuple[object, Question]]:
        return questions(self.picture)

    def proof(self) -> list[Slide]:
        if isinstance(self.picture, BagPicture):
            return bags.slides(self.picture)
        if isinstance(self.picture, BarPicture):
            return intervals.slides(self.picture)
        if isinstance(self.picture, LayerPicture):
            return layers.slides(self.picture)
        return common.of_greedy(self.picture)

    def facts(self, step: int) -> dict[str, Any]:
        return trace.facts(self.run, step)

    def mark(self, step: int) -> Mark:
        event = self.run.events[step]
        return "cross" if isinstance(event, e.Chosen | e.Shifted | e.Isolated) else super().mark(step)

    def vertex_detail(self, vertex: int, position: float) -> Detail:
        detail = super().vertex_detail(vertex, position)
        if self.run.case.edges is None:
            return detail
        return replace(detail, rows=(Row("neighbours", f"{len(self.run.graph[vertex]):,}"), *detail.rows))
