"""A frame as SVG: circles, lines and real text."""

from html import escape

from animations.export.options import Options
from animations.export.shapes import Box, Circle, Colour, Lines, Shape, Style, record_frame
from animations.storyboard import Storyboard

ROOT_STYLE = (
    'font-family="DejaVu Sans, Verdana, sans-serif" '
    'stroke-linecap="round" stroke-linejoin="round" xml:space="preserve"'
)


def svg_document(board: Storyboard, position: float, options: Options) -> bytes:
    (width, height), page = options.pixels, options.page
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {page[0]:g} {page[1]:g}" {ROOT_STYLE}>',
        f"<title>{escape(board.problem.title)}</title>",
        *(
            []
            if options.transparent
            else [f'<rect width="{page[0]:g}" height="{page[1]:g}" fill="{options.theme.paper}"/>']
        ),
        *map(element, record_frame(board, position, page, options.theme, options.layers)),
        "</svg>\n",
    ]
    return "\n".join(lines).encode()


def element(shape: Shape) -> str:
    match shape:
        case Circle(centre=(x, y)):
            return f'<circle cx="{x:g}" cy="{y:g}" r="{shape.radius:g}"{_style(shape.style)}/>'
        case Box(corner=(x, y), size=(width, height)):
            rounding = f' rx="{shape.rounding:g}"' if shape.rounding else ""
            return f'<rect x="{x:g}" y="{y:g}" width="{width:g}" height="{height:g}"{rounding}{_style(shape.style)}/>'
        case Lines():
            points = " ".join(f"{x:g},{y:g}" for x, y in shape.points)
            return f'<{"polygon" if shape.closed else "polyline"} points="{points}"{_style(shape.style)}/>'
    anchor = {0.0: "", 0.5: ' text-anchor="middle"', 1.0: ' text-anchor="end"'}[shape.anchor]
    face = ' font-weight="bold"' * shape.bold + ' font-style="italic"' * shape.italic
    halo = f'{_paint("stroke", shape.halo)} stroke-width="3.4" paint-order="stroke"' if shape.halo else ""
    place = f'x="{shape.at[0]:g}" y="{shape.at[1]:g}"{anchor}'
    look = f'font-size="{shape.size}"{face}{_paint("fill", shape.colour)}{halo}'
    return f"<text {place} {look}>{escape(shape.text, quote=False)}</text>"


def _paint(part: str, colour: Colour) -> str:
    return f' {part}="{colour[0]}"' + (f' {part}-opacity="{colour[1]:g}"' if colour[1] < 1 else "")


def _style(style: Style) -> str:
    text = _paint("fill", style.fill) if style.fill else ' fill="none"'
    if style.stroke:
        text += f'{_paint("stroke", style.stroke)} stroke-width="{style.width:g}"'
        dashes = " ".join(f"{length:g}" for length in style.dashes)
        text += f' stroke-dasharray="{dashes}"' if dashes else ""
        text += "" if style.round_ends else ' stroke-linecap="butt"'
    return text
