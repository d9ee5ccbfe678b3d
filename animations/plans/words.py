"""The headline figures and the proof of a plan."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from animations.numbers import factor
from animations.readouts import Figures, guarantee_line, headline
from animations.replay import Moment
from engine.plans import events as e
from engine.plans.choosing import loss

if TYPE_CHECKING:
    from animations.plans.board import PlanBoard


def figures(board: "PlanBoard", moment: Moment) -> Figures:
    run, by_sum = board.run, board.run.case.params["objective"] == "sum"
    built = sum(isinstance(event, e.LevelBuilt) for event in run.events[: moment.settled + 1])
    meanwhile = "Each level's bound is proved"
    usual = headline(
        run, board.number, moment, built == len(board.levels), _small_print(board, by_sum), meanwhile
    )
    if by_sum or run.certificate is None:
        return usual
    return replace(
        usual,
        cells=(
            ("Worst ratio", factor(moment.cost) if built else "–"),
            ("Lower bound", "1"),
            ("Levels", f"{built}/{len(board.levels)}"),
        ),
    )


def _small_print(board: "PlanBoard", by_sum: bool) -> Iterator[str]:
    run = board.run
    own = "bound" if any(level.run for level in board.levels) else "optimum"
    yield "The cost is the sum over all levels" if by_sum else f"Of a level's cost to its own {own}"
    if run.exact and run.optimum is not None:
        yield (
            f"Optimum {board.number(run.optimum)}"
            if by_sum
            else f"The best plan's ratio to the optima: {factor(run.optimum)}"
        )
    elif run.exact:
        yield "Optimum not proved"
    yield guarantee_line(run.guarantee or 1.0)


def proof(board: "PlanBoard") -> list[tuple[str, str]]:
    run, levels, number = board.run, board.levels, board.number
    if run.guarantee is None or not levels:
        return []
    if any(isinstance(event, e.Reweighted) for event in run.events):
        why = (
            "In some best plan, each edge is built when the earlier of its ends "
            "arrives, or is the cheapest edge of the "
            "one vertex that needs it (Lemma B.3). Such plans are the covers of the weighted graph, at equal cost."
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
    parts, most = [("The choice", why)], loss(len(levels))
    for event in run.events:
        if isinstance(event, e.LevelBuilt):
            level = levels[event.level - 1]
            parts.append(
                (
                    f"Level {event.level}",
                    f"{number(level.built.cost)} ≤ {'φ' if 1 < most < 2 else f'{most:g}'} × {number(level.own.cost)}",
                )
            )
    alpha = run.guarantee / most
    own = f"at most α = {factor(alpha)} times its level's bound" if alpha > 1 else "optimal for its level"
    return [*parts, ("In all", f"Each own solution is {own}, so the factor is {factor(run.guarantee)}.")]
