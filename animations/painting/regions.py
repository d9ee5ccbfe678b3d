"""Paints nested regions, outer sets first, and the balls that vertices reach."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate, groupby, pairwise

import numpy as np

from animations.painting.brush import Brush
from animations.painting.surface import Colour, Pen, Region, blend
from animations.painting.unions import outlines, union_of_balls
from animations.scenes.scene import Cast
from animations.scenes.things import Ball, Band, GraphBall, Look, Regions
from engine.basics.arrays import Flags, Floats
from engine.instances.metrics import norm

ACTIVE_RIM, INACTIVE_RIM = 2.8, 1.0
THINNEST = 0.45  # A narrower band is left to the one around it.
NARROWEST_SEAMED = 3.0
_FADE = 0.68


class Shades:
    """The colours and pens of moats, as far as they have faded."""

    def __init__(self, brush: Brush, look: Look, pale: float = 0.0) -> None:
        self._theme, self.look, theme = brush.theme, look, brush.theme
        self.fade = fade = _FADE * look.fade + (1 - _FADE * look.fade) * look.vanish
        self._pale = max(fade, pale)
        self.seam = blend(theme.seam, theme.paper, fade)
        self.moatless = blend(theme.moatless, theme.paper, 0.5 * (fade + look.vanish))
        self._active = Pen(theme.ink, max(1.5, ACTIVE_RIM * brush.size**0.5))
        self._inactive = Pen(
            blend(theme.muted, theme.paper, 0.3 + 0.7 * fade), INACTIVE_RIM * max(0.6, brush.size**0.5)
        )

    def fill(self, index: int, hue: int) -> str:
        if index == self.look.lit:
            return blend(self._theme.moats[hue], self._theme.strong_moats[hue], 0.5)
        return blend(self._theme.moats[hue], self._theme.paper, self._pale)

    def rim(self, active: bool) -> Pen:
        return self._active if active else self._inactive


def paint_bands(brush: Brush, regions: Regions) -> None:
    """A rim lies inside its region's true edge, so that two regions never touch early."""
    surface, scale, look = brush.surface, brush.view.scale, regions.look
    shades = Shades(
        brush, look, 0.0 if look.to_scale else 0.3
    )  # Rings are a guide; the filled edges are the facts.
    bands = [b for b in regions.bands if b.width * scale >= THINNEST or b.outermost or b.set == look.lit]
    for band, (centres, radii, seen) in zip(bands, _on_the_page(brush, bands), strict=True):
        rim, colour = shades.rim(band.active), shades.fill(band.set, band.colour)
        most = band.outer[seen] * scale - rim.width
        edge: str | None
        if band.outermost:
            edge, inside = rim.code, most
        elif band.width * scale > NARROWEST_SEAMED and (radii < most).any():
            edge, inside, radii = shades.seam, np.minimum(radii - 0.5, most), np.minimum(radii + 0.5, most)
        else:
            radii = np.minimum(radii, most)
            edge, inside = None, radii
        fill = colour if band.width or not band.outermost else None
        covered = partial(_inner, band, seen, scale)
        surface.name(look.name(band.set))
        surface.region(Region(look.ball, centres, radii, fill, edge, inside, covered))

    if look.overlapping and look.fade < 1:
        for band in sorted((band for band in regions.bands if band.outermost), key=lambda band: band.active):
            rim = shades.rim(band.active)
            union = union_of_balls(
                look.ball, brush.view.to_page(band.centres), band.radii * scale - rim.width / 2
            )
            surface.name(f"{look.name(band.set)}/rim")
            for outline in outlines(union):
                surface.polygon(outline.tolist(), None, rim)


def paint_ball(brush: Brush, cast: Cast, ball: Ball) -> None:
    """Unlike regions they overlap, so they are translucent."""
    surface = brush.surface
    radius = ball.radius * brush.view.scale
    centre, area = brush.view.to_page(cast.xy[[ball.vertex]]), brush.view.area.adjusted(5, 2, -2, -2)
    inside, rim = _ball_look(brush, ball)
    surface.name(ball.name)
    if surface.pixel_ratio or brush.view.sees(centre + radius, centre - radius, slack=-5).all():
        surface.balls(ball.metric, centre, np.array([radius]), inside, rim)
        return
    # It is cut to the picture here, because the formats that are text have no clipping.
    turn = np.linspace(0, 2 * np.pi, 721)
    x, y = np.cos(turn), np.sin(turn)
    outline = centre + radius * np.column_stack([x, y]) / norm(x, y, ball.metric)[:, None]
    within = np.clip(outline, (area.left, area.top), (area.right, area.bottom))
    surface.polygon(within.tolist(), inside)
    for arc in np.split(outline, np.flatnonzero((within != outline).any(axis=1))):
        if len(arc) > 2:
            surface.polyline(arc[1:].tolist(), rim)


def paint_graph_balls(brush: Brush, balls: Sequence[GraphBall]) -> None:
    """The pale ones have stopped growing, so they are kept from frame to frame."""
    for strong, group in groupby((ball for ball in balls if ball.rings), key=lambda ball: ball.strong):
        alike = list(group)
        if strong:
            _paint_graph_balls(brush, alike)
        else:
            key = "reaches", *((ball.hue, *(ring.tobytes() for ring in ball.rings)) for ball in alike)
            corners = np.concatenate([ring for ball in alike for ring in ball.rings])
            paint, around = partial(_paint_graph_balls, balls=alike), partial(brush.view.to_page, corners)
            brush.kept_alone(key, paint, around, margin=3)


def _paint_graph_balls(brush: Brush, balls: Sequence[GraphBall]) -> None:
    for ball in balls:
        brush.surface.name(ball.name)
        rings, (inside, rim) = [*map(brush.view.to_page, ball.rings)], _ball_look(brush, ball)
        if brush.surface.pixel_ratio and ball.strong:  # The quick way to a thick rim, which must be opaque.
            brush.surface.rough_area(rings, inside)
            brush.surface.rim(rings, rim)
        else:
            brush.surface.area(rings, inside, rim)


def _ball_look(brush: Brush, ball: Ball | GraphBall) -> tuple[Colour, Pen]:
    colour = brush.theme.strong_moats[ball.hue]
    if ball.strong:
        return Colour(colour, 0.16), Pen(colour, 2.2)
    return Colour(colour, 0.09), Pen(colour, 1.0, opacity=0.55)


def _inner(band: Band, seen: Flags | slice, scale: float) -> Floats:
    """The radii at which the band began."""
    return (band.radii - band.dual * band.scales)[seen] * scale


def _on_the_page(brush: Brush, bands: list[Band]) -> Iterator[tuple[Floats, Floats, Flags | slice]]:
    """The centres and radii of each band's balls in view, and which those are. One pass serves all the bands."""
    if bands:
        centres = brush.view.to_page(np.concatenate([band.centres for band in bands]))
        radii = np.concatenate([band.radii for band in bands]) * brush.view.scale
        seen = brush.view.sees(centres - radii[:, None], centres + radii[:, None])
        whole = seen.all()
        for start, end in pairwise(accumulate((len(band.radii) for band in bands), initial=0)):
            own = slice(None) if whole else seen[start:end]
            yield centres[start:end][own], radii[start:end][own], own
