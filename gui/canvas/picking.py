"""What lies under the pointer."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from animations.cast import bend_points, link_path
from animations.moats.board import MoatBoard
from animations.moats.crowd import MOST_IN_FULL, touching
from animations.moats.details import edge_detail, set_detail
from animations.painting.view import View
from animations.readouts import Detail
from animations.replay import Moment
from animations.storyboard import Storyboard
from engine.basics.arrays import Floats
from engine.events import MoatsGrew, TightEdge
from engine.instance import Instance, Link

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
    middle, ends = view.to_page(bend_points(cast, cast.shown)), cast.graph[cast.shown]
    distance = np.minimum(*(_distances(view.to_page(cast.xy[ends[:, end]]), middle, point) for end in (0, 1)))
    return int(cast.shown[distance.argmin()]) if distance.min() <= EDGE_REACH else None


def run_link_at(board: MoatBoard, view: View, point: QPointF, moment: Moment) -> Link | None:
    """An edge of the run that is in the picture, or else one of the graph's."""
    window = view.sight(point).window if len(board.cast.xy) > MOST_IN_FULL else None
    lives = [board.replay.lives[index] for index in board.crowd.lives(moment.step, window)]
    links = [
        life.link
        for life in lives
        if life.removed > (moment.phase.first_step if life.deleted else moment.step)
    ]
    event = board.run.events[moment.step]
    if isinstance(event, MoatsGrew) and isinstance(event.until, TightEdge):
        links.append(event.until.link)
    if link := link_at(board, view, point, links):
        return link
    edge = None if board.cast.dense else listed_edge_at(board, view, point)
    return None if edge is None else board.run.case.link(edge)


def link_at(board: Storyboard, view: View, point: QPointF, links: Sequence[Link]) -> Link | None:
    if links:
        paths = [link_path(board.cast, link) for link in links]
        owner = np.repeat(np.arange(len(paths)), [len(path) - 1 for path in paths])
        start, end = (
            view.to_page(np.concatenate([path[part] for path in paths])) for part in (np.s_[:-1], np.s_[1:])
        )
        distance = _distances(start, end, point)
        if distance.min() <= EDGE_REACH:
            return links[owner[distance.argmin()]]
    return None


def describe(
    board: Storyboard, view: View, point: QPointF, moment: Moment
) -> tuple[Detail | None, int | Link | None]:
    """What to say about the thing at this point, and the set or edge to light up."""
    if (vertex := vertex_at(board.run.case, view, point, reach=8.0)) is not None:
        return board.vertex_detail(vertex, moment), None
    if not isinstance(board, MoatBoard):
        return None, None
    if link := run_link_at(board, view, point, moment):
        return edge_detail(board, link, moment), link
    if (index := board.moats[moment.phase].set_at(*view.to_plane(point), moment)) is not None:
        return set_detail(board, index, moment), index
    return None, None


def _distances(start: Floats, end: Floats, point: QPointF) -> Floats:
    along, offset = end - start, (point.x(), point.y()) - start
    share = np.clip((along * offset).sum(axis=1) / np.maximum((along * along).sum(axis=1), 1e-12), 0, 1)
    distances: Floats = np.hypot(*(offset - share[:, None] * along).T)
    return distances
