"""The headline numbers at one moment, as the window and exported frames show them."""

from dataclasses import dataclass

from animations.numbers import factor
from animations.replay import Moment
from animations.storyboard import Storyboard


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
    if moment.lower_bound > 0 and moment.cost > 0:
        ratio = factor(moment.cost / moment.lower_bound)
        if finished:
            cost, bound, ratio = number.quotient(moment.cost, moment.lower_bound)
    cells = (
        ("Cost" if finished else "Cost so far", cost),
        ("Lower bound", bound),
        ("Ratio" if finished else "Ratio so far", ratio),
    )
    if run.certificate is None:
        return Figures(cells if board.last else tuple((label, "–") for label, _ in cells), ())

    lines = []
    if moment.penalties:
        edges = sum(link.cost for link in run.links)
        (edges_text, penalties_text), _ = number.addends([edges, moment.penalties])
        lines.append(f"Edges {edges_text} + penalties {penalties_text}")
    if moment.dual_sum > moment.lower_bound * (1 + 1e-9):
        lines.append(f"Σy is {number(moment.dual_sum)} here, less with another {' or '.join(run.chosen)}")
    if run.guarantee is None:
        lines.append("No ratio is guaranteed")
    else:
        lines.append(f"Guarantee: the final ratio is at most {factor(run.guarantee)}")
    if not run.certified:
        return Figures(cells, tuple(lines), "The certificate failed", sound=False)
    if finished and (board.problem.optimal_because or run.cost <= run.lower_bound * (1 + 1e-9)):
        return Figures(cells, tuple(lines), "Certified, and optimal")
    return Figures(
        cells,
        tuple(lines),
        "Certified: bound ≤ optimum ≤ cost" if finished else "Nothing is overpaid: bound ≤ optimum",
    )
