"""Paints one step of a proof beside the picture, in the largest type that fits."""

import numpy as np

from animations.painting.brush import Brush
from animations.painting.surface import Font, Pen, Rect, Ruler, unbroken
from animations.scenes.arguments import Argument, Line, Stacks

_PAD, _INDENT = 16.0, 10.0
_LARGEST, _SMALLEST = 18, 9
_ROW = 1.28  # The least height of a bar's row, for the type's size.


def paint_argument(brush: Brush, argument: Argument, area: Rect) -> None:
    surface, theme, box = brush.surface, brush.theme, area.adjusted(_PAD, 8, -_PAD, -2)
    rows = argument.stacks.room if argument.stacks else 0
    for pixels in range(_LARGEST, _SMALLEST - 1, -1):
        title, gap = Font(pixels + 2, bold=True), 0.55 * pixels
        heights = [_height(surface.ruler, line, pixels, box.width) for line in argument.lines]
        top: float = box.top + 1.3 * title.pixels + gap
        if top + sum(heights) + gap * len(heights) + rows * _ROW * (pixels - 2) <= box.bottom:
            break

    surface.name("argument")
    if not brush.layers.upright:
        surface.lines(
            np.array([(area.left, area.top + 10, area.left, area.bottom - 6)]), Pen(theme.border, 1)
        )
    title = title._replace(
        pixels=min(title.pixels, title.pixels * box.width // surface.ruler.advance(argument.title, title))
    )
    surface.text(argument.title, box._replace(height=1.3 * title.pixels), title, theme.accent)
    colours = {"holds": theme.good, "fails": theme.alarm, "aside": theme.muted}
    for line, height in zip(argument.lines, heights, strict=True):
        font, indent = _font(line, pixels), _INDENT * _stands_out(line)
        if indent:
            surface.box(Rect(box.left, top, 3, height), colours.get(line.style, theme.accent))
        place = Rect(box.left + indent, top, box.width - indent, height)
        surface.paragraph(unbroken(line.text), place, font, colours.get(line.style, theme.ink))
        top += height + gap
    if argument.stacks and rows:
        rest = Rect(box.left, top, box.width, min(box.bottom - top, rows * 1.7 * pixels))
        _paint_stacks(brush, argument.stacks, rest, Font(pixels - 2))


def _stands_out(line: Line) -> bool:
    return line.style in ("formula", "holds", "fails")


def _font(line: Line, pixels: int) -> Font:
    return Font(pixels - 2 * (line.style == "aside"), bold=_stands_out(line))


def _height(ruler: Ruler, line: Line, pixels: int, width: float) -> float:
    font = _font(line, pixels)
    wrapped = ruler.wrapped(unbroken(line.text), font, width - _INDENT * _stands_out(line))
    return len(wrapped) * np.ceil(ruler.rise_and_height(font)[1])


def _paint_stacks(brush: Brush, stacks: Stacks, box: Rect, font: Font) -> None:
    surface, theme, pitch = brush.surface, brush.theme, box.height / stacks.room
    left, right = 0.25 * box.width, 0.27 * box.width
    surface.name("stacks")
    for row, (before, after) in enumerate(stacks.rows):
        line = Rect(box.left, box.top + row * pitch, box.width, pitch)
        surface.fitted_text(before, line._replace(width=left - 6 if after else box.width), font, theme.ink)
        surface.fitted_text(after, line.adjusted(box.width - right + 4, 0, 0, 0), font, theme.ink, anchor=1)
    for place, start, end, hue in stacks.pieces:
        track = box.width - left - right
        piece = Rect(
            box.left + left + start * track,
            box.top + (place + 0.18) * pitch,
            (end - start) * track,
            0.64 * pitch,
        )
        surface.box(piece, theme.strong_moats[hue], Pen(theme.paper, 1.2) if piece.width > 3 else None)
