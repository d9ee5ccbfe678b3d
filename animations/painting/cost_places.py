"""Places the edges' costs: as large as they can be while it is plain which edge each belongs to."""

import numpy as np

from animations.painting.brush import size_for
from animations.painting.room import Occupied, Sides, meet
from animations.painting.surface import Font, Ruler
from animations.painting.view import View
from animations.scenes.scene import Cast
from engine.basics.arrays import Floats, Ints
from engine.instances.metrics import norm

_SIZES = 18.0, 15.0, 12.5
_SHARE = 0.04  # Of the picture. If the costs would cover more, none is shown.
_SHARE_IN_PRINT = 0.1
_NEARER = 1.5  # A cost must be this much nearer to its own edge than to any other.
_MOST_UNCLEAR = (
    0.1  # The share of costs that may lie on an edge, or be left out, before the type gets smaller.
)
# How far from the middle, and on which side. Beside its edge, a cost hides neither a fill nor the gap in it.
_BESIDE = ((0, 1), (0, -1), (0.15, 1), (-0.15, -1), (-0.15, 1), (0.15, -1))
_SPOTS = np.array([*_BESIDE, (0, 0), (0.15, 0), (-0.15, 0), (0.28, 0), (-0.28, 0)])


def place_costs(
    cast: Cast, view: View, ruler: Ruler, paid: bool, occupied: Occupied, size: float = 0.0
) -> tuple[Font, dict[int, Sides]]:
    """With `paid`, each gets room for what has been paid too. Their places become occupied.

    A `size` of type is used as it is, and none is searched for.
    """
    edges = np.array(list(cast.costs), dtype=np.intp)
    middle, ends = view.to_page(cast.bend_points(edges)), view.to_page(cast.xy[cast.graph[edges]])
    edges = edges[view.sees(middle, middle, slack=0) & (ends[:, 0] != ends[:, 1]).any(axis=1)]
    texts = [
        f"{cast.costs[edge]}.0 / {cast.costs[edge]}" if paid else cast.costs[edge] for edge in edges.tolist()
    ]
    font, places = Font(0), dict[int, Sides]()
    wishes = (size or view.letters or max(10, round(each * size_for(cast, view))) for each in _SIZES if texts)
    share = (_SHARE_IN_PRINT if view.letters else _SHARE) * (1 + paid)
    for pixels in (sizes := list(dict.fromkeys(wishes))):
        font = Font(pixels, italic=True)  # Or they could be taken for numbered vertices.
        widths = np.array([ruler.advance(text, font) + 4 for text in texts])
        height, enough = ruler.rise_and_height(font)[1] - 3, (1 - _MOST_UNCLEAR) * len(edges)
        if widths.sum() * height > share * view.area.width * view.area.height:
            continue
        boxes, unclear = _spots(cast, view, edges, widths, height)
        if pixels == sizes[-1] or (unclear[:, : len(_BESIDE)] == 0).any(axis=1).sum() >= enough:
            places, clear = _taken(edges, boxes, unclear, occupied.copy())
            if clear >= enough:
                break
    for box in places.values():
        occupied.add(box)
    return font, places


def _spots(cast: Cast, view: View, edges: Ints, widths: Floats, height: float) -> tuple[Floats, Floats]:
    """Each cost's boxes, and how much other edges come too near to each."""
    ends, middle = view.to_page(cast.xy[cast.graph[edges]]), view.to_page(cast.bend_points(edges))
    along = ends[:, 1] - ends[:, 0]
    normal = (
        along[:, ::-1] * (1, -1) / np.hypot(*along.T)[:, None] * np.where(cast.bends[edges, None] < 0, -1, 1)
    )
    half = np.column_stack([widths, np.full(len(edges), height)]) / 2
    gap = 5.0 * size_for(cast, view) + (np.abs(normal) * half).sum(axis=1, keepdims=True)
    centres = middle[:, None] + _SPOTS[:, :1] * along[:, None] + _SPOTS[:, 1:] * (gap * normal)[:, None]
    boxes = np.concatenate([centres - half[:, None], centres + half[:, None]], axis=2)
    margin = 4.0 * np.abs(_SPOTS[:, 1:]) * (-1, -1, 1, 1)
    bent = np.flatnonzero(cast.bends[edges])
    lines = np.concatenate([ends, np.stack([middle[bent], ends[bent, 1]], axis=1)])
    lines[bent, 1], owner = middle[bent], np.append(np.arange(len(edges)), bent)

    low, high = boxes[:, :, :2].min(axis=1) - gap, boxes[:, :, 2:].max(axis=1) + gap
    (left, top), (right, bottom) = lines.min(axis=1).T, lines.max(axis=1).T
    near = (right > low[:, :1]) & (bottom > low[:, 1:]) & (left < high[:, :1]) & (top < high[:, 1:])
    near[owner, np.arange(len(owner))] = False
    own, other = np.nonzero(near)
    others = lines[other, None]
    crossed = meet((boxes + margin)[own], others)
    crossed |= _distances(centres[own], others) < (_NEARER * gap * np.abs(_SPOTS[:, 1]))[own]
    pair, spot = np.nonzero(crossed)
    crossings = np.bincount(own[pair] * len(_SPOTS) + spot, minlength=len(edges) * len(_SPOTS))
    return boxes, crossings.reshape(len(edges), -1) * (1 + np.abs(_SPOTS[:, 1]))


def _taken(edges: Ints, boxes: Floats, unclear: Floats, occupied: Occupied) -> tuple[dict[int, Sides], int]:
    """Each takes its clearest free spot. With them, how many lie clear beside their own edge."""
    places, clear, orders = {}, 0, np.argsort(unclear, axis=1, kind="stable").tolist()
    for place, edge in enumerate(edges.tolist()):
        for spot in orders[place]:
            left, top, right, bottom = boxes[place, spot].tolist()
            if occupied.is_free(box := (left, top, right, bottom)):
                occupied.add(box)
                places[edge] = box
                clear += spot < len(_BESIDE) and not unclear[place, spot]
                break
    return places, clear


def _distances(points: Floats, segments: Floats) -> Floats:
    """The two broadcast."""
    x, y = points[..., 0] - segments[..., 0, 0], points[..., 1] - segments[..., 0, 1]
    along_x, along_y = (segments[..., 1, axis] - segments[..., 0, axis] for axis in (0, 1))
    share = ((x * along_x + y * along_y) / (along_x**2 + along_y**2)).clip(0, 1)
    return norm(x - share * along_x, y - share * along_y, "l2")
