"""The headline figures and the proof of a greedy run."""

from collections.abc import Iterator
from functools import partial
from math import log

from animations.methods.covers.narration import CoverNarrator
from animations.scenes.numbers import RATIOS, Numbers, factor
from animations.scenes.readouts import Figures, cost_line, guarantee_line, headline
from animations.scenes.replay import Moment
from engine.methods.covers import events as e
from engine.methods.covers.algorithm.greedy import harmonic

_SUBMODULAR = (
    "The optimum's centres would supply all that is lacking. The function is submodular: a site gains no more for "
    "opening later. So their separate gains add up to at least what is lacking, and some site gains at least that, "
    "divided by the optimum, per cost."
)
_SEARCH = (
    "If opening costs at least Q, the total is at most twice the opening cost, which the two phases bound "
    "against every solution whose flow costs at most Q. If it costs less, the total is under 2Q, so at most "
    "twice that of any whose flow costs more. Either way the half that is dropped loses only a further "
    "factor of 2 (Lemmas 4.1 and 4.2)."
)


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
        yield f"Guarantee: at most {factor(run.factor)} × the optimum"


def proof(tell: CoverNarrator) -> list[tuple[str, str]]:
    if tell.run.certificate is None:
        return []
    steps, number = tell.run.steps, tell.number
    first = next((step.candidates for step in steps if type(step) is e.Weighed), ())
    most = round(max((each.gain for each in first), default=0))
    covering = f"No site covers more than {most:,}, so this phase costs at most H({most:,}) "
    parts = [
        ("Why greedy works", _SUBMODULAR),
        ("Covering", f"{covering}{RATIOS.equals(harmonic(most))} times the optimum (Wolsey, 1982)."),
    ]
    excess = [s.state.service.cost - (s.state.budget or 0.0) for s in steps if type(s) is e.WeighedForBudget]
    if excess:
        bound = 1 + log(excess[0] / excess[-1])
        worked = number.equation(
            [excess[0], excess[-1]], bound, lambda a, b: 1 + (a / b).ln(), result_by=RATIOS
        )
        before, after = worked.operands if worked else (number(excess[0]), number(excess[-1]))
        why = (
            f"The excess is {before} at first and {after} before the last centre, so this phase costs at most "
            f"{worked.written('1 + ln({} / {})') if worked else factor(bound)} times the optimum. "
            "That holds for fractional costs too."
        )
        parts.append(("Meeting the budget", why))
    if tell.problem.pays_flow:
        parts.append(("The search", _SEARCH))
    return [*parts, ("In all", f"The cost is at most {factor(tell.run.factor)} times the optimum.")]
