"""A run, made ready to be shown. The scene at a position depends on nothing but the run and the position."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from animations.cast import build_cast, link_path
from animations.fills import EdgeFills
from animations.legends import legends_for
from animations.moats import Moats
from animations.narration import Narrator
from animations.penalties import PenaltyNotes
from animations.replay import Moment, Replay
from animations.scene import Glow, Scene, Tone
from animations.strokes import Strokes, ease
from animations.timeline import Timeline
from engine import events as e
from engine.arrays import Ints
from engine.layout import with_layout
from engine.progress import Progress, silent
from engine.run import Run


class Storyboard:
    def __init__(self, run: Run, progress: Progress = silent) -> None:
        self.run = run = replace(run, case=with_layout(run.case, progress))
        self.narrator = Narrator(run)
        self.problem, self.number = self.narrator.problem, self.narrator.number
        self.replay = Replay(run)
        self.timeline = Timeline(run, self.replay.times)
        self.last = self.replay.last
        self.moats = Moats(run, self.replay, progress)
        self.cast = build_cast(run, self.number, self.moats.reach)
        self.penalties = PenaltyNotes(run, self.replay, self.number) if self.problem.attributes else None
        self._fills = None if self.moats.to_scale else EdgeFills(run, self.cast, self.moats.colour)
        self._strokes = Strokes(self.replay, self.cast)
        every_edge_fills = self._fills is not None and self._fills.of_every_edge
        self._legends = legends_for(run, self.moats.to_scale, every_edge_fills, self.penalties is not None)
        self.legends = tuple(self._legends.values())  # Room is kept for the longest.
        self.caption = lru_cache(maxsize=8)(self.narrator.caption)
        self._witness = lru_cache(maxsize=8)(run.witness)

    def scene(self, position: float, lit: int | None = None) -> Scene:
        """`lit` is a set to point out."""
        moment = self.replay.at(position)
        glows = list(self._glows(moment))
        if lit is not None:
            glows.append(self._glow(self.run.family.members(lit), Tone.FOCUS, moment, 1.0))
        return Scene(
            cast=self.cast,
            ball=self.moats.ball,
            bands=self.moats.bands(moment),
            fade=self._fade(moment),
            fills=self._fills.at(moment) if self._fills else None,
            strokes=self._strokes.at(moment),
            glows=tuple(glows),
            notes=self.penalties.at(moment) if self.penalties else {},
            legend=self._legends[self.run.events[moment.step].stage],
            lit=lit,
        )

    def _fade(self, moment: Moment) -> float:
        """Moats step back while edges are decided, and come partly forward at the end."""

        def level(step: int) -> float:
            event = self.run.events[max(step, 0)]
            return 0.0 if event.stage == "grow" else 0.55 if isinstance(event, e.Finished) else 1.0

        before = level(moment.step - 1)
        return before + (level(moment.step) - before) * ease(2 * moment.fraction)

    def _glows(self, moment: Moment) -> Iterator[Glow]:
        family, opacity = self.run.family, ease(3 * moment.fraction)
        match self.run.events[moment.step]:
            case e.EdgeDecided():
                yield self._glow(self._witness(moment.step), Tone.WITNESS, moment, opacity)
            case e.SetSatisfied(set=index) | e.SetExhausted(set=index) | e.SetReactivated(woken=index):
                yield self._glow(family.members(index), Tone.FOCUS, moment, opacity)
            case e.PenaltiesPaid(vertices=vertices) | e.EdgesShortcut(vertices=vertices):
                yield Glow(np.array(vertices, dtype=np.intp), (), Tone.FOCUS, opacity)
        if isinstance(stuck := self.run.events[-1], e.Stuck):
            members = family.members(stuck.set)
            # When the set is everything, lighting it says nothing until the run gets there.
            if len(members) < self.run.case.n or moment.step == self.last:
                yield self._glow(members, Tone.ALARM, moment, 1.0)

    def _glow(self, members: Ints, tone: Tone, moment: Moment, opacity: float) -> Glow:
        inside = set(members.tolist())
        lines = tuple(
            link_path(self.cast, life.link)
            for life in self.replay.lives
            if life.added <= moment.step < life.removed and life.link.u in inside and life.link.v in inside
        )
        return Glow(members, lines, tone, opacity)
