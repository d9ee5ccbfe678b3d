"""Paints lit sets."""

import numpy as np

from animations.painting.brush import Brush
from animations.painting.surface import Colour, Pen, blend
from animations.scenes.cast import PURSE
from animations.scenes.scene import Cast
from animations.scenes.themes import Theme
from animations.scenes.things import Glow, Tone

GLOW_RADIUS, _AROUND_A_PURSE = 13.0, 28.0


def tone_colours(tone: Tone, theme: Theme) -> tuple[str, str]:
    """A lit set's inside and its outline."""
    if tone is Tone.WITNESS:
        return theme.witness, theme.witness_rim
    rim = {Tone.FOCUS: theme.accent, Tone.OPTIMAL: theme.optimal}.get(tone, theme.alarm)
    return blend(rim, theme.paper, 0.45 if tone is Tone.OPTIMAL else 0.8), rim


def paint_glow(brush: Brush, cast: Cast, glow: Glow) -> None:
    surface, size = brush.surface, max(brush.size, 0.35) * (0.5 + 0.5 * glow.opacity)
    # The discs hide a solid line's ends, and Qt draws flat ones five times as fast.
    solid = surface.pixel_ratio is not None and glow.opacity == 1
    ends = np.reshape([line for line in glow.lines if solid and len(line) == 2], (-1, 2))
    straight = brush.view.to_page(ends).reshape(-1, 4)
    lines = [brush.view.to_page(line).tolist() for line in glow.lines if not (solid and len(line) == 2)]
    centres = brush.view.to_page(cast.xy[glow.vertices]).tolist()
    radii = [
        _AROUND_A_PURSE * brush.size**0.4 if cast.markers[v] == PURSE else GLOW_RADIUS
        for v in glow.vertices.tolist()
    ]
    inside, rim = tone_colours(glow.tone, brush.theme)
    surface.name(glow.name)
    for colour, extra in ((rim, 1.3), (inside, 0.0)):
        pen = Pen(colour, 2 * (7.5 * size + extra), opacity=glow.opacity**2)
        surface.lines(straight, pen._replace(flat=True))
        for line in lines:
            surface.polyline(line, pen)
        for (x, y), radius in zip(centres, radii, strict=True):
            surface.circle(x, y, radius * size + extra, Colour(colour, pen.opacity))
