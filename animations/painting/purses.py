"""Paints vertices that fill with what they are paid."""

from collections.abc import Sequence
from functools import partial
from math import ceil, cos, pi, sin

from animations.painting.brush import Brush
from animations.painting.surface import Pen, Surface, blend
from animations.scenes.themes import Theme
from animations.scenes.things import Purse
from engine.basics.arrays import Floats

_ARC = pi / 24  # One straight piece of a slice's rim.
_PALE = 0.62  # How far the colours of one that was dropped go towards the paper.


def paint_purses(brush: Brush, purses: Sequence[Purse], page: Floats, radius: float) -> None:
    seen = brush.view.sees(page, page)

    def paint(own: Brush, purse: Purse) -> None:
        x, y = page[purse.vertex].tolist()
        paint_purse(own.surface, own.theme, purse, x, y, radius)

    for purse in purses:
        if seen[purse.vertex]:
            brush.surface.name(f"vertex-{purse.vertex}")
            at = page[[purse.vertex]]
            key = purse, radius, *at[0].tolist()
            brush.kept_alone(key, partial(paint, purse=purse), at.copy, margin=1.3 * radius + 2)


def paint_purse(surface: Surface, theme: Theme, purse: Purse, x: float, y: float, radius: float) -> None:
    is_dropped, thin = purse.state == "dropped", max(0.8, radius / 11)
    surface.circle(x, y, radius, theme.paper, None)
    start = 0.0
    for share, hue in purse.shares:
        colour = blend(theme.strong_moats[hue], theme.paper, _PALE if is_dropped else 0.0)
        if share >= 1:
            surface.circle(x, y, radius, colour, None)
        elif share > 0:
            surface.polygon(
                _slice(x, y, radius, start, min(start + share, 1.0)), colour, Pen(theme.paper, thin / 2)
            )
        start += share
    if purse.state == "bought":
        surface.circle(x, y, radius - 2 * thin, None, Pen(theme.paper, 1.2 * thin))
        surface.circle(x, y, radius, None, Pen(theme.ink, 2.9 * thin))
    else:
        surface.circle(x, y, radius, None, Pen(theme.muted, thin, (2.5, 2.5) if is_dropped else ()))


def _slice(x: float, y: float, radius: float, start: float, end: float) -> list[tuple[float, float]]:
    pieces = max(1, ceil(2 * pi * (end - start) / _ARC))
    angles = (2 * pi * (start + (end - start) * piece / pieces) for piece in range(pieces + 1))
    return [(x, y), *((x + radius * sin(angle), y - radius * cos(angle)) for angle in angles)]
