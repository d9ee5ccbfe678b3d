"""The LP tab: the problem's primal and dual, and the constraint of whatever is selected."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFontMetricsF

from animations.painting.qt import font
from animations.painting.typesetting import formula
from animations.scenes.readouts import Inspector
from engine.runs.problem import Rows
from gui.models.workspace import Workspace
from gui.widgets.sheet import Page, Sheet


class ProgramsPanel(Sheet):
    def __init__(self, space: Workspace) -> None:
        super().__init__(space, "Linear programs")

    def draw(self, page: Page) -> None:
        board, problem = self.space.board, self.space.board.problem
        if board.inspector:
            self._draw_constraints(page, board.inspector)
        program = problem.program(board.run.case)
        both = {"Primal": program.primal, "Dual": program.dual}
        for title, rows in (both if program.dual else {"Program": program.primal}).items():
            page.y += 4
            page.text(title, bold=True)
            _typeset(page, rows)
        page.said += filter(None, [problem.primal, problem.dual])
        page.y += 4
        page.aside(f"{problem.function_text}. {program.symbols}" if program.dual else program.symbols)

    def _draw_constraints(self, page: Page, inspector: Inspector) -> None:
        picked = self.space.editor.picked
        if picked is None:
            page.aside("Click an edge or a moat to see its own constraint.")
        for each in inspector.constraints(picked, self.space.player.position):
            page.text(each.title, page.theme.accent, bold=True)
            for line in filter(None, (each.symbols, f"{each.numbers}    {each.state}".strip())):
                page.text(line)


def _typeset(page: Page, rows: Rows) -> None:
    painter = page.painter
    for tex, scope in rows:
        outline, note = formula(tex, 16), QFontMetricsF(font(11)).horizontalAdvance(scope)
        extent = outline.boundingRect()
        shrink = min(1.0, (page.width - note - 20) / extent.width())
        box = page.take(shrink * extent.height() + 7)
        painter.save()
        painter.translate(box.left() + 10, box.top() - shrink * extent.top() + 2)
        painter.scale(shrink, shrink)
        painter.fillPath(outline, QColor(page.theme.ink))
        painter.restore()
        painter.setFont(font(11))
        painter.setPen(QColor(page.theme.muted))
        painter.drawText(box, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, scope)
