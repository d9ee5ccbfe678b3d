"""Paints the charts beside a picture: bars, number lines, plots, trees or a matrix."""

from functools import partial

import numpy as np

from animations.painting.brush import Brush
from animations.painting.matrix import paint_matrix
from animations.painting.plots import LEAST_HEIGHT, paint_plot
from animations.painting.surface import Font, Pen, Rect, blend
from animations.painting.trees import paint_tree
from animations.scenes.charts import Bar, Bars, NumberLine, Panel
from animations.scenes.plots import Plot
from animations.scenes.trees import Tree

_TITLE, _GAP, _LINE, _PAD = 21.0, 9.0, 74.0, 12.0
_ROOMY, _TIGHT = 20.0, 14.5


def paint_panel(brush: Brush, panel: Panel, area: Rect) -> None:
    surface, charts, box = brush.surface, panel.charts, area.adjusted(_PAD, 8, -_PAD, -4)
    surface.name("charts")
    if not brush.layers.upright:
        _paint_rule(brush, area.left, area.top + 10, area.bottom - 6, Pen(brush.theme.border, 1))
    if panel.matrix:
        paint_matrix(brush, panel.matrix, box)
        return
    needed = sum(_GAP + _least_height(chart) for chart in charts)
    if needed > box.height and len(charts) > 2 and isinstance(charts[0], NumberLine):
        charts = charts[1:]  # The later charts are what the step is about.
    counts = [len(chart.rows) if isinstance(chart, Bars) else 0 for chart in charts]
    room = box.height - sum(_GAP + _least_height(chart) for chart in charts) + sum(counts) * _TIGHT
    # Plots grow into what the bars leave of the room, or into half of it.
    wanted = sum(max(chart.height - LEAST_HEIGHT, 0.0) for chart in charts if isinstance(chart, Plot | Tree))
    given = min(wanted, max(room - sum(counts) * _TIGHT, room / 2, 0.0))
    room -= given
    while sum(counts) * _TIGHT > room and max(counts, default=0) > 2:
        counts[counts.index(max(counts))] -= 1
    pitch, top = min(_ROOMY, max(_TIGHT, room / max(sum(counts), 1))), box.top
    for place, (chart, rows) in enumerate(zip(charts, counts, strict=True)):
        if isinstance(chart, Plot | Tree):
            height = _least_height(chart) + max(chart.height - LEAST_HEIGHT, 0.0) * given / (wanted or 1.0)
        else:
            height = _TITLE + (rows * pitch if isinstance(chart, Bars) else _LINE)
        if top + height > area.bottom:
            break
        _paint_chart(brush, chart, rows, box._replace(top=top, height=height), f"chart-{place}")
        top += height + _GAP


def _least_height(chart: Bars | NumberLine | Plot | Tree) -> float:
    """With all its rows."""
    if isinstance(chart, Plot | Tree):
        return min(chart.height, LEAST_HEIGHT)
    return _TITLE + (len(chart.rows) * _TIGHT if isinstance(chart, Bars) else _LINE)


def _paint_chart(
    brush: Brush, chart: Bars | NumberLine | Plot | Tree, rows: int, box: Rect, name: str
) -> None:
    if isinstance(chart, Plot):
        paint_plot(brush, chart, box, name)
        return
    if isinstance(chart, Tree):
        paint_tree(brush, chart, box, name)
        return
    surface, body = brush.surface, box.adjusted(0, _TITLE, 0, 0)
    advance = surface.ruler.advance(chart.title, Font(12, True))
    font = Font(max(9, min(12, int(12 * box.width / max(advance, 1)))), True)
    surface.name(name)
    surface.fitted_text(chart.title, box._replace(height=_TITLE), font, brush.theme.ink)
    if isinstance(chart, Bars):
        _paint_bars(brush, chart, rows, body)
    else:
        _paint_line(brush, chart, body)


def _paint_rule(brush: Brush, x: float, top: float, bottom: float, pen: Pen) -> None:
    brush.surface.lines(np.array([(x, top, x, bottom)]), pen)


def _paint_bars(brush: Brush, chart: Bars, most: int, box: Rect) -> None:
    """If not all rows fit, those up to the one that stands out."""
    rows, write, theme = chart.rows, brush.surface.fitted_text, brush.theme
    if len(rows) > most:
        end = max(most - 1, max((place + 1 for place, row in enumerate(rows) if row.strong), default=0))
        rows = rows[end - most + 1 : end]
    pitch = box.height / max(most, 1)
    pixels = 12 if pitch > 16 else 11
    advance = partial(brush.surface.ruler.advance, font=Font(pixels, True))
    left = min(0.3 * box.width, max((advance(row.label) + 7 for row in rows if row.label), default=0.0))
    right = min(0.7 * box.width, max((advance(row.text) + 7 for row in rows), default=0.0))
    for place, row in enumerate(rows):
        line = Rect(box.left, box.top + place * pitch, box.width, pitch)
        font, colour = Font(pixels, row.strong), theme.ink if row.strong else theme.muted
        write(row.label, line.adjusted(0, 0, left - box.width - 4, 0), font, colour)
        if row.end is None:
            write(row.text, line.adjusted(left + 12, 0, 0, 0), font, theme.ink)
        else:
            write(row.text, line.adjusted(box.width - right + 4, 0, 0, 0), font, colour, anchor=1)
            _paint_bar(brush, row, line.adjusted(left, 0.24 * pitch, -right, -0.24 * pitch))
    if len(rows) < len(chart.rows):
        more = f"and {len(chart.rows) - len(rows):,} more"
        write(more, Rect(box.left, box.bottom - pitch, box.width, pitch), Font(11), theme.muted)


def _paint_bar(brush: Brush, row: Bar, track: Rect) -> None:
    surface, theme = brush.surface, brush.theme
    surface.box(track, blend(theme.border, theme.paper, 0.45))
    if width := track.width * ((row.end or 0.0) - row.start):
        plain = theme.accent if row.strong else blend(theme.accent, theme.paper, 0.55)
        bar = track._replace(left=track.left + track.width * row.start, width=max(width, 1.5))
        surface.box(bar, plain if row.hue is None else theme.strong_moats[row.hue])
    if row.mark is not None:
        x = track.left + track.width * row.mark
        _paint_rule(brush, x, track.top - 2.5, track.bottom + 2.5, Pen(theme.ink, 1.8, flat=True))


def _paint_line(brush: Brush, line: NumberLine, box: Rect) -> None:
    surface = brush.surface
    theme = brush.theme
    axis = box.bottom - 20
    left = box.left + 8
    width = box.width - 16
    for place, (start, end) in enumerate(line.zones):
        zone = Rect(left + start * width, box.top, (end - start) * width, axis - box.top)
        surface.box(zone, blend(theme.faint, theme.paper, 0.85 if place % 2 else 0.6))
    surface.lines(np.array([(left, axis, left + width, axis)]), Pen(theme.muted, 1.2))
    free = box.left - 10
    for at, text in line.ticks:
        _paint_rule(brush, left + at * width, axis, axis + 4, Pen(theme.muted, 1.2))
        half = surface.ruler.advance(text, Font(10)) / 2
        x = min(max(left + at * width, box.left + half - 6), box.right - half + 6)
        if x - half >= free:
            surface.text(text, Rect(x - half, axis + 5, 2 * half, 14), Font(10), theme.muted, 0.5)
            free = x + half + 5

    ends = [-99.0] * 3  # Dots that would overlap stand on stalks of different heights.
    for at, text, hue, filled in sorted(line.dots):
        x, half = left + at * width, max(7.5, 3.3 * len(text) + 2)
        tier = next((tier for tier, end in enumerate(ends) if x - half > end), ends.index(min(ends)))
        ends[tier], y = x + half, axis - 11 - 17 * tier
        _paint_rule(brush, x, axis, y + 7.5, Pen(theme.strong_moats[hue], 1.2))
        fill, pen = theme.paper, Pen(theme.strong_moats[hue], 1.4)
        if filled:
            fill, pen = theme.moats[hue], Pen(theme.ink, 2.2)
        surface.box(Rect(x - half, y - 7.5, 2 * half, 15), fill, pen, rounding=7.5)
        surface.text(text, Rect(x - 8, y - 8, 16, 16), Font(10, True), theme.ink, 0.5)
