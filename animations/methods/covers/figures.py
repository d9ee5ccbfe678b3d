"""The headline figures and the proof of a greedy run."""

from collections.abc import Iterator
from math import log

from animations.methods.covers.narration import CoverNarrator
from animations.scenes.numbers import factor
from animations.scenes.readouts import Figures, guarantee_line, headline
from animations.scenes.replay import Moment
from engine.methods.covers import events as e
from engine.methods.covers.algorithm.greedy import harmonic

_SUBMODULAR = (
    "The function is submodular: a site gains no more for opening later. So the optimum's centres together "
    "would still gain all that is lacking, and the best site gains at least that share per cost."
)
_SEARCH = (
    "If opening costs at least Q, the total is at most twice the opening cost, which the two phases bound "
    "against every solution whose flow costs at most Q. If it costs less, the total is under 2Q, so at most "
    "twice that of any whose flow costs more. Either way the half that is dropped loses only a further "
    "factor of 2 (Lemmas 4.1 and 4.2)."
)


def figures(tell: CoverNarrator, moment: Moment) -> Figures:
    steps = tell.run.steps
    lines = _small_print(tell, steps[min(moment.settled, len(steps) - 1)]) if tell.run.certificate else ()
    complete = moment.settled == tell.replay.last
    return headline(tell, moment, complete, lines, "The bound is the LP relaxation's optimum")


def _small_print(tell: CoverNarrator, step: e.Step) -> Iterator[str]:
    run, number = tell.run, tell.number
    if tell.problem.pays_flow:
        (opening, flow), _ = number.addends(
            [max(0.0, step.cost - step.state.service.cost), step.state.service.cost]
        )
        yield f"{'Inner edges' if step.state.hub else 'Opening'} {opening} + {tell.problem.flow} {flow}"
    if run.exact:
        yield "Optimum not proved" if run.optimum is None else f"Optimum {number(run.optimum)}"
    if run.guarantee is None:
        yield f"Guarantee: at most {factor(run.factor)} × the optimum"
    else:
        yield guarantee_line(run.guarantee)


def proof(tell: CoverNarrator) -> list[tuple[str, str]]:
    if tell.run.certificate is None:
        return []
    steps, number = tell.run.steps, tell.number
    first = next((step.candidates for step in steps if type(step) is e.Weighed), ())
    most = round(max((each.gain for each in first), default=0))
    covering = f"No site covers more than {most:,}, so this phase costs at most H({most:,}) = "
    parts = [
        ("Why greedy works", _SUBMODULAR),
        ("Covering", f"{covering}{factor(harmonic(most))} times the optimum (Wolsey, 1982)."),
    ]
    excess = [s.state.service.cost - (s.state.budget or 0.0) for s in steps if type(s) is e.WeighedForBudget]
    if excess:
        before, after = number(excess[0]), number(excess[-1])
        why = (
            f"The excess is {before} at first and {after} before the last centre, so this phase costs at most "
            f"1 + ln({before} / {after}) ≈ {factor(1 + log(excess[0] / excess[-1]))} times the optimum. "
            "That holds for fractional costs too."
        )
        parts.append(("Meeting the budget", why))
    if tell.problem.pays_flow:
        parts.append(("The search", _SEARCH))
    return [*parts, ("In all", f"The cost is at most {factor(tell.run.factor)} times the optimum.")]
