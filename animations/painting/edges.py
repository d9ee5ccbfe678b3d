"""Paints a graph's edges, their fills, the solution's edges and lit sets."""

from itertools import accumulate

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPen

from animations.cast import bend_points, edge_path, requirement_path
from animations.painting.brush import Brush
from animations.painting.tools import blend, font, pen, polygon, translucent
from animations.scene import Cast, EdgeStyle, Glow, Scene, Stroke, Tone
from animations.themes import Theme
from engine.basics.arrays import Floats

FILL_WIDTH, GLOW_RADIUS = 7.5, 13.0


def style_pen(style: EdgeStyle, theme: Theme, size: float) -> QPen:
    match style:
        case EdgeStyle.OPTIMAL:
            return pen(translucent(theme.optimal, 0.55), max(6.0, 15 * size))
        case EdgeStyle.ABSENT:
            return pen(theme.faint, max(1.0, 1.6 * size), (0.5, 3))
        case EdgeStyle.PRESENT:
            return pen(theme.muted, max(1.0, 1.8 * size))
        case EdgeStyle.SERVES:
            return pen(theme.strong_moats[0], max(1.6, 3.0 * size))
        case EdgeStyle.CUT:
            return pen(theme.ink, max(2.0, 4.0 * size))
        case EdgeStyle.EXISTING:
            return pen(theme.muted, max(2.0, 5.2 * size), (1.6, 0.35), flat=True)
        case EdgeStyle.NEXT:
            return pen(theme.accent, max(1.8, 2.6 * size), (2.6, 2.2))
        case EdgeStyle.ADDED:
            return pen(theme.added, max(1.0, 2.4 * size))
        case EdgeStyle.TESTING:
            return pen(theme.testing, max(2.5, 4.2 * size), (2.4, 0.7), flat=True)
        case EdgeStyle.DELETED:
            return pen(theme.deleted, max(1.0, 1.7 * size), (0.4, 2.8))
        case EdgeStyle.FINAL:
            return pen(theme.ink, max(1.8, 5.2 * size))
        case EdgeStyle.SHORTCUT:
            return pen(theme.shortcut, max(1.8, 5.2 * size))


def tone_colours(tone: Tone, theme: Theme) -> tuple[QColor, QColor]:
    """A lit set's inside and its outline."""
    if tone is Tone.WITNESS:
        return QColor(theme.witness), QColor(theme.witness_rim)
    rim = {Tone.FOCUS: theme.accent, Tone.OPTIMAL: theme.optimal}.get(tone, theme.alarm)
    return blend(rim, theme.paper, 0.45 if tone is Tone.OPTIMAL else 0.8), QColor(rim)


def paint_graph(brush: Brush, cast: Cast) -> None:
    if not len(cast.shown):
        return
    start, end = (brush.view.to_page(cast.xy[cast.graph[cast.shown, side]]) for side in (0, 1))
    bent = np.flatnonzero(cast.bends[cast.shown])
    middle = brush.view.to_page(bend_points(cast, cast.shown[bent]))
    onward = end[bent]
    end[bent] = middle
    colour = blend(brush.theme.faint, brush.theme.paper, 0.6 if cast.dense else 0.0)
    brush.painter.setPen(pen(colour, 0 if cast.dense else max(0.8, 1.4 * brush.size)))
    _lines(brush, np.concatenate([start, middle]), np.concatenate([end, onward]))


def paint_arrows(brush: Brush, cast: Cast) -> None:
    brush.painter.setPen(pen(brush.theme.paper, 0.8))
    brush.painter.setBrush(QColor(brush.theme.added))
    for edge in cast.arrows.tolist() if not cast.dense else ():
        start, end = brush.view.to_page(edge_path(cast, edge)[-2:])
        if length := float(np.hypot(*(end - start))):
            along = (end - start) / length * max(3.0, 5.5 * brush.size)
            tip, across = end - along * min(3.6, 0.25 * length / np.hypot(*along)), along[::-1] * (-1, 1)
            brush.painter.drawPolygon(
                polygon(np.array([tip, tip - 2.2 * along + across, tip - 2.2 * along - across]))
            )


def requirement_pen(theme: Theme) -> QPen:
    return pen(translucent(theme.requirement, 0.8), 1.3, (7, 3, 0.5, 3))


def paint_requirements(brush: Brush, cast: Cast) -> None:
    brush.painter.setPen(requirement_pen(brush.theme))
    for u, v, _ in cast.requirements:
        brush.painter.drawPolyline(polygon(brush.view.to_page(requirement_path(cast, u, v))))


def paint_fills(brush: Brush, scene: Scene) -> None:
    if scene.fills is None:
        return
    start, end = brush.view.to_page(scene.fills.start), brush.view.to_page(scene.fills.end)
    visible = np.abs(end - start).sum(axis=1) > 0.08
    width = max(2.2, FILL_WIDTH * brush.size**1.3)
    pale = 0.18 + 0.6 * min(1.0, 1.7 * scene.fade)
    for bought, thickness in ((False, 0.62 * width), (True, width)):
        for index, colour in enumerate(brush.theme.strong_moats):
            chosen = visible & (scene.fills.colour == index) & (scene.fills.bought == bought)
            shade = translucent(blend(colour, brush.theme.paper, pale), 1 - scene.vanish)
            brush.painter.setPen(pen(shade, thickness, flat=True))
            _lines(brush, start[chosen], end[chosen])
    if scene.lit is not None:
        brush.painter.setPen(pen(brush.theme.ink, width + 2, flat=True))
        _lines(brush, start[scene.fills.set == scene.lit], end[scene.fills.set == scene.lit])


def _lines(brush: Brush, start: Floats, end: Floats) -> None:
    seen = brush.view.sees(np.minimum(start, end), np.maximum(start, end))
    if seen.any():
        brush.painter.drawLines([QLineF(*row) for row in np.hstack([start, end])[seen].tolist()])


def paint_glow(brush: Brush, cast: Cast, glow: Glow) -> None:
    painter, size = brush.painter, max(brush.size, 0.35) * (0.5 + 0.5 * glow.opacity)
    lines = [polygon(brush.view.to_page(line)) for line in glow.lines]
    centres = [QPointF(x, y) for x, y in brush.view.to_page(cast.xy[glow.vertices]).tolist()]
    inside, rim = tone_colours(glow.tone, brush.theme)
    for colour, extra in ((rim, 1.3), (inside, 0.0)):
        shade = translucent(colour, glow.opacity**2)
        painter.setPen(pen(shade, 2 * (7.5 * size + extra)))
        for line in lines:
            painter.drawPolyline(line)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(shade)
        for centre in centres:
            painter.drawEllipse(centre, GLOW_RADIUS * size + extra, GLOW_RADIUS * size + extra)


def paint_next_halo(brush: Brush, strokes: tuple[Stroke, ...]) -> None:
    """Goes under the fills, so that the gap that is still to be paid stays in view."""
    for stroke in strokes:
        if stroke.style is EdgeStyle.NEXT and brush.crowded:
            brush.painter.setPen(
                pen(translucent(brush.theme.accent, 0.22 * stroke.opacity), max(10.0, 18 * brush.size))
            )
            brush.painter.drawPolyline(polygon(brush.view.to_page(stroke.points)))


def paint_strokes(brush: Brush, strokes: tuple[Stroke, ...]) -> None:
    pens = {style: style_pen(style, brush.theme, brush.size) for style in EdgeStyle}
    page = brush.view.to_page(np.concatenate([np.zeros((0, 2)), *(stroke.points for stroke in strokes)]))
    for stroke, end in zip(strokes, accumulate(len(stroke.points) for stroke in strokes), strict=True):
        points = page[end - len(stroke.points) : end]
        if not stroke.lanes:
            paint_stroke(brush, stroke, points, pens[stroke.style])
            continue
        narrow, along = (
            style_pen(stroke.style, brush.theme, (0.6 if stroke.hue is None else 0.9) * brush.size),
            points[-1] - points[0],
        )
        sideways = along[::-1] * (-1, 1) / max(float(np.hypot(*along)), 1e-9) * max(3.0, 5.4 * brush.size)
        for lane in stroke.lanes:
            paint_stroke(brush, stroke, points + lane * sideways, narrow)
    for stroke in strokes:
        if stroke.tally and brush.size > 0.4:
            x, y = brush.view.to_page(0.62 * stroke.points[0] + 0.38 * stroke.points[1])
            paint_tag(brush, x, y, stroke.tally, brush.theme.ink)


def paint_tag(brush: Brush, x: float, y: float, text: str, colour: str) -> None:
    """A few characters in a small frame."""
    painter, face = brush.painter, font(11, bold=True)
    width = max(18.0, QFontMetricsF(face).horizontalAdvance(text) + 9)
    box = QRectF(x - width / 2, y - 9, width, 18)
    painter.setPen(pen(colour, 1.1))
    painter.setBrush(QColor(brush.theme.paper))
    painter.drawRoundedRect(box, 9, 9)
    painter.setFont(face)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def paint_stroke(brush: Brush, stroke: Stroke, points: Floats, line_pen: QPen) -> None:
    painter, theme, size = brush.painter, brush.theme, brush.size
    if stroke.sidestep:
        points = _swerve(points, 13 * size * stroke.sidestep)
    line = polygon(points)
    if stroke.opacity < 1:
        painter.setOpacity(stroke.opacity)
    if stroke.marked:
        painter.setPen(pen(translucent(theme.testing, 0.3), max(9.0, 16 * size)))
        painter.drawPolyline(line)
    if stroke.hue is not None:
        line_pen = QPen(line_pen)
        line_pen.setColor(QColor(theme.strong_moats[stroke.hue]))
    painter.setPen(line_pen)
    painter.drawPolyline(line)
    if stroke.style is EdgeStyle.CUT:
        _paint_gap(brush, points, line_pen)
    if stroke.style is EdgeStyle.SHORTCUT and size > 0.4:
        painter.setPen(pen(theme.paper, 1.3 * size))
        painter.drawPolyline(line)
    if stroke.style is EdgeStyle.DELETED and (stroke.marked or size > 0.5):
        x, y = (points[(len(points) - 1) // 2] + points[len(points) // 2]) / 2
        arm = max(4.5, 6.5 * size) if stroke.marked else 3.6 * size
        painter.setPen(pen(theme.deleted, 0.45 * arm))
        painter.drawLines(
            [QLineF(x - arm, y - arm, x + arm, y + arm), QLineF(x - arm, y + arm, x + arm, y - arm)]
        )
    if stroke.opacity < 1:
        painter.setOpacity(1.0)


def _paint_gap(brush: Brush, points: Floats, line_pen: QPen) -> None:
    """A break in a line, between two bars. It is off the middle, where the cost is written."""
    along = points[1] - points[0]
    middle = points[0] + along * (0.33 if len(points) == 2 else 0.66)
    along = along / max(float(np.hypot(*along)), 1e-9) * max(2.0, 3.6 * brush.size)
    across = 1.9 * along[::-1] * (-1, 1)
    brush.painter.setPen(pen(brush.theme.paper, line_pen.widthF() + 2, flat=True))
    brush.painter.drawPolyline(polygon(np.array([middle - along, middle + along])))
    brush.painter.setPen(pen(line_pen.color(), 0.6 * line_pen.widthF()))
    for end in (middle - along, middle + along):
        brush.painter.drawPolyline(polygon(np.array([end - across, end + across])))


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
