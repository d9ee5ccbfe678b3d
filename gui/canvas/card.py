"""The card that appears beside the pointer."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from animations.painting.qt import WRAP, font, pen, translucent
from animations.scenes.readouts import Detail
from animations.scenes.themes import Theme

_ROW, _PAD, _SWATCH, _OFFSET, _WRAPPED = 20.0, 10.0, 18.0, 24.0, 320.0


def paint_card(painter: QPainter, detail: Detail, pointer: QPointF, limits: QRectF, theme: Theme) -> None:
    heading, body = font(13, bold=True), font(13)
    advance = QFontMetricsF(body).horizontalAdvance
    widths = [
        _SWATCH * (row.colour is not None) + advance(row.text) + (advance(row.value) + 20 if row.value else 0)
        for row in detail.rows
    ]
    width = max([QFontMetricsF(heading).horizontalAdvance(detail.title), *widths]) + 2 * _PAD
    width = max(width, _WRAPPED if len(detail.remark) > 40 else advance(detail.remark) + 2 * _PAD + 2)
    remark = 0.0
    if detail.remark:
        room = QRectF(0, 0, width - 2 * _PAD, 999)
        remark = QFontMetricsF(body).boundingRect(room, WRAP, detail.remark).height() + 4
    box = QRectF(
        pointer.x() + _OFFSET, pointer.y() + _OFFSET, width, _ROW * (1 + len(detail.rows)) + 12 + remark
    )
    if box.right() > limits.right() - 4:
        box.moveLeft(max(limits.left() + 4, pointer.x() - _OFFSET - width))
    if box.bottom() > limits.bottom() - 4:
        box.moveTop(max(limits.top() + 4, pointer.y() - _OFFSET - box.height()))

    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(translucent("black", 0.12))
    painter.drawRoundedRect(box.adjusted(-1, 1, 1, 3), 9, 9)
    painter.setPen(pen(theme.faint, 1))
    painter.setBrush(QColor(theme.paper))
    painter.drawRoundedRect(box, 7, 7)
    line = QRectF(box.left() + _PAD, box.top() + 6, width - 2 * _PAD + 1, _ROW)
    painter.setFont(heading)
    painter.setPen(QColor(theme.ink))
    painter.drawText(line, Qt.AlignmentFlag.AlignVCenter, detail.title)
    painter.setFont(body)
    for row in detail.rows:
        line.translate(0, _ROW)
        if row.colour is not None:
            paint_swatch(painter, QPointF(line.left(), line.center().y()), row.colour, theme)
        painter.setPen(QColor(theme.ink))
        indent = 0 if row.colour is None else _SWATCH
        painter.drawText(line.adjusted(indent, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, row.text)
        painter.drawText(line, Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight, row.value)
    painter.setPen(QColor(theme.muted))
    painter.drawText(QRectF(line.left(), line.bottom(), width - 2 * _PAD, remark), WRAP, detail.remark)


def paint_swatch(painter: QPainter, left: QPointF, colour: int, theme: Theme, active: bool = False) -> None:
    painter.setPen(pen(theme.ink, 1.8) if active else pen(theme.strong_moats[colour], 1))
    painter.setBrush(QColor(theme.moats[colour]))
    painter.drawRoundedRect(QRectF(left.x(), left.y() - 6, 12, 12), 3, 3)
