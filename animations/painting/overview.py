"""Paints the overview of a large run. Shapes of a few pixels are written straight into an image."""

from functools import cache

import numpy as np

from animations.painting.brush import Brush
from animations.painting.flood import paint_flat_flood, suits_flood
from animations.painting.glows import tone_colours
from animations.painting.strokes import style_pen
from animations.painting.surface import Pen, Rect, blend
from animations.scenes.scene import Scene
from animations.scenes.things import EdgeStyle, Glow, Overview
from engine.basics.arrays import Floats, Ints
from engine.instances.metrics import norm

_LARGEST_STAMP, _LONGEST_TRACED = 6, 24  # Pixels.
_EDGE = 2 * _LARGEST_STAMP + _LONGEST_TRACED + 2


class _Raster:
    """The view's pixels, with an edge so wide that no stamp or traced line needs clipping."""

    def __init__(self, brush: Brush) -> None:
        self.brush, self.ratio = brush, brush.surface.pixel_ratio or 1.0
        left, top, width, height = brush.view.area
        self._size, self._corner = np.ceil(np.array([width, height]) * self.ratio), np.array([left, top])
        self._pixels = np.zeros(self._size[::-1].astype(np.intp) + 2 * _EDGE, dtype=np.uint32)
        self._flat, self._row = self._pixels.ravel(), self._pixels.shape[1]

    def place(self, xy: Floats) -> Floats:
        return (self.brush.view.to_page(xy) - self._corner) * self.ratio

    def sees(self, at: Floats, reach: Floats | float) -> Ints:
        x, y = at.T
        return np.flatnonzero(
            (x > -reach) & (y > -reach) & (x < self._size[0] + reach) & (y < self._size[1] + reach)
        )

    def _index(self, x: Floats, y: Floats) -> Ints:
        return (y + _EDGE).astype(np.intp) * self._row + (x + _EDGE).astype(np.intp)

    def stamp(self, at: Floats, radius: float, colours: Ints | int, ball: str = "l2") -> None:
        seen = self.sees(at, radius)
        index, values = self._index(*at[seen].T), colours if isinstance(colours, int) else colours[seen]
        for dx, dy in _offsets(radius, ball):
            self._flat[index + (dy * self._row + dx)] = values

    def trace(self, start: Floats, end: Floats, colour: int) -> None:
        seen = self.sees(start, 1.0 * _LARGEST_STAMP)
        start, along = start.take(seen, axis=0), (end - start).take(seen, axis=0)
        steps = np.ceil(_longer_side(along)).astype(np.intp) + 1
        taken = np.arange(steps.sum()) - (np.cumsum(steps) - steps).repeat(steps)
        share = taken / np.maximum(steps - 1, 1).repeat(steps)
        x, y = (start[:, axis].repeat(steps) + share * along[:, axis].repeat(steps) for axis in (0, 1))
        self._flat[self._index(x, y)] = colour

    def show(self) -> None:
        height, width = self._pixels.shape
        left, top = (self._corner - _EDGE / self.ratio).tolist()
        self.brush.surface.image(self._pixels, Rect(left, top, width / self.ratio, height / self.ratio))


def _longer_side(along: Floats) -> Floats:
    return norm(along[:, 0], along[:, 1], "linf")


def _word(code: str) -> int:
    """An opaque pixel of that colour."""
    return 0xFF000000 | int(code[1:], 16)


@cache
def _offsets(radius: float, ball: str) -> list[tuple[int, int]]:
    dx, dy = np.mgrid[-_LARGEST_STAMP : _LARGEST_STAMP + 1, -_LARGEST_STAMP : _LARGEST_STAMP + 1]
    inside = norm(dx, dy, ball) <= radius
    return list(zip(dx[inside].tolist(), dy[inside].tolist(), strict=True))


def paint_overview(brush: Brush, scene: Scene, overview: Overview) -> None:
    raster, theme = _Raster(brush), brush.theme
    _paint_balls(raster, overview)
    points, roomy = raster.place(scene.cast.xy), scene.cast.spacing * brush.view.scale * raster.ratio > 9
    for glow in scene.all(Glow):
        raster.stamp(points[glow.vertices], 3.0 if roomy else 1.0, _word(tone_colours(glow.tone, theme)[0]))
    long_lines = []
    for style, (start, end) in overview.lines.items():
        colour = style_pen(style, theme, 1.0).code
        colour = blend(colour, theme.paper, 0.45) if style is EdgeStyle.ADDED else colour
        first, last = raster.place(start), raster.place(end)
        short = _longer_side(last - first) <= _LONGEST_TRACED
        raster.trace(first.compress(short, axis=0), last.compress(short, axis=0), _word(colour))
        long_lines.append((colour, np.hstack([brush.view.to_page(ends[~short]) for ends in (start, end)])))
    if roomy or not any(len(start) for start, _ in overview.lines.values()):
        raster.stamp(points, 1.0 if roomy else 0.0, _word(theme.ink))
    raster.show()
    for colour, rows in long_lines:
        brush.surface.lines(rows, Pen(colour, 0))


def _paint_balls(raster: _Raster, overview: Overview) -> None:
    """Growing sets have their strong colours, and the others are pale."""
    brush, theme = raster.brush, raster.brush.theme
    shades = [blend(colour, theme.paper, 0.35 + 0.45 * overview.look.fade) for colour in theme.moats]
    shades += [blend(colour, theme.paper, 0.15) for colour in theme.strong_moats]
    shade = np.where(overview.active, overview.colour + len(theme.moats), overview.colour)
    if overview.flood and suits_flood(brush, overview.flood):
        paint_flat_flood(brush, overview.flood, overview.look, shades, shade)
        return
    at, radii = raster.place(overview.centres), overview.radii * brush.view.scale * raster.ratio

    large = raster.sees(at, radii)
    large = large[radii[large] > _LARGEST_STAMP]
    # Of large balls that nearly coincide, one will do.
    pitch = 2 ** np.floor(np.log2(radii[large] / 12))
    cells = np.floor(np.column_stack([at[large], radii[large]]) / pitch[:, None]) @ (1.0, 2.0**14, 2.0**28)
    large = large[np.unique(cells + 2.0**36 * shade[large] + 2.0**42 * np.log2(pitch), return_index=True)[1]]
    for index in np.unique(shade[large]).tolist():
        chosen = large[shade[large] == index]
        centres = brush.view.to_page(overview.centres[chosen])
        brush.surface.balls(overview.look.ball, centres, radii[chosen] / raster.ratio, shades[index])

    values, sizes = np.array([_word(colour) for colour in shades])[shade], np.floor(2 * radii) / 2
    for size in np.unique(sizes[(radii > 0.3) & (radii <= _LARGEST_STAMP)])[::-1].tolist():
        chosen = np.flatnonzero((sizes == size) & (radii > 0.3))
        raster.stamp(at[chosen], size, values[chosen], overview.look.ball)
