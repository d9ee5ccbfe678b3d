"""The student's own cost and lower bound, and then the algorithm's and the optimum beside them."""

import numpy as np

from gui.methods.moats.shown import moats_shown
from gui.methods.moats.try_it import TryIt
from gui.models.workspace import Workspace
from gui.panels.bids import Score, in_order, write_verdict
from gui.widgets.sheet import Page, Sheet


class AttemptPanel(Sheet):
    def __init__(self, space: Workspace, game: TryIt) -> None:
        super().__init__(space, "Your attempt")
        self._game = game

    def draw(self, page: Page) -> None:
        game, board, theme = self._game, self.space.board, page.theme
        attempt, case = game.attempt, board.run.case
        page.y += 8
        page.text(board.problem.statement)
        if game.obstacle:
            return
        board = moats_shown(self.space)[0]
        mine, theirs = (
            Score(attempt.cost, attempt.lower_bound),
            Score(board.run.cost, board.run.phases[0].bound),
        )
        number = in_order(board.number, mine, theirs, game.exact)
        if attempt.rootless:
            page.aside(
                "Any vertex may be the root, so the bound leaves out the moats around the vertex with the most."
            )
        else:
            for name, value in board.run.chosen.items():
                page.aside(f"Here the {name} is {value}, and all numbers are for that {name}.")
        page.y += 8
        page.aside("Your cost")
        page.text(number(attempt.cost), bold=True, pixels=27)
        violated, fault = attempt.violated(), attempt.fault()
        if violated is not None:
            page.text(
                f"Still violated: {case.set_name(violated)} {game.board.problem.why(case, violated)}.",
                theme.alarm,
            )
        elif fault:
            page.text(f"Not a solution: {fault}.", theme.alarm)
        else:
            penalties = f", with {number(attempt.penalties)} in penalties" if attempt.penalties else ""
            page.text(f"✓ This is a solution{penalties}.", theme.good)
        page.y += 8
        twice = board.problem.crossings(case) == 2
        if attempt.rootless:
            page.aside(f"Your lower bound, {'2 × (Σy − max d(v))' if twice else 'Σy − max d(v)'}")
        else:
            page.aside(f"Your lower bound{' (twice your duals)' * twice}")
        page.text(number(attempt.lower_bound), bold=True, pixels=27)
        write_verdict(page, number, mine, theirs, game.exact, not fault, case.n)
        page.y += 8
        for members, y in attempt.duals.items():
            page.aside(f"y{case.set_name(np.array(sorted(members)))} = {number(y)}")
