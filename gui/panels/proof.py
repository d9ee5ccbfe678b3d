"""The Proof tab: the storyboard's paragraphs, or a drawing that its method brings."""

from collections.abc import Callable, Mapping

from gui.models.workspace import Workspace
from gui.widgets.sheet import Page, Sheet

_MOST_VERTICES = 2000


class ProofPanel(Sheet):
    def __init__(self, space: Workspace, drawings: Mapping[str, Callable[[Page], None]]) -> None:
        super().__init__(space, "Proof")
        self._drawings = drawings

    def draw(self, page: Page) -> None:
        board = self.space.board
        if self.space.player.limit is not None:
            page.aside("The proof uses the result, so it waits until the questions are over.", 13)
        elif board.run.certificate is None or board.run.case.n > _MOST_VERTICES:
            page.aside(f"The proof needs a solution, on at most {_MOST_VERTICES:,} vertices.", 13)
        elif drawing := next((draw for name, draw in self._drawings.items() if name in board.offers), None):
            drawing(page)
        else:
            for heading, paragraph in board.proof():
                page.text(heading, bold=True)
                page.text(paragraph)
