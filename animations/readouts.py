"""Numbers that are shown around the picture: the headline figures, and the card beside the pointer."""

from collections.abc import Iterable
from dataclasses import dataclass

from animations.numbers import Numbers, factor
from animations.replay import Moment
from engine.run import Run


@dataclass(frozen=True)
class Figures:
    cells: tuple[tuple[str, str], ...]  # Label and value of the cost, the lower bound and the ratio.
    lines: tuple[str, ...]  # The small print.
    verdict: str = ""
    sound: bool = True


@dataclass(frozen=True)
class Row:
    text: str
    value: str = ""
    colour: int | None = None  # The moat colour of the set that it speaks of.


@dataclass(frozen=True)
class Detail:
    title: str
    rows: tuple[Row, ...] = ()
    remark: str = ""  # A sentence, which may need several lines.


def guarantee_line(guarantee: float) -> str:
    return f"Guarantee: the final ratio is at most {factor(guarantee)}"


def headline(
    run: Run,
    number: Numbers,
    moment: Moment,
    complete: bool,
    lines: Iterable[str],
    meanwhile: str,
    optimal: bool = False,
) -> Figures:
    """A ratio means something only once the solution is `complete`. `meanwhile` is the verdict until the end."""
    finished = moment.settled == len(run.events) - 1 and run.certificate is not None
    cost, bound, ratio = number(moment.cost), number(moment.lower_bound), "–"
    if moment.lower_bound > 0 and run.certificate and complete:
        cost, bound, ratio = number.quotient(moment.cost, moment.lower_bound)
    cells = (("Cost" if finished else "Cost so far", cost), ("Lower bound", bound), ("Ratio", ratio))
    if run.certificate is None:
        return Figures(cells if len(run.events) > 1 else tuple((label, "–") for label, _ in cells), ())
    if not run.certified:
        return Figures(cells, tuple(lines), "The certificate failed", sound=False)
    optimal = optimal or run.cost <= max(run.lower_bound * (1 + 1e-9), run.optimum or 0)
    verdict = "Certified, and optimal" if optimal else "Certified: bound ≤ optimum ≤ cost"
    return Figures(cells, tuple(lines), verdict if finished else meanwhile)
