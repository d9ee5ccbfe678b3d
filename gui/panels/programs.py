"""The LP tab: the problem's primal and dual, and the constraint of whatever is selected."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFontMetricsF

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
        board, moment, picked = self.space.board, self.space.player.moment, self.space.editor.picked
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
        program = board.problem.program(board.run.case)
        for title, rows, words in (
            ("Primal", program.primal, board.problem.primal),
            ("Dual", program.dual, board.problem.dual),
        ):
            page.y += 4
            page.text(title, bold=True)
            page.said.append(words)
            _typeset(page, rows)
        page.y += 4
        page.text(
            f"{board.problem.function_text}. δ(S) is the edges that leave S.", page.theme.muted, pixels=12
        )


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
