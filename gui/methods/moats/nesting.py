"""The Nesting tab: the laminar family as a tree, with dual time running to the right."""

from functools import partial

import numpy as np
from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor

from animations.painting.qt import font, pen, write_line
from gui.methods.moats.shown import lit_sets, moats_shown
from gui.models.workspace import Workspace
from gui.widgets.sheet import Page, Sheet

_MOST_VERTICES = 1000


class NestingPanel(Sheet):
    def __init__(self, space: Workspace) -> None:
        super().__init__(space, "Nesting of the sets over time")

    def draw(self, page: Page) -> None:
        (board, moment), editor = moats_shown(self.space), self.space.editor
        family, painter, theme, n = moment.family, page.painter, page.theme, board.run.case.n
        if not 0 < n <= _MOST_VERTICES:
            page.text(f"The tree is drawn for 1 to {_MOST_VERTICES:,} vertices.", theme.muted)
            return
        order = family.order
        if self.space.known is not None:  # That order would tell which sets are going to merge.
            order = np.concatenate(sorted(map(family.members, moment.outermost()), key=min))
        pitch = max(1.5, min(22.0, (self.viewport().height() - 30) / n), 13.0 if n <= 30 else 0.0)
        area, named = page.take(pitch * n), pitch >= 11
        left, span = area.left() + (34 if named else 0), float((family.began + family.y).max()) or 1.0
        scale, place = (area.right() - left - 2) / span, np.argsort(order)
        rows = [
            area.top() + pitch * (float(place[family.members(index)].mean()) + 0.5)
            for index in range(len(family))
        ]
        painter.setFont(font(min(12, pitch - 1)))
        painter.setPen(QColor(theme.ink))
        for vertex in range(n if named else 0):
            box = QRectF(area.left(), rows[vertex] - pitch / 2, 30, pitch)
            write_line(painter, box, board.run.case.name(vertex), right=True)

        born = np.flatnonzero(family.born <= moment.settled).tolist()
        painter.setPen(pen(theme.faint, 1))
        for index in born:
            parent, start = int(family.parent[index]), left + scale * family.began[index]
            merged = family.merged[index] <= moment.settled
            end = left + scale * (family.began[parent] if merged else moment.time)
            row, joins = rows[index], rows[parent if merged else index]
            painter.drawLines([QLineF(start, row, end, row), QLineF(end, row, end, joins)])
        lit = lit_sets(editor, family)
        for index in (index for index in born if moment.duals[index] > 0):
            start, length = left + scale * family.began[index], scale * moment.duals[index]
            bar = QRectF(start, rows[index] - 0.3 * pitch, length, 0.6 * pitch)
            rim = pen(theme.ink if moment.is_active(index) else theme.paper, min(1.2, pitch / 8))
            painter.setPen(pen(theme.accent, 2.6) if index in lit else rim)
            painter.setBrush(QColor(theme.strong_moats[board.colour(index, moment)]))
            painter.drawRect(bar)
            page.targets.append((bar.adjusted(-1, -2, 1, 2), partial(editor.pick, index)))
        painter.setPen(pen(theme.accent, 1.2))
        painter.drawLine(
            QLineF(left + scale * moment.time, area.top(), left + scale * moment.time, area.bottom())
        )
        page.aside(f"Time {board.number(moment.time)}. A bar is as long as its set's dual.", 11)
