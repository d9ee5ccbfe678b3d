"""The scenes of an incremental plan: each level alone, the choice among them, and the network level by level."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from animations.methods.covers.board import CoverBoard
from animations.methods.moats.board import MoatBoard
from animations.methods.plans import glossary, trace
from animations.methods.plans.charts import charts
from animations.methods.plans.figures import figures
from animations.methods.plans.narration import PlanNarrator
from animations.methods.plans.proof import slides
from animations.methods.plans.questions import questions
from animations.scenes.cast import CENTRE, amounts, build_cast, level_marker, role_keys, with_room_for
from animations.scenes.charts import Panel
from animations.scenes.quiz import Question
from animations.scenes.readouts import Figures
from animations.scenes.scene import Key, Scene, Sight
from animations.scenes.slides import Slide
from animations.scenes.storyboard import Storyboard
from animations.scenes.things import (
    Ball,
    EdgeStyle,
    Glow,
    Marker,
    Markers,
    Note,
    Notes,
    Regions,
    Stroke,
    Thing,
    Tone,
)
from animations.scenes.timeline import StageKind, ease
from engine.basics.arrays import Floats
from engine.basics.progress import Progress, silent
from engine.methods.moats.run import MoatRun
from engine.methods.plans import events as e
from engine.methods.plans.definition import Solution
from engine.methods.plans.problem import PlanProblem
from engine.methods.plans.run import PlanRun
from engine.runs.connectivity import reached_without
from engine.runs.events import Event, Finished
from engine.runs.run import Run

_MOST_KEYS, _MOST_EDGES_STYLED = 5, 3000
_STAGES = {
    "levels": StageKind("Levels alone"),
    "choose": StageKind("Choose", "second"),
    "build": StageKind("Build the plan", "third"),
    "online": StageKind("Online greedy", "aside"),
}


class _Part(NamedTuple):
    """A solution to draw."""

    solution: Solution
    style: EdgeStyle
    opacity: float
    hue: int | None = None


class PlanBoard(Storyboard):
    narration, stages, panel = PlanNarrator, _STAGES, Panel
    terms, credit = glossary.TERMS, glossary.CREDIT
    run: PlanRun
    problem: PlanProblem
    narrator: PlanNarrator

    def __init__(self, run: Run, progress: Progress = silent) -> None:
        super().__init__(run, progress)
        case, problem, self.levels = self.run.case, self.problem, self.run.plan
        self._count = problem.level_count(case)
        self._on_edges = problem.levels_on_edges and case.edges is not None
        self._arrival = np.zeros(case.n) if problem.levels_on_edges else case.attribute("level")
        self._radius = case.params.get("radius") if case.is_point_set else None
        self._inner: dict[int, Storyboard] = {}
        reach, moats = np.zeros(case.n), list[Floats]()
        for number, level in enumerate(self.levels, start=1):
            own = level.run and replace(
                level.run, case=replace(level.run.case, xy=case.xy, by_forest=case.by_forest)
            )
            if isinstance(own, MoatRun):
                self._inner[number] = board = MoatBoard(own)
                moats += (each.extent() for each in board.moats.values())
            elif own:
                self._inner[number] = CoverBoard(own)

        spelt = problem.buys_vertices or self._count > _MOST_KEYS  # Or else the markers tell the levels.
        texts = amounts(self.run, self.number) if spelt else {}
        self._notes = Notes({vertex: Note(text) for vertex, text in texts.items()})
        solutions = [each for level in self.levels for each in (level.own, level.built)]
        centres = [vertex for each in solutions for vertex in each.vertices]
        reach[centres] = self._radius or 0.0
        cast = build_cast(
            self.run, self.number, (link for each in solutions for link in each.links), texts, reach
        )
        self._plain = list(cast.markers)
        for vertex, arrival in enumerate(self._arrival.tolist()):
            if cast.markers[vertex].colour is None:
                self._plain[vertex] = level_marker(int(arrival)) if arrival else Marker(quiet=True)
        markers = tuple(CENTRE if vertex in centres else marker for vertex, marker in enumerate(self._plain))
        self.cast = replace(with_room_for(cast, *moats), markers=markers, graph_shown=not self._on_edges)
        self._legends = {
            stage: tuple(self._keys(stage)) for stage in {event.stage for event in self.run.events}
        }
        self.legends = tuple(self._legends.values())

    def scene(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        moment, cast = self.replay.at(position), self.cast
        event, done = self.run.events[moment.step], ease(2 * moment.fraction)
        level = event.level if isinstance(event, e.AtLevel) else self._count
        parts = list(self._parts(event, done))
        strokes = list(self._network(level))
        markers = self._plain.copy()
        things: list[Thing] = [self._notes, charts(self.narrator, moment.settled)]
        things += self._glows(event, level, [part.solution for part in parts])
        for vertex in np.flatnonzero(self._arrival > level).tolist():
            markers[vertex] = replace(markers[vertex], hollow=True)
        for solution, style, opacity, hue in parts:
            style = EdgeStyle.CUT if self._on_edges else style
            strokes += [cast.stroke(link, style, opacity, hue=hue) for link in solution.links]
            for centre in solution.vertices:
                markers[centre] = replace(CENTRE, hue=hue)
                if self._radius:
                    things.append(Ball(centre, self.run.case.metric, self._radius * opacity, hue or 0))
        if isinstance(event, e.Reweighted):
            strokes += self._weights(event, done)
        if isinstance(event, Finished) and self.run.exact:
            strokes += [cast.stroke(link, EdgeStyle.OPTIMAL) for link in self.run.exact.links]
            things.append(Glow.on(self.run.exact.vertices, Tone.OPTIMAL))
        if isinstance(event, e.LevelSolved) and (inner := self._inner.get(level)):
            for moats in inner.scene(inner.last).all(
                Regions
            ):  # The trace does not number these, hence their name.
                things.append(
                    replace(moats, look=replace(moats.look, noun="level-moat", fade=0.55, vanish=1 - done))
                )
        things += sorted(strokes, key=lambda stroke: stroke.style.value)
        return Scene(cast, self._legends[event.stage], (*things, Markers(tuple(markers))))

    def questions(self) -> Iterator[tuple[object, Question]]:
        return questions(self.narrator)

    def figures(self, position: float) -> Figures:
        return figures(self.narrator, self.replay.at(position))

    def proof(self) -> list[Slide]:
        return list(slides(self, self.narrator))

    def facts(self, step: int) -> dict[str, Any]:
        return trace.facts(self.run, step)

    def inner(self, step: int) -> int | None:
        event = self.run.events[step]
        if isinstance(event, e.LevelSolved | e.SolutionChosen) and event.level in self._inner:
            return event.level
        return None

    def opened(self, number: int) -> Storyboard | None:
        return self._inner.get(number)

    def _keys(self, stage: str) -> Iterator[Key]:
        if self._on_edges:
            yield Key(EdgeStyle.PRESENT, "is there")
            yield Key(EdgeStyle.ABSENT, "comes later")
            yield Key(EdgeStyle.CUT, "cut")
            yield Key(Tone.FOCUS, "what the source reaches")
            yield from role_keys(self.run)
        elif not self.problem.levels_on_edges:
            for level in range(1, min(self._count, _MOST_KEYS) + 1):
                yield Key(level_marker(level), f"level {level}")
            yield Key(replace(level_marker(1), hollow=True), "comes later")
            yield from self._solution_keys(stage)
        if stage == "levels" and (inner := self._inner.get(1)):
            for moats in inner.scene(0).all(Regions):
                to_scale = moats.look.to_scale
                yield Key("regions", "its moats" if to_scale else "its moats, not to scale")
        if stage == "finish" and self.run.optimum is not None:
            symbol = Tone.OPTIMAL if self.problem.buys_vertices else EdgeStyle.OPTIMAL
            yield Key(symbol, "an optimal plan's last level")

    def _solution_keys(self, stage: str) -> Iterator[Key]:
        if self.problem.buys_vertices:
            yield Key(CENTRE, "centre")
            if self._radius is not None:
                yield Key("reach", "reach")
        elif stage == "choose" and any(isinstance(event, e.Reweighted) for event in self.run.events):
            yield Key(EdgeStyle.ADDED, "×3: paid for at three levels")
        elif stage in ("levels", "choose"):
            yield Key(EdgeStyle.ADDED, f"a level's own {self.problem.noun}")
        else:
            yield Key(EdgeStyle.FINAL, "built, in its level's colour")
            if stage == "build" and self.problem.online:
                yield Key(EdgeStyle.NEXT, "chosen, for later")
            if stage == "online":
                yield Key(EdgeStyle.SHORTCUT, "online greedy")

    def _parts(self, event: Event, done: float) -> Iterator[_Part]:
        if isinstance(event, e.LevelSolved | e.SolutionChosen | e.LaterIsCheaper):
            shown = event.later if isinstance(event, e.LaterIsCheaper) else event.level
            hue = None if self.problem.online else level_marker(shown).hue
            yield _Part(self.levels[shown - 1].own, EdgeStyle.ADDED, done, hue)
        if not isinstance(event, e.LevelBuilt | e.OnlineGrew | Finished):
            return
        level = self._count if isinstance(event, Finished) else event.level
        for step in self.run.events:
            if isinstance(step, e.LevelBuilt) and step.level <= level:
                opacity = 0.35 if isinstance(event, e.OnlineGrew) else done if step is event else 1.0
                yield _Part(step.added, EdgeStyle.FINAL, opacity, level_marker(step.level).hue)
        if isinstance(event, e.LevelBuilt) and event.source and self.problem.online:
            source = self.levels[event.source - 1]
            later = set(source.built.links) - set(self.levels[level - 1].built.links)
            yield _Part(
                Solution(tuple(link for link in source.own.links if link in later)), EdgeStyle.NEXT, done
            )
        if isinstance(event, e.OnlineGrew):
            online = [Solution(), *(each.online or Solution() for each in self.levels)]
            new = tuple(link for link in online[level].links if link not in online[level - 1].links)
            yield _Part(online[level - 1], EdgeStyle.SHORTCUT, 1.0)
            yield _Part(Solution(new), EdgeStyle.SHORTCUT, done)

    def _weights(self, event: e.Reweighted, done: float) -> Iterator[Stroke]:
        edges = event.reduction.taken if isinstance(event, e.ReductionSolved) else event.reduction.offered
        for link, offers in groupby(edges, key=lambda offer: offer[0]):
            built = sorted(at for _, at in offers)
            tally = " or ".join(f"×{self._count + 1 - at}" for at in built)
            yield self.cast.stroke(link, EdgeStyle.ADDED, done, tally=tally, hue=level_marker(built[0]).hue)

    def _network(self, level: int) -> Iterator[Stroke]:
        case = self.run.case
        if self._on_edges and len(case.listed) < _MOST_EDGES_STYLED:
            for edge, arrives in enumerate(case.listed.attribute("level", 1).tolist()):
                yield self.cast.stroke(
                    case.link(edge), EdgeStyle.PRESENT if arrives <= level else EdgeStyle.ABSENT
                )

    def _glows(self, event: Event, level: int, parts: list[Solution]) -> Iterator[Glow]:
        case = self.run.case
        if self._on_edges and parts:
            cut = [link for part in parts for link in part.links]
            present = case.listed.attribute("level", 1) <= level
            reached = reached_without(case, case.index[case.params["source"]], present, cut)
            yield Glow(np.array(sorted(reached)), (), Tone.FOCUS)
        if isinstance(last := self.run.events[-1], e.LevelImpossible):
            yield Glow.on(last.why.vertices, Tone.ALARM)
