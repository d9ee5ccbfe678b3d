"""The scenes of greedy cover: centres, their reach, and who is served from where."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from animations.cast import CENTRE, amounts, build_cast, link_path, with_room_for
from animations.covers.charts import charts, worth_text
from animations.covers.questions import questions
from animations.covers.words import proof, small_print
from animations.narration.covers import taken_over
from animations.quiz import Question, WhichVertex
from animations.readouts import Detail, Figures, Row, headline
from animations.replay import Moment
from animations.scene import (
    HUES,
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
from engine.covers import events as e
from engine.covers.problem import CoverProblem
from engine.covers.supply import State
from engine.instance import Link, total_cost
from engine.run import Run

_HUB = Marker("star", 1)


class CoverBoard(Storyboard):
    has_panel = True
    problem: CoverProblem

    def __init__(self, run: Run, progress: Progress) -> None:
        super().__init__(run, progress)
        case = self.run.case
        self.steps = [event for event in self.run.events if isinstance(event, e.Step)]
        self.demand = self.problem.demand(case)
        opened = dict.fromkeys(centre for step in self.steps for centre in step.state.centres)
        # Paths from several centres meet at one client, so there the colours are the clients'.
        coloured = np.flatnonzero(self.demand).tolist() if self.problem.by_paths else opened
        self._hue = {vertex: HUES[place % len(HUES)] for place, vertex in enumerate(coloured)}
        self._client = Marker() if self.demand.all() else Marker("square", 0)
        self._radius = case.params.get("radius") if case.is_point_set else None
        self._own = {vertex: Note(text) for vertex, text in amounts(case, self.number).items()}

        room = {vertex: note.text for vertex, note in self._own.items()}
        for vertex, text in (pair for step in self.steps for pair in self._step_notes(step).items()):
            room[vertex] = max(room.get(vertex, ""), text.text, key=len)
        cast, reach = build_cast(self.run, self.number, room), np.zeros(case.n)
        for site, radius in (circle for step in self.steps if (circle := self._circle(step))):
            # A first centre may serve everybody, and room for that would leave the rest small.
            reach[site] = max(
                reach[site], radius * (self._radius is not None or radius < np.ptp(case.xy, axis=0).max() / 4)
            )
        lines = {link.route for step in self.steps for link in step.state.trunk}
        serving = [step for step in self.steps if step.state.service.routes]
        lines |= {
            link.route
            for step in serving[:1] + serving[-1:]
            for route in step.state.service.routes
            for link in route.links
        }
        self.cast = replace(
            with_room_for(cast, reach),
            markers=tuple(CENTRE if vertex in opened else self._marker(vertex) for vertex in range(case.n)),
            lines=np.array([*cast.lines, *lines], dtype=np.intp).reshape(-1, 2),
        )
        self.legends = (tuple(self._keys()),)

    def _marker(self, vertex: int) -> Marker:
        return self._client if self.demand[vertex] else Marker(quiet=True)

    def _keys(self) -> Iterator[Key]:
        tree, case = bool(self.steps and self.steps[0].state.hub), self.run.case
        yield from [Key(_HUB, "middle of the tree"), Key(EdgeStyle.FINAL, "a centre's cost")] * tree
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

    def step_at(self, step: int) -> e.Step | None:
        return self.steps[min(step, len(self.steps) - 1)] if self.steps else None

    def scene(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        moment = self.replay.at(position)
        event, settled, done = self.step_at(moment.step), self.step_at(moment.settled), ease(moment.fraction)
        if event is None or settled is None:
            markers = tuple(replace(marker, hollow=True) for marker in self.cast.markers)
            return Scene(self.cast, self.legends[0], notes=self._own, markers=markers, panel=())
        at_end, before = (
            moment.step >= len(self.steps),
            self.steps[max(0, min(moment.step, len(self.steps)) - 1)],
        )
        strokes = [*self._fading(before.state, event.state, done)]
        glows = [] if at_end else [*self._glows(event, ease(3 * moment.fraction))]
        if at_end and (exact := self.run.exact) and exact.optimum is not None:
            strokes[:0] = [Stroke(link_path(self.cast, link), EdgeStyle.OPTIMAL) for link in exact.links]
            glows += (
                [] if event.state.hub else [Glow(np.array(exact.vertices, dtype=np.intp), (), Tone.OPTIMAL)]
            )
        return Scene(
            self.cast,
            self.legends[0],
            ball=self.run.case.metric,
            strokes=tuple(strokes),
            glows=tuple(glows),
            notes=self._own | ({} if moment.settled >= len(self.steps) else self._step_notes(settled)),
            markers=self._markers(settled),
            reaches=tuple(self._reaches(event, done, at_end)),
            panel=charts(self, min(moment.settled, len(self.steps) - 1), moment.settled >= len(self.steps)),
        )

    def scene_for(self, question: Question) -> Scene:
        scene, event = self.scene(question.step - 1), self.steps[question.step]
        if not isinstance(event, e.Weighed):
            return scene
        scene = replace(
            scene,
            glows=(),
            reaches=tuple(
                reach._replace(strong=False) for reach in scene.reaches if self._radius is not None
            ),
        )
        if isinstance(question, WhichVertex):
            return replace(scene, panel=charts(self, question.step, hiding=True))
        return (
            scene if self._radius is None else replace(scene, reaches=tuple(self._reaches(event, 1.0, False)))
        )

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
        if (
            not isinstance(step, e.Weighed | e.Opened)
            or not self.run.case.is_point_set
            or self.problem.by_paths
        ):
            return None
        farthest = max((total_cost(route.links) for route in step.then.routes_from(step.site)), default=0.0)
        return step.site, farthest if self._radius is None else self._radius

    def _reaches(self, step: e.Step, done: float, at_end: bool) -> Iterator[Reach]:
        circle = None if at_end else self._circle(step)
        for centre in (
            step.state.centres if self._radius is not None and not isinstance(step, e.Unservable) else ()
        ):
            if circle is None or centre != circle[0]:
                yield Reach(self.cast.xy[centre], self._radius or 0.0, self._hue[centre])
        if circle:
            grown = done if isinstance(step, e.Weighed) else 1.0
            yield Reach(self.cast.xy[circle[0]], circle[1] * grown, self._hue[circle[0]], strong=True)
        if isinstance(step, e.Shortage) and self._radius is not None:
            yield from (
                Reach(self.cast.xy[client], self._radius, HUES[1], strong=True) for client in step.clients[:1]
            )

    def _glows(self, step: e.Step, opacity: float) -> Iterator[Glow]:
        if isinstance(step, e.Weighed | e.Opened):
            yield Glow(
                np.array(taken_over(step), dtype=np.intp),
                (),
                Tone.FOCUS,
                opacity if isinstance(step, e.Weighed) else 1.0,
            )
        if isinstance(last := self.steps[-1], e.Unservable):
            yield Glow(np.array(last.clients, dtype=np.intp), (), Tone.ALARM)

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
                lanes = ((place - (len(hues) - 1) / 2) * min(0.7, 3 / len(hues)),) * (len(hues) > 1)
                strokes[link, hue, lanes] = Stroke(
                    link_path(self.cast, link), EdgeStyle.SERVES, lanes=lanes, hue=hue
                )
        trunk = state.trunk if state is not self.steps[0].state else ()
        return strokes | {link: Stroke(link_path(self.cast, link), EdgeStyle.FINAL) for link in trunk}

    def questions(self) -> Iterator[tuple[object, Question]]:
        return questions(self)

    def figures(self, moment: Moment) -> Figures:
        lines = small_print(self, self.step_at(moment.settled))
        return headline(
            self.run,
            self.number,
            moment,
            moment.settled == self.last,
            lines,
            "The bound is the LP relaxation's optimum",
        )

    def proof(self) -> list[tuple[str, str]]:
        return proof(self)

    def vertex_detail(self, vertex: int, moment: Moment) -> Detail:
        detail, step, rows = super().vertex_detail(vertex, moment), self.step_at(moment.settled), list[Row]()
        for route in step.state.service.routes if step else ():
            if route.client == vertex != route.centre:
                source = f"{route.amount} from {self.run.case.name(route.centre)}, at distance"
                rows.append(Row(source, self.number(total_cost(route.links))))
        if step and vertex in step.state.centres:
            rows.append(Row("serves", str(sum(r.amount for r in step.state.service.routes_from(vertex)))))
        for each in step.candidates if isinstance(step, e.Weighed) else ():
            rows += [Row("gain / cost", worth_text(each, self.number))] * (each.site == vertex)
        return replace(detail, rows=(*detail.rows, *rows))
