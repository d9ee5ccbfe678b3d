"""Paints the stretches of edges that sets have paid for."""

import numpy as np

from animations.painting.brush import Brush
from animations.painting.edges import lines_in_view
from animations.painting.surface import Pen, blend
from animations.scenes.themes import Theme
from animations.scenes.things import Fills
from engine.basics.arrays import Floats, Ints

_WIDTH, _MANY = 7.5, 60


def fill_pen(theme: Theme, colour: str, width: float) -> Pen:
    """In greys a solid fill would look like a bought edge, so there it is a row of ticks."""
    return (
        Pen(theme.muted, 1.5 * width, (0.16, 0.42), flat=True)
        if theme.grey
        else Pen(colour, width, flat=True)
    )


def paint_fills(brush: Brush, fills: Fills) -> None:
    look, ends = fills.look, np.hstack([brush.view.to_page(fills.start), brush.view.to_page(fills.end)])
    seen = lines_in_view(brush, ends)
    seen = seen[np.argsort(fills.set[seen], kind="stable")]
    visible = seen[np.abs(ends[seen, 2:] - ends[seen, :2]).sum(axis=1) > 0.08]
    if brush.surface.memory and fills.growing is not None and len(visible) > _MANY:
        done, visible = visible[~fills.growing[visible]], visible[fills.growing[visible]]
        key = look.fade, look.vanish, *(each[done].tobytes() for each in (ends, fills.colour, fills.bought))
        brush.kept(key, lambda own: _paint(own, fills, ends, done), lambda: ends[done].reshape(-1, 2))
    _paint(brush, fills, ends, visible)
    if look.lit is not None:
        pen = Pen(brush.theme.ink, _width(brush) + 2, flat=True)
        _lines(brush, fills, ends, seen[fills.set[seen] == look.lit], pen)


def _width(brush: Brush) -> float:
    return float(max(2.2, _WIDTH * brush.size**1.3))


def _paint(brush: Brush, fills: Fills, ends: Floats, chosen: Ints) -> None:
    theme, look, hues = brush.theme, fills.look, len(brush.theme.strong_moats)
    kinds = fills.colour[chosen] + hues * fills.bought[chosen]
    for kind in np.unique(kinds).tolist():
        bought, hue = divmod(kind, hues)
        if bought:
            colour = blend(theme.strong_moats[hue], theme.paper, 0.18 + 0.6 * min(1.0, 1.7 * look.fade))
            pen = Pen(colour, _width(brush), flat=True, opacity=1 - look.vanish)
        else:  # The edge's own line must show through.
            opacity = 0.82 * max(0.0, 1 - 1.7 * look.fade) * (1 - look.vanish)
            pen = fill_pen(theme, theme.strong_moats[hue], 0.5 * _width(brush))._replace(opacity=opacity)
        if pen.opacity > 0:
            _lines(brush, fills, ends, chosen[kinds == kind], pen)


def _lines(brush: Brush, fills: Fills, ends: Floats, chosen: Ints, pen: Pen) -> None:
    brush.surface.lines(ends[chosen], pen, (f"{fills.look.name(index)}/paid" for index in fills.set[chosen]))
