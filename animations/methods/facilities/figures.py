"""The headline figures of a run."""

from collections.abc import Iterator

from animations.methods.facilities.narration import FacilityNarrator
from animations.scenes.numbers import Numbers
from animations.scenes.readouts import Figures, cost_line, guarantee_line, headline
from animations.scenes.replay import Moment


def figures(tell: FacilityNarrator, moment: Moment) -> Figures:
    run, complete = tell.run, moment.settled >= tell.replay.connected

    def small_print(number: Numbers) -> Iterator[str]:
        if complete:
            yield from cost_line(
                number, {"Opening": run.opening_cost, "connection": run.connection_cost}, run.cost
            )
        if run.exact:
            yield "Optimum not proved" if run.optimum is None else f"Optimum {number(run.optimum)}"
        yield guarantee_line(run.guarantee)

    return headline(tell, moment, complete, small_print, "The bound is the sum of demand × α")
