"""Paints names, notes and costs where `placement` has put them."""

from dataclasses import replace

import numpy as np

from animations.painting.brush import Brush
from animations.painting.edges import paint_tag
from animations.painting.placement import Sides, label_fonts, place_labels
from animations.painting.surface import Colour, Pen, Rect
from animations.scenes.scene import Scene
from animations.scenes.things import Notes


def paint_labels(brush: Brush, scene: Scene) -> None:
    surface, theme, cast = brush.surface, brush.theme, scene.cast
    placement, (bold, plain, small) = place_labels(cast, brush.view, surface.ruler), label_fonts(brush.size)
    if not brush.layers.numbers:
        placement = replace(placement, notes={}, costs={}, requirements={})
    if not brush.layers.labels:
        placement = replace(placement, names={}, leaders={})
    halo, notes = Colour(theme.paper, 0.8), (scene.one(Notes) or Notes({})).at

    for number, (x, y) in placement.requirements.items():
        u, v, need = cast.requirements[number]
        surface.name(f"need-{u}-{v}")
        paint_tag(brush, x, y, need, theme.requirement)
    for vertex, line in placement.leaders.items():
        surface.lines(np.array([line]), Pen(theme.muted, 0.8), [f"label-{vertex}/leader"])
    slanted = small._replace(italic=True)  # Or costs could be taken for the names of numbered vertices.
    for edge, box in placement.costs.items():
        surface.name(cast.edge_name(edge, "cost"))
        surface.text(cast.costs[edge], _rect(box), slanted, theme.cost, 0.5, halo if brush.crowded else None)
    for vertex, box in placement.notes.items():
        if note := notes.get(vertex):
            area = _snug(box, surface.ruler.advance(note.text, small) + 8, placement.lean[vertex])
            colour = theme.good if note.gauge else theme.ink if note.urgent else theme.muted
            surface.name(f"note-{vertex}")
            surface.box(area, Colour(theme.paper, 0.85), rounding=5)
            surface.text(note.text, area, small, colour, 0.5)
    for vertex, box in placement.names.items():
        name, area = cast.names[vertex], _rect(box)
        font, colour = (plain, theme.added) if cast.markers[vertex].quiet else (bold, theme.ink)
        if vertex in placement.notes:
            area = _snug(box, surface.ruler.advance(name, font) + 4, placement.lean[vertex])
        surface.name(f"label-{vertex}")
        surface.text(name, area, font, colour, 0.5, halo)


def _snug(box: Sides, width: float, lean: int) -> Rect:
    area = _rect(box)
    return area._replace(left=area.left + (area.width - width) * (lean + 1) / 2, width=width)


def _rect(box: Sides) -> Rect:
    return Rect(box[0], box[1], box[2] - box[0], box[3] - box[1])
