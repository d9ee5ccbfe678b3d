"""What the mouse means under Try it."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF

from animations.painting.view import View
from engine.basics.arrays import Floats
from engine.basics.late import shapely
from engine.instances.instance import Instance
from engine.instances.metrics import norm
from gui.canvas.answering import edge_press
from gui.canvas.gestures import Gesture, Pan, notched
from gui.canvas.picking import VERTEX_REACH, link_at, vertex_at
from gui.methods.moats.try_it import TryIt
from gui.models.workspace import Workspace


def press(space: Workspace, game: TryIt, view: View, point: QPointF) -> Gesture:
    if game.obstacle:
        return Pan(space, view, point)
    if game.on_moats:
        return _moat_press(space, game, view, point)
    if vertex_at(game.attempt.instance, view, point) is None and (
        link := link_at(space.board, view, point, game.attempt.links)
    ):
        return Pan(space, view, point, lambda: game.toggle(replace(link, copies=1)))
    return edge_press(space, view, point, game.pick)


class WidenMoat(Gesture):
    def __init__(
        self,
        space: Workspace,
        game: TryIt,
        view: View,
        start: QPointF,
        members: frozenset[int],
        click: Callable[[], None],
    ) -> None:
        super().__init__(space, view, start, click)
        self._game, self._members, self._began = game, members, False
        self._width = game.attempt.duals.get(members, 0.0)

    def drag(self) -> None:
        game = self._game
        if not self._began:
            self._began, game.in_hand = True, self._members
            game.remember()
        moats, cast = game.board.moats[game.board.run.phases[0]], game.board.cast
        start, now = (np.array(self.view.to_plane(point.x(), point.y())) for point in (self.start, self.now))
        members = sorted(self._members)
        offsets = cast.xy[members] - np.array([start, now])[:, None]
        before, after = norm(offsets[..., 0], offsets[..., 1], moats.ball).min(axis=1).tolist()
        scale = 1.0 if moats.to_scale else _pace(game.attempt.instance, members, now) or moats.typical_scale
        if before * self.view.scale < VERTEX_REACH:
            before = 0.0
        game.widen(notched(self._width + (after - before) / scale, scale * self.view.scale))


def _pace(instance: Instance, members: list[int], point: Floats) -> float | None:
    """On a graph: how far a moat moves for each unit of y, along the leaving edge that is nearest to the point."""
    if instance.edges is None:
        return None
    edges = np.flatnonzero(instance.edges.leaving(instance.n, np.array(members)) & (instance.costs > 0))
    if not len(edges):
        return None
    lines = shapely.linestrings(instance.xy[np.column_stack([instance.edges.u, instance.edges.v])[edges]])
    nearest = int(shapely.distance(lines, shapely.points(point)).argmin())
    return float(lines[nearest].length / instance.costs[edges[nearest]])


def _moat_press(space: Workspace, game: TryIt, view: View, point: QPointF) -> Gesture:
    if (vertex := vertex_at(game.attempt.instance, view, point)) is not None:
        members = game.in_hand if vertex in game.in_hand else frozenset([vertex])
        # A set that has its moat is done with, so the next click starts another.
        start = frozenset() if game.in_hand in game.attempt.duals else game.in_hand
        return WidenMoat(space, game, view, point, members, lambda: game.choose(start ^ {vertex}))
    if (index := game.board.inspector.set_at(*view.to_plane(point.x(), point.y()), 0)) is not None:
        members = game.sets[index]
        members = game.in_hand if members < game.in_hand else members
        return WidenMoat(space, game, view, point, members, lambda: game.choose(game.sets[index]))
    return Pan(space, view, point, lambda: game.choose(frozenset()))
