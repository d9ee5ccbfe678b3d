"""Gathers the vertices and edges that a reader meets, and makes a `Network` of them."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum

from engine.basics.errors import InputError
from engine.basics.wording import count
from engine.formats.network.records import Network, Row, listed, records
from engine.formats.reading import check_size

STYLING = "styling"  # Stands for all colours, shapes, fonts and the like, among what is not used.
FIRST_GRAPH_ONLY = "The file holds several graphs; the first was read."


class Way(Enum):
    """In which an edge may be travelled, from the end that the file names first."""

    BOTH = "both"
    FORWARD = "forward"
    BACK = "back"


def way_of(directed: bool) -> Way:
    return Way.FORWARD if directed else Way.BOTH


def way_of_arrows(at_source: bool, at_target: bool) -> Way:
    if at_source == at_target:
        return Way.BOTH
    return Way.FORWARD if at_target else Way.BACK


@dataclass
class Gathering:
    id_name: str = "id"  # What the file calls a vertex's id, and an edge's ends.
    end_names: tuple[str, str] = ("source", "target")
    vertices: list[Row] = field(default_factory=list)
    edges: list[Row] = field(default_factory=list)
    one_way: list[bool] = field(default_factory=list)
    groups: set[str] = field(default_factory=set)  # The ids of the nodes that hold other nodes.
    unused: dict[str, None] = field(default_factory=dict)  # A set that keeps its order.
    remarks: list[str] = field(default_factory=list)
    title: str = ""
    geographic: bool = False

    def add_vertex(self, line: int, key: str | None, fields: Mapping[str, str]) -> None:
        if key is None or not key.strip():
            raise InputError(f"Line {line}: this node has no {self.id_name}.")
        check_size(vertices=len(self.vertices) + 1)
        self.vertices.append(_row(line, {self.id_name: key}, fields))

    def add_edge(
        self, line: int, source: str | None, target: str | None, fields: Mapping[str, str], way: Way
    ) -> None:
        source_name, target_name = self.end_names
        if not source or not target:
            raise InputError(f"Line {line}: this edge has no {target_name if source else source_name}.")
        check_size(edges=len(self.edges) + 1)
        if way is Way.BACK:
            source, target = target, source
        self.edges.append(_row(line, {source_name: source, target_name: target}, fields))
        self.one_way.append(way is not Way.BOTH)

    def leave(self, names: Iterable[str]) -> None:
        """Names parts of the file as not used."""
        self.unused.update(dict.fromkeys(names))

    def describe(self, about: Mapping[str, str]) -> None:
        """Takes what the file says of the graph as a whole."""
        given = {name: value.strip() for name, value in about.items() if value.strip()}
        for name in ("name", "label", "title"):
            if name in given and not self.title:
                self.title = given.pop(name)
        if re.search(r"\b4326\b|longlat|latlong|CRS84", given.get("crs", ""), re.I):
            self.geographic = True
            del given["crs"]
        self.leave(given)

    def network(self, multigraph: bool = True) -> Network:
        source, target = self.end_names
        return Network(
            records(self._without_mere_groups(), id=self.id_name),
            records(self.edges, source=source, target=target),
            directed=self.one_way if any(self.one_way) else False,
            geographic=self.geographic,
            title=self.title,
            remarks=self.remarks,
            multigraph=multigraph,
            unused=list(self.unused),
        )

    def _without_mere_groups(self) -> list[Row]:
        """A box around some vertices is no vertex, unless an edge ends at it."""
        if not self.groups:
            return self.vertices
        ends = {row.fields[name] for row in self.edges for name in self.end_names}
        kept, boxes, joined = [], [], []
        for row in self.vertices:
            key = row.fields[self.id_name]
            if key not in self.groups:
                kept.append(row)
            elif key in ends:
                kept.append(row)
                joined.append(row.fields.get("label", key))
            else:
                boxes.append(row.fields.get("label", key))
        if boxes:
            self.remarks.append(
                f"Only the members of {count(len(boxes), 'group')} are vertices, and not {listed(boxes)}."
            )
        if joined:
            self.remarks.append(
                f"A group at which an edge ends is a vertex, which is not joined to its members: {listed(joined)}."
            )
        return kept


def _row(line: int, own: dict[str, str], fields: Mapping[str, str]) -> Row:
    """An attribute may be called "source" or "id" too, and must not take the place of the real one."""
    others = {
        f"{name} (attribute)" if name in own else name: value.strip()
        for name, value in fields.items()
        if value.strip()
    }
    return Row(line, own | others)
