"""Paints regions that are given by their outlines."""

from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np

from animations.painting.brush import Brush
from animations.painting.markers import collar_radius
from animations.painting.regions import Shades
from animations.painting.surface import Colour, Fill, Paint, Pen, Surface, blend
from animations.scenes.scene import Cast
from animations.scenes.things import Area, Look, Regions
from engine.basics.arrays import Floats
from engine.basics.late import shapely

_UNSEEN = 0.12  # Pixels.


def paint_areas(brush: Brush, cast: Cast, regions: Regions) -> None:
    """A rim lies inside its region's true edge. Where a member lies on that edge, the rim goes round its marker."""
    shades = Shades(brush, regions.look)
    newest_first = [_parts(brush, cast, shades, area) for area in regions.areas[::-1] if area.outermost]
    outermost = [parts for parts in reversed(newest_first) if parts]
    for inside, _ in outermost:
        inside(brush.surface)
    _paint_inner(brush, shades, [area for area in regions.areas if not area.outermost])
    for _, rim in outermost:
        rim(brush.surface)


def _parts(brush: Brush, cast: Cast, shades: Shades, area: Area) -> tuple[Paint, Paint] | None:
    """An outermost area's inside goes beneath the areas within it, and its rim over them."""
    surface, look = brush.surface, shades.look

    def prepare() -> tuple[Paint, Paint]:
        own = _Outermost(brush, cast, shades, area)
        box = brush.view.area.around(own.extent(), 1)
        return surface.prepared(box, own.paint_inside), surface.prepared(box, own.paint_rim)

    if not (area.lasting and surface.memory):
        own = _Outermost(brush, cast, shades, area)
        return own.paint_inside, own.paint_rim
    role = look.noun, area.set, area.colour, brush.setting, cast
    version = area, look.fade, look.vanish, look.overlapping, area.set == look.lit
    return surface.memory.latest(role, version, prepare, hurry="outlines" if brush.steady else "")


class _Outermost:
    def __init__(self, brush: Brush, cast: Cast, shades: Shades, area: Area) -> None:
        self._brush, self._cast, self._shades, self._area = brush, cast, shades, area

    def paint_inside(self, surface: Surface) -> None:
        area, shades = self._area, self._shades
        surface.name(shades.look.name(area.set))
        for x, y, radius in self._collars.tolist():
            surface.circle(x, y, radius, shades.rim(area.active).code)
        if self._rings:
            surface.area(list(self._rings.values()), _fill(shades, area))

    def paint_rim(self, surface: Surface) -> None:
        area, shades, rim = self._area, self._shades, self._shades.rim(self._area.active)
        surface.name(f"{shades.look.name(area.set)}/rim")
        if shore := [ring for place, ring in self._rings.items() if place not in area.gaps]:
            surface.rim([_inset(ring, rim.width / 2) for ring in shore], rim)
        for x, y, radius in self._collars.tolist():
            surface.circle(x, y, radius - rim.width, _colour(shades, area))

    def extent(self) -> Floats:
        centres, radii = self._collars[:, :2], self._collars[:, 2:]
        return np.concatenate([centres - radii, centres + radii, *self._rings.values()])

    @cached_property
    def _rings(self) -> dict[int, Floats]:
        return _in_view(self._brush, self._area.rings)

    @cached_property
    def _collars(self) -> Floats:
        """The centre and radius of a disc for each member whose marker would stick out."""
        brush, cast, members, depths = self._brush, self._cast, self._area.members, self._area.depths
        assert members is not None and depths is not None
        radii = _collar_radii(cast, brush.size)[members]
        shallow = np.array(depths[:]) * brush.view.scale < radii
        return np.column_stack([brush.view.to_page(cast.xy[members[shallow]]), radii[shallow]])


@lru_cache(maxsize=2)
def _collar_radii(cast: Cast, size: float) -> Floats:
    return np.array([collar_radius(marker, size) for marker in cast.markers])


def _paint_inner(brush: Brush, shades: Shades, areas: list[Area]) -> None:
    """They have stopped growing, so a surface that can pile them up paints each once, in its full colour."""
    surface, look, full = brush.surface, shades.look, Shades(brush, Look(shades.look.noun))
    if not (surface.memory and all(area.lasting for area in areas)):
        for area in areas:
            surface.name(look.name(area.set))
            if rings := [*_in_view(brush, area.rings).values()]:
                surface.area(rings, _fill(shades, area), _seam(brush, shades))
        return

    def beneath(own: Surface, area: Area) -> None:
        if rings := [*_in_view(brush, area.rings).values()]:
            own.area(rings, None, _seam(brush, full))
            own.area(rings, _fill(full, area))

    key, veil = ("areas", look.noun, brush.setting, brush.cast), Colour(brush.theme.paper, shades.fade)
    surface.pile(key, brush.view.area, areas[::-1], beneath, veil)
    for place, area in enumerate(areas):
        if area.set == look.lit:
            surface.area([*_in_view(brush, area.rings).values()], _fill(shades, area), _seam(brush, shades))
            surface.pile((key, "lit"), brush.view.area, areas[:place:-1], beneath, veil)


def _seam(brush: Brush, shades: Shades) -> Pen:
    """Qt draws its thinnest line ten times as fast as any other."""
    return Pen(shades.seam, 0 if brush.surface.pixel_ratio else min(0.9, 1.5 * brush.size))


def _colour(shades: Shades, area: Area) -> str:
    return blend(shades.moatless, shades.fill(area.set, area.colour), area.tint)


def _fill(shades: Shades, area: Area) -> Fill:
    return Colour(_colour(shades, area), 0.6) if shades.look.overlapping else _colour(shades, area)


def _in_view(brush: Brush, outline: Sequence[Floats]) -> dict[int, Floats]:
    """The rings by their places, on the page. In pixels, they lose the corners that nobody could see."""
    rings, ratio, area = {}, brush.surface.pixel_ratio, brush.view.area.adjusted(-20, -20, 20, 20)
    for place, ring in enumerate(map(brush.view.to_page, outline)):
        if min(area.around(ring, 0)[2:]) > 0:
            rings[place] = _simplified(ring, _UNSEEN / ratio) if ratio else ring
    return rings


def _simplified(ring: Floats, tolerance: float) -> Floats:
    line = shapely.simplify(shapely.linestrings(ring), tolerance, preserve_topology=False)
    corners: Floats = shapely.get_coordinates(line)
    return corners


def _inset(ring: Floats, by: float) -> Floats:
    heading = np.concatenate([ring[1:], ring[1:2]]) - np.concatenate([ring[-2:-1], ring[:-1]])
    heading /= np.maximum(np.hypot(*heading.T), 1e-9)[:, None]
    return ring + by * heading[:, ::-1] * (1, -1)
