"""The scenes of greedy cover: centres, their reach, and who is served from where."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from animations.methods.covers import glossary, trace
from animations.methods.covers.charts import charts, worth_text
from animations.methods.covers.figures import figures
from animations.methods.covers.narration import CoverNarrator, taken_over
from animations.methods.covers.proof import slides
from animations.methods.covers.questions import questions
from animations.scenes.cast import CENTRE, amounts, build_cast
from animations.scenes.charts import Panel
from animations.scenes.quiz import Question, WhichVertex
from animations.scenes.readouts import Detail, Figures, Row
from animations.scenes.scene import Key, Scene, Sight
from animations.scenes.slides import Slide
from animations.scenes.storyboard import Storyboard
from animations.scenes.things import (
    HUES,
    Ball,
    EdgeStyle,
    Glow,
    Marker,
    Markers,
    Note,
    Notes,
    Stroke,
    Thing,
    Tone,
)
from animations.scenes.timeline import StageKind, ease
from engine.basics.progress import Progress, silent
from engine.instances.instance import Link, total_cost
from engine.methods.covers import events as e
from engine.methods.covers.problem import CoverProblem
from engine.methods.covers.run import CoverRun
from engine.methods.covers.supplies.supply import State
from engine.runs.run import Run

_HUB = Marker("star", 1)
_STAGES = {
    "roots": StageKind("Middle", "third"),
    "cover": StageKind("Cover"),
    "budget": StageKind("Budget phase", "second"),
    "search": StageKind("Search for Q", "second"),
}


class CoverBoard(Storyboard):
    narration, stages, panel = CoverNarrator, _STAGES, Panel
    terms, credit = glossary.TERMS, glossary.CREDIT
    run: CoverRun
    problem: CoverProblem
    narrator: CoverNarrator

    def __init__(self, run: Run, progress: Progress = silent) -> None:
        super().__init__(run, progress)
        case = self.run.case
        self.steps = self.run.steps
        self.demand = self.problem.demand(case)
        opened = dict.fromkeys(centre for step in self.steps for centre in step.state.centres)
        # Paths from several centres meet at one client, so there the colours are the clients'.
        coloured = np.flatnonzero(self.demand).tolist() if self.problem.by_paths else opened
        self._hue = {vertex: HUES[place % len(HUES)] for place, vertex in enumerate(coloured)}
        self._client = Marker() if self.demand.all() else Marker("square", 0)
        self._radius = case.params.get("radius") if case.is_point_set else None
        self._own = {vertex: Note(text) for vertex, text in amounts(self.run, self.number).items()}

        room = {vertex: note.text for vertex, note in self._own.items()}
        for vertex, text in (pair for step in self.steps for pair in self._step_notes(step).items()):
            room[vertex] = max(room.get(vertex, ""), text.text, key=len)
        reach = np.zeros(case.n)
        for site, radius in filter(None, map(self._circle, self.steps)):
            # A first centre may serve everybody, and room for that would leave the rest small.
            if self._radius is not None or radius < np.ptp(case.xy, axis=0).max() / 4:
                reach[site] = max(reach[site], radius)
        serving = [step.state.service.routes for step in self.steps if step.state.service.routes]
        links = [link for step in self.steps for link in step.state.trunk]
        links += [link for routes in serving[:1] + serving[-1:] for route in routes for link in route.links]
        cast = build_cast(self.run, self.number, {link.route: link for link in links}.values(), room, reach)
        markers = tuple(CENTRE if vertex in opened else self._marker(vertex) for vertex in range(case.n))
        self.cast = replace(cast, markers=markers)
        self.legends = (tuple(self._keys()),)

    def _marker(self, vertex: int) -> Marker:
        return self._client if self.demand[vertex] else Marker(quiet=True)

    def _keys(self) -> Iterator[Key]:
        tree, case = bool(self.steps and self.steps[0].state.hub), self.run.case
        if tree:
            yield Key(_HUB, "middle of the tree")
            yield Key(EdgeStyle.FINAL, "a centre's cost")
        yield Key(CENTRE, "centre")
        yield Key(replace(self._client, hollow=True), "not yet served")
        yield Key(replace(self._client, hue=HUES[0]), "served")
        yield Key(EdgeStyle.SERVES, "a client's paths" if self.problem.by_paths else "from its centre")
        if case.is_point_set and not self.problem.by_paths:
            yield Key("reach", "reach" if self._radius is not None else "out to its farthest client")
        yield Key(Tone.FOCUS, "taken over")
        if self.run.optimum is not None:
            yield Key(EdgeStyle.OPTIMAL, "an optimal tree") if tree else Key(Tone.OPTIMAL, "optimal centres")
        if self.run.certificate is None and self.steps:
            yield Key(
                Tone.ALARM,
                "served from afar" if isinstance(self.steps[-1], e.OverBudget) else "cannot be served",
            )

    def scene(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        if not self.steps:
            hollow = Markers(tuple(replace(marker, hollow=True) for marker in self.cast.markers))
            return Scene(self.cast, self.legends[0], (Notes(self._own), hollow, Panel(())))
        moment, final = self.replay.at(position), len(self.steps) - 1
        event, settled = self.steps[min(moment.step, final)], self.steps[min(moment.settled, final)]
        before, done, at_end = self.steps[max(0, moment.step - 1)], ease(moment.fraction), moment.step > final
        things: list[Thing] = [] if at_end else [*self._glows(event, ease(3 * moment.fraction))]
        if at_end and (exact := self.run.exact) and exact.optimum is not None:
            things += [self.cast.stroke(link, EdgeStyle.OPTIMAL) for link in exact.links]
            if not event.state.hub:
                things.append(Glow.on(exact.vertices, Tone.OPTIMAL))
        things += [*self._fading(before.state, event.state, done), *self._reaches(event, done, at_end)]
        over = moment.settled > final
        notes = Notes(self._own if over else self._own | self._step_notes(settled))
        panel = charts(self.narrator, min(moment.settled, final), over)
        return Scene(self.cast, self.legends[0], (*things, notes, Markers(self._markers(settled)), panel))

    def scene_for(self, question: Question) -> Scene:
        scene, event = self.scene(question.step - 1), self.steps[question.step]
        if not isinstance(event, e.Weighed):
            return scene
        if isinstance(question, WhichVertex):
            scene = scene.replacing(Panel, [charts(self.narrator, question.step, hiding=True)])
            balls = [ball._replace(strong=False) for ball in scene.all(Ball)]
        else:
            balls = list(self._reaches(event, 1.0, False))
        return scene.replacing(Glow).replacing(Ball, [] if self._radius is None else balls)

    def _markers(self, step: e.Step) -> tuple[Marker, ...]:
        state, markers = step.state, [self._marker(vertex) for vertex in range(self.run.case.n)]
        got, hue = state.service.received(), dict[int, int | None]()
        for route in sorted(state.service.routes, key=lambda route: route.amount):
            hue[route.client] = self._hue.get(route.client if self.problem.by_paths else route.centre)
        for client in np.flatnonzero(self.demand).tolist():
            markers[client] = replace(
                self._client, hue=hue.get(client), hollow=got[client] < self.demand[client]
            )
        for centre in state.centres:
            markers[centre] = replace(CENTRE, hue=self._hue.get(centre))
        if isinstance(step, e.Weighed):
            markers[step.site] = replace(CENTRE, hollow=True, hue=self._hue.get(step.site))
        for vertex in state.hub if not isinstance(step, e.Began) else ():
            markers[vertex] = _HUB
        return tuple(markers)

    def _step_notes(self, step: e.Step) -> dict[int, Note]:
        if isinstance(step, e.Weighed):
            return {
                each.site: Note(worth_text(each, self.number, short=True), urgent=each is step.candidates[0])
                for each in step.candidates
            }
        return {
            v: Note(f"has {has} of {self.demand[v]}", urgent=True)
            for v, has in step.state.service.received().items()
            if has < self.demand[v]
        }

    def _circle(self, step: e.Step) -> tuple[int, float] | None:
        """The site that the step is about, and how far it reaches. Only among points is that a ball."""
        round_reach = self.run.case.is_point_set and not self.problem.by_paths
        if not (round_reach and isinstance(step, e.Weighed | e.Opened)):
            return None
        farthest = max((total_cost(route.links) for route in step.then.routes_from(step.site)), default=0.0)
        return step.site, farthest if self._radius is None else self._radius

    def _reaches(self, step: e.Step, done: float, at_end: bool) -> Iterator[Ball]:
        circle, metric = None if at_end else self._circle(step), self.run.case.metric
        if self._radius is not None and not isinstance(step, e.Unservable):
            for centre in step.state.centres:
                if circle is None or centre != circle[0]:
                    yield Ball(centre, metric, self._radius, self._hue[centre])
        if circle:
            (site, radius), grown = circle, done if isinstance(step, e.Weighed) else 1.0
            yield Ball(site, metric, radius * grown, self._hue[site], strong=True)
        if isinstance(step, e.Shortage) and self._radius is not None:
            yield Ball(step.clients[0], metric, self._radius, HUES[1], strong=True)

    def _glows(self, step: e.Step, opacity: float) -> Iterator[Glow]:
        if isinstance(step, e.Weighed | e.Opened):
            yield Glow.on(taken_over(step), Tone.FOCUS, opacity if isinstance(step, e.Weighed) else 1.0)
        if isinstance(last := self.steps[-1], e.Unservable):
            yield Glow.on(last.clients, Tone.ALARM)

    def _fading(self, before: State, after: State, done: float) -> Iterator[Stroke]:
        old, new = self._strokes(before), self._strokes(after)
        yield from (
            replace(stroke, opacity=1 - done) for key, stroke in old.items() if key not in new and done < 1
        )
        yield from (stroke if key in old else replace(stroke, opacity=done) for key, stroke in new.items())

    def _strokes(self, state: State) -> dict[object, Stroke]:
        """Where several colours share an edge, each gets a lane."""
        users: defaultdict[Link, dict[int | None, None]] = defaultdict(dict)
        for route in state.service.routes:
            for link in route.links:
                line = replace(link, u=min(link.route), v=max(link.route))
                users[line][self._hue.get(route.client if self.problem.by_paths else route.centre)] = None
        strokes: dict[object, Stroke] = {}
        for link, hues in users.items():
            for place, hue in enumerate(hues):
                lane = (place - (len(hues) - 1) / 2) * min(0.7, 3 / len(hues))
                lanes = (lane,) if len(hues) > 1 else ()
                strokes[link, hue, lanes] = self.cast.stroke(link, EdgeStyle.SERVES, lanes=lanes, hue=hue)
        trunk = state.trunk if state is not self.steps[0].state else ()
        return strokes | {link: self.cast.stroke(link, EdgeStyle.FINAL) for link in trunk}

    def questions(self) -> Iterator[tuple[object, Question]]:
        return questions(self.narrator)

    def figures(self, position: float) -> Figures:
        return figures(self.narrator, self.replay.at(position))

    def proof(self) -> list[Slide]:
        return list(slides(self, self.narrator))

    def facts(self, step: int) -> dict[str, Any]:
        return trace.facts(self.run, step)

    def vertex_detail(self, vertex: int, position: float) -> Detail:
        detail = super().vertex_detail(vertex, position)
        if not self.steps:
            return detail
        step, rows = self.steps[min(self.replay.at(position).settled, len(self.steps) - 1)], list(detail.rows)
        for route in step.state.service.routes:
            if route.client == vertex != route.centre:
                source = f"{route.amount} from {self.run.case.name(route.centre)}, at distance"
                rows.append(Row(source, self.number(total_cost(route.links))))
        if vertex in step.state.centres:
            rows.append(Row("serves", str(sum(r.amount for r in step.state.service.routes_from(vertex)))))
        if isinstance(step, e.Weighed):
            rows += [
                Row("gain / cost", worth_text(each, self.number))
                for each in step.candidates
                if each.site == vertex
            ]
        return replace(detail, rows=tuple(rows))
