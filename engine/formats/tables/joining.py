"""Tables of points or of edges, alone or as a pair, from text or from a workbook."""

from collections.abc import Sequence
from itertools import chain

from engine.basics.errors import InputError, unknown
from engine.formats.native import attribute_names
from engine.formats.network.edges import choose_cost
from engine.formats.network.records import Network, Records, Row, named, records
from engine.formats.network.vertices import find_roles
from engine.formats.numerals import decimal_mark, looks_numeric, plain_number
from engine.formats.reading import NONE, Ambiguous, NotAPair, Reading
from engine.formats.tables import columns
from engine.formats.tables.cells import Grid
from engine.formats.tables.table import Table, may_be_header
from engine.formats.text import on_line

_NUMBERS = ("x", "y", "latitude", "longitude", "cost")


def choose_sheets(grids: list[Grid], sheet: str | None) -> list[Grid]:
    """The chosen one, the only one, or one of vertices with one of edges."""
    names = [grid.name for grid in grids]
    if not grids:
        raise InputError("The workbook is empty.")
    if sheet is not None:
        if sheet not in names:
            raise unknown("sheet", sheet, names)
        return [grids[names.index(sheet)]]
    tables = [grid for grid in grids if any(len(cells) > 1 for _, cells in grid.rows)] or grids[:1]
    if len(tables) == 1 or (len(tables) == 2 and sum(map(_is_headed_as_edges, tables)) == 1):
        return tables
    raise Ambiguous("The workbook has several sheets.", "sheet", [grid.name for grid in tables])


def _is_headed_as_edges(grid: Grid) -> bool:
    return any("source" in columns.by_name(cells) for _, cells in grid.rows[:20] if may_be_header(cells))


def table_network(grids: Sequence[Grid], reading: Reading) -> Network:
    network = Network(None, None, is_table=True)
    if len(grids) == 1:
        tables = [Table(grids[0], network)]
        tables[0].decide(reading.columns)
    else:
        tables = _pair([Table(grid, network, grid.name) for grid in grids], reading)
    for table in tables:
        found = table.records()
        if "source" in found.roles:
            network.edges = found
            choose_cost(network, found, reading.weight, reading.ask and len(tables) == 2)
        else:
            network.vertices = found
            find_roles(found)
        _read_numbers(found, reading.decimal, table.grid.separator)
    if network.vertices:
        _find_ids(network.vertices, network.edges)
    elif names := tables[0].grid.vertices:
        network.vertices = records([Row(1, {"id": name}) for name in names], id="id")
    elif network.edges and tables[0].vertex_count:
        network.vertices = _counted_vertices(network.edges, *tables[0].vertex_count)
    if reading.ask and len(tables) == 1:
        raise Ambiguous("What do the columns mean?", "columns", (), tables[0].preview, tables[0].roles)
    return network


def _pair(tables: list[Table], reading: Reading) -> list[Table]:
    """The table of edges, then the table of vertices, which need have no coordinates."""
    if len(tables) != 2:
        raise NotAPair("Only two tables can be paired: one of vertices and one of edges.")
    for_edges = {role: name for role, name in reading.columns.items() if role in columns.EDGE_ROLES}
    scores = [table.edge_likeness(for_edges) for table in tables]
    if scores[0] == scores[1]:
        raise NotAPair(
            'One table must list the edges and the other the vertices. Head the ends "source" and "target".'
        )
    edges, vertices = tables if scores[0] > scores[1] else tables[::-1]
    edges.decide(for_edges)
    vertices.decide({r: name for r, name in reading.columns.items() if r not in for_edges}, of_vertices=True)
    return [edges, vertices]


def _read_numbers(found: Records, mark: str | None, separator: str) -> None:
    names = [found.roles[role] for role in (*_NUMBERS, *attribute_names()) if role in found.roles]
    # Row after row, so that the first number to decide, or to be at fault, is the first in the file.
    cells = list(chain.from_iterable(zip(*map(found.column, names), strict=True)))
    given = ((found.lines[at // len(names)], cell) for at, cell in enumerate(cells) if cell)
    mark = mark or decimal_mark(given, separator)
    for at, cell in enumerate(cells):
        try:
            cells[at] = cell and plain_number(cell, mark)
        except InputError:
            with on_line(found.lines[at // len(names)], found.place):
                raise
    found.rewritten |= {name: cells[at :: len(names)] for at, name in enumerate(names)}


def _find_ids(vertices: Records, edges: Records | None) -> None:
    """The column that the edges refer to; or one headed "id"; or the first that tells the rows apart."""
    if vertices.roles.get("id") == NONE:
        del vertices.roles["id"]
    elif "id" not in vertices.roles:
        usual = named("id", vertices.unused)
        values = {name: vertices.column(name) for name in (*usual, *vertices.unused)}
        if edges:
            ends = {*edges.cells("source"), *edges.cells("target")}
            fitting = sorted(values, key=lambda name: -len(ends.intersection(values[name])))
        else:
            fitting = [name for name in usual if name.lower() == "id"] + [
                name
                for name, cells in values.items()
                if len({*cells} - {None}) == len(cells)
                and (name in usual or (name == vertices.names[0] and not _has_fractions(cells)))
            ]
        vertices.offer("id", fitting)


def _has_fractions(cells: list[str | None]) -> bool:
    return any(cell and looks_numeric(cell) and {*cell} & {*".,"} for cell in cells)


def _counted_vertices(edges: Records, line: int, n: int) -> Records:
    """They are numbered from 0 if an edge says so, and otherwise from 1."""
    ends = {*edges.cells("source"), *edges.cells("target")}
    first = 0 if "0" in ends else 1
    return records([Row(line, {"id": str(first + vertex)}) for vertex in range(n)], id="id")
