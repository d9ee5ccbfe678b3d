"""Paints the nested regions of many balls in one pass over the pixels, where they would be thousands of discs.

The balls of one set grow together, and those of different sets never overlap. So a pixel is first reached by the ball
in which it ends up deepest, and from then on it keeps its colour. `cells` finds that ball and depth once for a view. A
frame only colours the short table of depths, and looks each pixel up in it.
"""

from collections.abc import Callable, Hashable
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from animations.painting.brush import Brush
from animations.painting.cells import STEPS, Cells, cells
from animations.painting.moving_cells import MovingCells
from animations.painting.regions import NARROWEST_SEAMED, THINNEST, Shades
from animations.painting.surface import SMALLEST_BALL, Rect, channels
from animations.painting.view import View
from animations.scenes.things import Flood, Look, Nest
from engine.basics.arrays import Flags, Floats, Ints

Words = NDArray[np.uint32]  # Colours as 0xAARRGGBB.
_Sharing = Callable[[Floats, Floats, str, int, int], Cells]
_FEWEST, _MOST = 5, 20_000  # Balls. Fewer are quicker as discs, and more are only specks.
_DISCS_IN_A_CHART = 500  # So many take as long as making one, which matters while the view moves.
_DISCS_IN_A_PATCH = 100  # The same while a point moves, when most of the last chart still holds.
_SNAP = 32  # The box of such a chart moves in steps of this size, because each step starts it afresh.
_WIDEST = 1e5  # Beyond this radius on the page, single precision would show.


class _Chart:
    """What a nest and a view decide, for as long as the balls stay within `reach`. Depths are in pixels."""

    def __init__(
        self, brush: Brush, nest: Nest, reach: Floats, box: Rect, metric: str, share: _Sharing
    ) -> None:
        view, self._nest = brush.view, nest
        self.box, self.zoom = brush.surface.pixel_grid(box)
        self.scale, self._on_page = view.scale * self.zoom, view.scale
        centres = (view.to_page(nest.centres) - self.box[:2]) * self.zoom
        width, height = (round(side * self.zoom) for side in self.box[2:])
        self.ball, depth, self._row = share(centres, reach * self.scale, metric, width, height)
        self.depth = depth + ((nest.radii - reach) * self.scale).astype(np.float32)[self.ball]

    def within(self, flood: Flood) -> NDArray[np.float32]:
        """How far inside its region each row now is."""
        short = np.where(
            flood.radii * self._on_page < SMALLEST_BALL, 1e9, (flood.nest.radii - flood.radii) * self.scale
        )
        return self.depth - short.astype(np.float32).take(self.ball)

    @cached_property
    def bands(self) -> tuple[Ints, Ints, Flags]:
        """Each row's set, the set whose colour it takes, and whether it lies on a seam."""
        nest, width = self._nest, self._nest.dual * self._on_page
        parent = np.where(nest.parent < 0, np.arange(len(width)), nest.parent)
        edge = (nest.depth - nest.dual) * self.scale
        leaps, inner = _leaps(parent), nest.depth * self.scale
        own = self._sets_at(self.ball, self.depth, leaps, inner)
        # Half a pixel further in, only the rows near their band's inner edge lie in another set.
        further = self.depth + self.zoom / 2
        crossing, next_in = np.flatnonzero(inner[own] <= further), own.copy()
        next_in[crossing] = self._sets_at(self.ball[crossing], further[crossing], leaps, inner)
        seam = (width > NARROWEST_SEAMED)[next_in] & (self.depth - edge[next_in] < self.zoom / 2)
        return own, _leaps(np.where(width < THINNEST, parent, np.arange(len(width))))[-1][own], seam

    def _sets_at(self, balls: Ints, depth: np.ndarray, leaps: list[Ints], inner: Floats) -> Ints:
        """The largest set around each ball whose band reaches so deep."""
        sets = self._nest.leaf[balls]
        for leap in reversed(leaps):
            outer = leap[sets]
            np.putmask(sets, inner[outer] > depth, outer)
        return sets

    def show(self, brush: Brush, key: Hashable, colours: Callable[[], Words]) -> None:
        """The rows' colours depend on the key alone, so moats that have stopped are looked up once."""
        assert brush.surface.memory
        if self._row.size:
            rows, columns = self._row.shape
            box = self.box._replace(width=columns / self.zoom, height=rows / self.zoom)
            pixels = brush.surface.memory.recall((self, key), lambda: colours().take(self._row, mode="wrap"))
            brush.surface.image(pixels, box)


def suits_flood(brush: Brush, flood: Flood) -> bool:
    radii = flood.nest.radii
    if brush.dragged:
        pays = flood.discs > _DISCS_IN_A_PATCH
    else:
        pays = brush.steady or flood.discs > _DISCS_IN_A_CHART
    fits = _FEWEST <= len(radii) <= _MOST and radii.max() * brush.view.scale < _WIDEST
    return bool(brush.surface.memory and pays and fits)


def paint_flood(brush: Brush, flood: Flood, look: Look) -> None:
    """It gives the picture that `paint_bands` does."""
    chart = _chart(brush, flood, look)
    key = look, brush.setting, flood.radii.tobytes(), flood.active.tobytes()
    chart.show(brush, key, partial(_rimmed, brush, chart, flood, look))


def _rimmed(brush: Brush, chart: _Chart, flood: Flood, look: Look) -> Words:
    assert brush.surface.memory
    shades = Shades(brush, look)
    rgb, words = brush.surface.memory.recall(
        (chart, look, brush.theme), partial(_band_colours, chart, flood.nest, shades, look)
    )
    rims, within = [shades.rim(False), shades.rim(True)], chart.within(flood)
    widths = np.array([rim.width * chart.zoom for rim in rims], dtype=np.float32)
    edge = np.flatnonzero((within > -0.5) & (within < widths.max() + 0.5))
    state, depth = flood.active[chart.ball[edge]].astype(np.intp), within[edge]
    rim = _channels([rim.code for rim in rims]).take(state, axis=1)
    filled = np.clip(depth - widths[state] + 0.5, 0, 1)
    words = np.where(within > 0, words, np.uint32(0))
    words[edge] = _packed(rim + filled * (rgb.take(edge, axis=1) - rim), np.minimum(depth + 0.5, 1))
    return words


def paint_flat_flood(brush: Brush, flood: Flood, look: Look, shades: list[str], shade: Ints) -> None:
    """Each ball in one of the shades, without bands or rims."""
    chart, key = _chart(brush, flood, look), (*shades, flood.radii.tobytes(), shade.tobytes())
    chart.show(brush, key, partial(_flat, chart, flood, _channels(shades), shade))


def _flat(chart: _Chart, flood: Flood, rgb: np.ndarray, shade: Ints) -> Words:
    within = chart.within(flood)
    words: Words = _packed(rgb, 1.0)[shade].take(chart.ball)
    words *= within > 0
    edge = np.flatnonzero((within > -0.5) & (within < 0.5))
    words[edge] = _packed(rgb.take(shade[chart.ball[edge]], axis=1), within[edge] + 0.5)
    return words


def _chart(brush: Brush, flood: Flood, look: Look) -> _Chart:
    """One for a drag will hardly be played, so it goes no further than the balls have grown."""
    memory, view, nest = brush.surface.memory, brush.view, flood.nest
    assert memory

    def whole() -> _Chart:
        box = view.area.around(_corners(view, nest.centres, nest.radii), 1)
        return _Chart(brush, nest, nest.radii, box, look.ball, cells)

    def so_far() -> _Chart:
        steps = _corners(view, nest.centres, flood.radii) / _SNAP
        box = view.area.around(_SNAP * np.concatenate([np.floor(steps), np.ceil(steps)]), 1)
        return _Chart(brush, nest, flood.radii, box, look.ball, moving.cells)

    if not brush.dragged:
        return memory.recall((nest, view), whole)
    moving = memory.recall(("cells", look.noun), MovingCells)
    return memory.recall((nest, view, flood.radii.tobytes()), so_far)


def _corners(view: View, centres: Floats, radii: Floats) -> Floats:
    """Of the balls' boxes on the page."""
    middle, half = view.to_page(centres), radii[:, None] * view.scale
    return np.concatenate([middle - half, middle + half])


def _band_colours(chart: _Chart, nest: Nest, shades: Shades, look: Look) -> tuple[np.ndarray, Words]:
    """Each row's, as a mean over the width of a pixel."""
    own, shown, seam = chart.bands
    fills = [shades.fill(-1, hue) for hue in range(int(nest.colour.max()) + 1)]
    lit = look.lit if look.lit is not None and look.lit < len(nest.colour) else -1
    shade = np.where(own == lit, len(fills), nest.colour[shown])
    palette = _channels([*fills, shades.fill(lit, int(nest.colour[lit])), shades.seam])
    sharp = np.pad(palette.take(np.where(seam, -1, shade), axis=1), ((0, 0), (STEPS // 2, STEPS // 2)))
    shifted = [sharp[:, shift : shift + len(own)] for shift in range(STEPS + 1)]
    rgb = sum(shifted[1:-1], (shifted[0] + shifted[-1]) / 2) / STEPS
    return rgb, _packed(rgb, 1.0)


def _leaps(parent: Ints) -> list[Ints]:
    """Each set's ancestors 1, 2, 4, ... steps up, until all are at a set that is its own parent."""
    leaps = [parent]
    while ((further := leaps[-1][leaps[-1]]) != leaps[-1]).any():
        leaps.append(further)
    return leaps


def _channels(codes: list[str]) -> np.ndarray:
    return np.array([channels(code) for code in codes], dtype=np.float32).T.copy()


def _packed(rgb: np.ndarray, opacity: np.ndarray | float) -> Words:
    # By way of signed numbers, to which a processor rounds several times as fast.
    red, green, blue = (rgb * opacity + 0.5).astype(np.int32).view(np.uint32)
    words: Words = np.int32(255 * opacity + 0.5).view(np.uint32) << 24 | red << 16 | green << 8 | blue
    return words
