"""The small print and the proof of a greedy run."""

from collections.abc import Iterator
from math import log
from typing import TYPE_CHECKING

from animations.numbers import factor
from animations.readouts import guarantee_line
from engine.covers import events as e
from engine.covers.greedy import harmonic
from engine.covers.problem import Cover

if TYPE_CHECKING:
    from animations.covers.board import CoverBoard


def small_print(board: "CoverBoard", step: e.Step | None) -> Iterator[str]:
    run, number = board.run, board.number
    if step is None or not isinstance(run.detail, Cover):
        return
    if board.problem.pays_flow:
        (opening, flow), _ = number.addends(
            [max(0.0, step.cost - step.state.service.cost), step.state.service.cost]
        )
        yield f"{'Inner edges' if step.state.hub else 'Opening'} {opening} + {board.problem.flow} {flow}"
    if run.exact:
        yield "Optimum not proved" if run.optimum is None else f"Optimum {number(run.optimum)}"
    if run.guarantee is None:
        yield f"Guarantee: at most {factor(run.detail.factor)} × the optimum"
    else:
        yield guarantee_line(run.guarantee)


def proof(board: "CoverBoard") -> list[tuple[str, str]]:
    if not isinstance(board.run.detail, Cover):
        return []
    gains = next(
        ([each.gain for each in step.candidates] for step in board.steps if type(step) is e.Weighed), [0.0]
    )
    most, number = round(max(gains)), board.number
    parts = [
        (
            "Why greedy works",
            "The function is submodular: a site gains no more for opening later. So the optimum's centres together "
            "would still gain all that is lacking, and the best site gains at least that share per cost.",
        ),
        (
            "Covering",
            f"No site covers more than {most:,}, so this phase costs at most H({most:,}) = "
            f"{factor(harmonic(most))} times the optimum (Wolsey, 1982).",
        ),
    ]
    excess = [
        s.state.service.cost - (s.state.budget or 0.0) for s in board.steps if type(s) is e.WeighedForBudget
    ]
    if excess:
        parts.append(
            (
                "Meeting the budget",
                f"The excess is {number(excess[0])} at first and {number(excess[-1])} before the last centre, so this "
                f"phase costs at most 1 + ln({number(excess[0])} / {number(excess[-1])}) ≈ "
                f"{factor(1 + log(excess[0] / excess[-1]))} times the optimum. That holds for fractional costs too.",
            )
        )
    if board.problem.pays_flow:
        parts.append(
            (
                "The search",
                "If opening costs at least Q, the total is at most twice the opening cost, which the two phases bound "
                "against every solution whose flow costs at most Q. If it costs "
                "less, the total is under 2Q, so at most "
                "twice that of any whose flow costs more. Either way the half that is dropped loses only a further "
                "factor of 2 (Lemmas 4.1 and 4.2).",
            )
        )
    return [*parts, ("In all", f"The cost is at most {factor(board.run.detail.factor)} times the optimum.")]
