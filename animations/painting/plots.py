"""Paints a chart with two axes."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby

import numpy as np

from animations.painting.arrows import paint_cross
from animations.painting.brush import Brush
from animations.painting.surface import Colour, Font, Pen, Point, Rect, Surface, blend
from animations.scenes.plots import Axis, Block, Curve, Ink, Label, Plot, Spot
from animations.scenes.themes import Theme

LEAST_HEIGHT = 110.0
_TITLE, _LINE, _WIDEST_TICK = 21.0, 15.0, 56.0
_SMALL, _LABEL = Font(11), Font(12, True)
_SIDES = {"above": (0.5, -11), "below": (0.5, 11), "left": (1.0, 0), "right": (0.0, 0), "on": (0.5, 0)}


def _colour(ink: Ink | int, theme: Theme) -> str:
    if isinstance(ink, int):
        return theme.strong_moats[ink]
    return {Ink.MAIN: theme.ink, Ink.ACCENT: theme.accent, Ink.MUTED: theme.muted, Ink.GOOD: theme.good}.get(
        ink, theme.alarm
    )


def _share(axis: Axis, value: float) -> float:
    return min(max((value - axis.low) / (axis.high - axis.low or 1.0), 0.0), 1.0)


def paint_plot(brush: Brush, plot: Plot, box: Rect, name: str = "chart-0") -> None:
    surface, theme = brush.surface, brush.theme
    surface.name(name)
    shrink = min(1.0, box.width / max(surface.ruler.advance(plot.title, Font(13, True)), 1))
    surface.fitted_text(
        plot.title, box._replace(height=_TITLE), Font(max(9, int(13 * shrink)), True), theme.ink
    )
    keys = list(_flow(surface, plot, box.width))
    beneath = _LINE * (1 + bool(plot.x.title)) + 4 + (_LINE + 2) * (keys[-1][1] + 1 if keys else 0)
    beside = min(
        _WIDEST_TICK, max((surface.ruler.advance(text, _SMALL) for _, text in plot.y.ticks), default=0)
    )
    field = box.adjusted(beside + 7, _TITLE + (_LINE + 5 if plot.y.title else 5), -8, -beneath)
    if field.width <= 0 or field.height <= 0:
        return

    def at(x: float, y: float) -> Point:
        return field.left + field.width * _share(plot.x, x), field.bottom - field.height * _share(plot.y, y)

    surface.fitted_text(plot.y.title, Rect(box.left, box.top + _TITLE, box.width, _LINE), _SMALL, theme.muted)
    surface.fitted_text(
        plot.x.title, Rect(field.left, field.bottom + _LINE + 3, field.width, _LINE), _SMALL, theme.muted, 1
    )
    _paint_axes(surface, theme, plot, field, beside)
    for mark in plot.marks:
        if isinstance(mark, Curve):
            corners = list(_corners(mark, plot))
            _paint_curve(
                surface, theme, mark._replace(width=0), [at(*each) for each in corners], field.bottom
            )
            for is_inside, run in groupby(corners, partial(_is_inside, plot)):
                if is_inside:
                    _paint_curve(
                        surface, theme, mark._replace(fill=0), [at(*each) for each in run], field.bottom
                    )
        elif isinstance(mark, Block):
            (left, bottom), (right, top) = at(mark.left, mark.bottom), at(mark.right, mark.top)
            _paint_block(surface, theme, mark, Rect(left, top, right - left, bottom - top))
        elif _is_inside(plot, (mark.x, mark.y)):
            if isinstance(mark, Spot):
                _paint_spot(surface, theme, mark, *at(mark.x, mark.y))
            else:
                _paint_label(surface, theme, mark, at(mark.x, mark.y), box)
    top = field.bottom + _LINE * (1 + bool(plot.x.title)) + 4
    for (sample, text), (x, row) in zip(plot.keys, keys, strict=True):
        line = Rect(box.left + x, top + row * (_LINE + 2), box.width - x, _LINE)
        _paint_key(surface, theme, sample, line)
        surface.fitted_text(text, line.adjusted(21, 0, 0, 0), _SMALL, theme.ink)


def _flow(surface: Surface, plot: Plot, width: float) -> Iterator[tuple[float, int]]:
    """Where each key starts, and its row."""
    x, row = 0.0, 0
    for _, text in plot.keys:
        room = 21 + surface.ruler.advance(text, _SMALL)
        if x and x + room > width:
            x, row = 0.0, row + 1
        yield x, row
        x += room + 12


def _paint_axes(surface: Surface, theme: Theme, plot: Plot, field: Rect, beside: float) -> None:
    """A tick's text is left out where it would touch the one before."""
    pen, free = Pen(theme.muted, 1, flat=True), -np.inf
    surface.polyline([(field.left, field.top), (field.left, field.bottom), (field.right, field.bottom)], pen)
    for value, text in plot.x.ticks:
        x, half = field.left + field.width * _share(plot.x, value), surface.ruler.advance(text, _SMALL) / 2
        if x - half >= free:
            surface.polyline([(x, field.bottom), (x, field.bottom + 3)], pen)
            surface.text(text, Rect(x - half, field.bottom + 3, 2 * half, _LINE), _SMALL, theme.muted, 0.5)
            free = x + half + 5
    free = np.inf
    for value, text in plot.y.ticks:
        if (y := field.bottom - field.height * _share(plot.y, value)) <= free:
            surface.polyline([(field.left - 3, y), (field.left, y)], pen)
            surface.fitted_text(
                text, Rect(field.left - 6 - beside, y - 7, beside, 14), _SMALL, theme.muted, 1
            )
            free = y - 11


def _is_inside(plot: Plot, point: Point) -> bool:
    """Give or take rounding."""
    places = zip((plot.x, plot.y), point, strict=True)
    return all(
        abs(2 * value - axis.low - axis.high) <= (axis.high - axis.low) * (1 + 1e-9) for axis, value in places
    )


def _corners(curve: Curve, plot: Plot) -> Iterator[Point]:
    """With the places where it crosses a side of the chart, so that it can be cut off there."""
    for place, (x, y) in enumerate(curve.points):
        from_x, from_y = curve.points[max(place - 1, 0)]
        ways = (plot.x, from_x, x), (plot.y, from_y, y)
        shares = (
            (side - start) / (end - start) for axis, start, end in ways if start != end for side in axis[1:3]
        )
        for share in sorted(share for share in shares if 0 < share < 1):
            yield from_x + share * (x - from_x), from_y + share * (y - from_y)
        yield x, y


def _paint_curve(surface: Surface, theme: Theme, curve: Curve, points: list[Point], floor: float) -> None:
    colour = _colour(curve.ink, theme)
    if len(points) > 1 and curve.fill:
        surface.polygon([(points[0][0], floor), *points, (points[-1][0], floor)], Colour(colour, curve.fill))
    if len(points) > 1 and curve.width:
        surface.polyline(points, Pen(colour, curve.width, (3, 2) if curve.dashed else (), flat=True))


def _paint_block(surface: Surface, theme: Theme, block: Block, box: Rect) -> None:
    colour = _colour(block.ink, theme)
    if box.width > 0 and box.height > 0:
        surface.box(box, Colour(colour, block.opacity), Pen(colour, 1.1) if block.rim else None)
    if block.text and box.height >= 11 and surface.ruler.advance(block.text, _SMALL) + 2 <= box.width:
        is_dark = block.opacity > 0.6 and not isinstance(block.ink, int)
        surface.text(block.text, box, _SMALL, theme.paper if is_dark else theme.ink, 0.5)


def _paint_spot(surface: Surface, theme: Theme, spot: Spot, x: float, y: float) -> None:
    colour, radius = _colour(spot.ink, theme), 4 * spot.size
    if spot.shape == "cross":
        paint_cross(surface, x, y, 0.85 * radius, blend(theme.paper, colour, spot.opacity))
    elif spot.shape == "ring":
        surface.circle(x, y, radius, None, Pen(colour, 1.6, opacity=spot.opacity))
    elif spot.shape == "diamond":
        arm = 1.35 * radius
        surface.polygon(
            [(x - arm, y), (x, y - arm), (x + arm, y), (x, y + arm)], Colour(colour, spot.opacity)
        )
    else:
        surface.circle(x, y, radius, Colour(colour, spot.opacity))


def _paint_label(surface: Surface, theme: Theme, label: Label, at: Point, box: Rect) -> None:
    """It stays within the chart."""
    (anchor, drop), width = _SIDES[label.side], surface.ruler.advance(label.text, _LABEL)
    left = min(max(at[0] + 8 - anchor * (width + 16), box.left), box.right - width)
    colour = theme.ink if isinstance(label.ink, int) else _colour(label.ink, theme)
    surface.text(
        label.text, Rect(left, at[1] + drop - 8, width, 16), _LABEL, colour, 0.5, Colour(theme.paper, 0.8)
    )


def _paint_key(surface: Surface, theme: Theme, sample: Curve | Block | Spot, line: Rect) -> None:
    left, y = line.left, line.centre[1]
    if isinstance(sample, Curve):
        height = y - 4 if sample.fill else y
        _paint_curve(surface, theme, sample, [(left, height), (left + 16, height)], y + 6)
    elif isinstance(sample, Block):
        _paint_block(surface, theme, sample._replace(text=""), Rect(left, y - 5, 16, 10))
    else:
        _paint_spot(surface, theme, sample, left + 8, y)
