"""The student's own cost and lower bound, and then the algorithm's and the optimum beside them."""

import numpy as np

from engine.basics.rounding import tied
from gui.methods.moats.shown import moats_shown
from gui.methods.moats.try_it import TryIt
from gui.models.workspace import Workspace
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
        totals = [attempt.cost, attempt.lower_bound]
        if game.exact:
            totals += [
                board.run.cost,
                board.run.phases[0].bound,
                *filter(None, (game.exact.optimum, game.exact.lp_optimum)),
            ]
        number = board.number.ordering(*totals)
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
        if not fault and tied(attempt.cost, attempt.lower_bound, case.n):
            page.text("✓ It equals your cost, so you have proved your solution optimal.", theme.good)
        if exact := game.exact:
            page.y += 8
            page.text("Compared", bold=True)
            for what, theirs, best in (
                ("Cost", board.run.cost, ("optimum", exact.optimum)),
                ("Bound", board.run.phases[0].bound, ("best possible", exact.lp_optimum)),
            ):
                page.text(
                    f"{what}: algorithm {number(theirs)}, {best[0]} "
                    f"{'not proved' if best[1] is None else number(best[1])}"
                )
            if not fault and number.shown(attempt.cost) < number.shown(board.run.cost):
                page.text("Your solution beats the algorithm's.", theme.good)
            if number.shown(attempt.lower_bound) > number.shown(board.run.phases[0].bound):
                page.text("Your bound beats the algorithm's.", theme.good)
        page.y += 8
        for members, y in attempt.duals.items():
            page.aside(f"y{case.set_name(np.array(sorted(members)))} = {number(y)}")
