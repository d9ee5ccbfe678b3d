"""The card that appears beside the pointer."""

from functools import partial

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from animations.painting.qt import (
    QT_RULER,
    font,
    paragraph_height,
    pen,
    translucent,
    write_line,
    write_paragraph,
)
from animations.painting.surface import Font
from animations.scenes.readouts import Detail
from animations.scenes.themes import Theme

_ROW, _PAD, _SWATCH, _OFFSET, _WRAPPED = 20.0, 10.0, 18.0, 24.0, 320.0


def paint_card(painter: QPainter, detail: Detail, pointer: QPointF, limits: QRectF, theme: Theme) -> None:
    heading, body = font(13, bold=True), font(13)
    advance = partial(QT_RULER.advance, font=Font(13))
    widths = [
        _SWATCH * (row.colour is not None) + advance(row.text) + (advance(row.value) + 20 if row.value else 0)
        for row in detail.rows
    ]
    width = max([QT_RULER.advance(detail.title, Font(13, True)), *widths]) + 2 * _PAD
    width = max(width, _WRAPPED if len(detail.remark) > 40 else advance(detail.remark) + 2 * _PAD + 2)
    remark = paragraph_height(detail.remark, Font(13), width - 2 * _PAD) + 4 * bool(detail.remark)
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
    write_line(painter, line, detail.title)
    painter.setFont(body)
    for row in detail.rows:
        line.translate(0, _ROW)
        if row.colour is not None:
            paint_swatch(painter, QPointF(line.left(), line.center().y()), row.colour, theme)
        painter.setPen(QColor(theme.ink))
        indent = 0 if row.colour is None else _SWATCH
        write_line(painter, line.adjusted(indent, 0, 0, 0), row.text)
        write_line(painter, line, row.value, right=True)
    write_paragraph(
        painter, (line.left(), line.bottom() + 2), width - 2 * _PAD, detail.remark, Font(13), theme.muted
    )


def paint_swatch(painter: QPainter, left: QPointF, colour: int, theme: Theme, active: bool = False) -> None:
    painter.setPen(pen(theme.ink, 1.8) if active else pen(theme.strong_moats[colour], 1))
    painter.setBrush(QColor(theme.moats[colour]))
    painter.drawRoundedRect(QRectF(left.x(), left.y() - 6, 12, 12), 3, 3)
