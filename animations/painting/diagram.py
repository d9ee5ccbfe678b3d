"""Paints a small graph of its own over the picture, such as sets that have shrunk to nodes."""

import numpy as np

from animations.painting.brush import Brush
from animations.painting.room import Occupied, meet
from animations.painting.strokes import paint_tag
from animations.painting.surface import Colour, Font, Pen, Rect
from animations.scenes.arguments import Diagram
from engine.basics.arrays import Floats

_LARGEST, _LEAST_WITH_TEXT, _MOST_LABELLED = 18.0, 7.0, 24
_SIDES = ((0, 1), (0, -1), (1, 0), (-1, 0), (0.8, 0.8), (-0.8, 0.8), (0.8, -0.8), (-0.8, -0.8))


def paint_diagram(brush: Brush, diagram: Diagram, area: Rect) -> None:
    surface, theme, view = brush.surface, brush.theme, brush.view
    surface.name("veil")
    surface.box(area, Colour(theme.paper, diagram.veil))
    centres = view.to_page(np.reshape([node.at for node in diagram.nodes], (-1, 2)))
    ends = view.to_page(np.reshape([tie.ends for tie in diagram.ties], (-1, 2, 2)))
    full = _radius(centres)
    radius, width = full * diagram.presence, max(1.2, 0.2 * full)
    for place, (text, outline) in enumerate(diagram.loops):
        points = view.to_page(outline)
        x, y = points[points[:, 1].argmin()].tolist()
        surface.name(f"loop-{place}")
        surface.polygon(points.tolist(), Colour(theme.muted, 0.07), Pen(theme.muted, 1.3))
        surface.text(text, Rect(x - 90, y + 4, 180, 20), Font(15, True), theme.ink, 0.5)
    for tie, line in zip(diagram.ties, ends.tolist(), strict=True):
        surface.name(tie.name)
        surface.polyline(line, Pen(theme.alarm if tie.alarm else theme.ink, width))
    for node, (x, y) in zip(diagram.nodes, centres.tolist(), strict=True):
        surface.name(node.name)
        rim = Pen(theme.muted, 0.45 * width) if node.hue is None else Pen(theme.ink, 0.9 * width)
        fill = theme.paper if node.hue is None else theme.moats[node.hue]
        surface.circle(x, y, radius, fill, Pen(theme.alarm, 0.9 * width, (1.4, 1.4)) if node.alarm else rim)
        if radius >= _LEAST_WITH_TEXT:
            surface.text(
                node.text,
                Rect(x - radius, y - radius, 2 * radius, 2 * radius),
                Font(radius, True),
                theme.ink,
                0.5,
            )
    if diagram.presence == 1 and len(diagram.nodes) <= _MOST_LABELLED:
        _paint_labels(brush, diagram, centres, ends, radius)


def _radius(centres: Floats) -> float:
    """Most nodes keep apart."""
    if len(centres) < 2:
        return _LARGEST
    some = centres[:: 1 + len(centres) // 200]
    nearest = np.sort(np.linalg.norm(some[:, None] - centres, axis=2), axis=1)[:, 1]
    return float(np.clip(0.36 * np.quantile(nearest, 0.15), 2.0, _LARGEST))


def _paint_labels(brush: Brush, diagram: Diagram, centres: Floats, ends: Floats, radius: float) -> None:
    """Each goes to a side of its node that is free, and off the lines if it can."""
    surface, theme, taken, font = (
        brush.surface,
        brush.theme,
        Occupied(brush.view),
        Font(max(11, 0.78 * radius)),
    )
    for x, y in centres.tolist():
        taken.add((x - radius, y - radius, x + radius, y + radius))
    for tie, (x, y) in zip(diagram.ties, ends.mean(axis=1).tolist(), strict=True):
        if tie.label:
            surface.name(f"{tie.name}/label")
            paint_tag(brush, x, y, tie.label, theme.ink)
            taken.add((x - 18, y - 9, x + 18, y + 9))
    for node, centre in zip(diagram.nodes, centres, strict=True):
        if not node.labels:
            continue
        half = (
            np.array(
                [
                    max(surface.ruler.advance(text, font) for text in node.labels) + 4,
                    1.2 * font.pixels * len(node.labels),
                ]
            )
            / 2
        )
        middles = centre + np.multiply(_SIDES, half + radius + 3)
        boxes = np.hstack([middles - half, middles + half])
        order = np.argsort(meet(boxes[:, None], ends).sum(axis=1), kind="stable")
        for left, top, right, bottom in boxes[order].tolist():
            if taken.is_free((left, top, right, bottom)):
                taken.add((left, top, right, bottom))
                surface.name(f"{node.name}/label")
                for row, text in enumerate(node.labels):
                    place = Rect(left, top + 1.2 * font.pixels * row, right - left, 1.2 * font.pixels)
                    colour = theme.alarm if node.alarm else theme.muted if row else theme.ink
                    surface.text(text, place, font, colour, 0.5, Colour(theme.paper, 0.9))
                break
