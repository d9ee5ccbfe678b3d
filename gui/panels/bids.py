"""The student's own cost and lower bound, and then the algorithm's and the optimum beside them."""

from typing import NamedTuple

from animations.scenes.numbers import Numbers
from engine.basics.rounding import tied
from engine.runs.run import Exact
from gui.models.bidding import Bidding
from gui.models.workspace import Workspace
from gui.widgets.sheet import Page, Sheet


class Score(NamedTuple):
    cost: float
    bound: float


def in_order(number: Numbers, mine: Score, theirs: Score, exact: Exact | None) -> Numbers:
    """Digits at which all that is on show compares as it really does."""
    others = [*theirs, *filter(None, (exact.optimum, exact.lp_optimum))] if exact else []
    return number.ordering(*mine, *others)


def write_verdict(
    page: Page, number: Numbers, mine: Score, theirs: Score, exact: Exact | None, solved: bool, n: int
) -> None:
    good = page.theme.good
    if solved and tied(*mine, n):
        page.text("✓ It equals your cost, so you have proved your solution optimal.", good)
    if exact is None:
        return
    page.y += 8
    page.text("Compared", bold=True)
    for what, value, name, best in (
        ("Cost", theirs.cost, "optimum", exact.optimum),
        ("Bound", theirs.bound, "best possible", exact.lp_optimum),
    ):
        page.text(
            f"{what}: algorithm {number(value)}, {name} {'not proved' if best is None else number(best)}"
        )
    if solved and number.shown(mine.cost) < number.shown(theirs.cost):
        page.text("Your solution beats the algorithm's.", good)
    if number.shown(mine.bound) > number.shown(theirs.bound):
        page.text("Your bound beats the algorithm's.", good)


class BidsPanel(Sheet):
    def __init__(self, space: Workspace, game: Bidding) -> None:
        super().__init__(space, "Your attempt")
        self._game = game

    def draw(self, page: Page) -> None:
        game, run, trial = self._game, self.space.board.run, self._game.trial
        page.y += 8
        page.text(run.problem.statement)
        if trial is None:
            return
        mine, theirs = Score(trial.cost(game.bids), trial.bound(game.bids)), Score(run.cost, run.lower_bound)
        number, fault = in_order(self.space.board.number, mine, theirs, game.exact), trial.fault(game.bids)
        page.y += 8
        page.aside("Your cost")
        page.text(number(mine.cost), bold=True, pixels=27)
        if fault:
            page.text(f"Not a solution: {fault}.", page.theme.muted if game.pricing else page.theme.alarm)
        else:
            page.text("✓ This is a solution.", page.theme.good)
        page.y += 8
        page.aside("Your lower bound")
        page.text(number(mine.bound), bold=True, pixels=27)
        write_verdict(page, number, mine, theirs, game.exact, not fault, run.case.n)
