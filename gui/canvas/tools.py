"""What a click means under each tool."""

from dataclasses import replace
from functools import partial
from math import inf, isnan, nan

import numpy as np
from PySide6.QtCore import QPointF

from animations.moats.board import MoatBoard
from animations.moats.details import deciding_step
from animations.painting.view import View
from engine import edits
from engine.basics.values import attribute_value, counted, number
from engine.basics.wording import count, shorten
from engine.instance import Edges, Instance, Link
from engine.problem import Attribute
from gui.canvas.answering import answer_press
from gui.canvas.entry import Entry
from gui.canvas.gestures import DrawEdge, Gesture, MovePoints, Pan, SelectBox, tidy
from gui.canvas.picking import describe, listed_edge_at, run_link_at, vertex_at
from gui.models.editor import ADD_EDGE, ADD_POINT, ERASE, MOVE
from gui.models.workspace import Workspace

MOST_POINTS_MARKED = 400  # Marking one pair of points lists them all as edges.


def tool_hint(space: Workspace) -> str:
    tool, problem = space.editor.tool, space.document.problem
    if not space.watching:
        return "Editing waits until you go back to Watch. Drag the background to pan."
    if space.solver.level and tool == MOVE:
        return f"This is level {space.solver.level} on its own. Press I or Escape to go back to the plan."
    if space.editor.marks_levels:
        what = "an edge, or drag between its ends," if space.editor.edge_attribute else "a point"
        return f"Click {what} to give it level {space.editor.group + 1}, and again to take that away."
    for parameter in problem.parameters:
        if parameter.name == tool and parameter.kind == "groups":
            return f"Click points to put them in group {space.editor.group + 1}, or to take them out."
        if parameter.name == tool and parameter.kind == "pairs":
            return f"Drag from one point to another to set their {parameter.role}."
        if parameter.name == tool:
            article = "the" if parameter.kind == "vertex" else "a"
            return f"Click a point to make it {article} {parameter.role}, and again to undo that."
    for attribute in problem.edge_attributes:
        if attribute.name == tool and attribute.kind == "arrow":
            return "Drag along an edge to make it one-way, and again to undo that. A click turns it."
        if attribute.name == tool:
            effect = f"mark it as {tool}, or not" if attribute.kind == "flag" else f"set its {tool}"
            return f"Click an edge, or drag between its ends, to {effect}."
    follows = "moats follow" if isinstance(space.board, MoatBoard) else "run follows"
    return {
        MOVE: f"Press Space to play, or step with ← and →. Drag a point and the {follows}.",
        ADD_POINT: "Click to add a point.",
        ADD_EDGE: "Drag from one point to another to add an edge. Click an edge to set its cost.",
        ERASE: "Click a point or an edge to delete it.",
    }.get(tool, f"Click a point to set its {tool.replace('_', ' ')}.")


class Tools:
    """Whatever the tool, points can be dragged and the background pans."""

    def __init__(self, space: Workspace, entry: Entry) -> None:
        self._space, self._entry, self._document, self._editor = space, entry, space.document, space.editor

    def press(self, view: View, point: QPointF, shift: bool) -> Gesture:
        space, instance = self._space, self._document.instance
        vertex = vertex_at(instance, view, point)
        if not space.watching:
            return answer_press(space, view, point)
        if vertex is None:
            if shift:
                return SelectBox(space, view, point)
            return Pan(space, view, point, partial(self._click_background, view, point))
        name = instance.ids[vertex]
        click = partial(self._click_vertex, name, point, shift)
        if self._editor.takes_pairs:
            return DrawEdge(
                space,
                view,
                point,
                click,
                lambda other: self._join(
                    name, instance.ids[other], QPointF(*view.to_page(instance.xy[other]).tolist())
                ),
                instance,
            )
        return MovePoints(space, view, point, name, click)

    def double_click(self, view: View, point: QPointF) -> bool:
        """Whether the double click meant more than a second click."""
        if self._editor.tool != MOVE or not self._space.watching:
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
            self.add_point(view, point)
        return True

    def _click_vertex(self, name: str, point: QPointF, shift: bool) -> None:
        tool, instance, selected = self._editor.tool, self._document.instance, self._editor.vertices
        parameter = next((p for p in self._document.problem.parameters if p.name == tool), None)
        if shift:
            self._editor.select(selected ^ {name})
        elif tool == ERASE:
            self._document.edit("Delete point", edits.delete_vertices(instance, {name}))
        elif self._editor.takes_pairs and len(selected) == 1:
            self._join(next(iter(selected)), name, point)
        elif self._editor.takes_pairs:
            self._editor.select(frozenset([name]))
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
            self._ask_attribute(tool, name, point)
        else:
            self._editor.select(frozenset([name]))

    def _click_background(self, view: View, point: QPointF) -> None:
        tool, edge = self._editor.tool, self._edge_at(view, point)
        if tool == ADD_POINT:
            self.add_point(view, point)
        elif tool == ERASE and edge is not None:
            self._document.edit("Delete edge", edits.delete_edge(self._document.instance, edge))
        elif tool == ADD_EDGE and edge is not None:
            self._ask_cost(edge, point)
        elif attribute := self._editor.edge_attribute:
            link = (
                run_link_at(self._space.board, view, point, self._space.player.moment)
                if self._space.solver.current and isinstance(self._space.board, MoatBoard)
                else None
            )
            if edge is not None:
                self._set_edge_attribute(self._document.instance, edge, attribute, point)
            elif link:
                self._join(self._document.instance.ids[link.u], self._document.instance.ids[link.v], point)
        else:
            self._editor.select(edge=edge if tool == MOVE else None)
            self._show_decision(view, point)

    def _show_decision(self, view: View, point: QPointF) -> None:
        board, moment = self._space.board, self._space.player.moment
        picked = describe(board, view, point, moment)[1]
        self._editor.pick(picked)
        if (
            isinstance(picked, Link)
            and not self._space.studying
            and (step := deciding_step(self._space.moats, picked, moment))
        ):
            self._space.player.seek(step)

    def _edge_at(self, view: View, point: QPointF) -> int | None:
        """One of the document's own edges: the picture may be stale, or hold edges of the algorithm's making."""
        board, edges = self._space.board, self._document.instance.edges
        edge = (
            listed_edge_at(board, view, point)
            if edges is not None and board.run.instance.edges is edges
            else None
        )
        return edge if edge is not None and edge < len(edges or ()) else None

    def add_point(self, view: View, point: QPointF) -> None:
        self._document.edit(
            "Add point", edits.add_vertex(self._document.instance, *tidy(view, *view.to_plane(point)))
        )

    def _join(self, u: str, v: str, point: QPointF) -> None:
        instance, attribute = self._document.instance, self._editor.edge_attribute
        self._editor.select()
        if u == v:
            return
        if self._editor.tool == ADD_EDGE:
            self._add_edge(u, v, point)
        elif attribute is None:
            self._ask_requirement(u, v, point)
        elif instance.n > MOST_POINTS_MARKED and instance.edges is None:
            self._space.tell(f"Edges can be marked among at most {MOST_POINTS_MARKED} points.")
        else:
            listed = replace(instance, edges=instance.edges or Edges.all_pairs(instance.n))
            if (edge := edits.edge_between(listed, u, v)) is None:
                self._space.tell("There is no edge between those two points.")
            elif attribute.kind == "arrow":
                self._direct(listed, edge, attribute.name, listed.index[u])
            else:
                self._set_edge_attribute(listed, edge, attribute, point)

    def _direct(self, instance: Instance, edge: int, name: str, tail: int) -> None:
        """Makes the edge lead away from `tail`; or both ways, if it already does."""
        along = instance.listed.u[edge] == tail
        value = nan if along and instance.listed.one_way[edge] else 1.0
        turned = instance if along else edits.turn_edge(instance, edge)
        self._document.edit("Set direction", edits.set_edge_attribute(turned, edge, name, value))

    def _ask_requirement(self, u: str, v: str, point: QPointF) -> None:
        instance, name = self._document.instance, self._editor.tool
        old = next((need for *ends, need in instance.params.get(name, ()) if {*ends} == {u, v}), None)

        def accept(text: str) -> None:
            need = counted(text or 0, "A requirement", least=0)
            self._document.edit("Set requirement", edits.set_requirement(instance, name, u, v, need))

        question = f"Requirement between {shorten(u)} and {shorten(v)} (0: none)"
        self._entry.ask(point, question, "" if old is None else str(old), accept)

    def _set_edge_attribute(
        self, instance: Instance, edge: int, attribute: Attribute, point: QPointF
    ) -> None:
        name, old = attribute.name, instance.listed.attribute(attribute.name)[edge]

        def store(value: float) -> None:
            self._document.edit(f"Set {name}", edits.set_edge_attribute(instance, edge, name, value))

        if attribute.kind == "arrow":
            self._direct(
                instance, edge, name, int((instance.listed.u if isnan(old) else instance.listed.v)[edge])
            )
            return
        if attribute.kind in ("flag", "level"):
            value = 1 if attribute.kind == "flag" else self._editor.group + 1
            store(nan if old == value else value)
            return
        link = instance.link(edge)
        question = (
            f"{name.capitalize()} of {instance.name(link.u)}–{instance.name(link.v)} (empty: the default)"
        )
        self._entry.ask(
            point,
            question,
            "" if isnan(old) else f"{old:g}",
            lambda text: store(counted(text, f"The {name}") if text else nan),
        )

    def _add_edge(self, u: str, v: str, point: QPointF) -> None:
        instance = self._document.instance
        if (existing := edits.edge_between(instance, u, v)) is not None:
            self._ask_cost(existing, point)
            return
        rows = instance.edges.rows() if instance.edges else []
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

    def _ask_attribute(self, name: str, vertex: str, point: QPointF) -> None:
        instance, word = self._document.instance, name.replace("_", " ")
        attribute = next(each for each in self._document.problem.attributes if each.name == name)
        names = self._editor.vertices if vertex in self._editor.vertices else frozenset([vertex])
        values = set(instance.attribute(name, attribute.default)[instance.vertices(names)].tolist())

        def accept(text: str) -> None:
            value = attribute_value(text, attribute.kind, f"The {word}") if text else nan
            self._document.edit(f"Set {word}", edits.set_attribute(instance, name, names, value))

        whose = instance.name(instance.index[vertex]) if len(names) == 1 else count(len(names), "point")
        given = f"{values.pop():.15g}" if len(values) == 1 and inf not in values else ""
        self._entry.ask(
            point,
            f"{word.capitalize()} of {whose}" + " (empty: no limit)" * (attribute.default == inf),
            given,
            accept,
        )

    def ask_amount(self, name: str, point: QPointF) -> None:
        parameter = next(each for each in self._document.problem.parameters if each.name == name)
        old = self._document.instance.params.get(name)

        def accept(text: str) -> None:
            self._document.set_parameter(
                name, number(text, f"The {name}") if text or not parameter.optional else None
            )

        question = f"{name.capitalize()}: {parameter.help}" + " (empty: none)" * parameter.optional
        self._entry.ask(point, question, "" if old is None else f"{old:.15g}", accept)
