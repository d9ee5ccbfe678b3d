"""The argument for a greedy run's guarantee (Bar-Ilan, Kortsarz and Peleg, §2 to §4)."""

from collections.abc import Iterator
from itertools import groupby
from math import log

from animations.methods.covers.narration import CoverNarrator
from animations.scenes.arguments import Line
from animations.scenes.numbers import RATIOS, at_most
from animations.scenes.slides import Slide
from animations.scenes.storyboard import Storyboard
from engine.methods.covers import events as e
from engine.methods.covers.algorithm.greedy import harmonic

_MIDDLES = (
    "Every middle of the tree is tried, and the other vertices are then its sites. The argument applies to the best "
    "tree's middle, so the factor is the largest over all of them."
)
_SUBMODULAR = (
    Line("The best solution's centres would supply all that is still lacking."),
    Line(
        "A site gains no more for opening later: that is called submodular. "
        "So their separate gains add up to at least what is lacking."
    ),
    Line("greedy's gain per cost ≥ what is lacking / optimum", "formula"),
)
_COVERING = (
    Line(
        "Spread each centre's cost evenly over what it gains. That is each unit's price, "
        "and the prices add up to the cost."
    ),
    Line(
        "While a site could still gain j units, greedy could take it. So no unit's price is above that site's cost / j."
    ),
    Line(
        "As j falls from d to 1, a site's units are charged at most 1/d + … + 1/2 + 1 = H(d) times its "
        "cost. Add that up over the best solution's sites. With capacities, see Wolsey (1982)."
    ),
)
_BUDGET = (
    Line(
        "The excess is how far the flow is over its budget. By the same argument, "
        "a centre of cost c takes off at least the share c / optimum of it."
    ),
    Line(
        "So the centres before the last cost at most ln(first excess / last excess) times the optimum, "
        "and the last at most the optimum."
    ),
)
_SEARCH = (
    Line(
        "If opening costs at least Q, the total is at most twice the opening cost, "
        "which the two phases bound against every solution whose flow costs at most Q."
    ),
    Line(
        "If it costs less, the total is under 2Q, so at most twice that of any whose flow costs more "
        "(Lemmas 4.1 and 4.2)."
    ),
    Line("A Q that no flow can meet is too low. The search ends when the interval is one step wide."),
)


def slides(board: Storyboard, tell: CoverNarrator) -> Iterator[Slide]:
    steps, number, total = tell.run.steps, tell.number, at_most(tell.run.factor)
    caption = f"The claim: this solution costs at most {total} times the optimum."
    lines = [
        Line(board.problem.statement),
        Line("A site is a vertex that may be opened, and a centre is one that is."),
    ]
    if tell.run.cases_tried > 1:
        lines.append(Line(_MIDDLES))
    yield board.slide("claim", "The claim", caption, lines, board.last)
    if covering := [place for place, step in enumerate(steps) if type(step) is e.Weighed]:
        first = steps[covering[0]]
        assert isinstance(first, e.Weighed)
        most = round(max(each.gain for each in first.candidates))
        caption = (
            "Some site of the best solution gains at least its share of what is lacking, "
            "and greedy takes one as good."
        )
        yield board.slide("greedy", "Why greedy works", caption, _SUBMODULAR, covering[0])
        caption = (
            f"No site covers more than {most:,}, so this phase costs at most H({most:,}) "
            f"{RATIOS.equals(harmonic(most))} times the optimum."
        )
        yield board.slide("covering", "Covering", caption, _COVERING, covering[-1] + 1)

    def excess_at(place: int) -> float:
        return steps[place].state.service.cost - (steps[place].state.budget or 0.0)

    weighed = (place for place, step in enumerate(steps) if isinstance(step, e.WeighedForBudget))
    if tries := [list(same) for _, same in groupby(weighed, key=lambda place: steps[place].state.budget)]:
        saving = max(
            tries, key=lambda places: excess_at(places[0]) / excess_at(places[-1])
        )  # The search pays for the worst.
        excess = [excess_at(saving[0]), excess_at(saving[-1])]
        bound = 1 + log(excess[0] / excess[1])
        worked = number.equation(excess, bound, lambda a, b: 1 + (a / b).ln(), result_by=RATIOS)
        before, after = worked.operands if worked else map(number, excess)
        caption = (
            f"The excess is {before} at first and {after} before the last centre, so this phase costs at most "
            f"{worked.written('1 + ln({} / {})') if worked else at_most(bound)} times the optimum."
        )
        yield board.slide("budget", "Meeting the budget", caption, _BUDGET, saving[-1] + 1)
    if narrowed := [place for place, step in enumerate(steps) if isinstance(step, e.Narrowed)]:
        caption = "The half of the interval that the search drops loses only a further factor of 2."
        yield board.slide("search", "The search", caption, _SEARCH, narrowed[0])
    yield board.slide(
        "conclusion",
        "Done",
        board.caption(board.last),
        [Line(f"cost ≤ {total} × optimum", "formula")],
        board.last,
    )
