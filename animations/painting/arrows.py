"""Paints a digraph's arrows, the sides behind its vertices, and bars."""

from functools import partial

import numpy as np

from animations.painting.brush import Brush
from animations.painting.surface import Colour, Pen, Rect, Surface, blend
from animations.scenes.arrows import Arrow, Arrows, Beam, Role, Side, Sides
from animations.scenes.scene import Cast
from animations.scenes.themes import Theme
from engine.basics.arrays import Floats

_WARM, _COOL = 4, 0
_WIDTHS = {
    Role.OLD: 1.7,
    Role.NEW: 2.5,
    Role.FIRST: 3.4,
    Role.SECOND: 3.4,
    Role.WAS: 2.0,
    Role.GONE: 2.4,
    Role.ROUTE: 14.0,
}
_DASHES = {Role.SECOND: (2.6, 1.0), Role.WAS: (1.0, 1.8), Role.GONE: (1.0, 1.8)}
_STRONG = 1.5
_THICKEST_BEAM = 15.0


def seat_radius(size: float) -> float:
    return max(3.5, 16 * size)


def role_colour(role: Role, theme: Theme, hue: int | None = None) -> str:
    if hue is not None:
        return theme.strong_moats[hue]
    return {
        Role.OLD: blend(theme.muted, theme.faint, 0.4),
        Role.NEW: theme.shortcut,
        Role.FIRST: theme.testing,
        Role.SECOND: theme.requirement,
        Role.WAS: theme.testing,
        Role.GONE: theme.deleted,
        Role.ROUTE: theme.optimal,
    }[role]


def role_dashes(role: Role) -> tuple[float, ...]:
    return _DASHES.get(role, ())


def side_colours(side: Side, theme: Theme) -> tuple[str, str]:
    """Its inside and its rim."""
    if side in (Side.TAILS, Side.HEADS):
        hue = _WARM if side is Side.TAILS else _COOL
        return theme.moats[hue], theme.strong_moats[hue]
    return theme.paper, theme.muted if side is Side.GATE else theme.border


def paint_arrow_layer(brush: Brush, arrows: Arrows) -> None:
    def paint(own: Brush) -> None:
        for arrow in arrows.each:
            own.surface.name(arrow.name)
            paint_arrow(own, arrow, own.view.to_page(arrow.points), seat_radius(own.size) + 1.5)

    def around() -> Floats:
        return brush.view.to_page(np.concatenate([arrow.points for arrow in arrows.each]))

    if arrows.each:
        brush.kept_alone(("arrows", *(arrow.looks for arrow in arrows.each)), paint, around)


def paint_arrow(brush: Brush, arrow: Arrow, points: Floats, gap: float) -> None:
    """It stops so far from its ends."""
    surface, theme = brush.surface, brush.theme
    width = max(0.8, _WIDTHS[arrow.role] * brush.size) * (_STRONG if arrow.strong else 1)
    colour = role_colour(arrow.role, theme, arrow.hue)
    if arrow.role is Role.ROUTE:
        surface.polyline(points.tolist(), Pen(colour, max(5.0, width), opacity=0.42 * arrow.opacity))
        return
    # A paler colour, and not a translucent one, so that the line does not show through its own tip.
    colour = blend(theme.paper, colour, arrow.opacity)
    along = np.append(0, np.hypot(*np.diff(points, axis=0).T).cumsum())
    if not (length := float(along[-1])):
        return

    def at(distances: Floats) -> Floats:
        return np.column_stack([np.interp(distances, along, axis) for axis in points.T])

    gap = min(gap, 0.3 * length)
    tip = min(2.1 * width + 7 * brush.size, 0.35 * length)
    start, end = gap + 0.8 * tip * arrow.both_ways, length - gap - 0.8 * tip
    line = at(np.array([start, *along[(along > start) & (along < end)], end]))
    surface.polyline(line.tolist(), Pen(colour, width, role_dashes(arrow.role), flat=True))
    for ends in [(length - gap - tip, length - gap), (gap + tip, gap)][: 1 + arrow.both_ways]:
        base, point = at(np.array(ends))
        across = 0.42 * (point - base)[::-1] * (-1, 1)
        surface.polygon(np.array([point, base + across, base - across]).tolist(), colour)
    if arrow.role is Role.GONE:
        x, y = at(np.array([length / 2]))[0].tolist()
        paint_cross(surface, x, y, max(3.0, 7 * brush.size), colour)


def paint_cross(surface: Surface, x: float, y: float, arm: float, colour: str, weight: float = 0.42) -> None:
    cross = np.array([(x - arm, y - arm, x + arm, y + arm), (x - arm, y + arm, x + arm, y - arm)])
    surface.lines(cross, Pen(colour, weight * arm))


def paint_sides(brush: Brush, cast: Cast, sides: Sides) -> None:
    page = brush.view.to_page(cast.xy)
    brush.kept(sides, partial(_paint_sides, sides=sides, page=page), lambda: page, margin=30)


def _paint_sides(brush: Brush, sides: Sides, page: Floats) -> None:
    for vertex, (side, (x, y)) in enumerate(zip(sides.each, page.tolist(), strict=True)):
        brush.surface.name(f"vertex-{vertex}/side")
        paint_side(brush.surface, brush.theme, side, x, y, seat_radius(brush.size), vertex in sides.changed)


def paint_side(
    surface: Surface, theme: Theme, side: Side, x: float, y: float, radius: float, changed: bool = False
) -> None:
    """X is round, Y is square, and a gate is crossed out."""
    inside, rim = side_colours(side, theme)
    pen = Pen(theme.ink, max(1.5, radius / 5)) if changed else Pen(rim, max(0.8, radius / 10))
    if side is Side.HEADS:
        half = 0.92 * radius
        surface.box(Rect(x - half, y - half, 2 * half, 2 * half), inside, pen, rounding=0.3 * radius)
    else:
        surface.circle(x, y, radius, inside, pen)
    if side is Side.GATE:
        paint_cross(surface, x, y, 0.7 * radius, rim, 0.2)


def paint_beams(brush: Brush, beams: list[Beam]) -> None:
    def around() -> Floats:
        return brush.view.to_page(np.array([(x, beam.y) for beam in beams for x in (beam.left, beam.right)]))

    def paint(own: Brush) -> None:
        for beam in beams:
            (left, y), (right, _) = own.view.to_page(
                np.array([(beam.left, beam.y), (beam.right, beam.y)])
            ).tolist()
            height = min(max(beam.height * own.view.scale, 1.0), _THICKEST_BEAM)
            own.surface.name(beam.name)
            paint_beam(own.surface, own.theme, beam, Rect(left, y - height / 2, right - left, height))

    if beams:
        brush.kept_alone(("beams", *beams), paint, around)


def paint_beam(surface: Surface, theme: Theme, beam: Beam, box: Rect) -> None:
    look, rounding = beam.look, min(box.height, box.width) / 2
    if isinstance(look, Side):
        inside, rim = side_colours(look, theme)
        surface.box(box, inside, Pen(rim, 1.4), rounding if look is Side.TAILS else 0.0)
        return
    colour = role_colour(look, theme, beam.hue)
    if look is Role.ROUTE:
        surface.box(box.adjusted(-4, -4, 4, 4), Colour(colour, 0.42 * beam.opacity), rounding=rounding + 4)
        return
    colour = blend(theme.paper, colour, beam.opacity)
    if dashes := role_dashes(look):
        inside = blend(theme.paper, colour, 0.45 if look is Role.SECOND else 0.0)
        surface.box(box, inside, Pen(colour, min(2.0, box.height / 3), dashes, flat=True), rounding)
    else:
        surface.box(box, colour, rounding=rounding)
    if look is Role.GONE:
        paint_cross(surface, *box.centre, max(3.0, 0.5 * box.height), colour)
