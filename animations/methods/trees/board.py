"""The scenes of a run that covers groups from a root."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from animations.methods.trees import glossary, trace
from animations.methods.trees.narration import TreeNarrator
from animations.methods.trees.phrases import share
from animations.methods.trees.picture.scenery import Scenery
from animations.methods.trees.proof.covering import CoveringProof
from animations.methods.trees.proof.levels import LevelProof
from animations.methods.trees.proof.paths import PathProof
from animations.methods.trees.questions import on_paper, questions
from animations.scenes.charts import Panel
from animations.scenes.groups import group_name
from animations.scenes.quiz import Question, Sheet
from animations.scenes.readouts import Detail, Figures, Row
from animations.scenes.scene import MOST_IN_FULL, Scene, Sight, touching
from animations.scenes.slides import Slide
from animations.scenes.storyboard import Mark, Storyboard
from animations.scenes.things import Look, Overview
from animations.scenes.timeline import Pace, StageKind, ease
from engine.basics.arrays import Floats
from engine.basics.progress import Progress, silent
from engine.methods.trees import events as e
from engine.methods.trees.algorithm.orienteering import rounds
from engine.methods.trees.run import TreeRun
from engine.runs.run import Run

_STAGES = {
    "start": StageKind("Start", "aside"),
    "program": StageKind("Linear program"),
    "round": StageKind("Rounding", "second"),
    "paths": StageKind("Paths"),
    "shortcut": StageKind("Shortcuts", "second"),
}
_PACES = {
    e.Violated: Pace(0.5, 3.6),
    e.Routed: Pace(0.5, 3.4),
    e.Sampled: Pace(1.5, 2.0),
    e.Walked: Pace(1.8, 2.0),
    e.Returned: Pace(1.1, 0.9),
    e.Shortcut: Pace(1.6, 2.2),
}
_MOST_ON_PAPER = 25  # Vertices. With more, not every x is sure to be written.


class TreeBoard(Storyboard):
    narration, stages, paces, panel = TreeNarrator, _STAGES, _PACES, Panel
    terms, credit = glossary.TERMS, glossary.CREDIT
    run: TreeRun
    narrator: TreeNarrator

    def __init__(self, run: Run, progress: Progress = silent) -> None:
        super().__init__(run, progress)
        self.scenery = Scenery(self.narrator)
        self.cast = self.scenery.cast
        self.legends = tuple(
            dict.fromkeys(map(self.scenery.legend, self.run.events, self.narrator.standings))
        )

    def scene(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        focus, xy = () if lit is None else (lit,), self.cast.xy
        if self.run.task:
            moment = self.replay.at(position)
            return self.scenery.scene(moment.step, ease(moment.fraction), focus)
        if sight and touching(xy, xy, sight.window).sum() > MOST_IN_FULL:  # Far too many to be solved.
            nothing = np.zeros(len(xy), dtype=np.intp)
            return Scene(
                self.cast, (), (Overview(Look("cover"), xy, np.zeros(len(xy)), nothing, nothing > 0, {}),)
            )
        return self.scenery.blank(focus)

    def scene_for(self, question: Question) -> Scene:
        """A question about a cut shows it, without the chart that adds it up."""
        if isinstance(self.run.events[question.step], e.Violated):
            return self.scene(question.step).replacing(Panel)
        return super().scene_for(question)

    def figures(self, position: float) -> Figures:
        figures = super().figures(position)
        if not (self.run.tree and self.run.tree.most_stretched and figures.lines):
            return figures
        return replace(
            figures, lines=(f"The bound is LP / D, for D {self.narrator.stretch()}", *figures.lines)
        )

    def questions(self) -> Iterator[tuple[object, Question]]:
        return questions(self.narrator)

    def sheet(self, most: int) -> Sheet | None:
        """Nobody solves the program by hand, so its solution is given."""
        if not self.run.has_program:
            sheet = super().sheet(most)
            return sheet and sheet._replace(given=self._rules() + self._places())
        fixing = [step for step, event in enumerate(self.run.events) if isinstance(event, e.Fixed)]
        if not (fixing and self.run.cost) or self.run.case.n > _MOST_ON_PAPER:
            return None
        step = max(fixing, key=lambda step: len([*on_paper(self.narrator, step)]))
        given = f"{self._groups()} A band without a label has x = 1, and an edge without a band x = 0."
        return Sheet(step - 1, self.scene(step - 1), [*on_paper(self.narrator, step)][:most], given)

    def _groups(self) -> str:
        task, name = self.narrator.task, self.run.case.name
        lists = (", ".join(map(name, group)) for group in task.groups)
        needs = (f"{group_name(at)} needs {task.needs[at]} of {names}" for at, names in enumerate(lists))
        return f"{'; '.join(needs)}."

    def _rules(self) -> str:
        return (
            f"{self._groups()} A path starts at the root, and scores for each uncovered group its useful new "
            "members / what it lacks. Of equal scores the shortest wins. A budget allows "
            f"{rounds(self.narrator.task.largest_need)} paths."
        )

    def _places(self) -> str:
        """Between points no costs are written."""
        case, task = self.run.case, self.narrator.task
        places = (f"{case.name(v)} ({case.xy[v, 0]:g}, {case.xy[v, 1]:g})" for v in (task.root, *task.stops))
        return f" The points are {', '.join(places)}." if case.is_point_set else ""

    def proof(self) -> list[Slide]:
        if not self.run.cost:
            return []
        if not self.run.is_walk:
            return CoveringProof(self.scenery).slides()
        return (LevelProof if self.run.has_program else PathProof)(self.scenery).slides()

    def facts(self, step: int) -> dict[str, Any]:
        return trace.facts(self.run, self.run.events[step])

    def mark(self, step: int) -> Mark:
        match self.run.events[step]:
            case e.Violated() | e.Rejected():
                return "cross"
            case e.Sampled():
                return "dot"
            case e.LevelBegan() | e.Budgeted():
                return "ring"
            case e.Fixed() | e.Toured() | e.PathTaken():
                return "tick"
        return ""

    def vertex_detail(self, vertex: int, position: float) -> Detail:
        outlines, standing = self.scenery.outlines, self.narrator.standings[self.replay.at(position).step]
        rows = [
            Row(group_name(at), f"needs {outlines.needs[at]} of {len(group)}", outlines.shapes.hues[at])
            for at, group in enumerate(outlines.groups)
            if vertex in group
        ]
        if standing.fractional and vertex in self.narrator.tree.parent:
            rows.append(Row(f"x of {self.narrator.tree_edge(vertex)}", share(standing.fractional.x[vertex])))
        if self.run.task and np.isfinite(distance := self.run.task.distance[self.run.task.root, vertex]):
            rows.append(Row("distance from the root", self.number(float(distance))))
        return Detail(self.cast.names[vertex], tuple(rows))

    def group_at(self, point: Floats, reach: float) -> int | None:
        return self.scenery.outlines.at(point, reach)

    @property
    def poster(self) -> int:
        telling = (
            step for step, event in enumerate(self.run.events) if isinstance(event, e.Sampled | e.PathTaken)
        )
        return max(telling, default=self.last)
