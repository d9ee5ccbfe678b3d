"""The scenes of the primal-dual method: moats, the edges that they buy, and the sets that decide them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from animations.methods.moats import glossary, trace
from animations.methods.moats.figures import figures
from animations.methods.moats.inspector import MoatInspector
from animations.methods.moats.narration import MoatNarrator
from animations.methods.moats.picture.balls import BallMoats
from animations.methods.moats.picture.crowd import Crowd
from animations.methods.moats.picture.fills import EdgeFills
from animations.methods.moats.picture.framing import Framing
from animations.methods.moats.picture.kinds import moats_of
from animations.methods.moats.picture.legends import legends_for
from animations.methods.moats.picture.notes import notes_for
from animations.methods.moats.picture.strokes import Strokes
from animations.methods.moats.picture.tags import Tags
from animations.methods.moats.proof import outline
from animations.methods.moats.questions import before_growth, questions
from animations.methods.moats.replay import MoatMoment, MoatReplay
from animations.methods.moats.sheets import is_for_hand, one_step, whole_run
from animations.scenes.cast import amounts, build_cast, role_keys, with_room_for
from animations.scenes.quiz import Question, Sheet
from animations.scenes.readouts import Detail, Figures, Row
from animations.scenes.scene import MOST_IN_FULL, Bounds, Key, Scene, Sight, touching
from animations.scenes.slides import Slide
from animations.scenes.storyboard import Mark, Storyboard
from animations.scenes.things import (
    Diamond,
    EdgeStyle,
    Glow,
    Look,
    Named,
    Note,
    Notes,
    Overview,
    Payments,
    Regions,
    Stroke,
    Thing,
    Tone,
)
from animations.scenes.timeline import Pace, StageKind, ease
from engine.basics.arrays import Ints
from engine.basics.progress import Progress, silent
from engine.methods.moats import events as e
from engine.methods.moats.problem import MoatProblem
from engine.methods.moats.proof import as_in_the_thesis
from engine.methods.moats.run import MoatRun
from engine.runs.events import Finished
from engine.runs.run import Run

_SMALL = 16  # The most vertices of a graph that shows each y unasked.
_STAGES = {
    "relax": StageKind("Relaxation", "third"),
    "grow": StageKind("Grow moats", clocked=True),
    "delete": StageKind("Delete edges", "second"),
    "shortcut": StageKind("Shortcut", "third"),
}
_PACES = {
    e.MoatsGrew: Pace(1.3, 0.1, is_event=False),
    e.PhaseBegan: Pace(0.9, 1.6),
    e.EdgeBought: Pace(0.4, 0.7),
    e.EdgeDecided: Pace(0.9, 0.7),
    e.Rewired: Pace(1.2, 0.8),
}


class MoatBoard(Storyboard):
    narration, stages, paces = MoatNarrator, _STAGES, _PACES
    terms, credit, follows = glossary.TERMS, glossary.CREDIT, "moats follow"
    offers = ("Moats", "Nesting")
    run: MoatRun
    problem: MoatProblem
    narrator: MoatNarrator
    replay: MoatReplay
    inspector: MoatInspector

    def __init__(self, run: Run, progress: Progress = silent, rough: bool = False) -> None:
        super().__init__(run, progress)
        run = self.run
        self._notes = notes_for(run, self.number, self.replay)
        needed = np.logical_or.reduce([phase.family.counts[: run.case.n] for phase in run.phases])
        links = (life.link for life in self.replay.lives)
        cast = replace(build_cast(run, self.number, links, self._notes.room, needed=needed), dragged=rough)
        self.moats = {phase: moats_of(run, phase, cast, rough) for phase in run.phases}
        self.cast = with_room_for(cast, *(moats.extent() for moats in self.moats.values()))
        self._framing = Framing(self.replay, self.moats, cast, self.cast)
        self.outgrows = self._framing.outgrows
        if self.outgrows:
            self.cast = replace(self.cast, has_outliers=self._framing.has_outliers)
            self.timeline.slow_down(self._framing.least_seconds())
        self._crowd, self._strokes = Crowd(self.replay, self.cast), Strokes(self.replay, self.cast)
        self.inspector = MoatInspector(self.narrator, self.moats, self._crowd)
        self._tags = Tags(self.narrator, self.cast, self.moats)
        on_a_graph = not any(moats.to_scale for moats in self.moats.values())
        self.shows_duals = on_a_graph and run.case.n <= _SMALL
        self._fills = {
            phase: EdgeFills(run, phase, self.cast, moats)
            for phase, moats in self.moats.items()
            if run.case.annexes or not moats.to_scale
        }
        self._legends = {
            phase: legends_for(run, phase, moats, phase in self._fills and self._fills[phase].of_every_edge)
            for phase, moats in self.moats.items()
        }
        self.legends = tuple({keys: None for stages in self._legends.values() for keys in stages.values()})
        self._witness = lru_cache(maxsize=8)(run.witness)
        deletion = next((stage for stage in self.timeline.stages if stage.name == "delete"), None)
        if run.case.n > MOST_IN_FULL and deletion:
            self.caption(
                deletion.start + 1
            )  # The first witness is slow, so it is found here, not in playback.

    @classmethod
    def sketch(cls, run: Run, progress: Progress = silent) -> Storyboard:
        return cls(run, progress, rough=True)

    def colour(self, index: int, moment: MoatMoment) -> int:
        return int(self.moats[moment.phase].colour[index])

    def scene(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        moment, xy = self.replay.at(position), self.cast.xy
        moats, look = self.moats[moment.phase], self._look(moment, lit)
        lit_sets = [moment.family.members(lit)] if lit is not None and lit < len(moment.family) else []
        window = sight.window if sight and len(xy) > MOST_IN_FULL else None
        seen = touching(xy, xy, window) if window else None
        if seen is not None and seen.sum() > MOST_IN_FULL:
            return self._overview(moment, look, lit_sets)

        things: list[Thing] = [moats.regions(moment, look, sight), Notes(self._notes.at(moment, seen))]
        if fills := self._fills.get(moment.phase):
            things.append(fills.at(moment, look))
        things += self._strokes.at(moment, self._crowd.lives(moment.step, window) if window else None)
        things += self._glows(moment, window)
        things += (self._glow(members, Tone.FOCUS, moment, 1.0, window) for members in lit_sets)
        things += self._cuts(moment, look)
        if not look.vanish:
            things += self._tags.duals(moment, self.shows_duals), self._tags.payments(moment)
        return Scene(self.cast, self._legend(moment.step), tuple(things))

    def bounds_at(self, position: float) -> Bounds:
        return self._framing.at(position)

    def scene_for(self, question: Question) -> Scene:
        scene = self.scene(question.step - 1, question.set)
        strokes = [replace(stroke, marked=False) for stroke in scene.all(Stroke)]
        if question.link:
            deciding = isinstance(self.run.events[question.step], e.EdgeDecided)
            asked = self.cast.stroke(
                question.link, EdgeStyle.TESTING if deciding else EdgeStyle.NEXT, marked=deciding
            )
            strokes = [
                *(stroke for stroke in strokes if not np.array_equal(stroke.points, asked.points)),
                asked,
            ]
        strokes += (self.cast.stroke(link, EdgeStyle.NEXT) for link in question.candidates)
        glows = [] if question.set is None else scene.all(Glow)[-1:]
        legend = tuple(key for key in self._legend(question.step) if key.symbol is not Tone.WITNESS)
        legend = tuple(
            Key(key.symbol, "may be next") if key.symbol is EdgeStyle.NEXT and question.candidates else key
            for key in legend
        )
        ends = (end for link in (*question.candidates, question.link) if link for end in (link.u, link.v))
        scene = scene.replacing(Stroke, strokes).replacing(Glow, glows).replacing(Payments)
        return replace(scene.replacing(Named, [Named(tuple(dict.fromkeys(ends)))]), legend=legend)

    def sheet(self, most: int) -> Sheet | None:
        if is_for_hand(self.narrator):
            bare = self.scene(0).replacing(Regions)
            own = Notes({vertex: Note(text) for vertex, text in amounts(self.run, self.number).items()})
            return Sheet(
                0,
                replace(bare.replacing(Notes, [own]), legend=tuple(role_keys(self.run))),
                [*whole_run(self.narrator)][:most],
            )
        steps = [
            (step, event) for step, event in enumerate(self.run.events) if isinstance(event, e.MoatsGrew)
        ]
        growths = [
            question
            for pair in steps[:: 1 + len(steps) // 20]
            for _, question in before_growth(self.narrator, *pair)
        ]
        if not growths:
            return None
        races = [question for question in growths if question.candidates]
        asked = races[len(races) // 2] if races else replace(growths[len(growths) // 2], link=None, set=None)
        return Sheet(asked.step - 1, self.scene_for(asked), [*one_step(self.narrator, asked.step)][:most])

    def questions(self) -> Iterator[tuple[object, Question]]:
        return questions(self.narrator)

    def figures(self, position: float) -> Figures:
        return figures(self.narrator, self.replay.at(position))

    def proof(self) -> list[Slide]:
        proved = self if (run := as_in_the_thesis(self.run)) is self.run else MoatBoard(run)
        return outline.slides(self, proved, proved.moats)

    def facts(self, step: int) -> dict[str, Any]:
        return trace.facts(self.run, step)

    def sets(self) -> list[dict[str, Any]]:
        return trace.sets(self.run)

    def mark(self, step: int) -> Mark:
        match self.run.events[step]:
            case e.SetSatisfied() | e.SetExhausted():
                return "ring"
            case e.SetReactivated() | e.SetActivated():
                return "dot"
            case e.EdgeDecided(kept=False):
                return "cross"
            case e.MoatsGrew() | e.PhaseBegan():
                return ""
        return super().mark(step)

    def vertex_detail(self, vertex: int, position: float) -> Detail:
        detail, moment = super().vertex_detail(vertex, position), self.replay.at(position)
        radius = float(moment.duals[list(moment.family.chain(vertex))].sum())
        return replace(detail, rows=(Row("duals around it", self.number(radius)), *detail.rows))

    @property
    def poster(self) -> int:
        growing = (step for step, event in enumerate(self.run.events) if isinstance(event, e.MoatsGrew))
        return max(growing, default=self.last)

    def _legend(self, step: int) -> tuple[Key, ...]:
        return self._legends[self.run.phase_at(step)][self.run.events[step].stage]

    def _look(self, moment: MoatMoment, lit: int | None) -> Look:
        moats = self.moats[moment.phase]
        ending = isinstance(self.run.events[moment.step], e.PhaseBegan) and moment.settled < moment.step
        vanish = ease(2 * moment.fraction) if ending else 0.0
        return Look("moat", moats.ball, moats.to_scale, self._fade(moment), vanish, moats.overlapping, lit)

    def _overview(self, moment: MoatMoment, look: Look, lit_sets: list[Ints]) -> Scene:
        moats = self.moats[moment.phase]
        assert isinstance(moats, BallMoats), "regions are for graphs that need no overview"
        centres, radii, owner = moats.outermost_balls(moment)
        active = moment.family.stopped[owner] > moment.settled
        lines, flood = self._crowd.lines(moment), moats.flood(moment)
        overview = Overview(look, centres, radii, moats.colour[owner], active, lines, flood)
        glows = [
            *self._glows(moment, None, with_lines=False),
            *(Glow(each, (), Tone.FOCUS) for each in lit_sets),
        ]
        what = "outermost moats" if moats.to_scale else "outermost rings, not to scale"
        shown = (EdgeStyle.ADDED, EdgeStyle.FINAL, EdgeStyle.SHORTCUT, Tone.WITNESS)
        keys = (key for key in self._legend(moment.step) if key.symbol in shown)
        legend = (Key("regions", f"{what}, bold if growing; zoom in for more"), *keys)
        return Scene(self.cast, legend, (overview, *glows))

    def _cuts(self, moment: MoatMoment, look: Look) -> Iterator[Diamond]:
        for index, cut in moment.family.cuts.items():
            if moment.is_active(index):
                yield from (Diamond(look.name(index), vertex, self.colour(index, moment)) for vertex in cut)
        match self.run.events[moment.step]:
            case e.EdgeDecided(reason=e.Needed(demand=demand)) | e.Blocked(demand=demand):
                yield from (Diamond("witness", vertex, None) for vertex in demand.cut)

    def _fade(self, moment: MoatMoment) -> float:
        """Moats step back while edges are decided, and come partly forward at the end."""

        def level(step: int) -> float:
            event = self.run.events[max(step, 0)]
            if isinstance(event, Finished):  # One phase's moats, or a tree's, say less about the result.
                return 0.55 if len(self.run.phases) == 1 and not self.run.exact else 1.0
            return 0.0 if event.stage == "grow" else 1.0

        before = level(moment.step - 1)
        if isinstance(self.run.events[moment.step], e.PhaseBegan):
            return before if moment.settled < moment.step else 0.0
        return before + (level(moment.step) - before) * ease(2 * moment.fraction)

    def _glows(self, moment: MoatMoment, window: Bounds | None, with_lines: bool = True) -> Iterator[Glow]:
        def glow(members: Ints, tone: Tone, opacity: float) -> Glow:
            if with_lines:
                return self._glow(members, tone, moment, opacity, window)
            return Glow(members, (), tone, opacity)

        family, opacity = self.run.phase_at(moment.step).family, ease(3 * moment.fraction)
        match self.run.events[moment.step]:
            case e.EdgeDecided():
                yield glow(self._witness(moment.step), Tone.WITNESS, opacity)
            case (
                e.SetSatisfied(set=index)
                | e.SetExhausted(set=index)
                | e.LastSetStopped(set=index)
                | e.SetReactivated(woken=index)
                | e.SetActivated(violated=e.Violated(set=index))
            ):
                yield glow(family.members(index), Tone.FOCUS, opacity)
            case e.PhaseBegan(active=active) if moment.settled == moment.step:
                yield from (glow(family.members(index), Tone.FOCUS, 1.0) for index in active)
            case e.RootChosen(vertex=vertex):
                yield Glow.on([vertex], Tone.FOCUS, opacity)
            case e.PenaltiesPaid(vertices=vertices) | e.Rewired(vertices=vertices):
                yield Glow.on(vertices, Tone.FOCUS, opacity)
        if isinstance(last := self.run.events[-1], e.Stuck | e.Blocked):
            if isinstance(last, e.Blocked):
                members = np.array(last.vertices)
            else:
                members = self.run.phases[-1].family.members(last.set)
            # When the set is everything, lighting it says nothing until the run gets there.
            if len(members) < self.run.case.n or moment.step == self.last:
                yield glow(members, Tone.ALARM, 1.0)

    def _glow(
        self, members: Ints, tone: Tone, moment: MoatMoment, opacity: float, window: Bounds | None
    ) -> Glow:
        held = self._crowd.within(members, moment.step, window)
        lines = tuple(self._strokes.line(index)[1] for index in held)
        xy = self.cast.xy[members]
        return Glow(members[touching(xy, xy, window)] if window else members, lines, tone, opacity)
