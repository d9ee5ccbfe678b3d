"""The argument for a plan's guarantee (Hartline and Sharp, §4)."""

from collections.abc import Iterator
from decimal import Decimal

from animations.methods.plans.figures import product, spelt
from animations.methods.plans.narration import PlanNarrator
from animations.scenes.arguments import Line
from animations.scenes.numbers import RATIOS, Numbers, at_most
from animations.scenes.slides import Slide
from animations.scenes.storyboard import Storyboard
from engine.methods.plans import events as e
from engine.methods.plans.algorithm.choosing import loss
from engine.methods.plans.run import Level

_MOST_LEVELS = 8
_REWEIGHTED = (
    "In some best plan, each edge is built when the earlier of its ends arrives, or is the cheapest edge of the one "
    "vertex that needs it (Lemma B.3).",
    "So weigh each edge by the number of levels that would pay for it. Such plans are then the covers of the weighted "
    "graph, at equal cost (Lemma B.4).",
)
_RISING = (
    "First let any cheaper later solution stand in for a level's own, so that costs rise with the levels.",
)
_CHOICES = {
    1: ("With one level, the plan is that level's own solution.",),
    2: (
        "If level 2's own solution costs more than φ times level 1's, build both. Level 2 then pays at most "
        "1 + 1/φ = φ times its own.",
        "Otherwise build level 2's at once. Level 1 then pays at most φ times its own (Theorem 4.1).",
    ),
}
_DOUBLING = (
    "Sort the levels into intervals of cost, each twice as high as the one before. For each interval, build the "
    "solution of its last level.",
    "A level pays for that solution, at most twice its own, and for those of earlier intervals, which halve.",
    "That is at most 2 + 1 + 1/2 + … = 4 times its own (Theorem 4.2).",
)


def slides(board: Storyboard, tell: PlanNarrator) -> Iterator[Slide]:
    run, levels = tell.run, tell.run.plan
    if run.guarantee is None or not levels:
        return

    def steps_of(*kinds: type) -> list[int]:
        return [step for step, event in enumerate(run.events) if isinstance(event, kinds)] or [board.last]

    caption = f"The claim: this plan is within a factor of {at_most(run.guarantee)} of the best."
    lines = [
        Line(board.problem.statement),
        Line("A level's own solution is what it would build if there were no other levels."),
    ]
    yield board.slide("claim", "The claim", caption, lines, board.last)
    if any(isinstance(event, e.Reweighted) for event in run.events):
        caption = "The cheapest cover of the weighted graph is the cheapest plan."
        yield board.slide(
            "weights", "Why it is optimal", caption, map(Line, _REWEIGHTED), steps_of(e.Reweighted)[-1]
        )
        return

    nesting = loss(len(levels))
    alpha = run.guarantee / nesting
    own = (
        f"at most α {RATIOS.equals(alpha)} times its level's bound" if alpha > 1 else "optimal for its level"
    )
    lines = [
        Line(
            "At each level, any plan is a solution for that level. So it costs at least that level's optimum."
        )
    ]
    yield board.slide(
        "alone", "Each level alone", f"Each own solution is {own}.", lines, steps_of(e.LevelSolved)[-1]
    )
    caption = f"The plan is chosen so that no level pays more than {spelt(nesting)} times its own solution."
    why = map(Line, (*_RISING * (len(levels) > 1), *_CHOICES.get(len(levels), _DOUBLING)))
    yield board.slide("choice", "The choice", caption, why, steps_of(e.GoldenRule, e.IntervalsDrawn)[0])
    rows: list[Line] = []
    for number, (level, step) in enumerate(
        zip(levels[:_MOST_LEVELS], steps_of(e.LevelBuilt), strict=False), start=1
    ):
        text = f"Level {number}: {_within(level, nesting, tell.number)}"
        yield board.slide(
            f"level-{number}", "Level by level", board.caption(step), [*rows, Line(text, "holds")], step
        )
        rows.append(Line(text))
    lines = [Line("The two losses multiply, at each level and so in their sum.")]
    lines.append(Line(f"The factor is {product(run) or at_most(run.guarantee)}.", "formula"))
    yield board.slide("conclusion", "Done", board.caption(board.last), lines, board.last)


def _within(level: Level, nesting: float, usual: Numbers) -> str:
    built, own = level.built.cost, level.own.cost
    number = usual.until(lambda finer: finer.shown(built) <= Decimal(nesting) * finer.shown(own))
    return f"{number(built)} ≤ {spelt(nesting)} × {number(own)}"
