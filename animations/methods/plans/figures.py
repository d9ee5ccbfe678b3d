"""The headline figures and the proof of a plan."""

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
from engine.methods.plans.run import Level, PlanRun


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
    if product := _product(run):
        yield f"Guarantee: nesting × each level, {product}"
    else:
        yield guarantee_line(run.guarantee or 1.0)


def _product(run: PlanRun) -> str:
    """Such as '4 × 1.778 ≈ 7.11', if nesting the levels and solving each both lose a factor."""
    nesting = loss(len(run.plan))
    if nesting == 1 or run.guarantee is None or run.guarantee <= nesting:
        return ""
    worked = RATIOS.equation([run.guarantee / nesting], run.guarantee, lambda alpha: Decimal(nesting) * alpha)
    return worked.written(f"{_spelt(nesting)} × {{}}") if worked else ""


def _spelt(nesting: float) -> str:
    return "φ" if nesting == GOLDEN else f"{nesting:g}"


def _within(level: Level, nesting: float, usual: Numbers) -> str:
    built, own = level.built.cost, level.own.cost
    number = usual.until(lambda finer: finer.shown(built) <= Decimal(nesting) * finer.shown(own))
    return f"{number(built)} ≤ {_spelt(nesting)} × {number(own)}"


def proof(tell: PlanNarrator) -> list[tuple[str, str]]:
    run, levels, number = tell.run, tell.run.plan, tell.number
    if run.guarantee is None or not levels:
        return []
    if any(isinstance(event, e.Reweighted) for event in run.events):
        why = (
            "In some best plan, each edge is built when the earlier of its ends arrives, or is the cheapest edge "
            "of the one vertex that needs it (Lemma B.3). Such plans are the covers of the weighted graph, at "
            "equal cost (Lemma B.4)."
        )
        return [("Why the plan is optimal", why)]
    why = {
        1: "With one level, the plan is that level's own solution.",
        2: "Above φ, level 2 pays for both solutions: at most 1 + 1/φ = φ times its own. Otherwise level 1 pays for "
        "level 2's: at most φ times its own (Theorem 4.1).",
    }.get(len(levels)) or (
        "A level pays for the last solution of its interval, at most twice its own, and for those of earlier "
        "intervals, which halve. That is at most 2 + 1 + 1/2 + … = 4 times its own (Theorem 4.2)."
    )
    nesting = loss(len(levels))
    parts = [(f"Level {at}", _within(level, nesting, number)) for at, level in enumerate(levels, start=1)]
    alpha = run.guarantee / nesting
    own = (
        f"at most α {RATIOS.equals(alpha)} times its level's bound" if alpha > 1 else "optimal for its level"
    )
    total = f"Each own solution is {own}, so the factor is {_product(run) or factor(run.guarantee)}."
    return [("The choice", why), *parts, ("In all", total)]
