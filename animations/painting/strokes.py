"""Paints the solution's edges, each in its style."""

from collections import defaultdict
from collections.abc import Iterable
from functools import partial
from itertools import accumulate, groupby

import numpy as np

from animations.painting.brush import Brush
from animations.painting.surface import Font, Pen, Rect
from animations.scenes.scene import Cast
from animations.scenes.themes import Theme
from animations.scenes.things import EdgeStyle, Stroke
from engine.basics.arrays import Floats

_MANY_STROKES, _TILE = 24, 200.0
_SOLID = EdgeStyle.PRESENT, EdgeStyle.SERVES, EdgeStyle.ADDED, EdgeStyle.FINAL


def style_pen(style: EdgeStyle, theme: Theme, size: float) -> Pen:
    match style:
        case EdgeStyle.OPTIMAL:
            return Pen(theme.optimal, max(6.0, 15 * size), opacity=0.55)
        case EdgeStyle.SHARE:
            return Pen(theme.accent, max(8.0, 21 * size), opacity=0.36, flat=True)
        case EdgeStyle.ABSENT:
            return Pen(theme.faint, max(1.0, 1.6 * size), (0.5, 3))
        case EdgeStyle.PRESENT:
            return Pen(theme.muted, max(1.0, 1.8 * size))
        case EdgeStyle.SERVES:
            return Pen(theme.strong_moats[0], max(1.6, 3.0 * size))
        case EdgeStyle.CUT:
            return Pen(theme.ink, max(2.0, 4.0 * size))
        case EdgeStyle.EXISTING:
            return Pen(theme.muted, max(2.0, 5.2 * size), (1.6, 0.35), flat=True)
        case EdgeStyle.NEXT:
            return Pen(theme.accent, max(1.8, 2.6 * size), (2.6, 2.2))
        case EdgeStyle.ADDED:
            return Pen(theme.added, max(1.0, 2.4 * size))
        case EdgeStyle.TESTING:
            return Pen(theme.testing, max(2.5, 4.2 * size), (2.4, 0.7), flat=True)
        case EdgeStyle.DELETED:
            return Pen(theme.deleted, max(1.0, 1.7 * size), (0.4, 2.8))
        case EdgeStyle.FINAL:
            return Pen(theme.ink, max(1.8, 5.2 * size))
        case EdgeStyle.SHORTCUT:
            return Pen(theme.shortcut, max(1.8, 5.2 * size))


def paint_next_halo(brush: Brush, cast: Cast, strokes: list[Stroke]) -> None:
    """Goes under the fills, so that the gap that is still to be paid stays in view."""
    for stroke in strokes:
        if stroke.style is EdgeStyle.NEXT and (brush.size < 1 or len(cast.shown)):
            pen = Pen(brush.theme.accent, max(10.0, 18 * brush.size), opacity=0.22 * stroke.opacity)
            brush.surface.name(f"{stroke.name}/halo")
            brush.surface.polyline(brush.view.to_page(stroke.points).tolist(), pen)


def paint_strokes(brush: Brush, strokes: list[Stroke]) -> None:
    """Those at rest are kept, a neighbourhood at a time, so that a change repaints only a few."""
    side = _TILE / brush.view.scale if len(strokes) > _MANY_STROKES else None
    for (_, moving), alike in groupby(strokes, key=lambda stroke: (stroke.style, stroke.opacity < 1)):
        if moving or not brush.surface.memory:
            _paint_alike(brush, list(alike))
            continue
        for tile in _tiles(alike, side) if side else [list(alike)]:
            key = "strokes", *(stroke.looks for stroke in tile)
            brush.kept_alone(key, partial(_paint_alike, strokes=tile), partial(_points_of, brush, tile))
    for stroke in strokes:
        if stroke.tally and brush.size > 0.4:
            x, y = brush.view.to_page(0.62 * stroke.points[0] + 0.38 * stroke.points[1])
            brush.surface.name(f"{stroke.name}/tally")
            paint_tag(brush, x, y, stroke.tally, brush.theme.ink)


def _tiles(strokes: Iterable[Stroke], side: float) -> list[list[Stroke]]:
    """Those that start in one square of the plane go together."""
    tiles = defaultdict(list)
    for stroke in strokes:
        tiles[stroke.points.item(0) // side, stroke.points.item(1) // side].append(stroke)
    return list(tiles.values())


def _points_of(brush: Brush, strokes: list[Stroke]) -> Floats:
    return brush.view.to_page(np.concatenate([np.zeros((0, 2)), *(stroke.points for stroke in strokes)]))


def _paint_alike(brush: Brush, strokes: list[Stroke]) -> None:
    """They have one style. Markers hide a line's ends, and Qt draws flat ones five times as fast."""
    style = strokes[0].style
    pen = style_pen(style, brush.theme, brush.size)
    if brush.surface.pixel_ratio and style in _SOLID:
        plain, strokes = [s for s in strokes if _is_plain(s)], [s for s in strokes if not _is_plain(s)]
        brush.surface.lines(_points_of(brush, plain).reshape(-1, 4), pen._replace(flat=True))
    page = _points_of(brush, strokes)
    for stroke, end in zip(strokes, accumulate(len(stroke.points) for stroke in strokes), strict=True):
        points = page[end - len(stroke.points) : end]
        brush.surface.name(stroke.name)
        if not stroke.lanes:
            paint_stroke(brush, stroke, points, pen)
            continue
        narrow = style_pen(style, brush.theme, (0.6 if stroke.hue is None else 0.9) * brush.size)
        sideways = _unit(points[-1] - points[0])[::-1] * (-1, 1) * max(3.0, 5.4 * brush.size)
        for lane in stroke.lanes:
            paint_stroke(brush, stroke, points + lane * sideways, narrow)


def _is_plain(stroke: Stroke) -> bool:
    return (
        len(stroke.points) == 2
        and stroke.opacity == stroke.weight == 1
        and stroke.hue is None
        and not (stroke.marked or stroke.lanes)
    )


def paint_tag(brush: Brush, x: float, y: float, text: str, colour: str) -> None:
    """A few characters in a small frame."""
    font = Font(11, bold=True)
    width = max(18.0, brush.surface.ruler.advance(text, font) + 9)
    box = Rect(x - width / 2, y - 9, width, 18)
    brush.surface.box(box, brush.theme.paper, Pen(colour, 1.1), rounding=9)
    brush.surface.text(text, box, font, colour, anchor=0.5)


def paint_stroke(brush: Brush, stroke: Stroke, points: Floats, pen: Pen) -> None:
    surface, theme, size, opacity = brush.surface, brush.theme, brush.size, stroke.opacity
    if stroke.sidestep:
        points = _swerve(points, 13 * size * stroke.sidestep)
    if stroke.hue is not None or opacity < 1:
        colour = pen.code if stroke.hue is None else theme.strong_moats[stroke.hue]
        pen = pen._replace(code=colour, opacity=pen.opacity * opacity)
    if stroke.weight != 1:
        pen = pen._replace(width=pen.width * stroke.weight)
    line = points.tolist()
    if stroke.marked:
        surface.polyline(line, Pen(theme.testing, max(9.0, 16 * size), opacity=0.3 * opacity))
    surface.polyline(line, pen)
    if stroke.style is EdgeStyle.CUT:
        _paint_gap(brush, points, pen)
    if stroke.style is EdgeStyle.SHORTCUT and size > 0.4:
        surface.polyline(line, Pen(theme.paper, 1.3 * size, opacity=opacity))
    if stroke.style is EdgeStyle.DELETED and (stroke.marked or size > 0.5):
        x, y = (points[(len(points) - 1) // 2] + points[len(points) // 2]) / 2
        arm = max(4.5, 6.5 * size) if stroke.marked else 3.6 * size * stroke.weight
        cross = np.array([(x - arm, y - arm, x + arm, y + arm), (x - arm, y + arm, x + arm, y - arm)])
        surface.lines(cross, Pen(theme.deleted, 0.45 * arm, opacity=opacity))


def _paint_gap(brush: Brush, points: Floats, pen: Pen) -> None:
    """A break in a line, between two bars. It is off the middle, where the cost is written."""
    middle = points[0] + (points[1] - points[0]) * (0.33 if len(points) == 2 else 0.66)
    along = _unit(points[1] - points[0]) * max(2.0, 3.6 * brush.size)
    ends, across = np.array([middle - along, middle + along]), 1.9 * along[::-1] * (-1, 1)
    brush.surface.polyline(
        ends.tolist(), Pen(brush.theme.paper, pen.width + 2, flat=True, opacity=pen.opacity)
    )
    for end in ends:
        brush.surface.polyline(
            np.array([end - across, end + across]).tolist(), pen._replace(width=0.6 * pen.width)
        )


def _unit(vector: Floats) -> Floats:
    return vector / max(float(np.hypot(*vector)), 1e-9)


def _swerve(points: Floats, gap: float) -> Floats:
    """Moves a path's inner points aside, so that it passes its inner vertices without seeming to end there."""
    steps = np.diff(points, axis=0)
    steps /= np.maximum(np.hypot(*steps.T), 1e-9)[:, None]
    heading = steps[:-1] + steps[1:]
    heading /= np.maximum(np.hypot(*heading.T), 1e-9)[:, None]
    turn = np.sign(steps[:-1, 0] * steps[1:, 1] - steps[:-1, 1] * steps[1:, 0] + 1e-6)
    moved = points.copy()
    moved[1:-1] += gap * turn[:, None] * heading[:, ::-1] * (-1, 1)
    return moved
