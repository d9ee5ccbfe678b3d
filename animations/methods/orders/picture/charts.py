"""The charts beside an order or a schedule."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from heapq import nlargest
from itertools import accumulate

import numpy as np

from animations.methods.orders.narration import OrderNarrator
from animations.methods.orders.phrases import NUMBER, is_, simple
from animations.scenes.charts import Bar, Bars
from animations.scenes.groups import BOUND, COST, uncovered_plot
from animations.scenes.plots import Axis, Block, Curve, Ink, Label, Mark, Plot, Spot
from animations.scenes.things import HUES
from engine.methods.orders import events as e
from engine.methods.orders.algorithm import alpha_points
from engine.methods.orders.pieces import Piece
from engine.methods.orders.run import OrderRun

Points = tuple[tuple[float, float], ...]
Stretch = tuple[int, float, float]  # A piece, wherever it has moved to.
_MOST_SCORES, _MOST_LABELLED_PINS = 8, 12
_CURVE_TOP = 1.25


def hue_of(run: OrderRun, vertex: int) -> int:
    return HUES[run.members.index(vertex) % len(HUES)]


def stairs(heights: Iterable[float]) -> Points:
    """Height i holds from time i to i + 1."""
    corners = [(float(time + side), height) for time, height in enumerate(heights) for side in (0, 1)]
    if not corners:
        return ()
    corners.append((corners[-1][0], 0.0))
    triples = zip(corners, corners[1:], corners[2:], strict=False)
    turns = (corner for before, corner, after in triples if not before[1] == corner[1] == after[1])
    return (corners[0], *turns, corners[-1])


def lp_left(run: OrderRun) -> list[float]:
    """How much of the groups the LP leaves uncovered after each whole time. That adds up to its value."""
    assert run.relaxation
    covered = accumulate((sum(slot) for slot in zip(*run.relaxation.weights, strict=True)), initial=0)
    return [float(len(run.groups) - each) for each in covered if each < len(run.groups)]


def uncovered(
    run: OrderRun, times: Sequence[float], until: float, floor: Sequence[float], end: float = 0
) -> Plot:
    """`times` has every group's cover time, or any later time for one that is not covered by `until`."""
    unit = "time" if run.problem.definition.solution == "schedule" else "vertices chosen"
    axis = Axis.up_to(unit, max([end, len(floor), 1, *times]), whole=True)
    plot = uncovered_plot("The cost is an area", axis, times, until, stairs(floor))
    if run.relaxation and floor:  # Its area is a bound, but a schedule's steps may pass below it.
        return plot._replace(keys=((COST, "area = cost"), (BOUND, "the LP's: area = lower bound")))
    return plot


def scores(run: OrderRun, event: e.Chosen | None) -> Bars:
    """It has as many rows at every step, so that the chart under it holds still."""
    title = "Scores: new members / original need" if run.is_naive else "Scores: new members / remaining need"
    room, rows = min(run.case.n, _MOST_SCORES), []
    if event:
        most = max(max(step.scores) for step in run.choices)
        others = (vertex for vertex, score in enumerate(event.scores) if score and vertex != event.vertex)
        best = [event.vertex, *nlargest(room - 1, others, key=lambda vertex: round(event.scores[vertex], 9))]
        number = NUMBER.ordering(*(event.scores[vertex] for vertex in best))
        for vertex in best:
            score = event.scores[vertex]
            rows.append(
                Bar(run.case.name(vertex), score / most, number(score), strong=vertex == event.vertex)
            )
        if (helpful := sum(map(bool, event.scores))) > room:
            title = f"{title} ({room} of {helpful:,})"
    return Bars(title, (*rows, *[Bar("", None, "")] * (room - len(rows))))


def heat_map(run: OrderRun, shown: float = 1.0) -> Plot:
    assert run.relaxation
    n, cells = len(run.members), list[Mark]()
    for row, shares in enumerate(run.relaxation.x):
        for slot, share in enumerate(shares):
            cell = Block(slot + 0.03, slot + 0.97, n - row - 0.96, n - row - 0.04, Ink.MUTED, 0.05)
            if share and shown:
                depth = shown * (0.1 + 0.48 * float(share))
                cell = cell._replace(ink=Ink.ACCENT, opacity=depth, text=simple(share))
            cells.append(cell)
    slots = Axis.of_names("slot", [str(slot + 1) for slot in range(n)])
    vertices = Axis.of_names("", [run.case.name(vertex) for vertex in reversed(run.members)])
    return Plot(
        "The LP: how much of each vertex runs in each slot", slots, vertices, (*cells,), height=120 + 24 * n
    )


def moved(before: Iterable[Piece], after: Iterable[Piece], done: float) -> list[Stretch]:
    def between(old: Fraction, new: Fraction) -> float:
        return float(old) + done * float(new - old)

    pairs = zip(before, after, strict=True)
    return [(old.vertex, between(old.start, new.start), between(old.end, new.end)) for old, new in pairs]


def at_rest(pieces: Iterable[Piece]) -> list[Stretch]:
    return [(piece.vertex, float(piece.start), float(piece.end)) for piece in pieces]


def time_bars(run: OrderRun, title: str, rows: Mapping[str, Iterable[Stretch]], end: float) -> Plot:
    """The first row is at the top."""
    blocks = [
        Block(start, stop, level + 0.12, level + 0.88, hue_of(run, vertex), 0.42, run.case.name(vertex), True)
        for level, pieces in enumerate(reversed([*rows.values()]))
        for vertex, start, stop in pieces
        if stop > start
    ]
    time, names = Axis.up_to("time", end, whole=True), Axis.of_names("", [*reversed([*rows])])
    return Plot(title, time, names, (*blocks,), height=62 + 36 * len(rows))


def costs_of_tries(tell: OrderNarrator, known: int, strong: Fraction) -> Bars:
    """The mark is the lower bound."""
    most, bound = max(each.total for each in tell.tries), tell.run.lower_bound
    number = NUMBER.ordering(*(each.total for each in tell.tries))
    rows = []
    for place, each in enumerate(tell.tries):
        bar = Bar(f"λ {is_(each.share)}", 0.0, "", strong=each.share == strong, mark=bound / most)
        rows.append(bar._replace(end=each.total / most, text=number(each.total)) if place < known else bar)
    return Bars("The cost for each λ, with the LP's value marked", (*rows,))


def pins(tell: OrderNarrator, earlier: Sequence[e.Pinned], event: e.Pinned | None, done: float = 1.0) -> Plot:
    """The vertex's curve rises until it meets its α. Earlier pins stay where theirs did."""
    run, end = tell.run, len(tell.run.members)
    marks = [mark for pin in earlier for mark in _pin(run, pin, len(earlier) <= _MOST_LABELLED_PINS)]
    boosted, own = Curve((), Ink.MAIN, width=2.2), Curve((), Ink.MUTED, width=1.2)
    alpha = Curve((), Ink.ALARM, width=1.3, dashed=True)
    title, keys = "Each pin, at the height of its α", tuple[tuple[Curve, str], ...]()
    if event:
        curve = alpha_points.Curve(run.schedule, event.vertex)
        times = np.unique([*np.linspace(0, end, 120), *curve.corners, event.time])
        times = times[times <= (end if done >= 1 else done * event.time)]
        for look, heights in ((own, curve.progress(times)), (boosted, curve(times))):
            seen = np.searchsorted(heights, _CURVE_TOP)  # From there on it is above the chart.
            points = [*zip(times[:seen].tolist(), heights[:seen].tolist(), strict=True)]
            points += [(curve.reaches(_CURVE_TOP), _CURVE_TOP)] if seen < len(times) else []
            marks.append(look._replace(points=(*points,)))
        marks.append(alpha._replace(points=((0, event.alpha), (end, event.alpha))))
        marks += _pin(run, event, True) if done >= 1 else ()
        title = f"Where the curve of {run.case.name(event.vertex)} reaches its α"
        keys = (own, "X(t): how much has run"), (alpha, "α"), (boosted, "2.65 (X(t) + 0.22 Σ X(t / 1.4ⁱ))")
    height = Axis("", 0, _CURVE_TOP, ((0, "0"), (0.5, "0.5"), (1, "1")))
    return Plot(title, Axis.up_to("time", end, whole=True), height, (*marks,), keys, height=300)


def _pin(run: OrderRun, pin: e.Pinned, labelled: bool) -> Iterator[Mark]:
    hue = hue_of(run, pin.vertex)
    yield Curve(((pin.time, 0), (pin.time, pin.alpha)), hue, width=1.3)
    yield Spot(pin.time, pin.alpha, hue, size=1.2)
    if labelled:
        yield Label(pin.time, pin.alpha, run.case.name(pin.vertex), hue, "right")
