"""Paints regions that are given by their outlines."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from animations.painting.brush import Brush
from animations.painting.markers import collar_radius
from animations.painting.regions import Shades
from animations.painting.rings import Rings
from animations.painting.surface import Colour, Fill, Paint, Pen, Surface, blend
from animations.painting.view import View
from animations.scenes.scene import Cast
from animations.scenes.things import Area, Look, Regions
from engine.basics.arrays import Floats

_UNSEEN = 0.12  # Pixels.
_LONG_RIM = 200  # Corners. Beside painting so many, making an image of them costs next to nothing.


class _Shape(NamedTuple):
    """An outermost area on the page."""

    rings: list[Floats]
    shore: list[Floats]  # The middle of its rim.
    collars: Floats  # The centre and radius of a disc for each member whose marker would stick out.

    def extent(self) -> Floats:
        centres, radii = self.collars[:, :2], self.collars[:, 2:]
        return np.concatenate([centres - radii, centres + radii, *self.rings])


class _Outermost:
    """An area whose inside goes beneath the areas within it, and whose rim goes over them."""

    def __init__(self, area: Area, shades: Shades, worth_keeping: bool = False) -> None:
        self.area, self._shades, self._worth_keeping = area, shades, worth_keeping
        self.shape: _Shape | None = None
        self._images: tuple[Paint, Paint] | None = None

    def keep_if_it_pays(self, brush: Brush) -> None:
        """For each frame that shows it. From the second on, it does."""
        assert self.shape
        if not self._images and (self._worth_keeping or self._is_long()):
            box, prepared = brush.view.area.around(self.shape.extent(), 1), brush.surface.prepared
            self._images = prepared(box, self._paint_inside), prepared(box, self._paint_rim)
        self._worth_keeping = True

    def _is_long(self) -> bool:
        return bool(self.shape and self.area.lasting and sum(map(len, self.shape.shore)) > _LONG_RIM)

    def parts(self) -> tuple[Paint, Paint]:
        """Its inside and its rim."""
        return self._images or (self._paint_inside, self._paint_rim)

    def _paint_inside(self, surface: Surface) -> None:
        assert self.shape
        area, shades = self.area, self._shades
        surface.name(shades.look.name(area.set))
        for x, y, radius in self.shape.collars.tolist():
            surface.circle(x, y, radius, shades.rim(area.active).code)
        if self.shape.rings:
            surface.area(self.shape.rings, _fill(shades, area))

    def _paint_rim(self, surface: Surface) -> None:
        assert self.shape
        area, shades, rim = self.area, self._shades, self._shades.rim(self.area.active)
        surface.name(f"{shades.look.name(area.set)}/rim")
        if self.shape.shore:
            surface.rim(self.shape.shore, rim)
        for x, y, radius in self.shape.collars.tolist():
            surface.circle(x, y, radius - rim.width, _colour(shades, area))


def paint_areas(brush: Brush, cast: Cast, regions: Regions) -> None:
    """A rim lies inside its region's true edge. Where a member lies on that edge, the rim goes round its marker."""
    shades = Shades(brush, regions.look)
    newest_first = [_recalled(brush, cast, shades, area) for area in regions.areas[::-1] if area.outermost]
    outermost = [own for own in reversed(newest_first) if own]
    _give_shapes(brush, cast, shades, [own for own in outermost if not own.shape])
    for own in outermost:
        own.keep_if_it_pays(brush)
    parts = [own.parts() for own in outermost]
    for inside, _ in parts:
        inside(brush.surface)
    _paint_inner(brush, shades, [area for area in regions.areas if not area.outermost])
    for _, rim in parts:
        rim(brush.surface)


def _recalled(brush: Brush, cast: Cast, shades: Shades, area: Area) -> _Outermost | None:
    """If the frame has no time for it, an earlier version stands in, or nothing."""
    memory, look = brush.surface.memory, shades.look
    if not (area.lasting and memory):
        return _Outermost(area, shades)
    role = look.noun, area.set, area.colour, brush.setting, cast
    version = area, look.fade, look.vanish, look.overlapping, area.set == look.lit

    def make() -> _Outermost:
        if not memory.hurried:  # One that changed in the frame before too may well be gone in the next.
            return _Outermost(area, shades, worth_keeping=not memory.again((role, "changed")))
        own = _Outermost(area, shades, worth_keeping=True)  # All of its work is done while the clock runs.
        _give_shapes(brush, cast, shades, [own])
        own.keep_if_it_pays(brush)
        return own

    return memory.latest(role, version, make, hurry="outlines" if brush.steady else "")


def _give_shapes(brush: Brush, cast: Cast, shades: Shades, outermost: list[_Outermost]) -> None:
    """A stage at a time: a processor runs a few lines over all areas far faster than all lines over each."""
    areas = [own.area for own in outermost]
    outlines = _on_the_page(brush, areas)
    shores = _shores(shades, areas, outlines)
    collars = [_collars(brush, cast, area) for area in areas]
    for own, rings, shore, discs in zip(outermost, outlines, shores, collars, strict=True):
        own.shape = _Shape(list(rings.values()), shore, discs)


def _shores(shades: Shades, areas: list[Area], outlines: list[dict[int, Floats]]) -> list[list[Floats]]:
    """For each area, the middle of the rim along each ring that has one."""
    rimmed = [
        [ring for place, ring in rings.items() if place not in area.gaps]
        for area, rings in zip(areas, outlines, strict=True)
    ]
    if not any(rimmed):
        return rimmed
    halves = [shades.rim(area.active).width / 2 for area, own in zip(areas, rimmed, strict=True) for _ in own]
    middles = iter(Rings.of(list(chain(*rimmed))).inset(halves).each())
    return [list(islice(middles, len(own))) for own in rimmed]


def _collars(brush: Brush, cast: Cast, area: Area) -> Floats:
    assert area.members is not None and area.depths is not None
    discs = _collar_discs(cast, brush.view, brush.size).take(area.members, axis=0)
    shallow = np.array(area.depths[:]) * brush.view.scale < discs[:, 2]
    return discs.compress(shallow, axis=0)


@lru_cache(maxsize=2)
def _collar_discs(cast: Cast, view: View, size: float) -> Floats:
    radii = {marker: collar_radius(marker, size) for marker in set(cast.markers)}
    return np.column_stack([view.to_page(cast.xy), [radii[marker] for marker in cast.markers]])


def _paint_inner(brush: Brush, shades: Shades, areas: list[Area]) -> None:
    """They have stopped growing, so a surface that can pile them up paints each once, in its full colour."""
    surface, look, full = brush.surface, shades.look, Shades(brush, Look(shades.look.noun))
    if not (surface.memory and all(area.lasting for area in areas)):
        for area, rings in _in_view(brush, areas):
            surface.name(look.name(area.set))
            if brush.dragged:  # The seam hides the steps in the edge of the fill.
                surface.rough_area(rings, _fill(shades, area))
            surface.area(rings, None if brush.dragged else _fill(shades, area), _seam(brush, shades))
        return

    def beneath(own: Surface, some: Sequence[Area]) -> None:
        for area, rings in _in_view(brush, some):
            own.area(rings, None, _seam(brush, full))
            own.area(rings, _fill(full, area))

    key, veil = ("areas", look.noun, brush.setting, brush.cast), Colour(brush.theme.paper, shades.fade)
    surface.pile(key, brush.view.area, areas[::-1], beneath, veil)
    for place, area in enumerate(areas):
        if area.set == look.lit:
            for _, rings in _in_view(brush, [area]):
                surface.area(rings, _fill(shades, area), _seam(brush, shades))
            surface.pile((key, "lit"), brush.view.area, areas[:place:-1], beneath, veil)


def _seam(brush: Brush, shades: Shades) -> Pen:
    """Qt draws its thinnest line ten times as fast as any other."""
    return Pen(shades.seam, 0 if brush.surface.pixel_ratio else min(0.9, 1.5 * brush.size))


def _colour(shades: Shades, area: Area) -> str:
    return blend(shades.moatless, shades.fill(area.set, area.colour), area.tint)


def _fill(shades: Shades, area: Area) -> Fill:
    return Colour(_colour(shades, area), 0.6) if shades.look.overlapping else _colour(shades, area)


def _in_view(brush: Brush, areas: Sequence[Area]) -> list[tuple[Area, list[Floats]]]:
    """Those that are, each with its rings on the page."""
    pairs = zip(areas, _on_the_page(brush, areas), strict=True)
    return [(area, list(rings.values())) for area, rings in pairs if rings]


def _on_the_page(brush: Brush, areas: Sequence[Area]) -> list[dict[int, Floats]]:
    """Each one's rings in view, by their places. In pixels, they lose the corners that nobody could see."""
    traced = [list(area.rings) for area in areas]
    outlines: list[dict[int, Floats]] = [{} for _ in areas]
    if not any(traced):
        return outlines
    rings, ratio = Rings.of(list(chain(*traced))).on_page(brush.view), brush.surface.pixel_ratio
    if ratio and not brush.dragged:  # Those of a drag have few corners as it is.
        rings = rings.simplified(_UNSEEN / ratio)
    homes = [
        (outline, place) for outline, own in zip(outlines, traced, strict=True) for place in range(len(own))
    ]
    for (outline, place), ring, seen in zip(homes, rings.each(), rings.seen_in(brush.view), strict=True):
        if seen:
            outline[place] = ring
    return outlines
