"""Paints sets that may overlap: all their fillings, and over those all their rims."""

from collections.abc import Sequence

from animations.painting.brush import Brush
from animations.painting.glows import tone_colours
from animations.painting.surface import Colour, Pen, Rect
from animations.scenes.things import Outline, Tone

_PAID, _BOUGHT = 0.2, 0.32  # Opacities, low enough for three sets to be told apart.


def paint_outlines(brush: Brush, outlines: Sequence[Outline]) -> None:
    surface, theme = brush.surface, brush.theme
    on_page = [[brush.view.to_page(ring) for ring in outline.rings] for outline in outlines]
    for outline, rings in zip(outlines, on_page, strict=True):
        colour = theme.strong_moats[outline.hue]
        surface.name(f"set-{outline.set}/filling")
        if outline.state == "bought":
            surface.area(rings, Colour(colour, _BOUGHT * outline.tint))
        elif outline.state == "unbought" and outline.filled:
            surface.area([brush.view.to_page(ring) for ring in outline.filled], Colour(colour, _PAID))
    for outline, rings in zip(outlines, on_page, strict=True):
        surface.name(f"set-{outline.set}")
        pens = [_rim(brush, outline.state, outline.hue)]
        if outline.tone:
            halo = pens[0].code if outline.tone is Tone.FOCUS else tone_colours(outline.tone, theme)[1]
            pens.insert(0, Pen(halo, max(6.0, 13 * brush.size), opacity=0.35))
        for pen in pens:
            surface.area(rings, None, pen)


def _rim(brush: Brush, state: str, hue: int) -> Pen:
    colour, size = brush.theme.strong_moats[hue], max(brush.size, 0.5)
    if state == "dropped":
        return Pen(colour, 1.5 * size, (3, 3), flat=True)
    return Pen(colour, (4.2 if state == "bought" else 1.7) * size)


def paint_outline_key(brush: Brush, state: str, x: float, y: float) -> None:
    box, pen = Rect(x, y - 6.5, 16, 13), _rim(brush, state, 0)
    if state != "dropped":
        filled = box if state == "bought" else box.adjusted(0, 6, 0, 0)
        brush.surface.box(filled, Colour(pen.code, _BOUGHT + 0.1), rounding=3)
    brush.surface.box(box, None, pen._replace(width=0.7 * pen.width), rounding=4.5)
