"""What lies under the pointer."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from animations.painting.view import View
from animations.scenes.readouts import Detail
from animations.scenes.scene import MOST_IN_FULL, touching
from animations.scenes.storyboard import Storyboard
from engine.basics.arrays import Floats
from engine.instances.instance import Instance, Link

VERTEX_REACH, EDGE_REACH = 13.0, 6.0
_CROWD = 400


def vertex_at(instance: Instance, view: View, point: QPointF, reach: float = VERTEX_REACH) -> int | None:
    """In a crowd the reach shrinks, to nothing in an overview, or no drag could find the background to pan."""
    if instance.n > _CROWD:
        in_view = int(touching(instance.xy, instance.xy, view.sight().window).sum())
        reach = -1.0 if in_view > MOST_IN_FULL else min(reach, 4.0) if in_view > _CROWD else reach
    distance = np.hypot(*(view.to_page(instance.xy) - (point.x(), point.y())).T)
    return int(distance.argmin()) if instance.n and distance.min() <= reach else None


def vertices_in(instance: Instance, view: View, box: QRectF) -> frozenset[str]:
    x, y = view.to_page(instance.xy).T
    inside = (x >= box.left()) & (x <= box.right()) & (y >= box.top()) & (y <= box.bottom())
    return frozenset(instance.ids[vertex] for vertex in np.flatnonzero(inside))


def listed_edge_at(board: Storyboard, view: View, point: QPointF) -> int | None:
    cast = board.cast
    if not len(cast.shown):
        return None
    middle, ends = view.to_page(cast.bend_points(cast.shown)), cast.graph[cast.shown]
    distance = np.minimum(*(_distances(view.to_page(cast.xy[ends[:, end]]), middle, point) for end in (0, 1)))
    return int(cast.shown[distance.argmin()]) if distance.min() <= EDGE_REACH else None


def run_link_at(board: Storyboard, view: View, point: QPointF, position: float) -> Link | None:
    """An edge of the run that is in the picture, or else one of the graph's, if the storyboard can speak of them."""
    if board.inspector is None:
        return None
    window = view.sight((point.x(), point.y())).window if len(board.cast.xy) > MOST_IN_FULL else None
    if link := link_at(board, view, point, board.inspector.links_near(position, window)):
        return link
    edge = None if board.cast.dense else listed_edge_at(board, view, point)
    return None if edge is None else board.run.case.link(edge)


def link_at(board: Storyboard, view: View, point: QPointF, links: Sequence[Link]) -> Link | None:
    if links:
        paths = [board.cast.link_path(link) for link in links]
        owner = np.repeat(np.arange(len(paths)), [len(path) - 1 for path in paths])
        start, end = (
            view.to_page(np.concatenate([path[part] for path in paths])) for part in (np.s_[:-1], np.s_[1:])
        )
        distance = _distances(start, end, point)
        if distance.min() <= EDGE_REACH:
            return links[owner[distance.argmin()]]
    return None


def describe(
    board: Storyboard, view: View, point: QPointF, position: float
) -> tuple[Detail | None, int | Link | None]:
    """What to say about the thing at this point, and the set or edge to light up."""
    if (vertex := vertex_at(board.run.case, view, point, reach=8.0)) is not None:
        return board.vertex_detail(vertex, position), None
    if board.inspector is None:
        return None, None
    link = run_link_at(board, view, point, position)
    picked = link or board.inspector.set_at(*view.to_plane(point.x(), point.y()), position)
    return None if picked is None else board.inspector.detail(picked, position), picked


def _distances(start: Floats, end: Floats, point: QPointF) -> Floats:
    along, offset = end - start, (point.x(), point.y()) - start
    share = np.clip((along * offset).sum(axis=1) / np.maximum((along * along).sum(axis=1), 1e-12), 0, 1)
    distances: Floats = np.hypot(*(offset - share[:, None] * along).T)
    return distances
