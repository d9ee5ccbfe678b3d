"""What a click means under each tool."""

from collections.abc import Callable
from functools import partial
from math import nan

import numpy as np
from PySide6.QtCore import QPointF

from animations.painting.view import View
from engine.editing import edits
from engine.editing.partitions import move_to_next_part
from engine.instances.instance import Link
from engine.runs.problem import Parameter
from gui.canvas.answering import answer_press, lesson_press
from gui.canvas.asking import Asking
from gui.canvas.edge_tools import EdgeTools
from gui.canvas.gestures import DrawEdge, Gesture, MovePoints, Pan, SelectBox, tidy
from gui.canvas.picking import EDGE_REACH, describe, listed_edge_at, run_link_at, vertex_at
from gui.models.activity import Activity
from gui.models.editor import ADD_EDGE, ADD_POINT, ERASE, MOVE
from gui.models.workspace import Workspace


class Tools:
    """Whatever the tool, points can be dragged and the background pans."""

    def __init__(self, space: Workspace, ask: Asking) -> None:
        self._space, self._ask, self._document, self._editor = space, ask, space.document, space.editor
        self.edges = EdgeTools(space, ask)
        self.presses: dict[Activity, Callable[[View, QPointF], Gesture]] = {
            space.predict: partial(answer_press, space)
        }

    def press(self, view: View, point: QPointF, shift: bool) -> Gesture:
        space, instance = self._space, self._document.instance
        vertex = vertex_at(instance, view, point)
        pointing = space.watching and space.guide.asking and space.guide.asking.ask in ("vertex", "edge")
        if space.activity is space.prove or (pointing and self._editor.tool == MOVE):
            return lesson_press(space, view, point)
        if not space.watching:
            return self.presses[space.activity](view, point)
        if (parameter := self._editor.parameter) and parameter.each_of:
            return Pan(space, view, point, partial(self._ask_amount, parameter, view, point))
        if vertex is None:
            if shift:
                return SelectBox(space, view, point)
            return Pan(space, view, point, partial(self._click_background, view, point))
        name = instance.ids[vertex]
        click = partial(self._click_vertex, name, point, shift)
        if self._editor.takes_pairs:

            def join(other: int) -> None:
                self.edges.join(
                    name, instance.ids[other], QPointF(*view.to_page(instance.xy[other]).tolist())
                )

            return DrawEdge(space, view, point, click, join, instance)
        return MovePoints(space, view, point, name, click)

    def double_click(self, view: View, point: QPointF) -> bool:
        """Whether the double click meant more than a second click."""
        if self._editor.tool != MOVE or not self._space.watching:
            return False
        instance = self._document.instance
        if (vertex := vertex_at(instance, view, point)) is not None:
            self._ask.name(instance.ids[vertex], point)
        elif (edge := self._edge_at(view, point)) is not None and self._document.problem.heeds_costs:
            self._ask.cost(edge, point)
        else:
            self.add_point(view, point)
        return True

    def _group_at(self, view: View, point: QPointF) -> int | None:
        if not self._space.solver.current:
            return None
        return self._space.board.group_at(
            np.array(view.to_plane(point.x(), point.y())), EDGE_REACH / view.scale
        )

    def _ask_amount(self, parameter: Parameter, view: View, point: QPointF) -> None:
        if (group := self._group_at(view, point)) is not None:
            self._ask.group_amount(parameter, group, point)

    def _click_vertex(self, name: str, point: QPointF, shift: bool) -> None:
        tool, instance, selected = self._editor.tool, self._document.instance, self._editor.vertices
        parameter = self._editor.parameter
        if shift:
            self._editor.select(selected ^ {name})
        elif tool == ERASE:
            self._document.edit("Delete point", edits.delete_vertices(instance, {name}))
        elif self._editor.takes_pairs and len(selected) == 1:
            self.edges.join(next(iter(selected)), name, point)
        elif self._editor.takes_pairs:
            self._editor.select(frozenset([name]))
        elif parameter and parameter.parts:
            moved = move_to_next_part(instance, parameter, name, selected if name in selected else ())
            self._document.edit(f"Change {parameter.role}", moved)
        elif parameter:
            self._document.edit(
                f"Mark {parameter.role}", edits.toggle_mark(instance, parameter, name, self._editor.group)
            )
        elif self._editor.marks_levels:
            level, names = self._editor.group + 1, selected if name in selected else {name}
            had = instance.attribute(tool)[instance.index[name]] == level
            self._document.edit(
                "Set level", edits.set_attribute(instance, tool, names, nan if had else level)
            )
        elif tool in self._editor.marking_tools:
            self._ask.attribute(tool, name, point)
        else:
            self._editor.select(frozenset([name]))

    def _click_background(self, view: View, point: QPointF) -> None:
        tool, edge = self._editor.tool, self._edge_at(view, point)
        if tool == ADD_POINT:
            self.add_point(view, point)
        elif tool == ERASE and edge is not None:
            self._document.edit("Delete edge", edits.delete_edge(self._document.instance, edge))
        elif tool == ADD_EDGE and edge is not None and self._document.problem.heeds_costs:
            self._ask.cost(edge, point)
        elif self._editor.marks_groups and (group := self._group_at(view, point)) is not None:
            self._editor.choose_group(group)
        elif attribute := self._editor.edge_attribute:
            space, instance = self._space, self._document.instance
            if edge is not None:
                self.edges.mark(instance, edge, attribute, point)
            elif (
                space.solver.current
                and not self._document.problem.buys_arcs
                and (link := run_link_at(space.board, view, point, space.player.position))
            ):
                self.edges.join(instance.ids[link.u], instance.ids[link.v], point)
        else:
            self._editor.select(edge=edge if tool == MOVE else None)
            self._show_decision(view, point)

    def _show_decision(self, view: View, point: QPointF) -> None:
        board, player = self._space.board, self._space.player
        picked = describe(board, view, point, player.position)[1]
        self._editor.pick(picked)
        if board.inspector and isinstance(picked, Link) and not self._space.studying:
            for step in board.inspector.steps_of(picked, player.position):
                player.seek(step)

    def _edge_at(self, view: View, point: QPointF) -> int | None:
        """One of the document's own edges: the picture may be stale, or hold edges of the algorithm's making."""
        board, edges = self._space.board, self._document.instance.edges
        if edges is None or board.run.instance.edges is not edges:
            return None
        edge = listed_edge_at(board, view, point)
        return edge if edge is not None and edge < len(edges) else None

    def add_point(self, view: View, point: QPointF) -> None:
        self._document.edit(
            "Add point",
            edits.add_vertex(self._document.instance, *tidy(view, *view.to_plane(point.x(), point.y()))),
        )
