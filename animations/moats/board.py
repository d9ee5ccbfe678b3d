"""The scenes of the primal-dual method: moats, the edges that they buy, and the sets that decide them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from animations.cast import build_cast, link_path, with_room_for
from animations.moats.crowd import MOST_IN_FULL, Crowd, touching
from animations.moats.figures import small_print
from animations.moats.fills import EdgeFills
from animations.moats.geometry import Moats
from animations.moats.legends import legends_for
from animations.moats.notes import notes_for
from animations.moats.strokes import Strokes
from animations.quiz import Question
from animations.readouts import Detail, Figures, Row, headline
from animations.replay import Moment
from animations.scene import Bounds, EdgeStyle, Glow, Key, Overview, Scene, Sight, Stroke, Tone
from animations.storyboard import Storyboard
from animations.timeline import ease
from engine import events as e
from engine.basics.arrays import Ints
from engine.basics.progress import Progress, silent
from engine.problem import MoatProblem
from engine.run import Run


class MoatBoard(Storyboard):
    problem: MoatProblem

    def __init__(self, run: Run, progress: Progress = silent, ring_scale: float | None = None) -> None:
        """`ring_scale` fixes how far rings shrink, for moats that are still being changed."""
        super().__init__(run, progress)
        run = self.run
        self.notes = notes_for(run, self.number, self.replay)
        self.moats = {phase: Moats(run, phase, ring_scale) for phase in run.phases}
        self.reach = np.max([moats.reach for moats in self.moats.values()], axis=0)
        self.cast = with_room_for(build_cast(run, self.number, self.notes.room), self.reach)
        self.crowd = Crowd(self.replay, self.cast)
        self._strokes = Strokes(self.replay, self.cast)
        self._fills = {
            phase: EdgeFills(run, phase, self.cast, moats.colour, moats.to_scale)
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
        if (
            run.case.n > MOST_IN_FULL and deletion
        ):  # The first witness is slow, so it is found here, not in playback.
            self.caption(deletion.start + 1)

    def colour(self, index: int, moment: Moment) -> int:
        return int(self.moats[moment.phase].colour[index])

    def scene(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        moment, xy = self.replay.at(position), self.cast.xy
        sight = sight if len(xy) > MOST_IN_FULL else None
        if sight and touching(xy, xy, sight.window).sum() > MOST_IN_FULL:
            return self._overview(moment, lit)
        window = sight.window if sight else None
        moats, fills, event = (
            self.moats[moment.phase],
            self._fills.get(moment.phase),
            self.run.events[moment.step],
        )
        glows = list(self._glows(moment, window))
        if lit is not None and lit < len(moment.family):
            glows.append(self._glow(moment.family.members(lit), Tone.FOCUS, moment, 1.0, window))
        return Scene(
            cast=self.cast,
            ball=moats.ball,
            to_scale=moats.to_scale,
            bands=moats.bands(moment, sight),
            fade=self._fade(moment),
            fills=fills.at(moment) if fills else None,
            strokes=self._strokes.at(moment, self.crowd.lives(moment.step, window) if window else None),
            glows=tuple(glows),
            notes=self.notes.at(moment, touching(xy, xy, window) if window else None),
            legend=self._legends[self.run.phase_at(moment.step)][event.stage],
            cuts=tuple(self._cuts(moment)),
            overlapping=moats.overlapping,
            vanish=ease(2 * moment.fraction)
            if isinstance(event, e.PhaseBegan) and moment.settled < moment.step
            else 0.0,
            lit=lit,
        )

    def _overview(self, moment: Moment, lit: int | None) -> Scene:
        moats, family = self.moats[moment.phase], moment.family
        centres, radii, owner = moats.outermost_balls(moment)
        active = family.stopped[owner] > moment.settled
        glows = [*self._glows(moment, None, with_lines=False)]
        glows += [Glow(family.members(lit), (), Tone.FOCUS)] if lit is not None and lit < len(family) else []
        what = "outermost moats" if moats.to_scale else "outermost rings, not to scale"
        keys = self._legends[self.run.phase_at(moment.step)][self.run.events[moment.step].stage]
        shown = (EdgeStyle.ADDED, EdgeStyle.FINAL, EdgeStyle.SHORTCUT, Tone.WITNESS)
        legend = (
            Key("moats", f"{what}, bold if growing; zoom in for more"),
            *(k for k in keys if k.symbol in shown),
        )
        overview = Overview(centres, radii, moats.colour[owner], active, self.crowd.lines(moment))
        return Scene(
            self.cast,
            legend,
            moats.ball,
            glows=tuple(glows),
            overview=overview,
            to_scale=moats.to_scale,
            fade=self._fade(moment),
        )

    def questions(self) -> Iterator[tuple[object, Question]]:
        from animations.moats.questions import questions

        return questions(self)

    def figures(self, moment: Moment) -> Figures:
        complete, lines = moment.settled >= self.replay.complete_from, small_print(self, moment)
        meanwhile = "Nothing is overpaid: bound ≤ optimum"
        return headline(
            self.run, self.number, moment, complete, lines, meanwhile, bool(self.problem.optimal_because)
        )

    def vertex_detail(self, vertex: int, moment: Moment) -> Detail:
        detail, radius = (
            super().vertex_detail(vertex, moment),
            moment.duals[list(moment.family.chain(vertex))].sum(),
        )
        return replace(detail, rows=(Row("duals around it", self.number(float(radius))), *detail.rows))

    @property
    def poster(self) -> int:
        return max(
            (step for step, event in enumerate(self.run.events) if isinstance(event, e.MoatsGrew)),
            default=self.last,
        )

    def scene_for(self, question: Question) -> Scene:
        step, link, lit = question.step, question.link, question.set
        scene, deciding = self.scene(step - 1, lit), isinstance(self.run.events[step], e.EdgeDecided)
        strokes = [replace(stroke, marked=False) for stroke in scene.strokes]
        if link:
            path = link_path(self.cast, link)
            strokes = [stroke for stroke in strokes if not np.array_equal(stroke.points, path)]
            strokes.append(
                Stroke(
                    path,
                    EdgeStyle.TESTING if deciding else EdgeStyle.NEXT,
                    marked=deciding,
                )
            )
        glows = scene.glows[-1:] if lit is not None else ()
        keys = self._legends[self.run.phase_at(step)][self.run.events[step].stage]
        legend = tuple(key for key in keys if key.symbol is not Tone.WITNESS)
        return replace(scene, strokes=tuple(strokes), glows=glows, legend=legend)

    def _fade(self, moment: Moment) -> float:
        """Moats step back while edges are decided, and come partly forward at the end."""

        def level(step: int) -> float:
            event = self.run.events[max(step, 0)]
            if isinstance(event, e.Finished):  # One phase's moats, or a tree's, say less about the result.
                return 0.55 if len(self.run.phases) == 1 and not self.run.exact else 1.0
            return 0.0 if event.stage == "grow" else 1.0

        before = level(moment.step - 1)
        if isinstance(self.run.events[moment.step], e.PhaseBegan):
            return before if moment.settled < moment.step else 0.0
        return before + (level(moment.step) - before) * ease(2 * moment.fraction)

    def _cuts(self, moment: Moment) -> Iterator[tuple[int, int | None]]:
        for index, cut in moment.family.cuts.items():
            if moment.is_active(index):
                yield from ((vertex, self.colour(index, moment)) for vertex in cut)
        match self.run.events[moment.step]:
            case e.EdgeDecided(reason=e.Needed(demand=demand)) | e.Blocked(demand=demand):
                yield from ((vertex, None) for vertex in demand.cut)

    def _glows(self, moment: Moment, window: Bounds | None, with_lines: bool = True) -> Iterator[Glow]:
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
                | e.SetReactivated(woken=index)
                | e.SetActivated(violated=e.Violated(set=index))
            ):
                yield glow(family.members(index), Tone.FOCUS, opacity)
            case e.PhaseBegan(active=active) if moment.settled == moment.step:
                yield from (glow(family.members(index), Tone.FOCUS, 1.0) for index in active)
            case e.PenaltiesPaid(vertices=vertices) | e.Rewired(vertices=vertices):
                yield Glow(np.array(vertices, dtype=np.intp), (), Tone.FOCUS, opacity)
        if isinstance(last := self.run.events[-1], e.Stuck | e.Blocked):
            members = (
                np.array(last.vertices)
                if isinstance(last, e.Blocked)
                else self.run.phases[-1].family.members(last.set)
            )
            # When the set is everything, lighting it says nothing until the run gets there.
            if len(members) < self.run.case.n or moment.step == self.last:
                yield glow(members, Tone.ALARM, 1.0)

    def _glow(self, members: Ints, tone: Tone, moment: Moment, opacity: float, window: Bounds | None) -> Glow:
        held = self.crowd.within(members, moment.step, window)
        lines = tuple(link_path(self.cast, self.replay.lives[index].link) for index in held)
        xy = self.cast.xy[members]
        return Glow(members[touching(xy, xy, window)] if window else members, lines, tone, opacity)
