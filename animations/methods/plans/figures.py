"""The headline figures of a plan."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from functools import partial

from animations.methods.plans.narration import PlanNarrator
from animations.scenes.numbers import RATIOS, Numbers, factor
from animations.scenes.readouts import Figures, guarantee_line, headline
from animations.scenes.replay import Moment
from engine.methods.plans import events as e
from engine.methods.plans.algorithm.choosing import GOLDEN, loss
from engine.methods.plans.run import PlanRun


def figures(tell: PlanNarrator, moment: Moment) -> Figures:
    run, by_sum = tell.run, tell.run.by_sum
    built = sum(isinstance(event, e.LevelBuilt) for event in run.events[: moment.settled + 1])
    meanwhile = "Each level's bound is proved"
    usual = headline(tell, moment, built == len(tell.run.plan), partial(_small_print, tell), meanwhile)
    if by_sum or run.certificate is None:
        return usual
    worst = factor(moment.cost) if built else "–"
    return replace(
        usual, cells=(("Worst ratio", worst), ("Lower bound", "1"), ("Levels", f"{built}/{len(run.plan)}"))
    )


def _small_print(tell: PlanNarrator, number: Numbers) -> Iterator[str]:
    run, by_sum = tell.run, tell.run.by_sum
    own = "bound" if any(level.run for level in tell.run.plan) else "optimum"
    yield "The cost is the sum over all levels" if by_sum else f"Of a level's cost to its own {own}"
    if run.exact and run.optimum is not None:
        yield (
            f"Optimum {number(run.optimum)}"
            if by_sum
            else f"The best plan's ratio to the optima: {factor(run.optimum)}"
        )
    elif run.exact:
        yield "Optimum not proved"
    if worked := product(run):
        yield f"Guarantee: nesting × each level, {worked}"
    else:
        yield guarantee_line(run.guarantee or 1.0)


def product(run: PlanRun) -> str:
    """Such as '4 × 1.778 ≈ 7.11', if nesting the levels and solving each both lose a factor."""
    nesting = loss(len(run.plan))
    if nesting == 1 or run.guarantee is None or run.guarantee <= nesting:
        return ""
    worked = RATIOS.equation([run.guarantee / nesting], run.guarantee, lambda alpha: Decimal(nesting) * alpha)
    return worked.written(f"{spelt(nesting)} × {{}}") if worked else ""


def spelt(nesting: float) -> str:
    return "φ" if nesting == GOLDEN else f"{nesting:g}"
