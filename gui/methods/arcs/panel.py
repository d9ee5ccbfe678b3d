"""The student's arcs, what they still lack, and then the optimum beside them."""

from engine.basics.wording import count
from gui.methods.arcs.try_it import Augmenting
from gui.models.workspace import Workspace
from gui.widgets.sheet import Page, Sheet


class AugmentingPanel(Sheet):
    def __init__(self, space: Workspace, game: Augmenting) -> None:
        super().__init__(space, "Your attempt")
        self._game = game

    def draw(self, page: Page) -> None:
        attempt, run = self._game.attempt, self.space.board.run
        page.y += 8
        page.text(run.problem.statement)
        if attempt is None:
            return
        noun, mine, best = attempt.scenery.tell.new_noun, len(attempt.arcs), len(run.links)
        page.y += 8
        page.aside(f"Your {noun}s")
        page.text(str(mine), bold=True, pixels=27)
        if attempt.short:
            page.text(attempt.verdict, page.theme.alarm)
        else:
            page.text(f"✓ {attempt.verdict}", page.theme.good)
        if not self._game.compared:
            return
        page.y += 8
        page.text("Compared", bold=True)
        page.text(f"The optimum is {count(best, noun)}.")
        if not attempt.short and mine == best:
            page.text("✓ Yours is optimal. The witnesses in the matrix prove it.", page.theme.good)
        elif not attempt.short:
            page.text(
                f"Yours has {mine - best} more. Look for a dot in no rectangle, or a rectangle with too many."
            )
