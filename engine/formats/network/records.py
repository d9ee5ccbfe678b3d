"""What graph files and tables have in common: rows of named fields, for vertices and for edges."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from engine.basics.arrays import Floats
from engine.basics.many_numbers import numbers_or_nan
from engine.basics.wording import quoted
from engine.formats.text import located

# The usual names for each role, best first. Those that go together, as "from" and "to" do, have the same place.
NAMES = {
    "id": "id nodeid vertexid node vertex name label key code point city station",
    "label": "label name nome nombre nom title",
    "x": "x xcoord xcoordinate xpos posx coordx easting east ost rechtswert",
    "y": "y ycoord ycoordinate ypos posy coordy northing north nord hochwert",
    "latitude": "latitude lat latitudedeg latitud breite breitengrad",
    "longitude": "longitude lon longitudedeg longitud laenge langengrad lng long lange",
    "terminal": "terminal isterminal terminals",
    "group": "group groups",
    "root": "root isroot",
    "penalty": "penalty prize penalties prizes",
    "source": "source from u src start tail origin",
    "target": "target to v dst end head destination dest",
    "cost": "cost weight length distance dist km miles len time duration traveltime price value w c",
}
AXES = "x", "y", "latitude", "longitude"
POSITION_NAMES = "pos", "position", "coordinates", "coords"  # Of a field that holds both x and y.


@dataclass(frozen=True)
class Row:
    line: int
    fields: Mapping[str, str]  # An empty field is left out.


Column = list[str | None]  # A field's cell in each row; None where it is empty.


@dataclass
class Records:
    """Rows of one kind, and the field that plays each role. They are read by columns, for rows may be millions."""

    lines: list[int]  # Of each row.
    read: Callable[[str], Column]  # By a field's name. Only those that are asked for take up memory.
    roles: dict[str, str]
    names: list[str]  # Of all fields.
    place: str = ""  # Says which file or sheet the lines are in, where there are two.
    rewritten: dict[str, Column] = field(default_factory=dict)  # In place of what `read` gives.
    naming: Callable[[int], str] | None = None  # What a message calls a row, where there are no lines.
    values: Callable[[str], list[Any]] | None = (
        None  # As `read`, for a source whose numbers need not be spelt.
    )

    def numbers(self, role: str, signed: bool = False) -> Floats:
        """NaN for a cell that is empty or is refused."""
        name = self.roles.get(role, "")
        return numbers_or_nan(self.values(name) if self.values else self.column(name), signed)

    def where(self, row: int) -> str:
        if self.naming:
            return self.naming(row)
        return f"line {self.lines[row]}" + (f" of {self.place}" if self.place else "")

    def at(self, row: int) -> AbstractContextManager[None]:
        """A fault within it names the row."""
        where = self.where(row)
        return located(where[0].upper() + where[1:])

    def column(self, name: str) -> Column:
        return self.rewritten[name] if name in self.rewritten else self.read(name)

    def cells(self, role: str) -> Column:
        return self.column(self.roles.get(role, ""))

    def has(self, role: str) -> bool:
        return self.roles.get(role, "") in self.names

    def ends(self) -> dict[str, int]:
        """Of edges: the vertices in the order in which they come up, each with a line that has it."""
        rows = zip(self.lines, self.cells("source"), self.cells("target"), strict=True)
        return {name: line for line, *ends in rows for name in ends if name}

    def offer(self, role: str, names: list[str]) -> None:
        """Gives the role to the first of them, unless it is taken."""
        if names:
            self.roles.setdefault(role, names[0])

    @property
    def unused(self) -> list[str]:
        return [name for name in self.names if name not in self.roles.values()]


@dataclass
class Network:
    vertices: Records | None
    edges: Records | None
    directed: bool | list[bool] = False  # For all edges, or for each.
    geographic: bool = False  # The file says that x and y are longitude and latitude.
    title: str = ""
    remarks: list[str] = field(default_factory=list)
    is_table: bool = False
    # The format has parallel edges, so two undirected ones are never one edge that is listed both ways.
    multigraph: bool = False
    unused: list[str] = field(default_factory=list)  # Keys and parts that are in neither table.
    format: str = ""  # It follows "Read".
    is_rearranged: bool = False  # The fields are the reader's own, as for a matrix, and so are not named.
    problem: str = ""  # One that the format itself stands for,
    params: dict[str, object] = field(default_factory=dict)  # and its parameters.
    # A program's own graph. It may leave some costs to the positions, and use words such as "root" its own way.
    is_object: bool = False
    merges_arcs: bool = True
    edge_rows: list[int] = field(default_factory=list)  # The row of each edge, once twins are merged.


_UNITS = {
    "km": "km|kilomet(?:er|re)s",
    "m": "m|met(?:er|re)s",
    "cm": "cm",
    "mm": "mm",
    "mi": "mi|miles",
    "ft": "ft|feet",
}


@cache
def simplified(name: str) -> str:
    """Without case, accents, punctuation or a unit: "Length (km)" is "length"."""
    bare = re.sub(rf"\s*[(\[].*[)\]]$|(?<=.)[ _]({'|'.join(_UNITS.values())}|deg)$", "", name.strip().lower())
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", bare))


def unit_of(name: str) -> str:
    """The short name of the unit of length that a field's name ends in, if any."""
    last = re.search(r"[ _(\[]([a-z]+)[)\]]?$", name.strip().lower())
    return next((unit for unit, spellings in _UNITS.items() if last and re.fullmatch(spellings, last[1])), "")


def named(role: str, names: Iterable[str]) -> list[str]:
    """The fields that have one of the role's usual names, best first."""
    usual = NAMES.get(role, simplified(role)).split()
    found = [name for name in names if simplified(name) in usual]
    return sorted(found, key=lambda name: usual.index(simplified(name)))


def named_together(roles: tuple[str, str], names: Sequence[str]) -> tuple[str, str] | None:
    """A field for each of two roles. Beside "from" and "to", a field "source" is no end."""

    def place(role: str, name: str) -> int:
        return NAMES[role].split().index(simplified(name))

    first, second = roles
    pairs = [(one, other) for one in named(first, names) for other in named(second, names)]
    matched = [(one, other) for one, other in pairs if place(first, one) == place(second, other)]
    return next(iter(matched or pairs), None)


def records(rows: list[Row], **roles: str) -> Records:
    def read(name: str) -> Column:
        return [row.fields.get(name) for row in rows]

    names = list(dict.fromkeys(name for row in rows for name in row.fields))
    return Records([row.line for row in rows], read, roles, names)


def of_columns(lines: list[int], columns: Mapping[str, Column]) -> Records:
    """For a reader that arranges the fields itself, and names each by its role."""
    empty: Column = [None] * len(lines)
    return Records(
        lines, lambda name: columns.get(name, empty), {name: name for name in columns}, list(columns)
    )


def only_named(lines: list[int], ids: list[str]) -> Records:
    """Vertices that have no rows of their own."""
    return replace(of_columns(lines, {"id": [*ids]}), names=[])


def field_name(name: str) -> str:
    """As a message has it. A column without a name is called by its number."""
    word, _, place = name.partition(" ")
    return f"column {place}" if word in ("column", "Unnamed") and place.isdecimal() else quoted(name)


def flattened(data: Mapping[str, object]) -> dict[str, str]:
    """A graph file's attributes as fields. A position becomes x and y; other nested values are left out."""
    fields: dict[str, str] = {}
    for key, value in data.items():
        if str(key).lower() in (*POSITION_NAMES, "graphics"):
            parts = value.strip("()[]!").split(",") if isinstance(value, str) else value
            pair = dict(zip("xy", parts, strict=False)) if isinstance(parts, list | tuple) else parts
            if isinstance(pair, Mapping):
                fields |= {axis: str(pair[axis]).strip() for axis in "xy" if axis in pair}
        elif value is not None and not isinstance(value, Mapping) and str(value).strip():
            fields[str(key)] = str(value).strip()
    return fields


def listed(names: list[str], most: int = 5) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(map(quoted, names[:most])) + more
