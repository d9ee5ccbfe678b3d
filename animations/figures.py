"""The headline numbers at one moment, as the window and exported frames show them."""

from collections.abc import Iterator
from dataclasses import dataclass

from animations.numbers import factor
from animations.replay import Moment
from animations.storyboard import Storyboard
from engine.events import RelaxationSolved
from engine.instance import total_cost


@dataclass(frozen=True)
class Figures:
    cells: tuple[tuple[str, str], ...]  # Label and value of the cost, the lower bound and the ratio.
    lines: tuple[str, ...]  # The small print.
    verdict: str = ""
    sound: bool = True


def figures_at(board: Storyboard, moment: Moment) -> Figures:
    run, number = board.run, board.number
    finished = moment.settled == board.last and run.certificate is not None
    cost, bound, ratio = number(moment.cost), number(moment.lower_bound), "–"
    # A ratio means something only once all is bought and paid for.
    if moment.lower_bound > 0 and run.certificate and moment.settled >= board.replay.complete_from:
        cost, bound, ratio = number.quotient(moment.cost, moment.lower_bound)
    cells = (("Cost" if finished else "Cost so far", cost), ("Lower bound", bound), ("Ratio", ratio))
    if run.certificate is None:
        return Figures(cells if board.last else tuple((label, "–") for label, _ in cells), ())

    lines = tuple(_small_print(board, moment))
    if not run.certified:
        return Figures(cells, lines, "The certificate failed", sound=False)
    if not finished:
        return Figures(cells, lines, "Nothing is overpaid: bound ≤ optimum")
    optimal = board.problem.optimal_because or run.cost <= max(run.lower_bound * (1 + 1e-9), run.optimum or 0)
    return Figures(cells, lines, "Certified, and optimal" if optimal else "Certified: bound ≤ optimum ≤ cost")


def _small_print(board: Storyboard, moment: Moment) -> Iterator[str]:
    run, number = board.run, board.number
    opening = total_cost(run.openings) if moment.settled == board.last else 0.0
    for name, amount in (("penalties", moment.penalties), ("opening", opening)):
        if amount:
            (edges, extra), _ = number.addends([total_cost(run.links) - opening, amount])
            yield f"Edges {edges} + {name} {extra}"
    if moment.proved > moment.lower_bound * (1 + 1e-9):
        yield f"This {' and '.join(run.chosen)} proves {number(moment.proved)}, another less"
    if any(isinstance(event, RelaxationSolved) for event in run.events[:2]):
        yield "The bound is the relaxation's optimum"
    elif len(run.phases) > 1:
        own = moment.phase.weight * float(moment.duals.sum())
        yield "Best of the phases" + (
            f"; this one: {moment.phase.weight} × Σy = {number(own)}" if moment.phase.number else ""
        )
    elif moment.phase.weight == 2:
        yield "Bound = 2 Σy: cycles cross each moat twice"
    if run.exact:
        known = {"LP optimum": run.exact.lp_optimum, "optimum": run.exact.optimum}
        chain = " ≤ ".join(f"{name} {number(value)}" for name, value in known.items() if value is not None)
        yield chain if run.optimum is not None else f"{chain}{'; ' if chain else ''}optimum not proved"
    yield (
        "No ratio is guaranteed"
        if run.guarantee is None
        else f"Guarantee: the final ratio is at most {factor(run.guarantee)}"
    )
