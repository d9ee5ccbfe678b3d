"""Places labels so that they never collide, dropping the least important where the picture is dense.

Placement depends on the cast and the view alone, so labels hold still while a run plays.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache, partial
from typing import NamedTuple

import numpy as np

from animations.painting.arrows import seat_radius
from animations.painting.brush import size_for
from animations.painting.cost_places import place_costs
from animations.painting.glows import GLOW_RADIUS
from animations.painting.markers import collar_radius, gauge_radius, marker_radius
from animations.painting.room import Occupied, Sides, meet
from animations.painting.surface import Font, Ruler
from animations.painting.view import View
from animations.scenes.scene import Cast
from animations.scenes.things import Marker
from engine.basics.arrays import Floats

_DIRECTIONS = np.array([(0, -1), (1, 0), (-1, 0), (0, 1), (0.7, -0.7), (-0.7, -0.7), (0.7, 0.7), (-0.7, 0.7)])
_SIDES = np.sign(_DIRECTIONS).tolist()
_PIXELS_PER_NAME = 2600  # With less room than this for each vertex in view, only those with roles are named.
_LEADERS = 26.0, 50.0  # How much further out a name goes that needs a line to its vertex. Never among edges.
_NAMES_SHARE = 0.045  # Of the picture: the most that a graph's names may cover.
_SHORT = 3  # Letters in a name that is never taken for a neighbour's.
_MOST_WEIGHED = 8000  # Names times edges. Beyond it, a name keeps clear of its own edges only.
# What counts against a spot, beside its place in the order of directions, which is less than 1.
_CROSSED, _NO_NOTE, _LED, _BESIDE_ANOTHER = 2.0, 7.0, 0.7, 3.6


@dataclass
class Placement:
    occupied: Occupied
    cost_font: Font = Font(0)  # noqa: RUF009  It is frozen.
    names: dict[int, Sides] = field(default_factory=dict)
    notes: dict[int, Sides] = field(default_factory=dict)
    costs: dict[int, Sides] = field(default_factory=dict)
    requirements: dict[int, tuple[float, float]] = field(default_factory=dict)
    lean: dict[int, int] = field(default_factory=dict)  # Towards the vertex: -1 left, 0 centred, 1 right.
    leaders: dict[int, Sides] = field(default_factory=dict)  # A line's two ends.

    def put(self, vertex: int, box: Sides, name_height: float, centre: list[float]) -> None:
        """Shares the box between name and note, with the name nearer to the vertex."""
        left, top, right, bottom = box
        self.lean[vertex] = -1 if left > centre[0] else 1 if right < centre[0] else 0
        if bottom - top < name_height + 1:
            self.names[vertex] = box
        elif bottom < centre[1]:
            self.names[vertex] = left, bottom - name_height, right, bottom
            self.notes[vertex] = left, top, right, bottom - name_height
        else:
            self.names[vertex] = left, top, right, top + name_height
            self.notes[vertex] = left, top + name_height, right, bottom


def label_fonts(cast: Cast, view: View) -> tuple[Font, Font, Font]:
    """For the names that matter, the other names, and notes."""
    size = size_for(cast, view)
    limits = (11, 16), (10, 15), (10, 15 if cast.large_notes else 12.5)
    sizes = [view.letters or max(least, most * size) for least, most in limits]
    return Font(sizes[0], bold=not view.letters), Font(sizes[1]), Font(sizes[2])


@lru_cache(maxsize=4)
def place_labels(
    cast: Cast, view: View, ruler: Ruler, paid: bool = False, cost_size: float = 0.0
) -> Placement:
    """With `paid`, each cost gets room for what has been paid too. Without a `cost_size`, the best is chosen."""
    size, page = size_for(cast, view), view.to_page(cast.xy)
    seen = np.flatnonzero(view.sees(page, page, slack=0)).tolist()
    most = view.area.width * view.area.height / _PIXELS_PER_NAME
    named = seen if len(seen) <= most else [v for v in seen if not cast.markers[v].quiet]
    named = named if len(named) <= most else [v for v in named if cast.markers[v].colour is not None]
    placement = Placement(occupied := Occupied(view))
    if not named or len(named) > most:
        return placement

    radius, clearance = {}, cache(partial(_clearance, size=size, on_a_graph=bool(len(cast.shown))))
    seat = seat_radius(size) + 1 if cast.seated else 0.0
    for vertex, (x, y) in zip(seen, page[seen].tolist(), strict=True):
        r = radius[vertex] = max(seat, clearance(cast.markers[vertex], vertex in cast.note_room))
        occupied.add((x - r, y - r, x + r, y + r))
    for number, (u, v, text) in enumerate(cast.requirements):
        for x, y in view.to_page(cast.requirement_path(u, v)[[12, 10, 14, 8, 16, 6, 18]]).tolist():
            if occupied.is_free(tag := (x - 6 - 4 * len(text), y - 9, x + 6 + 4 * len(text), y + 9)):
                occupied.add(tag)
                placement.requirements[number] = x, y
                break
    named.sort(key=lambda v: (cast.markers[v].colour is None, cast.markers[v].quiet))
    if len(cast.shown):
        named = _thinned_out(cast, page, named, view, ruler)
    _place_names(cast, page, named, radius, ruler, view, occupied, placement)
    placement.cost_font, placement.costs = place_costs(cast, view, ruler, paid, occupied, cost_size)
    return placement


def _clearance(marker: Marker, gauged: bool, size: float, on_a_graph: bool) -> float:
    """How far labels keep from a vertex."""
    own = gauge_radius(marker, size) + 1 if gauged else 1.15 * marker_radius(marker, size)
    collar = 0.9 * collar_radius(marker, size) if on_a_graph else 0.0
    return max(own, GLOW_RADIUS * size**2, collar)


def _thinned_out(cast: Cast, page: Floats, named: list[int], view: View, ruler: Ruler) -> list[int]:
    """On a graph, long names would bury the edges. Then only those with roles stay, and those that have room."""
    font = label_fonts(cast, view)[0]
    widths = np.array([ruler.advance(cast.names[vertex], font) for vertex in named])
    if widths.sum() * font.pixels <= _NAMES_SHARE * view.area.width * view.area.height:
        return named
    offsets = np.abs(page[named, None] - page[None, :])
    neighbours = ((offsets[..., 0] < 0.8 * widths[:, None]) & (offsets[..., 1] < 2.5 * font.pixels)).sum(
        axis=1
    ) - 1
    return [
        v
        for v, near in zip(named, neighbours, strict=True)
        if near <= 1 or cast.markers[v].colour is not None
    ]


def _place_names(
    cast: Cast,
    page: Floats,
    named: list[int],
    radius: dict[int, float],
    ruler: Ruler,
    view: View,
    occupied: Occupied,
    placement: Placement,
) -> None:
    """Each takes its best free spot: off the edges, and nearer to its own vertex than to any other."""
    (bold, plain, small), orders = label_fonts(cast, view), _clear_directions(cast, page).tolist()
    seen, affordable = np.array(list(radius)), len(named) * len(cast.lines) <= _MOST_WEIGHED
    heights = {font: ruler.rise_and_height(font)[1] for font in (bold, plain, small)}
    segments = page[cast.lines if affordable else cast.lines[:0]]
    for vertex in named:
        name = cast.names[vertex]
        font = plain if cast.markers[vertex].quiet else bold
        centre = page[vertex].tolist()
        width, height = ruler.advance(name, font) + 2, heights[font] - 2
        shapes, long = [(width, height)], len(name) > _SHORT and not name.isdigit()
        if vertex in cast.note_room:
            shapes.insert(
                0, (max(width, ruler.advance(cast.note_room[vertex], small) + 8), height + heights[small])
            )
        spots = _spots(
            centre, radius[vertex] + 1, shapes, orders[vertex], may_lead=long and not len(cast.shown)
        )
        if long or (affordable and len(shapes) > 1):
            near = long & (seen != vertex) & (np.abs(page[seen] - centre).max(axis=1) < 2 * width + 150)
            spots = iter(_ranked(list(spots), page[vertex], page[seen[near]], segments))
        for spot in spots:
            trail = _trail(centre, radius[vertex], spot.box) if spot.led else []
            if occupied.is_free(spot.box) and all(map(occupied.is_free, trail)):
                for box in (spot.box, *trail):
                    occupied.add(box)
                placement.put(vertex, spot.box, height, centre)
                if spot.led:
                    placement.leaders[vertex] = _leader(centre, radius[vertex], placement.names[vertex])
                break


class _Spot(NamedTuple):
    box: Sides
    against: float
    led: bool


def _spots(
    centre: list[float], gap: float, shapes: list[tuple[float, float]], order: list[int], may_lead: bool
) -> Iterator[_Spot]:
    """Around the vertex, for the name with its note and then for the name alone."""
    for dropped, (width, height) in enumerate(shapes):
        for further in (0.0, *_LEADERS) if may_lead else (0.0,):
            for rank, direction in enumerate(order):
                dx, dy = _SIDES[direction]
                x = centre[0] + dx * (gap + further + width / 2)
                y = centre[1] + dy * ((0.3 if dx else 1) * gap + further + height / 2)
                against = _NO_NOTE * dropped + _LED * further**0.5 + rank / len(order)
                yield _Spot(
                    (x - width / 2, y - height / 2, x + width / 2, y + height / 2), against, bool(further)
                )


def _ranked(spots: list[_Spot], own: Floats, others: Floats, segments: Floats) -> list[_Spot]:
    """The best first, and without those where the name would be taken for a neighbour's."""
    boxes = np.array([spot.box for spot in spots])
    middle, half = (boxes[:, :2] + boxes[:, 2:]) / 2, (boxes[:, 2:] - boxes[:, :2]) / 2
    nearest = np.linalg.norm(middle[:, None] - others, axis=2).min(axis=1, initial=np.inf)
    led = np.array([spot.led for spot in spots])
    misleading = ~led & (nearest < np.linalg.norm(middle - own, axis=1))
    beside = led & ((np.abs(middle[:, None] - others) - half[:, None]).max(axis=2) < 24).any(axis=1)
    crossings = meet(boxes[:, None], segments).sum(axis=1).clip(max=3)
    against = [spot.against for spot in spots] + _BESIDE_ANOTHER * beside + _CROSSED * crossings
    return [spots[place] for place in np.argsort(against, kind="stable") if not misleading[place]]


def _trail(centre: list[float], radius: float, box: Sides) -> list[Sides]:
    """Specks along the way from the vertex to the box, which must cross no other vertex or name."""
    steps = np.linspace(centre, np.clip(centre, box[:2], box[2:]), 14)
    outside = np.abs(steps - centre).max(axis=1) > radius + 1
    return [(x - 0.5, y - 0.5, x + 0.5, y + 0.5) for x, y in steps[outside].tolist()]


def _leader(centre: list[float], radius: float, name: Sides) -> Sides:
    end = np.clip(centre, name[:2], name[2:])
    start = centre + (end - centre) * 0.6 * radius / np.linalg.norm(end - centre)
    return start[0], start[1], end[0], end[1]


def _clear_directions(cast: Cast, page: np.ndarray) -> np.ndarray:
    """For each vertex, the directions in order of how little its own edges are in the way."""
    near, far = np.concatenate([cast.lines, cast.lines[:, ::-1]]).T
    heading = page[far] - page[near]
    heading /= np.maximum(np.hypot(*heading.T), 1e-9)[:, None]
    crowding = np.zeros((len(page), len(_DIRECTIONS)))
    np.maximum.at(crowding, near, np.maximum(heading @ _DIRECTIONS.T - 0.35, 0))
    return np.argsort(crowding + 0.012 * np.arange(len(_DIRECTIONS)), axis=1, kind="stable")
