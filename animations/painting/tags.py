"""Paints the labels that come and go, in the room that the fixed ones leave: moats' duals, and the caption's names."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from animations.painting.brush import Brush
from animations.painting.placement import Placement
from animations.painting.room import Occupied, Sides, meet
from animations.painting.surface import Colour, Font, Pen, Rect, blend
from animations.scenes.scene import Cast
from animations.scenes.things import Tag
from engine.basics.arrays import Floats

_OFF_EDGES = 25  # A tag passes over so many of its tracks, rather than cover an edge.
_GAPS, _FAR_GAPS = (6, 20), (6, 20, 36, 54)  # Between a tag that stands aside and its place.
_AROUND = ((0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1))


class _Place(NamedTuple):
    """A tag's track on the page, and its box: at the track's end, or else aside, from where it points."""

    start: Floats
    end: Floats
    box: Sides
    aside: bool


def paint_tags(brush: Brush, cast: Cast, tags: list[Tag], fixed: Occupied) -> None:
    """A tag's track does not depend on how far along it is, so it glides and does not hop."""
    font = Font(brush.view.letters or max(10, 13.5 * brush.size))
    key = "tags", *((tag.tracks.tobytes(), tag.widest or tag.text) for tag in tags)
    places = brush.recalled(key, partial(_places, brush, cast, tags, fixed, font))
    # A later one may have had to stand further off, and then its pointer goes under the earlier ones.
    for tag, place in reversed([*zip(tags, places, strict=True)]):
        if place is None:
            continue
        paint = partial(_paint_tag, tag=tag, place=place, fixed=fixed, font=font)
        if tag.share < 1:
            paint(brush)
        else:
            around = partial(np.array, [place.end, place.box[:2], place.box[2:]])
            brush.kept((tag.name, tag.text, tag.hue, place.box, place.aside), paint, around)


def _places(brush: Brush, cast: Cast, tags: list[Tag], fixed: Occupied, font: Font) -> list[_Place | None]:
    reserved, height, places = Occupied(brush.view), font.pixels + 5, list[_Place | None]()
    edges = brush.view.to_page(cast.xy[cast.lines if tags else cast.lines[:0]])
    for tag in tags:
        width = brush.surface.ruler.advance(tag.widest or tag.text, font) + 12
        tracks = brush.view.to_page(tag.tracks)
        boxes = [_box(end, width, height) for end in tracks[:, 1].tolist()]
        on_edges = meet(np.reshape(boxes, (-1, 1, 4)), edges).any(axis=1)
        order = np.argsort(np.arange(len(boxes)) + _OFF_EDGES * on_edges, kind="stable").tolist()
        within = (_Place(tracks[at, 0], tracks[at, 1], boxes[at], False) for at in order)
        aside = (
            _Place(start, end, box, True)
            for start, end in tracks[:4]
            for box in _around(end, width, height, _FAR_GAPS if tag.insistent else _GAPS)
        )
        free = (
            place
            for place in chain(within, aside)
            if fixed.is_free(place.box) and reserved.is_free(place.box)
        )
        if chosen := next(free, None):
            reserved.add(chosen.box)
        places.append(chosen)
    return places


def _paint_tag(brush: Brush, tag: Tag, place: _Place, fixed: Occupied, font: Font) -> None:
    surface, theme, (start, end, box, aside) = brush.surface, brush.theme, place
    width, height = surface.ruler.advance(tag.text, font) + 10, font.pixels + 5
    inside, line = theme.paper, theme.accent
    if tag.hue is not None:
        inside, line = blend(theme.moats[tag.hue], theme.paper, 0.3), theme.strong_moats[tag.hue]
    surface.name(tag.name)
    if aside:
        _point(brush, box, start + tag.share * (end - start), line)
    else:
        onward = (start + np.linspace(tag.share, 1, 30)[:, None] * (end - start)).tolist()
        box = next(filter(fixed.is_free, (_box(centre, width, height) for centre in onward)), box)
    frame = Rect((box[0] + box[2] - width) / 2, box[1], width, height)
    surface.box(frame, inside, Pen(line, 1.0), rounding=height / 2)
    surface.text(tag.text, frame, font, theme.ink, 0.5)


def extra_names(brush: Brush, cast: Cast, vertices: Iterable[int], placement: Placement) -> dict[int, Sides]:
    """Places for those of these vertices that have no label, clear of one another if that can be."""
    taken, places, area = Occupied(brush.view), {}, brush.view.area
    page = {vertex: _in_view(brush, cast, vertex) for vertex in vertices}
    for vertex, (x, y) in page.items():
        taken.add(_box((x, y), 8, 8))
        if vertex in placement.names:
            taken.add(placement.names[vertex])
    font = _extra_font(brush)
    for vertex in (vertex for vertex in page if vertex not in placement.names):
        (x, y), width, height = (
            page[vertex],
            brush.surface.ruler.advance(cast.names[vertex], font) + 6,
            font.pixels + 3,
        )
        boxes = _around((x, y), width, height, [6 + rows * height for rows in range(4)])
        within = _box((np.clip(x, area.left + width / 2, area.right - width / 2), y), width, height)
        places[vertex] = next(filter(taken.is_free, boxes), within)
        taken.add(places[vertex])
    return places


def paint_extra_names(brush: Brush, cast: Cast, places: dict[int, Sides]) -> None:
    """Each has a frame, and a wedge that points at its vertex, so that neither is taken for part of the graph."""
    surface, theme = brush.surface, brush.theme
    for vertex, box in places.items():
        surface.name(f"label-{vertex}/leader")
        _point(brush, box, _in_view(brush, cast, vertex), theme.accent)
    for vertex, (left, top, right, bottom) in places.items():
        frame = Rect(left, top, right - left, bottom - top)
        surface.name(f"label-{vertex}")
        surface.box(frame, theme.paper, Pen(theme.accent, 0.8), rounding=3)
        surface.text(cast.names[vertex], frame, _extra_font(brush), theme.ink, 0.5)


def _in_view(brush: Brush, cast: Cast, vertex: int) -> Floats:
    """Where the vertex is, or else where the way to it leaves the picture."""
    area = brush.view.area
    offset = brush.view.to_page(cast.xy[vertex]) - area.centre
    return area.centre + offset / max(1.0, (2 * np.abs(offset) / (area.width, area.height)).max())


def _extra_font(brush: Brush) -> Font:
    return Font(brush.view.letters or max(11, 14 * brush.size), bold=True)


def _point(brush: Brush, box: Sides, at: Floats, colour: str) -> None:
    """A wedge from the box. A long one passes other things, so it is thinner."""
    base = np.clip(at, np.add(box[:2], 6), np.subtract(box[2:], 6))
    length = max(float(np.hypot(*(base - at))), 1e-9)
    across = (base - at)[::-1] * (1, -1) / length * (3.0 if length < _GAPS[-1] else 1.1)
    brush.surface.polygon(np.array([at, base + across, base - across]).tolist(), Colour(colour, 0.8))


def _around(centre: Iterable[float], width: float, height: float, gaps: Iterable[float]) -> Iterator[Sides]:
    x, y = centre
    for gap in gaps:
        for dx, dy in _AROUND:
            yield _box((x + dx * (gap + width / 2), y + dy * (gap + height / 2)), width, height)


def _box(centre: Iterable[float], width: float, height: float) -> Sides:
    x, y = map(float, centre)
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2
