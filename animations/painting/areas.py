"""Paints regions that are given by their outlines."""

import numpy as np

from animations.painting.brush import Brush
from animations.painting.markers import collar_radius
from animations.painting.regions import Shades
from animations.painting.surface import Colour, Pen, blend
from animations.scenes.scene import Cast
from animations.scenes.things import Area, Regions
from engine.basics.arrays import Floats


def paint_areas(brush: Brush, cast: Cast, regions: Regions) -> None:
    """A rim lies inside its region's true edge. Where a member lies on that edge, the rim goes round its marker."""
    surface, look, shades = brush.surface, regions.look, Shades(brush, regions.look)
    outermost = [(area, _collars(brush, cast, area)) for area in regions.areas if area.outermost]
    collars = {area.set: own for area, own in outermost}

    # Qt draws its thinnest line ten times as fast as any other.
    seam = Pen(shades.seam, 0 if surface.pixel_ratio else min(0.9, 1.5 * brush.size))

    def fill(area: Area) -> str:
        return blend(shades.moatless, shades.fill(area.set, area.colour), area.tint)

    for area in regions.areas:
        surface.name(look.name(area.set))
        for x, y, radius in collars.get(area.set, ()):
            surface.circle(x, y, radius, shades.rim(area.active).code)
        if rings := _in_view(brush, area.rings):
            surface.area(
                rings,
                Colour(fill(area), 0.6) if look.overlapping else fill(area),
                None if area.outermost else seam,
            )
    for area, own in outermost:
        rim = shades.rim(area.active)
        surface.name(f"{look.name(area.set)}/rim")
        shore = tuple(ring for place, ring in enumerate(area.rings) if place not in area.gaps)
        if rings := _in_view(brush, shore):
            surface.area([_inset(ring, rim.width / 2) for ring in rings], None, rim)
        for x, y, radius in own:
            surface.circle(x, y, radius - rim.width, fill(area))


def _in_view(brush: Brush, outline: tuple[Floats, ...]) -> list[Floats]:
    rings = [brush.view.to_page(ring) for ring in outline]
    return [ring for ring in rings if brush.view.sees(ring.min(axis=0)[None], ring.max(axis=0)[None])[0]]


def _collars(brush: Brush, cast: Cast, area: Area) -> list[tuple[float, float, float]]:
    """The centre and radius of a disc for each member whose marker would stick out."""
    assert area.members is not None and area.depths is not None
    collars, depths = [], area.depths * brush.view.scale
    for vertex, depth in zip(area.members.tolist(), depths.tolist(), strict=True):
        radius = collar_radius(cast.markers[vertex], brush.size)
        if depth < radius:
            x, y = brush.view.to_page(cast.xy[vertex]).tolist()
            collars.append((x, y, radius))
    return collars


def _inset(ring: Floats, by: float) -> Floats:
    heading = np.concatenate([ring[1:], ring[1:2]]) - np.concatenate([ring[-2:-1], ring[:-1]])
    heading /= np.maximum(np.hypot(*heading.T), 1e-9)[:, None]
    return ring + by * heading[:, ::-1] * (1, -1)
