"""What the mouse means under Predict and Try it, where it answers and does not edit."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF

from animations.painting.view import View
from animations.quiz import WhichEdge
from engine.metrics import norm
from gui.canvas.gestures import DrawEdge, Gesture, Pan
from gui.canvas.picking import link_at, listed_edge_at, vertex_at
from gui.models.workspace import Workspace


class WidenMoat(Gesture):
    def __init__(
        self, space: Workspace, view: View, start: QPointF, members: frozenset[int], click: Callable[[], None]
    ) -> None:
        super().__init__(space, view, start, click)
        self._members, self._began = members, False
        self._width = space.try_it.attempt.duals.get(members, 0.0)

    def drag(self) -> None:
        game = self.space.try_it
        if not self._began:
            self._began, game.in_hand = True, self._members
            game.remember()
        moats = game.board.moats[game.board.run.phases[0]]

        def reach(point: QPointF) -> float:
            offset = game.board.cast.xy[sorted(self._members)] - self.view.to_plane(point)
            return float(np.min(norm(offset[:, 0], offset[:, 1], moats.ball)))

        game.widen(self._width + (reach(self.now) - reach(self.start)) / (moats.typical_scale or 1.0))


def answer_press(space: Workspace, view: View, point: QPointF) -> Gesture:
    game = space.try_it
    if space.activity is game and not game.obstacle:
        return (
            _moat_press(space, view, point) if game.on_moats else _edge_press(space, view, point, game.pick)
        )
    if space.activity is space.predict and isinstance(space.predict.asking, WhichEdge):
        return _edge_press(space, view, point, space.predict.answer_edge)
    if (
        space.activity is space.predict
        and (vertex := vertex_at(space.board.run.case, view, point)) is not None
    ):
        return Pan(space, view, point, lambda: space.predict.answer_vertex(vertex))
    return Pan(space, view, point)


def _edge_press(space: Workspace, view: View, point: QPointF, take: Callable[[int, int], None]) -> Gesture:
    """An edge is given by a drag between its ends, a click on each, or a click on its line."""
    case, editor = space.board.run.case, space.editor

    def join(u: int, v: int) -> None:
        editor.point_at(None)
        if u != v:
            take(u, v)

    if (vertex := vertex_at(case, view, point)) is not None:
        first = editor.cursor

        def click() -> None:
            editor.point_at(vertex) if first is None else join(first, vertex)

        return DrawEdge(space, view, point, click, lambda other: join(vertex, other), case)

    def click_line() -> None:
        mine = space.try_it.attempt.links if space.activity is space.try_it else ()
        if link := link_at(space.board, view, point, mine):
            space.try_it.toggle(replace(link, copies=1))
        elif (edge := listed_edge_at(space.board, view, point)) is not None:
            join(*space.board.cast.graph[edge].tolist())

    return Pan(space, view, point, click_line)


def _moat_press(space: Workspace, view: View, point: QPointF) -> Gesture:
    game = space.try_it
    if (vertex := vertex_at(game.attempt.instance, view, point)) is not None:
        members = game.in_hand if vertex in game.in_hand else frozenset([vertex])
        # A set that has its moat is done with, so the next click starts another.
        start = frozenset() if game.in_hand in game.attempt.duals else game.in_hand
        return WidenMoat(space, view, point, members, lambda: game.choose(start ^ {vertex}))
    moment = game.board.replay.at(0)
    if (index := game.board.moats[moment.phase].set_at(*view.to_plane(point), moment)) is not None:
        members = game.sets[index]
        members = game.in_hand if members < game.in_hand else members
        return WidenMoat(space, view, point, members, lambda: game.choose(game.sets[index]))
    return Pan(space, view, point, lambda: game.choose(frozenset()))
