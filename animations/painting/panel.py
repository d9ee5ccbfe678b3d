"""Paints the charts beside a picture: bars and number lines."""

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF

from animations.painting.brush import Brush
from animations.painting.tools import blend, font, pen, write
from animations.scene import Bar, Bars, NumberLine

_TITLE, _GAP, _LINE, _PAD = 21.0, 9.0, 74.0, 12.0
_ROOMY, _TIGHT = 20.0, 14.5


def paint_panel(brush: Brush, charts: tuple[Bars | NumberLine, ...], area: QRectF) -> None:
    brush.painter.setPen(pen(brush.theme.border, 1))
    brush.painter.drawLine(QLineF(area.left(), area.top() + 10, area.left(), area.bottom() - 6))
    box = area.adjusted(_PAD, 8, -_PAD, -4)
    needed = sum(_TITLE + _GAP + (len(c.rows) * _TIGHT if isinstance(c, Bars) else _LINE) for c in charts)
    if needed > box.height() and len(charts) > 2 and isinstance(charts[0], NumberLine):
        charts = charts[1:]  # The later charts are what the step is about.
    counts = [len(chart.rows) if isinstance(chart, Bars) else 0 for chart in charts]
    room = box.height() - sum(_TITLE + _GAP + _LINE * isinstance(chart, NumberLine) for chart in charts)
    while sum(counts) * _TIGHT > room and max(counts, default=0) > 2:
        counts[counts.index(max(counts))] -= 1
    pitch, top = min(_ROOMY, max(_TIGHT, room / max(sum(counts), 1))), box.top()
    for chart, rows in zip(charts, counts, strict=True):
        height = rows * pitch if isinstance(chart, Bars) else _LINE
        if top + _TITLE + height > area.bottom():
            break
        advance = QFontMetricsF(font(12, True)).horizontalAdvance(chart.title)
        face = font(max(9, min(12, int(12 * box.width() / max(advance, 1)))), True)
        write(brush.painter, chart.title, QRectF(box.left(), top, box.width(), _TITLE), face, brush.theme.ink)
        body = QRectF(box.left(), top + _TITLE, box.width(), height)
        _paint_bars(brush, chart, rows, body) if isinstance(chart, Bars) else _paint_line(brush, chart, body)
        top = body.bottom() + _GAP


def _paint_bars(brush: Brush, chart: Bars, most: int, box: QRectF) -> None:
    """If not all rows fit, those up to the one that stands out."""
    rows, painter, theme = chart.rows, brush.painter, brush.theme
    if len(rows) > most:
        end = max(most - 1, max((place + 1 for place, row in enumerate(rows) if row.strong), default=0))
        rows = rows[end - most + 1 : end]
    pitch = box.height() / max(most, 1)
    pixels = 12 if pitch > 16 else 11
    advance = QFontMetricsF(font(pixels, True)).horizontalAdvance
    left = min(0.3 * box.width(), max((advance(row.label) + 7 for row in rows if row.label), default=0.0))
    right = min(0.7 * box.width(), max((advance(row.text) + 7 for row in rows), default=0.0))
    for place, row in enumerate(rows):
        line = QRectF(box.left(), box.top() + place * pitch, box.width(), pitch)
        face, colour = font(pixels, row.strong), theme.ink if row.strong else theme.muted
        write(painter, row.label, line.adjusted(0, 0, left - box.width() - 4, 0), face, colour)
        if row.end is None:
            write(painter, row.text, line.adjusted(left + 12, 0, 0, 0), face, theme.ink)
        else:
            write(
                painter, row.text, line.adjusted(box.width() - right + 4, 0, 0, 0), face, colour, right=True
            )
            _paint_bar(brush, row, line.adjusted(left, 0.24 * pitch, -right, -0.24 * pitch))
    if len(rows) < len(chart.rows):
        more = f"and {len(chart.rows) - len(rows):,} more"
        write(
            painter, more, QRectF(box.left(), box.bottom() - pitch, box.width(), pitch), font(11), theme.muted
        )


def _paint_bar(brush: Brush, row: Bar, track: QRectF) -> None:
    painter, theme = brush.painter, brush.theme
    colour = QColor(theme.accent if row.hue is None else theme.strong_moats[row.hue])
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(blend(theme.border, theme.paper, 0.45))
    painter.drawRect(track)
    if width := track.width() * ((row.end or 0.0) - row.start):
        painter.setBrush(colour if row.strong or row.hue is not None else blend(colour, theme.paper, 0.55))
        painter.drawRect(
            QRectF(track.left() + track.width() * row.start, track.top(), max(width, 1.5), track.height())
        )
    if row.mark is not None:
        painter.setPen(pen(theme.ink, 1.8, flat=True))
        x = track.left() + track.width() * row.mark
        painter.drawLine(QLineF(x, track.top() - 2.5, x, track.bottom() + 2.5))


def _paint_line(brush: Brush, line: NumberLine, box: QRectF) -> None:
    painter, theme, axis = brush.painter, brush.theme, box.bottom() - 20
    left, width, centred = (
        box.left() + 8,
        box.width() - 16,
        Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip,
    )
    painter.setPen(Qt.PenStyle.NoPen)
    for place, (start, end) in enumerate(line.zones):
        painter.setBrush(blend(theme.faint, theme.paper, 0.85 if place % 2 else 0.6))
        painter.drawRect(QRectF(left + start * width, box.top(), (end - start) * width, axis - box.top()))
    painter.setPen(pen(theme.muted, 1.2))
    painter.drawLine(QLineF(left, axis, left + width, axis))
    painter.setFont(font(10))
    free = box.left() - 10
    for at, text in line.ticks:
        painter.drawLine(QLineF(left + at * width, axis, left + at * width, axis + 4))
        half = QFontMetricsF(font(10)).horizontalAdvance(text) / 2
        if (x := min(max(left + at * width, box.left() + half - 6), box.right() - half + 6)) - half >= free:
            painter.drawText(QRectF(x - half, axis + 5, 2 * half, 14), centred, text)
            free = x + half + 5
    painter.setFont(font(10, True))
    ends = [-99.0] * 3  # Dots that would overlap stand on stalks of different heights.
    for at, text, hue, filled in sorted(line.dots):
        x, half = left + at * width, max(7.5, 3.3 * len(text) + 2)
        tier = next((tier for tier, end in enumerate(ends) if x - half > end), ends.index(min(ends)))
        ends[tier], y = x + half, axis - 11 - 17 * tier
        painter.setPen(pen(theme.strong_moats[hue], 1.2))
        painter.drawLine(QLineF(x, axis, x, y + 7.5))
        painter.setPen(pen(theme.ink, 2.2) if filled else pen(theme.strong_moats[hue], 1.4))
        painter.setBrush(QColor(theme.moats[hue] if filled else theme.paper))
        painter.drawRoundedRect(QRectF(x - half, y - 7.5, 2 * half, 15), 7.5, 7.5)
        painter.setPen(QColor(theme.ink))
        painter.drawText(QRectF(x - 8, y - 8, 16, 16), centred, text)
