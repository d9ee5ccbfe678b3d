"""Paints names, notes and costs where `placement` has put them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from animations.painting.brush import Brush
from animations.painting.placement import Placement, label_fonts, place_labels
from animations.painting.room import Occupied, Sides
from animations.painting.strokes import paint_tag
from animations.painting.surface import Colour, Font, Pen, Rect
from animations.painting.tags import extra_names, paint_extra_names, paint_tags
from animations.scenes.scene import Cast, Scene
from animations.scenes.things import Duals, Named, Notes, Payments, Tags
from engine.basics.arrays import Floats
from engine.basics.wording import count


def paint_labels(brush: Brush, scene: Scene) -> None:
    cast, layers = scene.cast, brush.layers
    payments = scene.one(Payments) if layers.paid else None
    placement = _placed(brush, cast)
    if not layers.numbers:
        placement = replace(placement, notes={}, requirements={})
    if not (layers.costs or payments):
        placement = replace(placement, costs={})
    if not layers.labels:
        placement = replace(placement, names={}, leaders={})
    extra = extra_names(brush, cast, _named(brush, scene), placement)
    if extra:
        placement = _giving_way(placement, extra.values(), brush)

    for number, (x, y) in placement.requirements.items():
        u, v, need = cast.requirements[number]
        brush.surface.name(f"need-{u}-{v}")
        paint_tag(brush, x, y, need, brush.theme.requirement)
    _paint_costs(brush, cast, placement, payments)
    _paint_notes(brush, scene, placement)
    if placement.names:
        _keep_names(brush, cast, placement)
    tags = (
        [tag._replace(insistent=True) for named in scene.all(Tags) for tag in named.each]
        if layers.labels
        else []
    )
    if payments and (coming := payments.next()) and coming[0] not in placement.costs:
        tags.append(coming[1])
    if (
        (duals := scene.one(Duals))
        and layers.numbers
        and (duals.usual if layers.duals is None else layers.duals)
    ):
        tags += duals.tags()
    paint_tags(brush, cast, tags, placement.occupied)
    paint_extra_names(brush, cast, extra)


def _placed(brush: Brush, cast: Cast) -> Placement:
    """Throughout a drag the costs keep their first size, which is calmer and saves trying the others."""
    place = partial(place_labels, cast, brush.view, brush.surface.ruler, brush.layers.paid)
    if (memory := brush.surface.memory) and cast.dragged and cast.costs:
        return place(memory.recall(("cost size", brush.setting), lambda: place().cost_font.pixels))
    return place()


def paint_named_only(brush: Brush, scene: Scene) -> None:
    """For an overview, which has no other labels."""
    places = extra_names(brush, scene.cast, _named(brush, scene), Placement(Occupied(brush.view)))
    paint_extra_names(brush, scene.cast, places)


def _named(brush: Brush, scene: Scene) -> tuple[int, ...]:
    named = scene.one(Named)
    return named.vertices if named and brush.layers.labels else ()


def _giving_way(placement: Placement, boxes: Iterable[Sides], brush: Brush) -> Placement:
    """Without the labels that these boxes would cover."""
    covered = Occupied(brush.view)
    for box in boxes:
        covered.add(box)
    names, notes, costs = (
        {key: box for key, box in labels.items() if covered.is_free(box)}
        for labels in (placement.names, placement.notes, placement.costs)
    )
    leaders = {vertex: line for vertex, line in placement.leaders.items() if vertex in names}
    return replace(placement, names=names, notes=notes, costs=costs, leaders=leaders)


def _paint_costs(brush: Brush, cast: Cast, placement: Placement, payments: Payments | None) -> None:
    """Each is on a patch of paper, which keeps it legible across a rim."""
    surface, font, plates = brush.surface, placement.cost_font, dict[int, _Plate]()
    for edge, box in placement.costs.items():
        cost, comma, more = cast.costs[edge].partition(", ")
        priced = payments and cost[:1].isdigit() and payments.of_edge(edge)
        text = (priced or cost) + comma + more
        area = _snug(box, surface.ruler.advance(text, font) + 4, 0)
        plates[edge] = _Plate(text, area, font, brush.theme.cost, 0.78, 4)
    if brush.dragged and plates:
        brush.kept_if_unmoved("costs", [*plates.values()], _paint_plates, partial(_corners, placement.costs))
        return
    for edge, plate in plates.items():
        surface.name(cast.edge_name(edge, "cost"))
        _keep_plate(brush, plate)


class _Plate(NamedTuple):
    """Text on a patch of paper."""

    text: str
    area: Rect
    font: Font
    colour: str
    opacity: float
    rounding: float

    def paint(self, brush: Brush) -> None:
        brush.surface.box(self.area, Colour(brush.theme.paper, self.opacity), rounding=self.rounding)
        brush.surface.text(self.text, self.area, self.font, self.colour, 0.5)

    def corners(self) -> Floats:
        return np.array([self.area[:2], (self.area.right, self.area.bottom)])


def _paint_plates(brush: Brush, plates: Sequence[_Plate]) -> None:
    for plate in plates:
        plate.paint(brush)


def _keep_plate(brush: Brush, plate: _Plate) -> None:
    brush.kept_alone(plate, plate.paint, plate.corners, margin=6)


def _paint_notes(brush: Brush, scene: Scene, placement: Placement) -> None:
    surface, theme, notes = brush.surface, brush.theme, (scene.one(Notes) or Notes({})).at
    small = label_fonts(scene.cast, brush.view)[2]
    for vertex, line in placement.leaders.items():
        surface.lines(np.array([line]), Pen(theme.muted, 0.8), [f"label-{vertex}/leader"])
    for vertex, box in placement.notes.items():
        if note := notes.get(vertex):
            surface.name(f"note-{vertex}")
            area = _snug(box, surface.ruler.advance(note.text, small) + 8, placement.lean[vertex])
            colour = theme.good if note.gauge else theme.ink if note.urgent else theme.muted
            _keep_plate(brush, _Plate(note.text, area, small, colour, 0.85, 5))


def _keep_names(brush: Brush, cast: Cast, placement: Placement) -> None:
    paint, around = partial(_paint_names, cast=cast), partial(_corners, placement.names)
    if brush.dragged:
        brush.kept_if_unmoved(("names", cast.names, cast.markers), _names(placement), paint, around)
    else:
        key = "names", tuple(placement.names), tuple(placement.notes)
        brush.kept(key, lambda layer: paint(layer, _names(placement)), around)


def _names(placement: Placement) -> list[tuple[int, Sides, int | None]]:
    """Each one's vertex and box, and how it leans if it shares its room with a note."""
    return [
        (vertex, box, placement.lean[vertex] if vertex in placement.notes else None)
        for vertex, box in placement.names.items()
    ]


def _paint_names(brush: Brush, names: Sequence[tuple[int, Sides, int | None]], cast: Cast) -> None:
    surface, theme, halo = brush.surface, brush.theme, Colour(brush.theme.paper, 0.8)
    bold, plain, _ = label_fonts(cast, brush.view)
    for vertex, box, lean in names:
        name, area = cast.names[vertex], _rect(box)
        font, colour = (plain, theme.added) if cast.markers[vertex].quiet else (bold, theme.ink)
        if lean is not None:
            area = _snug(box, surface.ruler.advance(name, font) + 4, lean)
        surface.name(f"label-{vertex}")
        surface.text(name, area, font, colour, 0.5, halo)


def _corners(boxes: dict[int, Sides]) -> Floats:
    return np.reshape(list(boxes.values()), (-1, 2))


def _snug(box: Sides, width: float, lean: int) -> Rect:
    left, top, right, bottom = box
    return Rect(left + (right - left - width) * (lean + 1) / 2, top, width, bottom - top)


def _rect(box: Sides) -> Rect:
    return Rect(box[0], box[1], box[2] - box[0], box[3] - box[1])


def paint_outside(brush: Brush, cast: Cast) -> None:
    """A camera that follows may leave far points out, and then the picture says so."""
    if cast.has_outliers and brush.layers.legend:
        page, area = brush.view.to_page(cast.xy), brush.view.area
        if outside := int((~brush.view.sees(page, page, slack=0)).sum()):
            box, text = (
                Rect(area.left + 14, area.bottom - 20, area.width, 18),
                f"{count(outside, 'point')} out of view",
            )
            brush.surface.name("outside")
            box = box._replace(width=brush.surface.ruler.advance(text, Font(12)) + 10)
            brush.surface.box(box, brush.theme.paper, rounding=4)
            brush.surface.text(text, box, Font(12), brush.theme.muted, 0.5)
