"""The charts beside the picture."""

from collections.abc import Sequence
from typing import Any

from animations.methods.trees.phrases import Phrases, share, shares_apart, shown_flow
from animations.methods.trees.standing import Standing, threshold_of
from animations.scenes.charts import Bar, Bars
from animations.scenes.groups import group_name, staircase, uncovered_plot
from animations.scenes.plots import Axis, Plot
from engine.methods.trees import events as e
from engine.runs.events import Event

Corners = tuple[tuple[float, float], ...]
_MOST_IN_ORDER = 12  # Of more edges, the fractional ones are listed first.


class Charts:
    def __init__(self, tell: Phrases, hues: Sequence[int]) -> None:
        self.tell, self.run, self.hues = tell, tell.run, hues
        self._end = max(
            (event.clock for event in self.run.events if isinstance(event, e.Walked)), default=0.0
        )

    def waiting(self, cover_times: Sequence[float], until: float, bound: Corners = ()) -> Plot:
        time = Axis.up_to("time: distance walked", 1.04 * self._end)
        return uncovered_plot("Groups that wait", time, cover_times, until, bound)

    def bound(self, standing: Standing) -> Corners:
        """A line whose area is the lower bound."""
        if not self.run.has_program:
            return staircase(self.run.soonest.tolist(), float(self.run.soonest.max(initial=0.0)))
        corners: list[tuple[float, float]] = []
        for budget, level in zip(self.run.budgets, standing.levels or self.run.fractional, strict=False):
            waiting, end = len(level.y) - sum(level.y), budget / self.tell.tree.stretch
            corners += [(end / 2, waiting), (end, waiting)] if waiting > 1e-9 else []
        return ((corners[0][0], 0.0), *corners, (corners[-1][0], 0.0)) if corners else ()

    def bars(self, event: Event, standing: Standing) -> list[Bars]:
        """What the step is about."""
        match event:
            case e.Violated(cuts):
                return [self._cuts(cuts, standing)]
            case e.Routed(flows):
                return [self._flows(flows)]
            case e.PathTaken():
                return [self._score(event)]
            case e.Sampled() if not self.run.is_walk:
                return [self._members(standing)]
            case e.LevelBegan():
                return [self._covered(standing)]
        if self.run.has_program and standing.fractional:
            return [self.values(standing)]
        return [] if self.run.is_walk else [self._members(standing)]

    def values(self, standing: Standing) -> Bars:
        assert standing.fractional
        x, tell = standing.fractional.x, self.tell
        edges = sorted(
            (edge for edge in tell.tree.edges if x[edge]), key=lambda edge: (x[edge] == 1, -x[edge])
        )
        fixed, mark = standing.rounding.fixed if standing.rounding else (), threshold_of(self.run)
        if len(edges) <= _MOST_IN_ORDER:
            edges.sort(key=lambda edge: -x[edge])
        else:
            fixed = ()  # A chart that cannot show all its rows would skip to the last strong one.
        rows = [
            Bar(tell.tree_edge(edge), x[edge], share(x[edge]), strong=edge in fixed, mark=mark)
            for edge in edges
        ]
        title = f"x{self._at(standing)}, and the threshold {tell.threshold}"
        return Bars(title, tuple(rows) or (Bar("", None, "Every x is 0."),))

    def _at(self, standing: Standing) -> str:
        return "" if standing.budget is None else f" at budget {self.tell.number(standing.budget)}"

    def _bar(self, group: int, filled: float, text: str, **more: Any) -> Bar:
        return Bar(group_name(group), min(filled, 1.0), text, self.hues[group], **more)

    def _cuts(self, cuts: Sequence[e.Cut], standing: Standing) -> Bars:
        level, rows = standing.levels[standing.level], []
        worst = {cut.group: cut for cut in reversed(cuts) if cut.level == standing.level}
        for _, cut in sorted(worst.items()):
            carried, asked = level.carried(cut), level.asked(cut)
            text = " < ".join(shares_apart(carried, asked))
            rows.append(self._bar(cut.group, carried / asked, text, strong=cut is cuts[0]))
        return Bars(f"Each group's worst cut{self._at(standing)}", tuple(rows))

    def _flows(self, flows: Sequence[e.Flow]) -> Bars:
        shown = shown_flow(flows)
        rows = (
            self._bar(
                flow.group,
                flow.value / flow.lack,
                f"{share(flow.value)} for {flow.lack}",
                strong=flow is shown,
            )
            for flow in flows
        )
        return Bars("Flow, for what each group lacks", tuple(rows))

    def _score(self, event: e.PathTaken) -> Bars:
        rows = (self._bar(group, new / lacked, f"{new} / {lacked}") for group, new, lacked in event.gains)
        return Bars(f"Score {share(event.score)}: new / lacking", tuple(rows))

    def _covered(self, standing: Standing) -> Bars:
        y = standing.levels[standing.level].y
        waiting = self.tell.task.uncovered(self.tell.counted(standing))
        rows = (self._bar(group, y[group], share(y[group]), mark=0.5) for group in waiting)
        return Bars(f"y{self._at(standing)}: how far covered", tuple(rows))

    def _members(self, standing: Standing) -> Bars:
        task = self.tell.task
        pairs = enumerate(zip(task.has(self.tell.counted(standing)), task.needs, strict=True))
        rows = (self._bar(group, has / need, f"{min(has, need)} of {need}") for group, (has, need) in pairs)
        return Bars("Members, of those needed", tuple(rows))
