"""What a click means under each tool."""

from functools import partial
from math import isnan, nan

import numpy as np
from PySide6.QtCore import QPointF

from animations.painting.view import View
from engine import edits
from engine.values import number
from engine.wording import count
from gui.canvas.entry import Entry
from gui.canvas.gestures import DrawEdge, Gesture, MovePoints, Pan, SelectBox, tidy
from gui.canvas.picking import listed_edge_at, vertex_at
from gui.models.editor import ADD_EDGE, ADD_POINT, ERASE, MOVE
from gui.models.workspace import Workspace


def tool_hint(space: Workspace) -> str:
    tool, problem = space.editor.tool, space.document.problem
    for parameter in problem.parameters:
        if parameter.name == tool and parameter.kind == "groups":
            return f"Click points to put them in group {space.editor.group + 1}, or to take them out."
        if parameter.name == tool:
            article = "the" if parameter.kind == "vertex" else "a"
            return f"Click a point to make it {article} {parameter.role}, and again to undo that."
    return {
        MOVE: "Press Space to play, or step with ← and →. Drag a point and the moats follow.",
        ADD_POINT: "Click to add a point.",
        ADD_EDGE: "Drag from one point to another to add an edge. Click an edge to set its cost.",
        ERASE: "Click a point or an edge to delete it.",
    }.get(tool, f"Click a point to set its {tool}.")


class Tools:
    """Whatever the tool, points can be dragged and the background pans."""

    def __init__(self, space: Workspace, entry: Entry) -> None:
        self._space, self._entry, self._document, self._editor = space, entry, space.document, space.editor

    def press(self, view: View, point: QPointF, shift: bool) -> Gesture:
        space, tool, instance = self._space, self._editor.tool, self._document.instance
        vertex = vertex_at(instance, view, point)
        if vertex is None:
            if shift:
                return SelectBox(space, view, point)
            return Pan(space, view, point, partial(self._click_background, view, point))
        name = instance.ids[vertex]
        click = partial(self._click_vertex, name, point, shift)
        if tool == ADD_EDGE:
            return DrawEdge(
                space,
                view,
                point,
                click,
                lambda other: self._join(name, instance.ids[other], view.to_page(instance.xy[other])),
            )
        return MovePoints(space, view, point, name, click)

    def double_click(self, view: View, point: QPointF) -> bool:
        """Whether the double click meant more than a second click."""
        if self._editor.tool != MOVE:
            return False
        instance = self._document.instance
        if (vertex := vertex_at(instance, view, point)) is not None:
            old = instance.ids[vertex]
            self._entry.ask(
                point,
                "Name",
                old,
                lambda new: self._document.edit("Rename", edits.rename_vertex(instance, old, new)),
            )
        elif (edge := self._edge_at(view, point)) is not None:
            self._ask_cost(edge, point)
        else:
            self._add_point(view, point)
        return True

    def _click_vertex(self, name: str, point: QPointF, shift: bool) -> None:
        tool, instance, selected = self._editor.tool, self._document.instance, self._editor.vertices
        parameter = next((p for p in self._document.problem.parameters if p.name == tool), None)
        if shift:
            self._editor.select(selected ^ {name})
        elif tool == ERASE:
            self._document.edit("Delete point", edits.delete_vertices(instance, {name}))
        elif tool == ADD_EDGE and len(selected) == 1:
            self._join(next(iter(selected)), name, np.array([point.x(), point.y()]))
        elif parameter:
            self._document.edit(
                f"Mark {parameter.role}", edits.toggle_mark(instance, parameter, name, self._editor.group)
            )
        elif tool in self._editor.marking_tools:
            self._ask_attribute(tool, name, point)
        else:
            self._editor.select(frozenset([name]))

    def _click_background(self, view: View, point: QPointF) -> None:
        tool, edge = self._editor.tool, self._edge_at(view, point)
        if tool == ADD_POINT:
            self._add_point(view, point)
        elif tool == ERASE and edge is not None:
            self._document.edit("Delete edge", edits.delete_edge(self._document.instance, edge))
        elif tool == ADD_EDGE and edge is not None:
            self._ask_cost(edge, point)
        else:
            self._editor.select(edge=edge if tool == MOVE else None)

    def _edge_at(self, view: View, point: QPointF) -> int | None:
        board = self._space.board
        return (
            listed_edge_at(board, view, point)
            if board.run.instance.edges is self._document.instance.edges
            else None
        )

    def _add_point(self, view: View, point: QPointF) -> None:
        self._document.edit(
            "Add point", edits.add_vertex(self._document.instance, *tidy(view, *view.to_plane(point)))
        )

    def _join(self, u: str, v: str, end: np.ndarray) -> None:
        instance, point = self._document.instance, QPointF(*end.tolist())
        self._editor.select()
        if u == v:
            return
        rows = [] if instance.edges is None else instance.edges.rows()
        ends = {instance.index[u], instance.index[v]}
        if (
            existing := next((index for index, row in enumerate(rows) if set(row[:2]) == ends), None)
        ) is not None:
            self._ask_cost(existing, point)
            return
        # Where the other costs are given, a length on the screen would mean nothing.
        given = bool(rows) and not instance.costs_follow_positions
        cost = float(np.sort(instance.costs)[len(rows) // 2]) if given and len(rows) > 1 else nan
        self._document.edit("Add edge", edits.add_edge(instance, u, v, cost))
        if instance.edges is None:
            self._space.tell(
                "Now only the edges that you draw can be used. Edit ▸ Use all pairs of points goes back."
            )
        elif given:
            self._ask_cost(len(rows), point)

    def _ask_cost(self, edge: int, point: QPointF) -> None:
        instance = self._document.instance
        assert instance.edges is not None
        u, v, cost = instance.edges.rows()[edge]

        def accept(text: str) -> None:
            self._document.edit(
                "Set cost", edits.set_cost(instance, edge, number(text, "A cost") if text else nan)
            )

        question = f"Cost of {instance.name(u)}–{instance.name(v)} (empty: its length)"
        self._entry.ask(point, question, "" if isnan(cost) else f"{cost:.15g}", accept)

    def _ask_attribute(self, attribute: str, name: str, point: QPointF) -> None:
        instance = self._document.instance
        names = self._editor.vertices if name in self._editor.vertices else frozenset([name])
        values = set(instance.attribute(attribute)[instance.vertices(names)].tolist())

        def accept(text: str) -> None:
            value = number(text or 0, f"The {attribute}")
            self._document.edit(f"Set {attribute}", edits.set_attribute(instance, attribute, names, value))

        whose = instance.name(instance.index[name]) if len(names) == 1 else count(len(names), "point")
        self._entry.ask(
            point,
            f"{attribute.capitalize()} of {whose}",
            f"{values.pop():.15g}" if len(values) == 1 else "",
            accept,
        )
