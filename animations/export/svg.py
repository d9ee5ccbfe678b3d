"""A frame as SVG: circles, lines and real text, in a named group for each thing."""

from collections import defaultdict
from html import escape
from itertools import groupby

from animations.export.drawing import Drawing
from animations.export.shapes import Box, Circle, Lines, Outline, Recorder, Shape, Style, Text
from animations.painting.frame import paint_frame
from animations.painting.qt import QT_RULER
from animations.painting.surface import Colour, Font, Point
from animations.scenes.scene import Layers
from animations.scenes.storyboard import Storyboard
from animations.scenes.themes import Theme
from engine.basics.inline_math import MARK

ROOT_STYLE = (
    'font-family="DejaVu Sans, Verdana, sans-serif" '
    'stroke-linecap="round" stroke-linejoin="round" xml:space="preserve"'
)


def record_frame(
    board: Storyboard, position: float, page: Point, theme: Theme, layers: Layers
) -> list[tuple[str, Shape]]:
    recorder = Recorder(QT_RULER)
    paint_frame(recorder, board, position, page, theme, layers)
    return recorder.shapes


def svg_document(drawing: Drawing) -> bytes:
    page, options = drawing.page, drawing.options
    width, height = (f"{side * drawing.unit:.3f}pt" for side in page) if drawing.unit else drawing.pixels
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'width="{width}" height="{height}" '
        f'viewBox="0 0 {page[0]:g} {page[1]:g}" {ROOT_STYLE}>',
        f"<title>{escape(drawing.title)}</title>",
    ]
    if not options.transparent:
        lines.append(
            f'<rect id="paper" class="paper" width="{page[0]:g}" height="{page[1]:g}" fill="{options.theme.paper}"/>'
        )
    return "\n".join([*lines, *_groups(drawing.shapes()), "</svg>\n"]).encode()


def _groups(shapes: list[tuple[str, Shape]]) -> list[str]:
    """One group for each thing, with all of its shapes.

    A group lies in one layer, but a thing may not: a moat's fills lie over the graph, and its rings under it. Such a
    part is kept unseen in the thing's group, and a clone shows it in its own layer.
    """
    runs = [
        (name, [element(shape) for _, shape in same])
        for name, same in groupby(shapes, key=lambda pair: pair[0])
    ]
    places: defaultdict[str, list[int]] = defaultdict(list)
    for place, (name, _) in enumerate(runs):
        places[name.partition("/")[0]].append(place)
    lines = [""] * len(runs)
    for thing, own in places.items():
        main = min(own, key=lambda place: "/" in runs[place][0])
        group = [f'<g id="{thing}" class="{thing}">', *runs[main][1]]
        for number, place in enumerate(place for place in own if place != main):
            part = f"{thing}.{runs[place][0].partition('/')[2] or 'more'}{number + 1}"
            group += [f'<g opacity="0"><g id="{part}">', *runs[place][1], "</g></g>"]
            lines[place] = f'<use xlink:href="#{part}" class="{thing}"/>'
        lines[main] = "\n".join([*group, "</g>"])
    return lines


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
        case Outline():
            rings = ("M" + " ".join(f"{x:g},{y:g}" for x, y in ring) + "Z" for ring in shape.rings)
            return f'<path d="{"".join(rings)}"{_style(shape.style)}/>'
    anchor = {0.0: "", 0.5: ' text-anchor="middle"', 1.0: ' text-anchor="end"'}[shape.anchor]
    face = (' font-weight="bold"' if shape.bold else "") + (' font-style="italic"' if shape.italic else "")
    halo = f'{_paint("stroke", shape.halo)} stroke-width="3.4" paint-order="stroke"' if shape.halo else ""
    place = f'x="{shape.at[0]:g}" y="{shape.at[1]:g}"{anchor}'
    look = f'font-size="{shape.size}"{face}{_paint("fill", shape.colour)}{halo}'
    return f"<text {place} {look}>{_content(shape)}</text>"


def _content(shape: Text) -> str:
    if MARK not in shape.text:
        return escape(shape.text, quote=False)
    spans, x, drop = [], 0.0, 0.0
    for run in QT_RULER.typeset(shape.text, Font(shape.size, shape.bold, shape.italic))[0]:
        moves = {"dx": round(run.x - x, 2), "dy": round(run.drop - drop, 2)}
        look = "".join(f' {name}="{value:g}"' for name, value in moves.items() if value)
        look += f' font-size="{round(run.font.pixels)}"' + ' font-style="italic"' * run.font.italic
        spans.append(f"<tspan{look}>{escape(run.text, quote=False)}</tspan>")
        x, drop = run.x + QT_RULER.advance(run.text, run.font), run.drop
    return "".join(spans)


def _paint(part: str, colour: Colour) -> str:
    return f' {part}="{colour.code}"' + (
        f' {part}-opacity="{colour.opacity:g}"' if colour.opacity < 1 else ""
    )


def _style(style: Style) -> str:
    text = _paint("fill", style.fill) if style.fill else ' fill="none"'
    if style.stroke:
        text += f'{_paint("stroke", style.stroke)} stroke-width="{style.width:g}"'
        dashes = " ".join(f"{length:g}" for length in style.dashes)
        text += f' stroke-dasharray="{dashes}"' if dashes else ""
        text += "" if style.round_ends else ' stroke-linecap="butt"'
    return text
