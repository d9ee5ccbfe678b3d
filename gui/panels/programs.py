"""The LP tab: the problem's primal and dual, and the constraint of whatever is selected."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPicture

from animations.painting.qt import font
from animations.painting.typesetting import formula
from animations.scenes.formulas import Formula, explained, lines
from animations.scenes.readouts import Inspector
from gui.models.workspace import Workspace
from gui.widgets.sheet import MARGIN, Page, Sheet

_SYMBOL_COLUMN = 66
_LARGEST = 1.25  # Beside the picture, while presenting.


class ProgramsPanel(Sheet):
    def __init__(self, space: Workspace) -> None:
        super().__init__(space, "Linear programs")

    def draw(self, page: Page) -> None:
        if inspector := self.space.board.inspector:
            self._draw_constraints(page, inspector)
        self._draw_programs(page)
        page.y += 4
        page.text("Symbols", bold=True)
        for symbol in explained(self.space.board.problem.program(self.space.board.run)):
            _draw_symbol(page, symbol)

    def project(self, painter: QPainter, width: float, height: float) -> None:
        """The programs alone, as large as fits, so it is drawn once to be measured."""
        unseen = QPicture()
        with QPainter(unseen) as trial:
            self._draw_programs(measured := Page(trial, width / _LARGEST, self.space))
        scale = min(_LARGEST, height / (measured.y + 4))
        painter.scale(scale, scale)
        self._draw_programs(Page(painter, width / scale, self.space))

    def _draw_programs(self, page: Page) -> None:
        board = self.space.board
        program = board.problem.program(board.run)
        parts = (
            {"Primal": program.primal, "Dual": program.dual}
            if program.dual
            else {"Integer program": program.primal}
        )
        for title, part in parts.items():
            page.y += 4
            page.text(title, bold=True)
            for line in lines(part):
                _draw_line(page, line)

    def _draw_constraints(self, page: Page, inspector: Inspector) -> None:
        picked = self.space.editor.picked
        if picked is None:
            page.aside(f"Click {self.space.board.constrained} to see its own constraint.")
        for each in inspector.constraints(picked, self.space.player.position):
            page.text(each.title, page.theme.accent, bold=True)
            for line in filter(None, (each.symbols, f"{each.numbers}    {each.state}".strip())):
                page.text(line)


def _draw_line(page: Page, line: Formula) -> None:
    """Its range stands beside it, or else below."""
    extent, note = formula(line.tex, 16).boundingRect(), QFontMetricsF(font(11)).horizontalAdvance(line.words)
    room = page.width - 10
    scale = min(1.0, room / extent.right())
    box = page.take(scale * extent.height() + 7)
    _typeset(page, line.tex, QPointF(box.left() + 10, box.top() - scale * extent.top() + 2), scale)
    if line.words and scale * extent.right() + note + 10 > room:
        box = page.take(14).translated(0, -5)
    page.painter.setFont(font(11))
    page.painter.setPen(QColor(page.theme.muted))
    page.painter.drawText(box, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, line.words)
    page.said.append(f"{line.plain}, {line.words}." if line.words else f"{line.plain}.")


def _draw_symbol(page: Page, symbol: Formula) -> None:
    _typeset(page, symbol.tex, QPointF(MARGIN + 10, page.y + 12), 0.9)
    page.said.append(f"{symbol.plain}:")
    page.text(symbol.words, pixels=12, indent=_SYMBOL_COLUMN)


def _typeset(page: Page, tex: str, baseline: QPointF, scale: float) -> None:
    painter = page.painter
    painter.save()
    painter.translate(baseline)
    painter.scale(scale, scale)
    painter.fillPath(formula(tex, 16), QColor(page.theme.ink))
    painter.restore()
