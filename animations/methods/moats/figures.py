"""A moat run's headline figures and their small print."""

from collections.abc import Iterator

from animations.methods.moats.narration import MoatNarrator
from animations.methods.moats.replay import MoatMoment
from animations.scenes.readouts import Figures, guarantee_line, headline
from engine.instances.instance import total_cost
from engine.methods.moats.events import RelaxationSolved


def figures(tell: MoatNarrator, moment: MoatMoment) -> Figures:
    complete = moment.settled >= tell.replay.complete_from
    return headline(
        tell, moment, complete, _small_print(tell, moment), "Nothing is overpaid: bound ≤ optimum"
    )


def _small_print(tell: MoatNarrator, moment: MoatMoment) -> Iterator[str]:
    run, number = tell.run, tell.number
    opening = total_cost(run.openings) if moment.settled == tell.replay.last else 0.0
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
    yield guarantee_line(run.guarantee)
