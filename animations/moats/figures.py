"""The small print under a moat run's headline figures."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from animations.readouts import guarantee_line
from animations.replay import Moment
from engine.events import RelaxationSolved
from engine.instance import total_cost

if TYPE_CHECKING:
    from animations.moats.board import MoatBoard


def small_print(board: "MoatBoard", moment: Moment) -> Iterator[str]:
    run, number = board.run, board.number
    opening = total_cost(run.openings) if moment.settled == board.last else 0.0
    for name, amount in (("penalties", moment.penalties), ("opening", opening)):
        if amount:
            (edges, extra), _ = number.addends([total_cost(run.links) - opening, amount])
            yield f"Edges {edges} + {name} {extra}"
    if moment.proved > moment.lower_bound * (1 + 1e-9):
        yield f"With this {' and '.join(run.chosen)} fixed, the bound is {number(moment.proved)}"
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
    yield ("No ratio is guaranteed" if run.guarantee is None else guarantee_line(run.guarantee))
