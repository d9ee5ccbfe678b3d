"""Paints regions that are given by their outlines."""

from collections.abc import Callable, Sequence

import numpy as np

from animations.painting.brush import Brush
from animations.painting.markers import collar_radius
from animations.painting.regions import Shades
from animations.painting.surface import Colour, Fill, Pen, Surface, blend
from animations.scenes.scene import Cast
from animations.scenes.things import Area, Look, Regions
from engine.basics.arrays import Floats


def paint_areas(brush: Brush, cast: Cast, regions: Regions) -> None:
    """A rim lies inside its region's true edge. Where a member lies on that edge, the rim goes round its marker."""
    look, shades = regions.look, Shades(brush, regions.look)
    outermost = [area for area in regions.areas if area.outermost]

    def keep(part: Callable[[Brush, Cast, Shades, Area], None], area: Area) -> None:
        key = part, area, look.fade, look.vanish, look.overlapping, area.set == look.lit
        brush.kept(key, lambda own: part(own, cast, shades, area), lambda: _extent(cast, area), margin=18)

    for area in outermost:
        keep(_paint_outermost, area)
    _paint_inner(brush, cast, shades, [area for area in regions.areas if not area.outermost])
    for area in outermost:
        keep(_paint_rim, area)


def _paint_outermost(brush: Brush, cast: Cast, shades: Shades, area: Area) -> None:
    brush.surface.name(shades.look.name(area.set))
    for x, y, radius in _collars(brush, cast, area):
        brush.surface.circle(x, y, radius, shades.rim(area.active).code)
    if rings := _in_view(brush, area.rings):
        brush.surface.area(rings, _fill(shades, area))


def _paint_rim(brush: Brush, cast: Cast, shades: Shades, area: Area) -> None:
    surface, rim = brush.surface, shades.rim(area.active)
    surface.name(f"{shades.look.name(area.set)}/rim")
    shore = [ring for place, ring in enumerate(area.rings) if place not in area.gaps]
    if rings := _in_view(brush, shore):
        surface.area([_inset(ring, rim.width / 2) for ring in rings], None, rim)
    for x, y, radius in _collars(brush, cast, area):
        surface.circle(x, y, radius - rim.width, _colour(shades, area))


def _paint_inner(brush: Brush, cast: Cast, shades: Shades, areas: list[Area]) -> None:
    """They have stopped growing, so a surface that can pile them up paints each once, in its full colour."""
    surface, look, full = brush.surface, shades.look, Shades(brush, Look(shades.look.noun))
    if not surface.memory or look.overlapping:
        for area in areas:
            surface.name(look.name(area.set))
            if rings := _in_view(brush, area.rings):
                surface.area(rings, _fill(shades, area), _seam(brush, shades))
        return

    def beneath(own: Surface, area: Area) -> None:
        if rings := _in_view(brush, area.rings):
            own.area(rings, None, _seam(brush, full))
            own.area(rings, _fill(full, area))

    key, veil = ("areas", cast, brush.view, brush.theme, look.noun), Colour(brush.theme.paper, shades.fade)
    surface.pile(key, brush.view.area, areas[::-1], beneath, veil)
    for place, area in enumerate(areas):
        if area.set == look.lit:
            surface.area(_in_view(brush, area.rings), _fill(shades, area), _seam(brush, shades))
            surface.pile((key, "lit"), brush.view.area, areas[:place:-1], beneath, veil)


def _seam(brush: Brush, shades: Shades) -> Pen:
    """Qt draws its thinnest line ten times as fast as any other."""
    return Pen(shades.seam, 0 if brush.surface.pixel_ratio else min(0.9, 1.5 * brush.size))


def _colour(shades: Shades, area: Area) -> str:
    return blend(shades.moatless, shades.fill(area.set, area.colour), area.tint)


def _fill(shades: Shades, area: Area) -> Fill:
    return Colour(_colour(shades, area), 0.6) if shades.look.overlapping else _colour(shades, area)


def _extent(cast: Cast, area: Area) -> Floats:
    return np.concatenate([cast.xy[area.members], *area.rings])


def _in_view(brush: Brush, outline: Sequence[Floats]) -> list[Floats]:
    rings = [brush.view.to_page(ring) for ring in outline]
    return [ring for ring in rings if brush.view.sees(ring.min(axis=0)[None], ring.max(axis=0)[None])[0]]


def _collars(brush: Brush, cast: Cast, area: Area) -> list[tuple[float, float, float]]:
    """The centre and radius of a disc for each member whose marker would stick out."""
    assert area.members is not None and area.depths is not None
    radii = np.array([collar_radius(cast.markers[vertex], brush.size) for vertex in area.members.tolist()])
    shallow = area.depths * brush.view.scale < radii
    x, y = brush.view.to_page(cast.xy[area.members[shallow]]).T.tolist()
    return list(zip(x, y, radii[shallow].tolist(), strict=True))


def _inset(ring: Floats, by: float) -> Floats:
    heading = np.concatenate([ring[1:], ring[1:2]]) - np.concatenate([ring[-2:-1], ring[:-1]])
    heading /= np.maximum(np.hypot(*heading.T), 1e-9)[:, None]
    return ring + by * heading[:, ::-1] * (1, -1)
