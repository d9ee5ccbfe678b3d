"""The timeline: one track for each stage, a mark for each event, and a playhead to drag."""

from math import ceil

import numpy as np
from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFontMetricsF,
    QHelpEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QRegion,
)
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from animations.painting.qt import font, pen
from animations.painting.surface import blend
from animations.scenes.themes import Theme
from animations.scenes.timeline import Stage
from gui.models.workspace import Workspace
from gui.widgets.parts import plain_tip

_EDGE, _GAP, _TRACK_Y, _LEAST_WIDTH, _SNAP = 10.0, 6.0, 30.0, 30.0, 4.0


class TimelineBar(QWidget):
    def __init__(self, space: Workspace) -> None:
        super().__init__()
        self._space = space
        self._marks: tuple[object, QPixmap] | None = None
        self.setAccessibleName("Timeline")
        self.setMinimumSize(200, 44)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        space.player.moved.connect(self.update)
        space.activity_changed.connect(self.update)

    def _tracks(self) -> list[tuple[Stage, float, float]]:
        timeline = self._space.board.timeline
        least = min(_LEAST_WIDTH, self.width() / (4 * len(timeline.stages) or 1))
        gap = min(_GAP, least / 2)
        spare = self.width() - 2 * _EDGE + gap - (least + gap) * len(timeline.stages)
        tracks, left = [], _EDGE
        for stage in timeline.stages:
            right = left + least + spare * (stage.end - stage.start) / timeline.last
            tracks.append((stage, left, right))
            left = right + gap
        return tracks

    def x_of(self, position: float) -> float:
        for stage, left, right in self._tracks():
            if position <= stage.end:
                return left + (right - left) * (position - stage.start) / (stage.end - stage.start)
        return _EDGE

    def position_at(self, x: float) -> float:
        """Near a step's end, that end exactly."""
        tracks = self._tracks()
        xs = [edge for _, left, right in tracks for edge in (left, right)]
        positions = [end for stage, _, _ in tracks for end in (stage.start, stage.end)]
        position = float(np.interp(x, xs, positions)) if tracks else 0.0
        return round(position) if abs(self.x_of(round(position)) - x) <= _SNAP else position

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._space.player.seek(self.position_at(event.position().x()))

    mouseMoveEvent = mousePressEvent

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self._space.board.last:
            step = min(
                ceil(self.position_at(event.pos().x())),
                self._space.player.last if self._space.known is None else self._space.known,
            )
            QToolTip.showText(
                event.globalPos(), plain_tip(f"{step}. {self._space.board.narrator.summary(step)}"), self
            )
            return True
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, tracks = self._space.theme, self._tracks()
        head = self.x_of(self._space.player.position)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            if not tracks:
                painter.setBrush(QColor(theme.border))
                painter.drawRoundedRect(QRectF(_EDGE, _TRACK_Y - 4, self.width() - 2 * _EDGE, 8), 4, 4)
                return
            for stage, left, right in tracks:
                colour = _stage_colour(stage, theme)
                for end, shade in ((right, blend(colour, theme.paper, 0.8)), (min(right, head), colour)):
                    if end > left:
                        painter.setBrush(QColor(shade))
                        painter.drawRoundedRect(QRectF(left, _TRACK_Y - 4, end - left, 8), 4, 4)
            player = self._space.player
            if (known := self._space.known) is not None:  # The marks ahead would answer the questions.
                painter.setClipRegion(
                    QRegion(self.rect()) - QRegion(round(self.x_of(known)) + 4, 18, self.width(), 99)
                )
            painter.drawPixmap(0, 0, self._marks_layer())
            painter.setClipping(False)
            painter.setBrush(QColor(theme.requirement))
            for x in map(self.x_of, player.stops):
                painter.drawPolygon(
                    [QPointF(x, _TRACK_Y + 8), QPointF(x - 4, _TRACK_Y + 14), QPointF(x + 4, _TRACK_Y + 14)]
                )
            painter.setPen(pen(theme.paper, 2))
            painter.setBrush(QColor(theme.accent))
            painter.drawEllipse(QPointF(head, _TRACK_Y), 8.5, 8.5)

    def _marks_layer(self) -> QPixmap:
        key = self._space.board, self._space.theme, self.size(), self.devicePixelRatioF()
        if self._marks is None or self._marks[0] != key:
            layer = QPixmap(self.size() * self.devicePixelRatioF())
            layer.setDevicePixelRatio(self.devicePixelRatioF())
            layer.fill(Qt.GlobalColor.transparent)
            with QPainter(layer) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                self._paint_titles(painter)
                self._paint_marks(painter)
            self._marks = key, layer
        return self._marks[1]

    def _paint_titles(self, painter: QPainter) -> None:
        painter.setFont(font(12))
        painter.setPen(QColor(self._space.theme.muted))
        advance = QFontMetricsF(painter.font()).horizontalAdvance
        for stage, left, right in self._tracks():
            title = next((t for t in stage.titles if advance(t) <= right - left + _GAP - 8), "")
            painter.drawText(QPointF(left, 14), title)

    def _paint_marks(self, painter: QPainter) -> None:
        theme = self._space.theme
        for stage, left, right in self._tracks():
            pitch = (right - left) / (stage.end - stage.start)
            if pitch < 2:  # Closer than this, marks would merge into a smear.
                continue
            roomy = pitch >= 7
            for step in range(stage.start + 1, stage.end + 1):
                x, mark = left + pitch * (step - stage.start), self._space.board.mark(step)
                if mark in ("ring", "dot") and roomy:
                    painter.setPen(pen(theme.ink, 1.1))
                    painter.setBrush(QColor(theme.ink if mark == "dot" else theme.paper))
                    painter.drawEllipse(QPointF(x, _TRACK_Y), 2.8, 2.8)
                elif mark == "cross" and roomy:
                    painter.setPen(pen(theme.ink, 1.4))
                    painter.drawLines([QLineF(x - 3, _TRACK_Y - d, x + 3, _TRACK_Y + d) for d in (-7, 7)])
                elif mark in ("tick", "cross"):
                    reach = 8 if roomy else 6
                    painter.setPen(pen(theme.ink, 1.4 if roomy else 0.7))
                    painter.drawLine(QLineF(x, _TRACK_Y - reach, x, _TRACK_Y + reach))


def _stage_colour(stage: Stage, theme: Theme) -> str:
    main = {"first": theme.accent, "second": theme.strong_moats[4], "third": theme.shortcut}
    return (main | {"aside": theme.requirement, "end": theme.muted})[stage.kind.colour]
