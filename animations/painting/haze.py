"""Paints thousands of balls that overlap, as one image that is deeper where more of them lie."""

import numpy as np

from animations.painting.brush import Brush
from animations.painting.regions import paint_ball
from animations.painting.surface import Rect
from animations.scenes.scene import Cast
from animations.scenes.things import Ball, Haze
from engine.basics.arrays import Floats, Ints

_CELL = 2  # Units of the page. Finer cells would be slower, and a haze has no sharp edge to show.
_FAINT = 0.08  # The weight of a ball that is not strong.
_PALEST, _DEEPEST = 0.1, 0.62  # How much of its colour a cell has, under one faint ball and under very many.
_HALFWAY = 4.0  # The weight at which it is halfway between.


def paint_haze(brush: Brush, cast: Cast, haze: Haze) -> None:
    """A surface without pixels gets the balls themselves."""
    if brush.surface.pixel_ratio:
        _paint_image(brush, cast, haze)
        return
    columns = (each.tolist() for each in (haze.vertices, haze.radii, haze.hues, haze.strong))
    for vertex, radius, hue, strong in zip(*columns, strict=True):
        if radius:
            paint_ball(brush, cast, Ball(vertex, haze.metric, radius, hue, strong))


def _paint_image(brush: Brush, cast: Cast, haze: Haze) -> None:
    area, theme = brush.view.area, brush.theme
    width, height = int(area.width // _CELL) + 1, int(area.height // _CELL) + 1
    centres = (brush.view.to_page(cast.xy[haze.vertices]) - (area.left, area.top)) / _CELL
    ball, starts, ends = _spans(haze.metric, centres, haze.radii * brush.view.scale / _CELL, width, height)
    if not len(ball):
        return

    def summed(values: Floats) -> Floats:
        """For each cell, over the balls on it. A span adds its value at its start, and takes it off at its end."""
        own, cells = values[ball], width * height + 1
        return np.cumsum(np.bincount(starts, own, cells) - np.bincount(ends, own, cells))[:-1]

    weights = np.where(haze.strong, 1.0, _FAINT)
    weight = summed(weights)
    covered = weight > _FAINT / 2
    depth = _PALEST + (_DEEPEST - _PALEST) * weight / (weight + _HALFWAY)
    colours, pixels = np.array([*map(_channels, theme.strong_moats)])[haze.hues], np.full(len(weight), 0xFF)
    for own, paper in zip(colours.T, _channels(theme.paper), strict=True):
        mean = summed(weights * own) / np.maximum(weight, _FAINT / 2)
        pixels = pixels << 8 | np.rint(paper + depth * (mean - paper)).astype(np.int64)
    image = np.where(covered, pixels, 0).astype(np.uint32).reshape(height, width)
    brush.surface.image(image, Rect(area.left, area.top, width * _CELL, height * _CELL))


def _spans(metric: str, centres: Floats, radii: Floats, width: int, height: int) -> tuple[Ints, Ints, Ints]:
    """For each row of cells in each ball: the ball, its first cell there, and the one after its last."""
    x, y = centres.T
    top, bottom = (np.rint(edge).clip(0, height).astype(np.intp) for edge in (y - radii, y + radii))
    rows = bottom - top
    ball = np.repeat(np.arange(len(radii)), rows)
    row = np.arange(len(ball)) + (top - np.cumsum(rows) + rows)[ball]
    radius, rise = radii[ball], np.abs(row + 0.5 - y[ball])
    if metric == "l2":
        half = np.sqrt(np.maximum(radius**2 - rise**2, 0))
    else:
        half = np.maximum(radius - rise, 0) if metric == "l1" else radius
    left, right = (np.rint(edge).clip(0, width).astype(np.intp) for edge in (x[ball] - half, x[ball] + half))
    return ball, row * width + left, row * width + right


def _channels(code: str) -> list[int]:
    return list(bytes.fromhex(code[1:]))
