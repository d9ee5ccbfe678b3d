"""The LP tab: the problem's primal and dual, and the constraint of whatever is selected."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFontMetricsF

from animations.moats.board import MoatBoard
from animations.moats.constraints import edge_constraint, set_constraints
from animations.painting.tools import font
from animations.typesetting import formula
from engine.events import EdgeBought, EdgeDecided, Event, MoatsGrew, TightEdge
from engine.instance import Link
from engine.teaching.programs import Rows
from gui.models.workspace import Workspace
from gui.panels.sheet import Page, Sheet


class ProgramsPanel(Sheet):
    def __init__(self, space: Workspace) -> None:
        super().__init__(space, "Linear programs")

    def draw(self, page: Page) -> None:
        board, problem = self.space.board, self.space.board.problem
        if isinstance(board, MoatBoard):
            self._draw_constraints(page, board)
        program = problem.program(board.run.case)
        for title, rows in (
            (("Primal", program.primal), ("Dual", program.dual))
            if program.dual
            else (("Program", program.primal),)
        ):
            page.y += 4
            page.text(title, bold=True)
            _typeset(page, rows)
        page.said += [board.problem.primal, board.problem.dual] if isinstance(board, MoatBoard) else []
        page.y += 4
        page.text(
            f"{problem.function_text}. " * bool(program.dual) + program.symbols, page.theme.muted, pixels=12
        )

    def _draw_constraints(self, page: Page, board: MoatBoard) -> None:
        moment, picked = self.space.player.moment, self.space.editor.picked
        if picked is None:
            picked = _edge_of(board.run.events[moment.settled])
            page.text("Click an edge or a moat to see its own constraint.", page.theme.muted, pixels=12)
        if picked is not None:
            for each in (
                [edge_constraint(board, picked, moment)]
                if isinstance(picked, Link)
                else set_constraints(board, picked, moment)
            ):
                page.text(each.title, page.theme.accent, bold=True)
                for line in filter(None, (each.symbols, f"{each.numbers}    {each.state}".strip())):
                    page.text(line)


def _edge_of(event: Event) -> Link | None:
    """The edge that a step is about."""
    cause = event.until if isinstance(event, MoatsGrew) else event
    return cause.link if isinstance(cause, TightEdge | EdgeBought | EdgeDecided) else None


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
