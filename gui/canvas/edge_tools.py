"""What a tool does to an edge, or to a pair of points."""

from dataclasses import replace
from math import isnan, nan

import numpy as np
from PySide6.QtCore import QPointF

from engine.editing import edits
from engine.editing.partitions import part_of
from engine.instances.instance import Edges, Instance
from engine.runs.problem import Attribute, Parameter
from gui.canvas.asking import Asking
from gui.models.editor import ADD_EDGE
from gui.models.workspace import Workspace

MOST_POINTS_MARKED = 400  # Marking one pair of points lists them all as edges.
_NUMERALS = set("0123456789.")


class EdgeTools:
    def __init__(self, space: Workspace, ask: Asking) -> None:
        self._space, self._ask, self._document, self._editor = space, ask, space.document, space.editor
        # The instance whose last edge was just drawn, and where.
        self._drawn: tuple[Instance, QPointF] | None = None

    def join(self, u: str, v: str, point: QPointF) -> None:
        instance, attribute = self._document.instance, self._editor.edge_attribute
        self._editor.select()
        if u == v:
            return
        draws_arcs = self._document.problem.buys_arcs
        if self._editor.tool == ADD_EDGE and draws_arcs:
            self._document.edit("Add arc", edits.add_arc(instance, u, v))
        elif self._editor.tool == ADD_EDGE:
            self._add_edge(u, v, point)
        elif (parameter := self._editor.parameter) and parameter.kind == "paths":
            self._document.edit("List path", edits.toggle_path(instance, parameter.name, u, v))
        elif parameter and parameter.kind == "requests":
            self._request(parameter, u, v, point)
        elif attribute is None:
            self._ask.requirement(u, v, point)
        elif draws_arcs and instance.edges is None:
            self._space.tell("There is no arc between those two points.")
        elif instance.n > MOST_POINTS_MARKED and instance.edges is None:
            self._space.tell(f"Edges can be marked among at most {MOST_POINTS_MARKED} points.")
        else:
            listed = replace(instance, edges=instance.edges or Edges.all_pairs(instance.n))
            if (edge := edits.edge_between(listed, u, v)) is None:
                self._space.tell("There is no edge between those two points.")
            elif attribute.kind == "arrow":
                self._direct(listed, edge, attribute.name, listed.index[u])
            else:
                self.mark(listed, edge, attribute, point)

    def awaits(self, typed: str) -> bool:
        """Straight after an edge is drawn, a digit begins its cost."""
        just_drawn = self._drawn is not None and self._drawn[0] is self._document.instance
        return just_drawn and typed in _NUMERALS and self._editor.tool == ADD_EDGE and self._space.watching

    def start_cost(self, typed: str) -> None:
        assert self._drawn
        instance, point = self._drawn
        self._ask.cost(len(instance.listed) - 1, point, typed)

    def _request(self, parameter: Parameter, source: str, target: str, point: QPointF) -> None:
        """A new one has the amount 1 at once, so that a drag alone is enough."""
        instance = self._document.instance
        if edits.request_between(instance, parameter.name, source, target) is None:
            for groups in self._document.problem.parameters:
                if groups.parts and part_of(instance, groups, source) == part_of(instance, groups, target):
                    self._space.tell(f"A request must lead from one {groups.role} to another.")
                    return
            self._document.edit(
                "Add request", edits.set_request(instance, parameter.name, source, target, 1.0)
            )
        self._ask.request(parameter.name, source, target, point)

    def _direct(self, instance: Instance, edge: int, name: str, tail: int) -> None:
        """Makes the edge lead away from `tail`; or both ways, if it already does."""
        along = instance.listed.u[edge] == tail
        value = nan if along and instance.listed.one_way[edge] else 1.0
        turned = instance if along else edits.turn_edge(instance, edge)
        self._document.edit("Set direction", edits.set_edge_attribute(turned, edge, name, value))

    def mark(self, instance: Instance, edge: int, attribute: Attribute, point: QPointF) -> None:
        name, old = attribute.name, instance.listed.attribute(attribute.name)[edge]
        if attribute.kind == "arrow":
            self._direct(
                instance, edge, name, int((instance.listed.u if isnan(old) else instance.listed.v)[edge])
            )
        elif attribute.kind in ("flag", "level"):
            value = 1 if attribute.kind == "flag" else self._editor.group + 1
            self._document.edit(
                f"Set {name}", edits.set_edge_attribute(instance, edge, name, nan if old == value else value)
            )
        else:
            self._ask.edge_count(instance, edge, name, point)

    def _add_edge(self, u: str, v: str, point: QPointF) -> None:
        instance, problem = self._document.instance, self._document.problem
        priced = problem.heeds_cost_between(instance, instance.index[u], instance.index[v])
        if (existing := edits.edge_between(instance, u, v)) is not None:
            if priced:
                self._ask.cost(existing, point)
            return
        rows = instance.edges.rows() if instance.edges else []
        # Where the other costs are given, a length on the screen would mean nothing.
        given = bool(rows) and not instance.costs_follow_positions
        cost = float(np.sort(instance.costs)[len(rows) // 2]) if given and len(rows) > 1 else nan
        if given and problem.heeds_costs and not priced:  # This edge alone is free.
            cost = 0.0
        self._document.edit("Add edge", edits.add_edge(instance, u, v, cost))
        self._drawn = (self._document.instance, point) if priced else None
        if instance.edges is None:
            self._space.tell(
                "Now only the edges that you draw can be used. Edit ▸ Use all pairs of points goes back."
            )
        elif given and priced:
            self._ask.cost(len(rows), point)
