"""What the mouse means where it answers and does not edit."""

from collections.abc import Callable

from PySide6.QtCore import QPointF

from animations.painting.view import View
from animations.scenes.quiz import WhichEdge
from gui.canvas.gestures import DrawEdge, Gesture, Pan
from gui.canvas.picking import link_at, listed_edge_at, vertex_at
from gui.models.workspace import Workspace


def answer_press(space: Workspace, view: View, point: QPointF) -> Gesture:
    if isinstance(space.predict.asking, WhichEdge):
        return edge_press(space, view, point, space.predict.answer_edge)
    if (vertex := vertex_at(space.board.run.case, view, point)) is not None:
        return Pan(space, view, point, lambda: space.predict.answer_vertex(vertex))
    return Pan(space, view, point)


def lesson_press(space: Workspace, view: View, point: QPointF) -> Gesture:
    """While the proof is on show, or a lesson asks for a vertex or an edge."""
    wanted = space.guide.asking.ask if space.guide.asking else ""
    if wanted == "edge":
        return edge_press(space, view, point, space.guide.point)
    if wanted == "vertex" and (vertex := vertex_at(space.board.run.case, view, point)) is not None:
        return Pan(space, view, point, lambda: space.guide.point(vertex))
    return Pan(space, view, point)


def edge_press(space: Workspace, view: View, point: QPointF, take: Callable[[int, int], None]) -> Gesture:
    """An edge is given by a drag between its ends, a click on each, or a click on its line."""
    case, editor = space.board.run.case, space.editor

    def join(u: int, v: int) -> None:
        editor.point_at(None)
        if u != v:
            take(u, v)

    if (vertex := vertex_at(case, view, point)) is not None:
        first = editor.cursor

        def click() -> None:
            if first is None:
                editor.point_at(vertex)
            else:
                join(first, vertex)

        return DrawEdge(space, view, point, click, lambda other: join(vertex, other), case)

    def click_line() -> None:
        if (edge := listed_edge_at(space.board, view, point)) is not None:
            join(*space.board.cast.graph[edge].tolist())
        elif link := link_at(space.board, view, point, space.links_on_show()):
            join(link.u, link.v)

    return Pan(space, view, point, click_line)
