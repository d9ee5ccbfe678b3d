"""A moat run's headline figures and their small print."""

from collections.abc import Iterator
from functools import partial
from operator import sub

from animations.methods.moats.narration import MoatNarrator
from animations.methods.moats.replay import MoatMoment
from animations.scenes.numbers import Numbers
from animations.scenes.readouts import Figures, cost_line, guarantee_line, headline
from engine.instances.instance import total_cost
from engine.methods.moats.events import RelaxationSolved


def figures(tell: MoatNarrator, moment: MoatMoment) -> Figures:
    complete = moment.settled >= tell.replay.complete_from
    return headline(
        tell, moment, complete, partial(_small_print, tell, moment), "Nothing is overpaid: bound ≤ optimum"
    )


def _small_print(tell: MoatNarrator, moment: MoatMoment, number: Numbers) -> Iterator[str]:
    run = tell.run
    opening = total_cost(run.openings) if moment.settled == tell.replay.last else 0.0
    for name, amount in (("penalties", moment.penalties), ("opening", opening)):
        if amount:
            edges = total_cost(link for link in run.links if max(link.u, link.v) < run.instance.n)
            yield from cost_line(number, {"Edges": edges, name: amount}, moment.cost)
    if run.rootless:
        yield _rootless_bound(moment, number)
    elif run.chosen and number.shown(moment.proved) > number.shown(moment.lower_bound):
        yield f"With this {' and '.join(run.chosen)} fixed, the bound is {number(moment.proved)}"
    if any(isinstance(event, RelaxationSolved) for event in run.events[:2]):
        yield "The bound is the relaxation's optimum"
    elif len(run.phases) > 1:
        own = min(moment.phase.weight * float(moment.duals.sum()), moment.lower_bound)
        yield "The best phase's bound" + (
            f"; this one: {moment.phase.weight} × Σy = {number(own)}" if moment.phase.number else ""
        )
    elif moment.phase.weight == 2 and not run.rootless:
        yield "Bound = 2 Σy: cycles cross each moat twice"
    if run.exact:
        known = {"LP optimum": run.exact.lp_optimum, "optimum": run.exact.optimum}
        chain = " ≤ ".join(f"{name} {number(value)}" for name, value in known.items() if value is not None)
        yield chain if run.optimum is not None else f"{chain}{'; ' if chain else ''}optimum not proved"
    yield guarantee_line(run.guarantee)


def _rootless_bound(moment: MoatMoment, number: Numbers) -> str:
    """Such as 'Bound = Σy − max d(v): 9 − 2 = 7'. A tour's numbers would not fit on the line."""
    if moment.phase.weight == 2:
        return "Bound = 2 (Σy − max d(v))"
    worked = number.equation([float(moment.duals.sum()), moment.time], moment.lower_bound, sub, most_extra=2)
    return "Bound = Σy − max d(v)" + (worked.written(": {} − {}") if worked else "")
