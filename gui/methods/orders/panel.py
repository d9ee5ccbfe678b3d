"""What the student's order or branch costs, beside the algorithm's."""

from statistics import fmean

from animations.methods.orders.phrases import NUMBER
from animations.methods.orders.trial import Ordering, Tossing
from engine.basics.wording import count
from gui.methods.orders.try_it import Playing
from gui.models.workspace import Workspace
from gui.widgets.sheet import Page, Sheet


class PlayingPanel(Sheet):
    def __init__(self, space: Workspace, game: Playing) -> None:
        super().__init__(space, "Your attempt")
        self._game = game

    def draw(self, page: Page) -> None:
        attempt = self._game.attempt
        page.y += 8
        page.text(self.space.board.problem.statement)
        if isinstance(attempt, Ordering):
            _draw_order(page, attempt, self._game.compared)
        elif attempt:
            _draw_tosses(page, attempt)


def _figure(page: Page, label: str, value: float) -> None:
    page.y += 8
    page.aside(label)
    page.text(NUMBER(value), bold=True, pixels=27)


def _draw_order(page: Page, attempt: Ordering, compared: bool) -> None:
    run = attempt.picture.run
    _figure(page, "Your cost so far" if attempt.left else "Your cost", attempt.cost)
    page.text(", ".join(map(run.case.name, attempt.order)) or "Nothing is chosen yet.")
    if attempt.left:
        page.text(f"Still uncovered: {count(attempt.left, 'group')}.", page.theme.alarm)
    else:
        page.text("✓ Every group is covered.", page.theme.good)
    if not compared:
        return
    page.y += 8
    page.text("Compared", bold=True)
    page.text(
        f"The algorithm's order costs {NUMBER(run.cost)}, and its lower bound is {NUMBER(run.lower_bound)}."
    )
    if not attempt.left and attempt.cost - 1 < run.lower_bound:
        page.text(
            "✓ Yours is optimal: costs are whole, and the bound leaves no room for less.", page.theme.good
        )
    elif not attempt.left and attempt.cost < run.cost:
        page.text("✓ Yours beats the algorithm's.", page.theme.good)


def _draw_tosses(page: Page, attempt: Tossing) -> None:
    _figure(page, "This branch" if attempt.node.vertex is None else "This branch so far", attempt.cost)
    _figure(page, "Expected cost, over the whole tree", attempt.picture.run.cost)
    if (tossed := len(attempt.costs)) > 1:
        _figure(page, f"Mean of your {tossed:,} tossed branches", fmean(attempt.costs))
    elif tossed:
        _figure(page, "Your one tossed branch", attempt.costs[0])
    if not attempt.is_fair:
        page.aside("You chose an answer on this branch, so it does not count towards your mean.")
