"""The Nesting tab: the laminar family as a tree, with dual time running to the right."""

from functools import partial

import numpy as np
from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor

from animations.painting.tools import font, pen, write_line
from gui.models.workspace import Workspace
from gui.panels.sheet import Page, Sheet

_MOST_VERTICES = 1000


class NestingPanel(Sheet):
    def __init__(self, space: Workspace) -> None:
        super().__init__(space, "Nesting of the sets over time")

    def draw(self, page: Page) -> None:
        board, moment, editor = self.space.moats, self.space.player.moment, self.space.editor
        family, painter, theme, n = moment.family, page.painter, page.theme, board.run.case.n
        if not 0 < n <= _MOST_VERTICES:
            page.text(f"The tree is drawn for 1 to {_MOST_VERTICES:,} vertices.", theme.muted)
            return
        # The order of the final tree would tell which sets are going to merge.
        foresight = self.space.player.limit is None
        order = (
            family.order
            if foresight
            else np.concatenate(
                [family.members(s) for s in sorted(moment.outermost(), key=lambda s: family.members(s).min())]
            )
        )
        pitch = max(1.5, min(22.0, (self.viewport().height() - 30) / n), 13.0 * (n <= 30))
        area, named = page.take(pitch * n), pitch >= 11
        left, span = area.left() + 34 * named, float((family.began + family.y).max()) or 1.0
        scale, place = (area.right() - left - 2) / span, np.argsort(order)
        rows = [
            area.top() + pitch * (float(place[family.members(index)].mean()) + 0.5)
            for index in range(len(family))
        ]
        painter.setFont(font(min(12, pitch - 1)))
        painter.setPen(QColor(theme.ink))
        for vertex in range(n if named else 0):
            write_line(
                painter,
                QRectF(area.left(), rows[vertex] - pitch / 2, 30, pitch),
                board.run.case.name(vertex),
                right=True,
            )

        born = np.flatnonzero(family.born <= moment.settled).tolist()
        painter.setPen(pen(theme.faint, 1))
        for index in born:
            parent, start = int(family.parent[index]), left + scale * family.began[index]
            merged = family.merged[index] <= moment.settled
            end = left + scale * (family.began[parent] if merged else moment.time)
            painter.drawLines(
                [
                    QLineF(start, rows[index], end, rows[index]),
                    QLineF(end, rows[index], end, rows[parent if merged else index]),
                ]
            )
        payers = editor.payers_of_picked(family)
        for index in (index for index in born if moment.duals[index] > 0):
            bar = QRectF(
                left + scale * family.began[index],
                rows[index] - 0.3 * pitch,
                scale * moment.duals[index],
                0.6 * pitch,
            )
            lit = index == editor.shown_set or index in payers
            painter.setPen(
                pen(theme.accent, 2.6)
                if lit
                else pen(theme.ink if moment.is_active(index) else theme.paper, min(1.2, pitch / 8))
            )
            painter.setBrush(QColor(theme.strong_moats[board.colour(index, moment)]))
            painter.drawRect(bar)
            page.targets.append((bar.adjusted(-1, -2, 1, 2), partial(editor.pick, index)))
        painter.setPen(pen(theme.accent, 1.2))
        painter.drawLine(
            QLineF(left + scale * moment.time, area.top(), left + scale * moment.time, area.bottom())
        )
        page.text(
            f"Time {board.number(moment.time)}. A bar is as long as its set's dual.", theme.muted, pixels=11
        )
