"""The moats' Proof tab: who pays for the kept edges, and the count that bounds it."""

from decimal import Decimal
from functools import partial

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor

from animations.methods.moats.board import MoatBoard
from animations.methods.moats.replay import MoatMoment
from animations.painting.qt import font, pen, write_line
from animations.painting.view import View
from engine.instances.instance import Link, total_cost
from engine.methods.moats.proof import Count, Proof
from engine.methods.moats.run import Phase
from gui.methods.moats.shown import moats_shown
from gui.models.workspace import Workspace
from gui.widgets.parts import area_of
from gui.widgets.sheet import Page

_MOST_BARS, _MOST_TERMS = 60, 14
_PENALTIES = (
    "No inactive set is a leaf, except the root's. "
    "A set that is left out pays a penalty in place of edges (§7.4.1)."
)
_OTHER_PRUNING = (
    " This is for the thesis's pruning. Strong pruning never gives a dearer tree with its penalties, so the "
    "guarantee holds for it too."
)
_WITNESSES = (
    "Each kept edge that leaves an active set has a witness. These can be chosen to nest into a tree in which at "
    "most one leaf holds no active set"
)


class DegreeCount:
    def __init__(self, space: Workspace) -> None:
        self.space = space
        self._cached: tuple[Phase, Proof] | None = None

    @property
    def board(self) -> MoatBoard:
        return moats_shown(self.space)[0]

    def draw(self, page: Page) -> None:
        board, moment = moats_shown(self.space)
        if self._cached is None or self._cached[0] is not moment.phase:
            self._cached = moment.phase, Proof(board.run, moment.phase)
        proof = self._cached[1]
        if (count := proof.count(moment.step)) is None:
            page.text("No moats grow here.", page.theme.muted)
            return
        self._draw_count(page, proof, count, moment)
        page.y += 8
        self._draw_payments(page, proof, moment)

    def _draw_count(self, page: Page, proof: Proof, count: Count, moment: MoatMoment) -> None:
        page.text(f"Degrees of the sets at step {count.step}", bold=True)
        degrees = [*count.degrees.values()]
        terms = " + ".join(map(str, degrees)) if 1 < len(degrees) <= _MOST_TERMS else str(sum(degrees))
        terms += f" + {count.left_out} left out" if self.board.problem.has_penalties else ""
        left = f"{terms} = {count.total}" if terms != str(count.total) else terms
        holds = count.total <= count.limit
        right = f"2 × {len(count.active)} active" + (f" − {count.slack}" if count.slack else "")
        page.text(
            f"{left}{chr(10) if len(left) > 12 else ' '}{'≤' if holds else '>'} {right} = {count.limit}",
            page.theme.good if holds else page.theme.alarm,
        )
        self._draw_forest(page, proof, count, moment)
        page.aside(f"{self._reason(proof, count)} § refers to Williamson's thesis.")

    def _reason(self, proof: Proof, count: Count) -> str:
        """Why the count holds."""
        run = self.board.run
        if run.guarantee is None:
            return "This run has no guarantee, so the count need not hold."
        if len(count.degrees) > len(count.active):
            return "Every set grows, so all degrees count; but no tree holds two inactive sets (§7.1.1)."
        if run.problem.has_penalties:
            return _PENALTIES + (_OTHER_PRUNING if proof.of_other_pruning else "")
        if run.case.params.get("deletion") == "efficient":
            return "Deleting certain special edges is enough to make this count hold (§4.1.3)."
        if run.case.annexes:
            return "Deletion leaves at most one inactive set in each tree (§7.1.3)."
        if proof.family.sets[count.active[0]].demand or count.slack < 2:
            return f"{_WITNESSES} ({'§7.5' if run.problem.definition.vertex_cuts else '§4.1.2'})."
        return "Contracted, the sets form a forest in which no inactive set is a leaf (§4.1.1)."

    def _draw_forest(self, page: Page, proof: Proof, count: Count, moment: MoatMoment) -> None:
        painter, theme, board, editor = page.painter, page.theme, self.board, self.space.editor
        nodes = sorted({*count.degrees, *(end for u, v, _ in count.edges for end in (u, v))})
        area = page.take(132)
        view = View.fitting(board.bounds_at(0), area_of(area.adjusted(6, 0, -6, 0)), margin=8)
        centres = view.to_page(
            np.array([board.cast.xy[proof.family.members(index)].mean(axis=0) for index in nodes])
        )
        place = {index: QPointF(x, y) for index, (x, y) in zip(nodes, centres.tolist(), strict=True)}
        radius = 11.0 if len(nodes) <= 16 else 7.5 if len(nodes) <= 40 else 2.5
        for u, v, link in count.edges:
            painter.setPen(pen(theme.accent, 4) if editor.is_picked(link) else pen(theme.ink, 1.6))
            painter.drawLine(QLineF(place[u], place[v]))
        painter.setFont(font(radius + 1, bold=True))
        for index in nodes:
            active, grows = index in count.active, index in count.degrees
            size = radius if grows else 0.5 * radius
            rim = pen(theme.ink, radius / 5) if active else pen(theme.muted, 1)
            painter.setPen(pen(theme.accent, 3.5) if index == editor.shown_set else rim)
            painter.setBrush(QColor(theme.moats[board.colour(index, moment)] if active else theme.paper))
            painter.drawEllipse(
                box := QRectF(place[index].x() - size, place[index].y() - size, 2 * size, 2 * size)
            )
            page.targets.append((box.adjusted(-3, -3, 3, 3), partial(editor.pick, index)))
            if grows and radius > 5:
                painter.setPen(QColor(theme.ink))
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, str(count.degrees[index]))
        painter.setFont(font(10))
        painter.setPen(QColor(theme.muted))
        for index in nodes if len(nodes) <= 6 else ():
            name = board.run.case.set_name(proof.family.members(index), room=13)
            below = QRectF(place[index].x() - 60, place[index].y() + radius, 120, 14)
            painter.drawText(below, Qt.AlignmentFlag.AlignCenter, name)
        page.aside("thick: active, with its degree    hollow: inactive", 11)

    def _draw_payments(self, page: Page, proof: Proof, moment: MoatMoment) -> None:
        board, family = self.board, proof.family
        whose = f"phase {moment.phase.number}'s" if len(board.run.phases) > 1 else "the"
        page.text(f"The moats pay for {whose} kept edges", bold=True)
        longest = max((link.cost for link in proof.kept), default=0.0) or 1.0
        for link in proof.kept[:_MOST_BARS]:
            self._draw_bar(page, proof, link, longest, moment)
        if len(proof.kept) > _MOST_BARS:
            page.text(f"and {len(proof.kept) - _MOST_BARS:,} more", page.theme.muted)
        paying = np.flatnonzero(family.y * proof.degree).tolist()
        degrees, cost = proof.degree[paying].tolist(), total_cost(proof.kept)

        def weighed(*duals: Decimal) -> Decimal:
            return sum((y * degree for y, degree in zip(duals, degrees, strict=True)), Decimal(0))

        written = board.number(cost)
        if 0 < len(paying) <= _MOST_TERMS and (
            worked := board.number.equation(family.y[paying].tolist(), cost, weighed, most_extra=4)
        ):
            written = worked.written(" + ".join(f"{{}}×{degree}" for degree in degrees))
        page.text(f"Their cost is Σ y × degree = {written}")
        if board.run.guarantee is not None:
            page.aside("By the count above, that sum grows at most twice as fast as Σ y.")

    def _draw_bar(self, page: Page, proof: Proof, link: Link, longest: float, moment: MoatMoment) -> None:
        painter, theme, board, editor = page.painter, page.theme, self.board, self.space.editor
        row = page.take(19)
        page.targets.append((row, partial(editor.pick, link)))
        if editor.is_picked(link):
            painter.fillRect(row, QColor(theme.wash))
        painter.setFont(font(12))
        painter.setPen(QColor(theme.ink))
        write_line(painter, QRectF(row.left(), row.top(), 58, row.height()), board.narrator.edge(link))
        write_line(painter, row, board.number(link.cost), right=True)
        left, scale = row.left() + 62, (row.width() - 62 - 56) / longest
        for index in proof.payers(link):
            if width := proof.family.y[index] * scale:
                stretch = QRectF(left, row.top() + 4, width, 11)
                painter.setPen(pen(theme.ink, 2) if index == editor.shown_set else pen(theme.paper, 0.8))
                painter.setBrush(QColor(theme.strong_moats[board.colour(index, moment)]))
                painter.drawRect(stretch)
                page.targets.append((stretch, partial(editor.pick, index)))
                left += width
