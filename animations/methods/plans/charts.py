"""The charts beside a plan: the levels' costs on a number line, and what each level pays."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from math import floor, log2

import numpy as np

from animations.methods.plans.narration import PlanNarrator
from animations.scenes.cast import level_marker
from animations.scenes.charts import Bar, Bars, NumberLine, Panel
from engine.methods.plans import events as e
from engine.methods.plans.algorithm.choosing import GOLDEN
from engine.runs.events import Event, Finished

_ZERO = 0.16  # The share of the line that is kept for costs of 0, if there are any.


def charts(tell: PlanNarrator, step: int) -> Panel:
    if not (tell.run.plan and step):
        return Panel((_arrivals(tell),))
    return Panel(tuple(_charts(tell, tell.run.events[: step + 1])))


def _arrivals(tell: PlanNarrator) -> Bars:
    case, on_edges = tell.run.case, tell.problem.levels_on_edges
    levels = case.attribute("level")
    if on_edges:
        levels = case.edges.attribute("level", 1) if case.edges else np.zeros(0)
    counts = [int((levels == level).sum()) for level in range(1, tell.problem.level_count(case) + 1)]
    rows = (
        Bar(str(level), new / (max(counts) or 1), str(new), level_marker(level).hue)
        for level, new in enumerate(counts, 1)
    )
    return Bars(f"New {'edges' if on_edges else 'vertices'} at each level", tuple(rows))


def _charts(tell: PlanNarrator, events: Sequence[Event]) -> Iterator[Bars | NumberLine]:
    levels, number, now = tell.run.plan, tell.number, events[-1]
    most = (
        max(each.cost for level in levels for each in (level.own, level.built, level.online or level.own))
        or 1.0
    )
    optima = tell.run.level_optima
    marks = optima or [level.bound for level in levels]
    own = "optimum" if optima or all(level.is_optimal for level in levels) else "bound"

    current = now.level if isinstance(now, e.AtLevel) else len(levels) if isinstance(now, Finished) else 0

    def bars(title: str, kind: type[e.AtLevel], costs: list[float], compared: bool = True) -> Iterator[Bars]:
        rows = []
        for level in (event.level for event in events if isinstance(event, kind)):
            cost, mark = costs[level - 1], marks[level - 1]
            bar = Bar(str(level), cost / most, number(cost), level_marker(level).hue, strong=level == current)
            if compared:
                bar = bar._replace(text=" | ".join(number.apart(cost, mark)), mark=mark / most)
            rows.append(bar)
        if rows:
            yield Bars(title, tuple(rows))

    if not any(isinstance(event, e.Reweighted) for event in tell.run.events):
        yield _number_line(tell, events)
    if now.stage in ("levels", "choose"):
        loose = any(number(level.own.cost) != number(mark) for level, mark in zip(levels, marks, strict=True))
        title = f"Each level alone | its {own}" if loose else "Each level alone"
        yield from bars(title, e.LevelSolved, [level.own.cost for level in levels], loose)
    yield from bars(
        f"The plan | each level's own {own}", e.LevelBuilt, [level.built.cost for level in levels]
    )
    yield from bars("Online greedy", e.OnlineGrew, [(level.online or level.own).cost for level in levels])


def _number_line(tell: PlanNarrator, events: Sequence[Event]) -> NumberLine:
    """The scale is logarithmic, so that the doubling intervals are equally wide."""
    costs, number = [level.own.cost for level in tell.run.plan], tell.number
    base = min(filter(None, costs), default=1.0)
    top, left = floor(log2(max(*costs, base) / base) + 1e-12) + 1, _ZERO if 0 in costs else 0.0

    def place(cost: float) -> float:
        return left + (1 - left) * min(1.0, log2(cost / base) / top) if cost else 0.0

    solved = [event.level for event in events if isinstance(event, e.LevelSolved)]
    chosen = {event.level for event in events if isinstance(event, e.SolutionChosen)}
    shown = dict(enumerate(costs, start=1))
    shown |= {event.level: costs[event.later - 1] for event in events if isinstance(event, e.LaterIsCheaper)}
    cuts, title = list[float](), "Own costs, on a log scale"
    if any(isinstance(event, e.IntervalsDrawn) for event in events):
        cuts, title = [base * 2**power for power in range(top + 1)], "Own costs, in doubling intervals"
    elif any(isinstance(event, e.GoldenRule) for event in events) and costs[0]:
        cuts, title = [costs[0], GOLDEN * costs[0]], "Own costs, and up to φ × the first"
        top = max(top, floor(log2(cuts[1] / base)) + 1)
    ticks = sorted({shown[level] for level in solved})
    if cuts:
        ticks = [0.0, *cuts] if 0 in costs else cuts
    return NumberLine(
        title,
        tuple((place(low), place(high)) for low, high in pairwise(cuts)),
        tuple((place(cost), number(cost)) for cost in ticks),
        tuple(_dots([(place(shown[level]), level) for level in solved], chosen)),
    )


def _dots(places: list[tuple[float, int]], chosen: set[int]) -> Iterator[tuple[float, str, int, bool]]:
    """Levels that follow each other at one place share a dot."""
    for _, together in groupby(places, key=lambda pair: round(pair[0], 2)):
        at, levels = zip(*together, strict=True)
        text = str(levels[0]) if len(levels) == 1 else f"{levels[0]}–{levels[-1]}"
        yield at[-1], text, level_marker(levels[-1]).hue or 0, levels[-1] in chosen
