"""The scenes of a run: circles grow and sites fill, conflicts are settled, and clients are connected."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from animations.methods.facilities import glossary, trace
from animations.methods.facilities.cards import card
from animations.methods.facilities.figures import figures
from animations.methods.facilities.narration import FacilityNarrator
from animations.methods.facilities.picture.scenery import FULL, Scenery
from animations.methods.facilities.proof.outline import slides
from animations.methods.facilities.questions import questions
from animations.methods.facilities.replay import FacilityReplay, State
from animations.methods.facilities.sheets import given, items
from animations.methods.facilities.trial import FacilityTrial
from animations.scenes.quiz import Question, Sheet
from animations.scenes.readouts import Detail, Figures
from animations.scenes.replay import Moment
from animations.scenes.scene import Key, Scene, Sight
from animations.scenes.slides import Slide
from animations.scenes.storyboard import Mark, Storyboard
from animations.scenes.things import EdgeStyle, Glow, Purse, Stroke, Thing, Tone
from animations.scenes.timeline import Pace, StageKind, ease
from engine.basics.arrays import Flags, Ints
from engine.basics.progress import Progress, silent
from engine.basics.wording import ordinal
from engine.methods.facilities import events as e
from engine.methods.facilities.run import FacilityRun
from engine.runs.run import Run

_STAGES = {
    "grow": StageKind("Grow", clocked=True),
    "settle": StageKind("Settle conflicts", "second"),
    "connect": StageKind("Connect", "third"),
}
_PACES = {
    e.Grew: Pace(1.8, 0.7, is_event=False),
    e.Stop: Pace(0.4, 2.2),
    e.ConflictsFound: Pace(0.9, 2.6),
    e.Decided: Pace(0.5, 1.9),
    e.Connected: Pace(1.0, 2.2),
}
_GROWING = 5.0  # Seconds, at least, in which the circles are seen to grow.
_MOST_CONFLICTS = 60  # Of more, only those are drawn for which a site is dropped.
_MARKS: dict[type, Mark] = {e.Grew: "", e.Arrived: "dot", e.Kept: "ring", e.Dropped: "cross"}


class FacilityBoard(Storyboard):
    narration, stages, paces = FacilityNarrator, _STAGES, _PACES
    terms, credit, follows = glossary.TERMS, glossary.CREDIT, "circles follow"
    run: FacilityRun
    narrator: FacilityNarrator
    replay: FacilityReplay

    def __init__(self, run: Run, progress: Progress = silent) -> None:
        super().__init__(run, progress)
        pairs = self.narrator.conflicts
        self._shows_all_conflicts = len(pairs) <= _MOST_CONFLICTS
        if not self._shows_all_conflicts:
            pairs = tuple((each.rival, each.site) for each in self.run.events if isinstance(each, e.Dropped))
        self._conflicts = np.array(pairs, dtype=np.intp).reshape(-1, 2)
        arcs = self.run.market.sites[self._conflicts].tolist() if pairs else []
        self.scenery = Scenery(self.run, self.number, arcs)
        self.cast, self.legends = self.scenery.cast, self._legends()
        self.timeline.slow_down(self._growing_times())

    def _growing_times(self) -> dict[int, float]:
        """Most of the growth comes before the first site is paid for, and a long run would rush through it."""
        growths = {step: event for step, event in enumerate(self.run.events) if isinstance(event, e.Grew)}
        gains = {step: each.active * (each.time - each.start) for step, each in growths.items()}
        total = sum(gains.values())
        return {step: _GROWING * gain / total for step, gain in gains.items() if total}

    def _legends(self) -> tuple[tuple[Key, ...], ...]:
        """While growing, settling and connecting."""
        scenery, vertices = self.scenery, self.scenery.vertex_keys()
        if not scenery.is_solved:
            return ((*vertices, Key(Tone.ALARM, "cannot be served")) if self.last else (*vertices,),)
        paid, dropped = Purse(0, FULL, "bought"), Key(Purse(0, FULL, "dropped"), "dropped")
        conflict = "conflict: a shared payer" if self._shows_all_conflicts else "a conflict that drops a site"
        settling = [dropped, Key(EdgeStyle.TESTING, conflict), Key(EdgeStyle.DELETED, "settled")]
        ending = [Key(paid, "open"), dropped, Key(EdgeStyle.SERVES, "to its site")]
        if scenery.reach_stays:
            ending.insert(0, scenery.reach.key)
        if self.run.optimum is not None:
            ending.append(Key(Tone.OPTIMAL, "optimal sites"))
        return (
            (*vertices, Key(paid, "paid for"), *scenery.reach_keys()),
            (*vertices, Key(paid, "paid for"), *scenery.reach_keys(), *settling),
            (*vertices, *ending),
        )

    def scene(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        if not self.scenery.is_solved:
            return self._unsolved(sight)
        scenery, moment, state = self.scenery, self.replay.at(position), self.replay.state(position)
        stage = (moment.step >= self.replay.conflicts_found) + (moment.step >= self.replay.connected)
        strong = state.active | self._in_focus(moment, state)
        things: list[Thing] = [*scenery.purses(state, state.paid, sight), *self._glows(moment)]
        if stage < 2 or scenery.reach_stays:
            things += scenery.reaches(state.alpha, strong, sight)
        if scenery.is_crowded(sight):
            return Scene(
                self.cast, self.legends[stage], (*things, scenery.overview(self._lines(stage, state)))
            )
        things.append(scenery.notes(state.alpha, self._fates(state) if stage else {}))
        if stage == 0:
            things += scenery.offers(state.alpha, np.ones_like(state.paid))
        if stage == 1:
            things += scenery.offers(state.alpha * strong, state.paid)
            things += self._conflict_strokes(moment, state)
        if stage == 2:
            done = ease(moment.fraction) if moment.step == self.replay.connected else 1.0
            things += self.service if done == 1 else [replace(each, opacity=done) for each in self.service]
        return Scene(self.cast, self.legends[stage], tuple(things))

    def _unsolved(self, sight: Sight | None) -> Scene:
        scenery, event = self.scenery, self.run.events[-1]
        alpha, none = np.zeros(len(scenery.clients)), np.full(len(scenery.sites), False)
        state, things = State(alpha, alpha > 0, none, none, none), list[Thing]()
        if isinstance(event, e.Stranded):
            things.append(Glow.on(scenery.clients[list(event.clients)], Tone.ALARM))
        if scenery.is_crowded(sight):
            things.append(scenery.overview({}))
        if scenery.has_purses:
            things += [*scenery.purses(state, none), scenery.notes(alpha)]
        return Scene(self.cast, self.legends[0], tuple(things))

    @cached_property
    def service(self) -> list[Stroke]:
        return self.scenery.service(dict(enumerate(self.run.paths)))

    def _fates(self, state: State) -> dict[int, str]:
        """For each paid site. Until it is decided, that is its place in the order."""
        return {
            site: "kept"
            if state.kept[site]
            else "dropped"
            if state.dropped[site]
            else f"paid {ordinal(place)}"
            for place, site in enumerate(self.run.ascent.paid, start=1)
        }

    def _in_focus(self, moment: Moment, state: State) -> Flags:
        """The clients that cause the conflicts which the step is about."""
        event, market = self.run.events[moment.step], self.run.market
        if isinstance(event, e.ConflictsFound):
            return market.pays(state.alpha)[state.paid].sum(axis=0) > 1
        if isinstance(event, e.Dropped):
            return market.pays(state.alpha, event.site) & market.pays(state.alpha, event.rival)
        return np.full(len(market.clients), False)

    def _glows(self, moment: Moment) -> Iterator[Glow]:
        event, market, opacity = self.run.events[moment.step], self.run.market, ease(2 * moment.fraction)
        if isinstance(event, e.Stop):
            yield Glow.on(
                [market.sites[event.site], *market.clients[list(event.clients)]], Tone.FOCUS, opacity
            )
        if isinstance(event, e.Decided):
            yield Glow.on([market.sites[event.site]], Tone.FOCUS, opacity)
        if moment.step == self.last and self.run.exact and self.run.optimum is not None:
            yield Glow.on(self.run.exact.vertices, Tone.OPTIMAL)

    def _conflict_strokes(self, moment: Moment, state: State) -> Iterator[Stroke]:
        """Arcs, so that they are not taken for edges."""
        event = self.run.events[moment.step]
        opacity = ease(moment.fraction) if isinstance(event, e.ConflictsFound) else 1.0
        for pair in self._conflicts.tolist():
            u, v = self.run.market.sites[pair].tolist()
            style = EdgeStyle.DELETED if state.dropped[pair].any() else EdgeStyle.TESTING
            decides = isinstance(event, e.Dropped) and pair == [event.rival, event.site]
            yield Stroke(
                f"conflict-{u}-{v}", self.cast.requirement_path(u, v), style, opacity, marked=decides
            )

    def _lines(self, stage: int, state: State) -> dict[EdgeStyle, Ints]:
        """For an overview."""
        market = self.run.market
        if stage == 1:
            settled, ends = state.dropped[self._conflicts].any(axis=1), market.sites[self._conflicts]
            return {EdgeStyle.DELETED: ends[settled], EdgeStyle.TESTING: ends[~settled]}
        served = np.column_stack([market.clients, market.sites[self.run.serving]])
        return {EdgeStyle.SERVES: served} if stage == 2 else {}

    def questions(self) -> Iterator[tuple[object, Question]]:
        return questions(self.narrator)

    def sheet(self, most: int) -> Sheet | None:
        asked = items(self.narrator)[:most]
        return Sheet(0, self.scene(0), asked, given(self.narrator)) if asked else None

    def figures(self, position: float) -> Figures:
        return figures(self.narrator, self.replay.at(position))

    def proof(self) -> list[Slide]:
        return list(slides(self, self.narrator, self.scenery))

    def trial(self) -> FacilityTrial | None:
        return FacilityTrial(self.scenery) if self.scenery.is_solved else None

    def facts(self, step: int) -> dict[str, Any]:
        return trace.facts(self.run, step)

    def sets(self) -> list[dict[str, Any]]:
        return trace.with_duals(super().sets(), self.run)

    def mark(self, step: int) -> Mark:
        return _MARKS.get(type(self.run.events[step]), super().mark(step))

    def vertex_detail(self, vertex: int, position: float) -> Detail:
        if not self.scenery.is_solved:
            return super().vertex_detail(vertex, position)
        return card(self.narrator, self.scenery, vertex, position)

    @property
    def poster(self) -> int:
        return min(self.replay.conflicts_found, self.last)
