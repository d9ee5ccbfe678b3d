"""The headline figures of a greedy run."""

from collections.abc import Iterator
from functools import partial

from animations.methods.covers.narration import CoverNarrator
from animations.scenes.numbers import Numbers, at_most
from animations.scenes.readouts import Figures, cost_line, guarantee_line, headline
from animations.scenes.replay import Moment


def figures(tell: CoverNarrator, moment: Moment) -> Figures:
    complete, small_print = moment.settled == tell.replay.last, partial(_small_print, tell, moment)
    which = (
        "the least of the middles' LP optima"
        if tell.problem.definition.buys_tree
        else "the LP relaxation's optimum"
    )
    return headline(tell, moment, complete, small_print, f"The bound is {which}")


def _small_print(tell: CoverNarrator, moment: Moment, number: Numbers) -> Iterator[str]:
    run = tell.run
    state = run.steps[min(moment.settled, len(run.steps) - 1)].state
    if tell.problem.pays_flow:
        parts = {
            "Inner edges" if state.hub else "Opening": state.price,
            tell.problem.flow: state.service.cost,
        }
        yield from cost_line(number, parts, moment.cost)
    if run.exact:
        yield "Optimum not proved" if run.optimum is None else f"Optimum {number(run.optimum)}"
    if run.is_set_cover:
        yield guarantee_line(run.guarantee)
    else:
        yield f"Guarantee: at most {at_most(run.factor)} × the optimum"
