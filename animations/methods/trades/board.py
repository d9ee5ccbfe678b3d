"""The scenes of a trading run."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from animations.methods.trades import glossary, trace
from animations.methods.trades.chart import Chart
from animations.methods.trades.narration import TradeNarrator, request_name
from animations.methods.trades.picture import Picture
from animations.methods.trades.proof import TradeProof
from animations.methods.trades.questions import fits_on_paper, given, questions, whole_run
from animations.scenes.charts import Panel
from animations.scenes.plots import Plot
from animations.scenes.quiz import Question, Sheet
from animations.scenes.readouts import Detail, Figures, Row
from animations.scenes.scene import Key, Scene, Sight
from animations.scenes.slides import Slide
from animations.scenes.storyboard import Mark, Storyboard
from animations.scenes.things import Thing
from animations.scenes.timeline import Pace, StageKind, ease
from engine.basics.progress import Progress, silent
from engine.methods.trades import events as e
from engine.methods.trades.run import TradeRun
from engine.runs.events import Finished
from engine.runs.run import Run

_STAGES = {
    "hot-potato": StageKind("Hot-potato routes", "second"),
    "frontier": StageKind("Frontier"),
    "choice": StageKind("Choice", "third"),
}
_PACES = {
    e.Weighed: Pace(0.6, 3.0),
    e.Shifted: Pace(1.6, 1.8),
    e.Boxed: Pace(1.2, 2.4),
    e.Chosen: Pace(1.8, 2.6),
}
_MOST_ROWS = 8  # On a vertex's card.


class TradeBoard(Storyboard):
    narration, stages, paces = TradeNarrator, _STAGES, _PACES
    terms, credit, panel, wide_panel = glossary.TERMS, glossary.CREDIT, Panel, True
    run: TradeRun
    narrator: TradeNarrator

    def __init__(self, run: Run, progress: Progress = silent) -> None:
        super().__init__(run, progress)
        self.picture, self.chart = Picture(self.narrator), Chart(self.narrator)
        self.cast, picture = self.picture.cast, self.picture
        self.legends = (
            picture.wanted_keys,
            picture.hot_keys,
            picture.all_hot_keys,
            picture.crossing_keys,
            picture.trade_keys,
        )

    def scene(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        moment, run, picture, chart = self.replay.at(position), self.run, self.picture, self.chart
        done, is_settled = ease(moment.fraction), moment.settled == moment.step
        match run.events[moment.step]:
            case e.Routed(request):
                counted = request if is_settled else request - 1
                paying = [*map(self.number, run.rounds[counted].hot_so_far)] if counted >= 0 else []
                routes = picture.hot_potato(request, done)
                return self._scene(picture.hot_keys, routes, chart.hot_potato(request, done), paying)
            case e.Weighed(request):
                return self._scene(
                    picture.crossing_keys, picture.crossings(request, done), chart.crossings(request)
                )
            case e.Shifted(request):
                return self._scene(
                    picture.crossing_keys, picture.crossings(request), chart.shifted(request, done)
                )
            case e.Pruned(request):
                return self._scene(
                    picture.crossing_keys, picture.crossings(request), chart.pruned(request, done)
                )
            case e.Boxed():
                return self._before_trade(chart.boxed(done))
            case e.Chosen() if done < 1:  # The routes change when the line meets its point.
                return self._before_trade(chart.chosen(done))
            case e.Chosen() | Finished() if run.rounds:
                number = self.narrator.for_choice()
                paying = [self.narrator.instead(system, number) for system in range(2)]
                return self._scene(picture.trade_keys, picture.trade(), chart.chosen(), paying)
        return self._scene(picture.wanted_keys, picture.wanted(), chart.empty())

    def _before_trade(self, plot: Plot) -> Scene:
        paying = [*map(self.narrator.for_choice(), self.run.hot_potato)]
        return self._scene(self.picture.all_hot_keys, self.picture.all_hot_potatoes(), plot, paying)

    def _scene(
        self, legend: tuple[Key, ...], things: Iterable[Thing], plot: Plot, paying: Iterable[str] = ()
    ) -> Scene:
        return Scene(
            self.cast, legend, (*things, *self.picture.systems([*paying]), Panel((plot,), wide=True))
        )

    def scene_for(self, question: Question) -> Scene:
        """A request that is asked about is shown without its routes."""
        event, before = self.run.events[question.step], self.scene(question.step - 1)
        if not isinstance(event, e.Routed | e.Weighed):
            return before
        things = *self.picture.wanted([event.request]), *self.picture.systems(), *before.all(Panel)
        return Scene(self.cast, self.picture.wanted_keys, things)

    def questions(self) -> Iterator[tuple[object, Question]]:
        return questions(self.narrator)

    def sheet(self, most: int) -> Sheet | None:
        """Its chart is empty, for the reader to fill."""
        if not fits_on_paper(self.narrator):
            return super().sheet(most)
        return Sheet(0, self.scene(0), [*whole_run(self.narrator)][:most], given(self.narrator))

    def figures(self, position: float) -> Figures:
        figures, event = super().figures(position), self.run.events[self.replay.at(position).settled]
        if not (self.run.certificate and self.run.rounds):
            return figures
        lines = [line for line in figures.lines if line.startswith("Optimum")]
        if isinstance(event, e.Began | e.Routed):
            lines.append("The cost is the two systems' total")
        elif isinstance(event, e.Chosen | Finished):
            lines.append(f"Hot-potato routing costs {self.narrator.for_choice()(sum(self.run.hot_potato))}")
        else:
            lines.append("Cost: hot potato. Bound: the frontier's least total")
        return replace(figures, lines=(*lines, "The method is exact"))

    def proof(self) -> list[Slide]:
        return TradeProof(self.narrator, self.picture, self.chart).slides() if self.run.rounds else []

    def facts(self, step: int) -> dict[str, Any]:
        return trace.facts(self.run, step)

    def mark(self, step: int) -> Mark:
        return "tick" if isinstance(self.run.events[step], e.Routed | e.Pruned | e.Chosen) else ""

    def vertex_detail(self, vertex: int, position: float) -> Detail:
        case, rows = self.run.case, []
        name = case.ids[vertex]
        for system, group in enumerate(case.params.get("groups", ())):
            if name in group:
                rows.append(Row("system", str(system + 1)))
        for request, (source, target, amount) in enumerate(case.params.get("requests", ())):
            if name in (source, target):
                way, other = ("to", target) if name == source else ("from", source)
                rows.append(
                    Row(f"{request_name(request)} {way} {case.name(case.index[other])}", f"{amount:.6g}")
                )
        return Detail(self.cast.names[vertex], tuple(rows[:_MOST_ROWS]))
