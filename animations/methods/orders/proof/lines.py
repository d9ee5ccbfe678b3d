"""Why ranking by residual scores costs at most 4H(k) times the bound of the lines."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate
from math import fsum

from animations.methods.orders.phrases import NUMBER, summed
from animations.methods.orders.picture import charts
from animations.methods.orders.picture.ranking import RankingPicture
from animations.methods.orders.proof.staging import aside, conclusion, formula, holds, slide
from animations.scenes.arguments import Line
from animations.scenes.groups import BOUND
from animations.scenes.numbers import at_most
from animations.scenes.plots import Axis, Block, Curve, Ink, Mark, Plot
from animations.scenes.slides import Slide
from animations.scenes.things import HUES
from engine.basics.wording import count, ordinal
from engine.methods.orders import events as e
from engine.methods.orders.algorithm.ranking import TIE
from engine.methods.orders.run import OrderRun
from engine.methods.orders.solving import harmonic

_MOST_LINES = 40


def slides(picture: RankingPicture) -> list[Slide]:
    run, last = picture.run, picture.tell.replay.last
    k, area = max(run.needs), charts.uncovered(run, picture.times, len(run.order), run.floor)
    meaning = "Here k is the largest need, and H(k) = 1 + 1/2 + … + 1/k."
    if run.guarantee is None:
        caption = "Naive scores guarantee nothing, but the run still proves a lower bound."
        claim = slide(
            picture,
            "claim",
            "The claim",
            last,
            caption,
            formula("lower bound ≤ optimum ≤ cost"),
            "The proof for residual scores goes through as far as the bound, and then breaks.",
        )
        end = conclusion(picture, area, formula("lower bound ≤ optimum ≤ cost"))
        return [claim, *_bound(picture), _breaks(picture), end]
    caption = f"With k = {k}, the order costs at most {at_most(run.guarantee)} times the lower bound."
    plan = (
        "Each step proves a line that no order's chart goes below. Then the cost, shrunk by 4H(k), is "
        "fitted under those lines."
    )
    claim = slide(
        picture, "claim", "The claim", last, caption, formula("cost ≤ 4H(k) × lower bound"), meaning, plan
    )
    chain = formula("cost ≤ 4H(k) × lower bound ≤ 4H(k) × optimum")
    end = conclusion(picture, area, chain, holds(f"{run.cost:.0f} ≤ 4 × H({k}) × {run.lower_bound:.0f}"))
    return [claim, *_bound(picture), *_factor(picture), end]


def _line(step: e.Chosen) -> Curve:
    return Curve(((0, step.left), (step.left / step.slope, 0)), _hue(step), width=1.8)


def _hue(step: e.Chosen) -> int:
    return HUES[(step.position - 1) % len(HUES)]


def _with_lines(run: OrderRun, plot: Plot, title: str, steps: Sequence[e.Chosen]) -> Plot:
    lines = map(_line, steps[:: 1 + len(steps) // _MOST_LINES])
    longest = max(step.left / step.slope for step in run.choices)
    axis = Axis.up_to("τ: vertices chosen", max(plot.x.high, longest), whole=True)
    keys = (*plot.keys, (Curve((), HUES[0]), "a step's line, R − τQ"))
    return plot._replace(title=title, x=axis, marks=(*plot.marks, *lines), keys=keys)


def _bound(picture: RankingPicture) -> Iterator[Slide]:
    run, first = picture.run, picture.run.choices[0]
    bare, bounded = (charts.uncovered(run, picture.times, len(run.order), floor) for floor in ((), run.floor))
    yield slide(
        picture,
        "area",
        "The cost is an area",
        bare,
        f"Counted by columns, the cost is {summed([step.left for step in run.choices], run.cost)}.",
        "A group that is covered at position t is uncovered after 0, 1, …, t − 1 choices. So for any order:",
        formula("cost = Σ over τ of the groups uncovered after τ choices"),
        aside("Each group is a row of the chart, as long as its cover time."),
    )
    yield slide(
        picture,
        "line",
        "Each step proves a line",
        _with_lines(run, bare, "The first step's line", [first]),
        f"The first step has {count(first.left, 'uncovered group')} and a best residual score of "
        f"{NUMBER(first.slope)}, "
        "which give the line its height and its slope.",
        "Take a step with R uncovered groups and best residual score Q, and the first τ vertices of any order.",
        "Scored at this step, they get at most τQ together.",
        "If they cover one of the R groups, they bring all that it still needs, so it gives them at least 1.",
        formula("any order leaves at least R − τQ groups uncovered after τ choices"),
    )
    yield slide(
        picture,
        "bound",
        "The lower bound",
        _with_lines(run, bounded, "Every step's line", run.choices),
        f"The highest line at each τ, rounded up, adds up to {summed(run.floor, run.lower_bound)}.",
        "Every line holds for every order, the best one too. So at each whole τ take the highest, and "
        "round it up, since groups are whole.",
        formula("lower bound = Σ over τ of those heights ≤ optimum"),
        "The lines fall, so these columns hold all the area that is under any line.",
    )


def _breaks(picture: RankingPicture) -> Slide:
    run = picture.run
    own = {step: fsum(_residual_terms(run, step)) for step in run.choices}
    poor = next((step for step in run.choices if own[step] * TIE**2 < step.slope), None)
    needs = "The rest of the proof needs every chosen vertex to have the best residual score, Q."
    if poor is None:
        caption = "In this run every naive choice also has the best residual score, but nothing ensures that."
        return slide(picture, "breaks", "Where it breaks", len(run.order), caption, needs)
    got, best = NUMBER.apart(own[poor], poor.slope)
    caption = (
        f"The {ordinal(poor.position)} choice, {run.case.name(poor.vertex)}, has a residual score of only "
        f"{got}, where {best} was to be had."
    )
    why = "Dividing by the original need undervalues a large group that is nearly covered."
    return slide(
        picture,
        "breaks",
        "Where it breaks",
        poor.position,
        caption,
        needs,
        why,
        Line(f"{got} < {best}", "fails"),
    )


def _residual_terms(run: OrderRun, step: e.Chosen) -> Iterator[float]:
    before = run.reached_by(run.order[: step.position - 1])
    fresh = run.reach[step.vertex] & ~before
    for members, need in zip(run.groups, run.needs, strict=True):
        if (lacking := need - int(before[members].sum())) > 0:
            yield min(int(fresh[members].sum()), lacking) / lacking


def _factor(picture: RankingPicture) -> Iterator[Slide]:
    run, k = picture.run, max(picture.run.needs)
    slopes = [step.slope for step in run.choices]
    total = NUMBER.ordering(fsum(slopes), harmonic(k) * len(run.groups))(fsum(slopes))
    yield slide(
        picture,
        "harmonic",
        "A group gives at most H(k)",
        len(run.order),
        f"The scores of all choices add up to {summed(slopes, fsum(slopes))}, from {count(len(run.groups), 'group')}.",
        "A group that still needs r members gives the chosen vertex 1/r for each that it gets. So over the "
        "whole run it gives at most 1/k + … + 1/2 + 1.",
        "From any step on, only that step's R uncovered groups give anything:",
        formula("Σ of Q, from this step to the last ≤ H(k) × R"),
        holds(f"From the first step: {total} ≤ H({k}) × {len(run.groups)}")
        if float(total) <= harmonic(k) * len(run.groups)
        else holds("From the first step, the two sides are equal."),
    )
    yield slide(
        picture,
        "bars",
        "The cost as a pile of bars",
        _pile(run, 0.0),
        f"Each step is a bar whose area is what that step costs, so the pile's area is {run.cost:.0f}.",
        "A step costs R. Draw it as a bar of height Q and length R/Q, and pile the bars up with the last "
        "step at the bottom.",
        formula("the pile's area = Σ R = cost"),
        "By the slide before, the top of a step's bar is at most H(k) × R high.",
    )
    yield slide(
        picture,
        "shrink",
        "Shrunk, it fits under the lines",
        partial(_pile, run),
        f"Half as long and 2H({k}) times lower, each bar lies under the line of its own step.",
        "Halve the lengths, and divide the heights by 2H(k). A step's bar now ends by τ = R/(2Q), and its "
        "top is at most R/2 high.",
        "Up to that τ, the step's line R − τQ is at least R/2 high. So the whole pile is under the lines:",
        formula("cost / (4H(k)) ≤ lower bound"),
    )


def _pile(run: OrderRun, shrunk: float) -> Plot:
    steps = run.choices[::-1]
    tops = [*accumulate(step.slope for step in steps)]
    along, up = 1 - shrunk / 2, 1 + shrunk * (1 / (2 * harmonic(max(run.needs))) - 1)
    marks: list[Mark] = [BOUND._replace(points=charts.stairs(run.floor))] if shrunk else []
    for step, top in zip(steps, tops, strict=True):
        length, name = along * step.left / step.slope, run.case.name(step.vertex)
        text = name if shrunk else f"{name}: area {step.left}"
        marks.append(Block(0, length, up * (top - step.slope), up * top, _hue(step), 0.45, text, True))
    height = Axis.up_to("scores, piled up", max(tops[-1], len(run.groups)), whole=True)
    lengths = Axis.up_to("R/Q", max(len(run.order), *(step.left / step.slope for step in steps)), whole=True)
    plot = Plot(
        "A bar for each step", lengths, height, (*marks,), ((Block(0, 0, 0, 0, Ink.MUTED), "area = cost"),)
    )
    if not shrunk:
        return plot
    return _with_lines(
        run, plot._replace(keys=((BOUND, "area = lower bound"),)), "The pile, shrunk", run.choices
    )
