"""Paints moats as plain balls, outer sets first, so that a union is computed only where moats overlap."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPolygonF

from animations.moats.unions import union_of_balls
from animations.painting.brush import Brush
from animations.painting.tools import blend, pen, polygon, translucent
from animations.scene import Band, Scene
from engine.basics.arrays import Flags, Floats
from engine.metrics import norm

ACTIVE_RIM, INACTIVE_RIM = 2.8, 1.0
_THINNEST = 0.45  # A narrower moat is left to the one around it.
_FADE = 0.68


def paint_moats(brush: Brush, scene: Scene) -> None:
    """A rim lies inside its moat's true edge, so that two moats never touch early."""
    theme, scale = brush.theme, brush.view.scale
    fade = _FADE * scene.fade + (1 - _FADE * scene.fade) * scene.vanish
    pale = fade if scene.to_scale else max(fade, 0.3)  # Rings are a guide; the filled edges carry the facts.
    colours = [blend(colour, theme.paper, pale) for colour in theme.moats]
    rims = {True: max(1.5, ACTIVE_RIM * brush.size**0.5), False: INACTIVE_RIM * max(0.6, brush.size**0.5)}
    rim_colours = {True: QColor(theme.ink), False: blend(theme.muted, theme.paper, 0.3 + 0.7 * fade)}
    if not scene.to_scale:
        rims[True], rim_colours[True] = max(1.4, 0.8 * rims[True]), blend(theme.ink, theme.paper, 0.25)
    seam = blend(theme.seam, theme.paper, fade)
    brush.painter.setPen(Qt.PenStyle.NoPen)

    bands = [b for b in scene.bands if b.width * scale >= _THINNEST or b.outermost or b.set == scene.lit]
    for band, (centres, radii, seen) in zip(bands, _on_the_page(brush, bands), strict=True):
        lit = band.set == scene.lit
        inside_rim = band.outer * scale - rims[band.active]
        colour = (
            blend(theme.moats[band.colour], theme.strong_moats[band.colour], 0.5)
            if lit
            else colours[band.colour]
        )
        if seen is not None:
            centres, radii, inside_rim = centres[seen], radii[seen], inside_rim[seen]
        if band.outermost:
            paint_balls(brush, scene.ball, centres, radii, rim_colours[band.active])
            if band.width:
                paint_balls(brush, scene.ball, centres, inside_rim, colour)
        elif band.width * scale > 3 and (radii < inside_rim).any():
            paint_balls(brush, scene.ball, centres, np.minimum(radii + 0.5, inside_rim), seam)
            paint_balls(brush, scene.ball, centres, np.minimum(radii - 0.5, inside_rim), colour)
        else:
            paint_balls(brush, scene.ball, centres, np.minimum(radii, inside_rim), colour)
    if scene.overlapping and scene.fade < 1:
        brush.painter.setBrush(Qt.BrushStyle.NoBrush)
        for band in sorted((band for band in scene.bands if band.outermost), key=lambda band: band.active):
            brush.painter.setPen(pen(rim_colours[band.active], rims[band.active]))
            radii = band.radii * scale - rims[band.active] / 2
            for outline in _outlines(scene.ball, brush.view.to_page(band.centres), radii):
                brush.painter.drawPolygon(polygon(outline))


def paint_reaches(brush: Brush, scene: Scene) -> None:
    """Unlike moats they overlap, so they are translucent."""
    painter, area = brush.painter, brush.view.rect.adjusted(5, 2, -2, -2)
    for reach in scene.reaches:
        colour, centre = brush.theme.strong_moats[reach.hue], brush.view.to_page(reach.centre[None])
        rim = pen(translucent(colour, 1.0 if reach.strong else 0.55), 2.2 if reach.strong else 1.0)
        inside, radius = translucent(colour, 0.16 if reach.strong else 0.09), reach.radius * brush.view.scale
        if brush.view.sees(centre + radius, centre - radius, slack=-5).all():
            painter.setPen(rim)
            paint_balls(brush, scene.ball, centre, np.array([radius]), inside)
            continue
        # It is cut to the picture here, because the formats that are text have no clipping.
        turn = np.linspace(0, 2 * np.pi, 721)
        x, y = np.cos(turn), np.sin(turn)
        outline = centre + radius * np.column_stack([x, y]) / norm(x, y, scene.ball)[:, None]
        within = np.clip(outline, (area.left(), area.top()), (area.right(), area.bottom()))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(inside)
        painter.drawPolygon(polygon(within))
        painter.setPen(rim)
        for arc in np.split(outline, np.flatnonzero((within != outline).any(axis=1))):
            if len(arc) > 2:
                painter.drawPolyline(polygon(arc[1:]))


def _on_the_page(brush: Brush, bands: list[Band]) -> Iterator[tuple[Floats, Floats, Flags | None]]:
    """Each band's centres and radii, and which are in view unless all are. One pass serves all the bands."""
    if bands:
        centres = brush.view.to_page(np.concatenate([band.centres for band in bands]))
        radii = np.concatenate([band.radii for band in bands]) * brush.view.scale
        seen = brush.view.sees(centres - radii[:, None], centres + radii[:, None])
        whole = seen.all()
        for start, end in pairwise(accumulate((len(band.radii) for band in bands), initial=0)):
            yield centres[start:end], radii[start:end], None if whole else seen[start:end]


def _outlines(metric: str, centres: Floats, radii: Floats) -> list[Floats]:
    """The boundary of a union of balls."""
    import shapely

    union = union_of_balls(metric, centres, radii)
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(union))]


def paint_balls(brush: Brush, metric: str, centres: Floats, radii: Floats, colour: QColor) -> None:
    painter = brush.painter
    painter.setBrush(colour)
    for (x, y), r in zip(centres.tolist(), radii.tolist(), strict=True):
        if r < 0.3:
            continue
        if metric == "l2":
            painter.drawEllipse(QPointF(x, y), r, r)
        elif metric == "linf":
            painter.drawRect(QRectF(x - r, y - r, 2 * r, 2 * r))
        else:
            corners = [QPointF(x - r, y), QPointF(x, y - r), QPointF(x + r, y), QPointF(x, y + r)]
            painter.drawConvexPolygon(QPolygonF(corners))
