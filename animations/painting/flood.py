"""Paints the nested regions of many balls in one pass over the pixels, where they would be thousands of discs.

The balls of one set grow together, and those of different sets never overlap. So a pixel is first reached by the ball
in which it ends up deepest, and from then on it keeps its colour. `cells` finds that ball and depth once for a view. A
frame only colours the short table of depths, and looks each pixel up in it.
"""

from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from animations.painting.brush import Brush
from animations.painting.cells import STEPS, cells
from animations.painting.regions import NARROWEST_SEAMED, THINNEST, Shades
from animations.painting.surface import SMALLEST_BALL, channels
from animations.scenes.things import Flood, Look, Nest
from engine.basics.arrays import Flags, Floats, Ints

Words = NDArray[np.uint32]  # Colours as 0xAARRGGBB.
_FEWEST, _MOST = 5, 20_000  # Balls. Fewer are quicker as discs, and more are only specks.
_DISCS_IN_A_CHART = 500  # So many take as long as making one, which matters while the view or a point moves.
_WIDEST = 1e5  # Beyond this radius on the page, single precision would show.


class _Chart:
    """What a nest and a view decide. Depths are in pixels."""

    def __init__(self, brush: Brush, nest: Nest, metric: str) -> None:
        view, self._nest = brush.view, nest
        centres, radii = view.to_page(nest.centres), nest.radii * view.scale
        corners = np.concatenate([centres - radii[:, None], centres + radii[:, None]])
        self.box, self.zoom = brush.surface.pixel_grid(view.area.around(corners, 1))
        self.scale, self._on_page = view.scale * self.zoom, view.scale
        size = (round(side * self.zoom) for side in self.box[2:])
        self.ball, self.depth, self._row = cells(
            (centres - self.box[:2]) * self.zoom, radii * self.zoom, metric, *size
        )

    def within(self, flood: Flood) -> NDArray[np.float32]:
        """How far inside its region each row now is."""
        short = np.where(
            flood.radii * self._on_page < SMALLEST_BALL, 1e9, (flood.nest.radii - flood.radii) * self.scale
        )
        return self.depth - short.astype(np.float32)[self.ball]

    @cached_property
    def bands(self) -> tuple[Ints, Ints, Flags]:
        """Each row's set, the set whose colour it takes, and whether it lies on a seam."""
        nest, width = self._nest, self._nest.dual * self._on_page
        parent = np.where(nest.parent < 0, np.arange(len(width)), nest.parent)
        edge = (nest.depth - nest.dual) * self.scale
        leaps, inner = _leaps(parent), nest.depth * self.scale
        own, next_in = (self._sets_at(self.depth + more, leaps, inner) for more in (0.0, self.zoom / 2))
        seam = (width[next_in] > NARROWEST_SEAMED) & (self.depth - edge[next_in] < self.zoom / 2)
        return own, _leaps(np.where(width < THINNEST, parent, np.arange(len(width))))[-1][own], seam

    def _sets_at(self, depth: np.ndarray, leaps: list[Ints], inner: Floats) -> Ints:
        """The largest set around each row's ball whose band reaches so deep."""
        sets = self._nest.leaf[self.ball]
        for leap in reversed(leaps):
            sets = np.where(inner[leap][sets] > depth, leap[sets], sets)
        return sets

    def show(self, brush: Brush, words: Words) -> None:
        if self._row.size:
            rows, columns = self._row.shape
            box = self.box._replace(width=columns / self.zoom, height=rows / self.zoom)
            brush.surface.image(words.take(self._row, mode="wrap"), box)


def suits_flood(brush: Brush, flood: Flood) -> bool:
    radii, pays = flood.nest.radii, brush.steady or flood.discs > _DISCS_IN_A_CHART
    fits = _FEWEST <= len(radii) <= _MOST and radii.max() * brush.view.scale < _WIDEST
    return bool(brush.surface.memory and pays and fits)


def paint_flood(brush: Brush, flood: Flood, look: Look) -> None:
    """It gives the picture that `paint_bands` does."""
    assert brush.surface.memory
    chart, shades = _chart(brush, flood.nest, look), Shades(brush, look)
    rgb, words = brush.surface.memory.recall(
        (chart, look, brush.theme), partial(_band_colours, chart, flood.nest, shades, look)
    )
    rims, within = [shades.rim(False), shades.rim(True)], chart.within(flood)
    widths = np.array([rim.width * chart.zoom for rim in rims], dtype=np.float32)
    edge = np.flatnonzero((within > -0.5) & (within < widths.max() + 0.5))
    state, depth = flood.active[chart.ball[edge]].astype(np.intp), within[edge]
    rim, filled = _channels([rim.code for rim in rims])[:, state], np.clip(depth - widths[state] + 0.5, 0, 1)
    words = np.where(within > 0, words, np.uint32(0))
    words[edge] = _packed(rim + filled * (rgb[:, edge] - rim), np.minimum(depth + 0.5, 1))
    chart.show(brush, words)


def paint_flat_flood(brush: Brush, flood: Flood, look: Look, shades: list[str], shade: Ints) -> None:
    """Each ball in one of the shades, without bands or rims."""
    chart, rgb = _chart(brush, flood.nest, look), _channels(shades)
    within = chart.within(flood)
    words = np.where(within > 0, _packed(rgb, 1.0)[shade][chart.ball], np.uint32(0))
    edge = np.flatnonzero(np.abs(within) < 0.5)
    words[edge] = _packed(rgb[:, shade[chart.ball[edge]]], within[edge] + 0.5)
    chart.show(brush, words)


def _chart(brush: Brush, nest: Nest, look: Look) -> _Chart:
    assert brush.surface.memory
    return brush.surface.memory.recall((nest, brush.view), partial(_Chart, brush, nest, look.ball))


def _band_colours(chart: _Chart, nest: Nest, shades: Shades, look: Look) -> tuple[np.ndarray, Words]:
    """Each row's, as a mean over the width of a pixel."""
    own, shown, seam = chart.bands
    fills = [shades.fill(-1, hue) for hue in range(int(nest.colour.max()) + 1)]
    lit = look.lit if look.lit is not None and look.lit < len(nest.colour) else -1
    shade = np.where(own == lit, len(fills), nest.colour[shown])
    palette = _channels([*fills, shades.fill(lit, int(nest.colour[lit])), shades.seam])
    weights = np.array([0.5, *[1] * (STEPS - 1), 0.5], dtype=np.float32) / STEPS
    rgb = np.array(
        [
            np.convolve(channel, weights)[STEPS // 2 :][: len(own)]
            for channel in palette[:, np.where(seam, -1, shade)]
        ]
    )
    return rgb, _packed(rgb, 1.0)


def _leaps(parent: Ints) -> list[Ints]:
    """Each set's ancestors 1, 2, 4, ... steps up, until all are at a set that is its own parent."""
    leaps = [parent]
    while ((further := leaps[-1][leaps[-1]]) != leaps[-1]).any():
        leaps.append(further)
    return leaps


def _channels(codes: list[str]) -> np.ndarray:
    return np.array([channels(code) for code in codes], dtype=np.float32).T


def _packed(rgb: np.ndarray, opacity: np.ndarray | float) -> Words:
    red, green, blue = (rgb * opacity + 0.5).astype(np.uint32)
    words: Words = np.uint32(255 * opacity + 0.5) << 24 | red << 16 | green << 8 | blue
    return words
