"""What the user has in hand: a tool, a selection, and the set that the pointer is on."""

from PySide6.QtCore import QObject, Signal

from engine.basics.values import MOST_LEVELS
from engine.editing import edits
from engine.instances.instance import Link
from engine.runs.problem import Attribute, Parameter
from gui.models.document import Document

MOVE, ADD_POINT, ADD_EDGE, ERASE = "move", "add-point", "add-edge", "erase"


class Editor(QObject):
    changed = Signal()
    lit_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.tool = MOVE  # One of the four above, or the name of a parameter or attribute to mark.
        self.group = 0
        self.vertices: frozenset[str] = frozenset()
        self.edge: int | None = None
        self.lit: int | None = None  # The set under the pointer.
        self.picked: Link | int | None = None  # The edge or set of the run that is selected.
        self.cursor: int | None = None  # The vertex that the keyboard is on.
        self._edges = document.instance.edges
        document.replaced.connect(self._reset)
        document.changed.connect(self._drop_what_is_gone)

    @property
    def marking_tools(self) -> list[str]:
        problem = self._document.problem
        return [p.name for p in problem.parameters if p.role or p.each_of] + [
            a.name for a in (*problem.attributes, *problem.edge_attributes)
        ]

    @property
    def group_count(self) -> int:
        """How many groups or levels the tool in hand has, or 0 if it marks neither."""
        instance, problem = self._document.instance, self._document.problem
        if self.marks_levels:
            return problem.level_count(instance)
        return len(instance.params.get(self.tool, ())) if self.marks_groups else 0

    @property
    def marks_levels(self) -> bool:
        problem = self._document.problem
        return any(
            a.name == self.tool and a.kind == "level" for a in (*problem.attributes, *problem.edge_attributes)
        )

    @property
    def marks_groups(self) -> bool:
        """Levels count as groups: both are chosen in the banner."""
        return self.marks_levels or any(
            p.name == self.tool and p.kind == "groups" and not p.parts
            for p in self._document.problem.parameters
        )

    @property
    def parameter(self) -> Parameter | None:
        """The one that the tool in hand sets."""
        return next((p for p in self._document.problem.parameters if p.name == self.tool), None)

    @property
    def edge_attribute(self) -> Attribute | None:
        return next((a for a in self._document.problem.edge_attributes if a.name == self.tool), None)

    @property
    def takes_pairs(self) -> bool:
        """Whether the tool in hand works on two points."""
        pairs = (
            p.name for p in self._document.problem.parameters if p.kind in ("pairs", "paths", "requests")
        )
        return self.tool in (ADD_EDGE, *pairs) or self.edge_attribute is not None

    def use(self, tool: str) -> None:
        self.tool = tool
        self.changed.emit()

    def next_marking_tool(self) -> None:
        if tools := self.marking_tools:
            self.use(tools[(tools.index(self.tool) + 1) % len(tools)] if self.tool in tools else tools[0])

    def choose_group(self, group: int) -> None:
        """A number past the last group starts a new one."""
        self.group = min(max(group, 0), self.group_count, MOST_LEVELS - 1 if self.marks_levels else group)
        self.changed.emit()

    def select(self, vertices: frozenset[str] = frozenset(), edge: int | None = None) -> None:
        self.vertices, self.edge = vertices, edge
        self.changed.emit()

    @property
    def shown_set(self) -> int | None:
        if self.parameter and self.parameter.overlaps:
            return self.group
        return self.picked if self.lit is None and isinstance(self.picked, int) else self.lit

    def pick(self, picked: Link | int | None) -> None:
        if picked != self.picked:
            self.picked = picked
            self.lit_changed.emit()

    def is_picked(self, link: Link) -> bool:
        picked = self.picked
        if not isinstance(picked, Link):
            return False
        return {picked.u, picked.v} == {link.u, link.v} and picked.index == link.index

    def point_at(self, vertex: int | None) -> None:
        self.cursor = vertex
        self.changed.emit()

    def light(self, index: int | None) -> None:
        if index != self.lit:
            self.lit = index
            self.lit_changed.emit()

    def delete_selection(self) -> None:
        instance = self._document.instance
        if self.edge is not None:
            self._document.edit("Delete edge", edits.delete_edge(instance, self.edge))
        elif self.vertices:
            self._document.edit("Delete points", edits.delete_vertices(instance, self.vertices))

    def _reset(self) -> None:
        self.tool, self.group = MOVE if self._document.instance.n else ADD_POINT, 0
        self.cursor = None
        self.select()

    def _drop_what_is_gone(self) -> None:
        instance = self._document.instance
        if self.tool not in (MOVE, ADD_POINT, ADD_EDGE, ERASE, *self.marking_tools):
            self.tool = MOVE
        if self.tool == ADD_EDGE and not self._document.problem.heeds_edges:
            self.tool = MOVE
        edge, self._edges = self.edge if instance.edges is self._edges else None, instance.edges
        self.cursor = self.cursor if self.cursor is not None and self.cursor < instance.n else None
        if self.marks_groups:
            self.group = min(self.group, self.group_count)
        self.select(frozenset(name for name in self.vertices if name in instance.index), edge)
