"""The scenes of an incremental plan: each level alone, the choice among them, and the network level by level."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import groupby

import numpy as np

from animations.cast import (
    CENTRE,
    amounts,
    build_cast,
    edge_path,
    level_marker,
    link_path,
    role_keys,
    with_room_for,
)
from animations.moats.board import MoatBoard
from animations.plans.charts import charts
from animations.plans.questions import questions
from animations.plans.words import figures, proof
from animations.quiz import Question
from animations.readouts import Figures
from animations.replay import Moment
from animations.scene import (
    EdgeStyle,
    Glow,
    Key,
    Marker,
    Note,
    Reach,
    Scene,
    Sight,
    Stroke,
    Tone,
)
from animations.storyboard import Storyboard
from animations.timeline import ease
from engine.basics.progress import Progress
from engine.certificates.connectivity import reached_without
from engine.events import Event
from engine.plans import events as e
from engine.plans.problem import Plan, PlanProblem, Solution
from engine.run import Run

_MOST_KEYS = 5


class PlanBoard(Storyboard):
    has_panel = True
    problem: PlanProblem

    def __init__(self, run: Run, progress: Progress, board_for: Callable[[Run], Storyboard]) -> None:
        super().__init__(run, progress)
        case, problem = self.run.case, self.problem
        self.levels = self.run.detail.levels if isinstance(self.run.detail, Plan) else ()
        self._count, self._on_edges = (
            problem.level_count(case),
            problem.levels_on_edges and case.edges is not None,
        )
        self._arrival = np.zeros(case.n) if problem.levels_on_edges else case.attribute("level")
        self._radius = case.params.get("radius") if case.is_point_set else None
        self._inner = {
            number: board_for(replace(level.run, case=replace(level.run.case, xy=case.xy)))
            for number, level in enumerate(self.levels, start=1)
            if level.run
        }
        spelt = problem.buys_vertices or self._count > _MOST_KEYS  # Or else the markers tell the levels.
        self._notes = {vertex: Note(text) for vertex, text in amounts(case, self.number).items() if spelt}
        cast, reach = (
            build_cast(self.run, self.number, {v: note.text for v, note in self._notes.items()}),
            np.zeros(case.n),
        )
        for board in self._inner.values():
            reach = np.maximum(reach, board.reach) if isinstance(board, MoatBoard) else reach
        solutions = [each for level in self.levels for each in (level.own, level.built)]
        centres = [vertex for each in solutions for vertex in each.vertices]
        reach[centres] = self._radius or 0.0
        self._plain = tuple(
            marker if marker.colour is not None else level_marker(int(level)) if level else Marker(quiet=True)
            for marker, level in zip(cast.markers, self._arrival.tolist(), strict=True)
        )
        self.cast = replace(
            with_room_for(cast, reach),
            markers=tuple(
                CENTRE if vertex in centres else marker for vertex, marker in enumerate(self._plain)
            ),
            lines=np.array(
                [*cast.lines, *(link.route for each in solutions for link in each.links)], np.intp
            ).reshape(-1, 2),
        )
        self._legends = {
            stage: tuple(self._keys(stage)) for stage in {event.stage for event in self.run.events}
        }
        self.legends = tuple(self._legends.values())

    def _keys(self, stage: str) -> Iterator[Key]:
        noun, inner = self.problem.noun, next(iter(self._inner.values()), None)
        if self._on_edges:
            yield from (
                Key(EdgeStyle.PRESENT, "is there"),
                Key(EdgeStyle.ABSENT, "comes later"),
                Key(EdgeStyle.CUT, "cut"),
            )
            yield from (Key(Tone.FOCUS, "what the source reaches"), *role_keys(self.run))
        elif not self.problem.levels_on_edges:
            yield from (
                Key(level_marker(level), f"level {level}")
                for level in range(1, min(self._count, _MOST_KEYS) + 1)
            )
            yield Key(replace(level_marker(1), hollow=True), "comes later")
            if self.problem.buys_vertices:
                yield Key(CENTRE, "centre")
                yield from [Key("reach", "reach")] * (self._radius is not None)
            elif stage in ("levels", "choose"):
                weighed = stage == "choose" and any(
                    isinstance(event, e.Reweighted) for event in self.run.events
                )
                yield Key(
                    EdgeStyle.ADDED, "×3: paid for at three levels" if weighed else f"a level's own {noun}"
                )
            else:
                yield Key(EdgeStyle.FINAL, "built, in its level's colour")
                yield from [Key(EdgeStyle.NEXT, "chosen, for later")] * (
                    stage == "build" and self.problem.online is not None
                )
                yield from [Key(EdgeStyle.SHORTCUT, "online greedy")] * (stage == "online")
        if stage == "levels" and isinstance(inner, MoatBoard):
            yield (
                Key("moats", "its moats")
                if inner.scene(0).to_scale
                else Key("rings", "its moats, not to scale")
            )
        if stage == "finish" and self.run.optimum is not None:
            yield Key(
                Tone.OPTIMAL if self.problem.buys_vertices else EdgeStyle.OPTIMAL,
                "an optimal plan's last level",
            )

    def inner(self, step: int) -> int | None:
        event = self.run.events[step]
        return (
            event.level
            if isinstance(event, e.LevelSolved | e.SolutionChosen) and event.level in self._inner
            else None
        )

    def opened(self, number: int) -> Storyboard | None:
        return self._inner.get(number)

    def scene(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        moment = self.replay.at(position)
        event, done = self.run.events[moment.step], ease(2 * moment.fraction)
        level = event.level if isinstance(event, e.AtLevel) else self._count
        parts = list(self._parts(event, done))
        strokes, markers = [*self._network(level)], list(self._plain)
        for vertex in np.flatnonzero(self._arrival > level).tolist():
            markers[vertex] = replace(markers[vertex], hollow=True)
        reaches, glows = [], list(self._glows(event, level, [part for part, *_ in parts]))
        for part, style, hue, opacity in parts:
            style = EdgeStyle.CUT if self._on_edges else style
            strokes += [Stroke(link_path(self.cast, link), style, opacity, hue=hue) for link in part.links]
            for centre in part.vertices:
                markers[centre] = replace(CENTRE, hue=hue)
                reaches += (
                    [Reach(self.cast.xy[centre], self._radius * opacity, hue or 0)] if self._radius else []
                )
        if isinstance(event, e.Reweighted):
            edges = event.reduction.taken if isinstance(event, e.ReductionSolved) else event.reduction.offered
            for link, offers in groupby(edges, key=lambda offer: offer[0]):
                built = sorted(at for _, at in offers)
                tally, hue = (
                    " or ".join(f"×{self._count + 1 - at}" for at in built),
                    level_marker(built[0]).hue,
                )
                strokes.append(
                    Stroke(link_path(self.cast, link), EdgeStyle.ADDED, done, tally=tally, hue=hue)
                )
        if isinstance(event, e.PlanFinished) and self.run.exact:
            strokes += [
                Stroke(link_path(self.cast, link), EdgeStyle.OPTIMAL) for link in self.run.exact.links
            ]
            glows.append(Glow(np.array(self.run.exact.vertices, dtype=np.intp), (), Tone.OPTIMAL))
        scene = Scene(
            self.cast,
            self._legends[event.stage],
            ball=self.run.case.metric,
            strokes=tuple(sorted(strokes, key=lambda stroke: stroke.style.value)),
            glows=tuple(glows),
            notes=self._notes,
            markers=tuple(markers),
            reaches=tuple(reaches),
            panel=charts(self, moment.settled),
            graph_shown=not self._on_edges,
        )
        if isinstance(event, e.LevelSolved) and isinstance(inner := self._inner.get(level), MoatBoard):
            moats = inner.scene(inner.last)
            return replace(
                scene, bands=moats.bands, ball=moats.ball, to_scale=moats.to_scale, fade=0.55, vanish=1 - done
            )
        return scene

    def _parts(self, event: Event, done: float) -> Iterator[tuple[Solution, EdgeStyle, int | None, float]]:
        """The solutions to draw, each with its style, colour and opacity."""
        if isinstance(event, e.LevelSolved | e.SolutionChosen | e.LaterIsCheaper):
            shown = event.later if isinstance(event, e.LaterIsCheaper) else event.level
            yield (
                self.levels[shown - 1].own,
                EdgeStyle.ADDED,
                None if self.problem.online else level_marker(shown).hue,
                done,
            )
        if not isinstance(event, e.LevelBuilt | e.OnlineGrew | e.PlanFinished):
            return
        level = self._count if isinstance(event, e.PlanFinished) else event.level
        for step in self.run.events:
            if isinstance(step, e.LevelBuilt) and step.level <= level:
                opacity = 0.35 if isinstance(event, e.OnlineGrew) else done if step is event else 1.0
                yield step.added, EdgeStyle.FINAL, level_marker(step.level).hue, opacity
        if isinstance(event, e.LevelBuilt) and event.source and self.problem.online:
            unbuilt = (
                link
                for link in self.levels[event.source - 1].own.links
                if link not in self.levels[level - 1].built.links
            )
            later = set(self.levels[event.source - 1].built.links)
            yield Solution(tuple(link for link in unbuilt if link in later)), EdgeStyle.NEXT, None, done
        if isinstance(event, e.OnlineGrew):
            old, new = (self.levels[at - 1].online if at else None for at in (level - 1, level))
            before = old.links if old else ()
            yield Solution(before), EdgeStyle.SHORTCUT, None, 1.0
            yield (
                Solution(tuple(link for link in (new.links if new else ()) if link not in before)),
                EdgeStyle.SHORTCUT,
                None,
                done,
            )

    def _network(self, level: int) -> Iterator[Stroke]:
        if self._on_edges:
            arrives = self.run.case.listed.attribute("level", 1)
            for edge in range(len(arrives)) if len(arrives) < 3000 else ():
                yield Stroke(
                    edge_path(self.cast, edge),
                    EdgeStyle.PRESENT if arrives[edge] <= level else EdgeStyle.ABSENT,
                )

    def _glows(self, event: Event, level: int, parts: list[Solution]) -> Iterator[Glow]:
        case = self.run.case
        if self._on_edges and parts:
            cut, present = (
                [link for part in parts for link in part.links],
                case.listed.attribute("level", 1) <= level,
            )
            reached = reached_without(case, case.index[case.params["source"]], present, cut)
            yield Glow(np.array(sorted(reached)), (), Tone.FOCUS)
        if isinstance(last := self.run.events[-1], e.LevelImpossible):
            yield Glow(np.array(last.why.vertices, dtype=np.intp), (), Tone.ALARM)

    def questions(self) -> Iterator[tuple[object, Question]]:
        return questions(self)

    def figures(self, moment: Moment) -> Figures:
        return figures(self, moment)

    def proof(self) -> list[tuple[str, str]]:
        return proof(self)
