"""Reads one table, in whichever shape it has, or a table of vertices with one of edges."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain

from engine.basics.errors import InputError
from engine.basics.wording import count
from engine.formats.native import attribute_names, everyday_names
from engine.formats.network.edges import choose_cost
from engine.formats.network.pairing import with_every_end, with_marks_from
from engine.formats.network.records import AXES, Network, Records, field_name, named, only_named
from engine.formats.network.vertices import find_ids, find_roles
from engine.formats.numerals import decimal_mark, plain_number
from engine.formats.reading import NotAPair, Reading, UnclearColumns, flag
from engine.formats.tables import columns, contents
from engine.formats.tables.cells import Grid
from engine.formats.tables.counts import Counts
from engine.formats.tables.matrix import find_matrix
from engine.formats.tables.matrix_edges import matrix_network
from engine.formats.tables.roles import decide, lists_vertices
from engine.formats.tables.sites import crosstab, read_sites, shape_by_names
from engine.formats.tables.table import Table

_NUMBERS = (*AXES, "cost")
_OF_SITES = ("clients-by-sites", "sites-by-clients")


def table_network(grid: Grid, reading: Reading) -> Network:
    shape, is_open = reading.read_as, not (reading.read_as or reading.columns or reading.ask)
    if (is_open or shape == "matrix") and (matrix := find_matrix(grid, reading.first_row, not is_open)):
        return _rearranged(matrix_network(matrix), grid, grid.remarks, reading)
    table = Table(grid, reading.first_row or ("names" if shape in _OF_SITES else None))
    if is_open and table.as_sites:
        shape = shape_by_names(table.as_sites)
    if table.header and shape in _OF_SITES:
        return _rearranged(
            read_sites(crosstab(table.header, table.rows), shape), grid, table.remarks, reading
        )

    roles = decide(table, reading.columns, shape)
    network = Network(None, None, is_table=True, format=grid.kind, remarks=table.remarks)
    if "source" in roles:
        network.edges = _edges(network, table, roles, replace(reading, ask=False))
        if table.counts and table.counts.vertices:
            network.vertices = _counted_vertices(network.edges, table.counts)
    else:
        network.vertices = _vertices(table, roles, reading)
        find_ids(network.vertices, ())
    if reading.ask:
        found = network.edges or network.vertices
        raise UnclearColumns("What do the columns mean?", "", table.preview, found.roles if found else {})
    return network


def _rearranged(network: Network, grid: Grid, remarks: Sequence[str], reading: Reading) -> Network:
    for records in filter(None, (network.edges, network.vertices)):
        _read_numbers(records, reading.decimal, grid.separator)
    return replace(network, format=f"{network.format} from {grid.kind}", remarks=[*remarks, *network.remarks])


def _edges(network: Network, table: Table, roles: dict[str, str], reading: Reading) -> Records:
    first, second = roles["source"], roles["target"]
    if (
        len(table.rows) > 1
        and "source" not in reading.columns
        and contents.are_loops(*map(table.column, (first, second)))
    ):
        raise InputError(
            f"The ends, {field_name(first)} and {field_name(second)}, are the same in every row, "
            "so every edge would be a loop."
        )
    edges = table.records(roles)
    choose_cost(network, edges, reading.weight, reading.ask)
    _read_numbers(edges, reading.decimal, table.grid.separator)
    return edges


def _vertices(table: Table, roles: dict[str, str], reading: Reading) -> Records:
    vertices = table.records(roles)
    find_roles(vertices)
    _read_everyday_numbers(vertices, reading.decimal, table.grid.separator)
    _read_numbers(vertices, reading.decimal, table.grid.separator)
    return vertices


def paired_network(grids: Sequence[Grid], reading: Reading) -> Network:
    """A table of edges with one of vertices, in either order; or one of points with one of their marks."""
    if len(grids) != 2:
        raise NotAPair("Only two tables can be paired: one of vertices and one of edges.")
    for one, other in (grids, grids[::-1]):
        if not reading.columns and find_matrix(one, None):
            return with_table(table_network(one, reading), other, reading)
    first, second = (Table(grid, reading.first_row, grid.name) for grid in grids)
    for_edges = {role: name for role, name in reading.columns.items() if role in columns.EDGE_ROLES}
    scores = [_edge_likeness(table, for_edges) for table in (first, second)]
    if max(scores) < 0 and lists_vertices(first) != lists_vertices(second):
        points, marks = grids[::-1] if lists_vertices(first) else grids
        return with_table(table_network(points, replace(reading, columns={})), marks, reading)
    if scores[0] == scores[1]:
        raise NotAPair(
            'One table must list the edges and the other the vertices. Head the ends "source" and "target".'
        )
    edges, vertices = (first, second) if scores[0] > scores[1] else (second, first)
    network = Network(None, None, is_table=True, format=f"{edges.place} with {vertices.place}")
    network.edges = _edges(network, edges, decide(edges, for_edges, "edges"), reading)
    network.vertices = _listed_vertices(vertices, reading)
    _check_amounts_are_used(vertices, network.vertices)
    network.remarks[:0] = [*_remarks_of(edges), *_remarks_of(vertices)]
    return with_every_end(network)


def _check_amounts_are_used(table: Table, vertices: Records) -> None:
    """A table of names and one amount was paired for that amount, whatever it is called."""
    if len(table.names) != 2 or vertices.roles.keys() - {"id"} or named("id", table.names[1:]):
        return
    if contents.are_costs(table.columns[1]):
        question = f"Does {field_name(table.names[1])} of {table.place} hold the prizes?"
        advice = f"Choose with {flag('columns', 'id=1,penalty=2')} or {flag('columns', 'id=1,penalty=none')}."
        raise UnclearColumns(question, advice, table.preview, {}, of_marks=True)


def with_table(network: Network, grid: Grid, reading: Reading) -> Network:
    """A network that has its vertices, and a table that gives some of them prizes or other marks."""
    table = Table(grid, reading.first_row, grid.name)
    are_points = len(table.names) == 2 and all(map(contents.is_numeric, table.columns))
    may_be_marks = reading.columns or table.header or (len(table.names) <= 3 and not are_points)
    if not may_be_marks or _edge_likeness(table, {}) > 0 or find_matrix(grid, None):
        raise NotAPair(f'{grid.name} must have a column for the vertices, and one such as "prize".')
    network.remarks += _remarks_of(table)
    return with_marks_from(network, _listed_vertices(table, reading))


def _remarks_of(table: Table) -> list[str]:
    return [f"{table.place}: {remark}" for remark in table.remarks]


def _edge_likeness(table: Table, choice: dict[str, str]) -> int:
    """The higher of two tables lists the edges."""
    if choice:
        try:
            columns.chosen(choice, table.names)
        except InputError:
            return -3
    if table.header and (roles := columns.by_name(table.names)):
        return 2 if "source" in roles else -2
    if lists_vertices(table) or named("penalty", table.names):
        return -1
    guess = contents.by_content(table.columns, " ")
    return -1 if "x" in guess else int("source" in guess or bool(contents.likely_ends(table.columns)))


def _listed_vertices(table: Table, reading: Reading) -> Records:
    """They need have no positions."""
    choice = {role: name for role, name in reading.columns.items() if role not in columns.EDGE_ROLES}
    roles = columns.chosen(choice, table.names)
    if table.header and not columns.is_decided(roles):
        pairs = columns.named_pairs(table.names)
        roles = next((pair.roles for pair in pairs if pair.kind != columns.ENDS), {}) | roles
    elif not roles and len(table.names) == 2:
        advice = f"Choose, as with {flag('columns', 'id=1,penalty=2')}."
        raise UnclearColumns(
            f"The columns of {table.place} have no names.", advice, table.preview, {}, of_marks=True
        )
    elif not roles:
        roles = decide(table, {}, "points")
    return _vertices(table, roles, reading)


def _read_numbers(found: Records, mark: str | None, separator: str) -> None:
    names = [found.roles[role] for role in (*_NUMBERS, *attribute_names()) if found.has(role)]
    # Row after row, so that the first number to decide, or to be at fault, is the first in the file.
    cells = list(chain.from_iterable(zip(*map(found.column, names), strict=True)))
    given = ((found.lines[at // len(names)], cell) for at, cell in enumerate(cells) if cell)
    mark = mark or decimal_mark(given, separator)
    for at, cell in enumerate(cells):
        try:
            cells[at] = cell and plain_number(cell, mark)
        except InputError:
            with found.at(at // len(names)):
                raise
    found.rewritten |= {name: cells[at :: len(names)] for at, name in enumerate(names)}


def _read_everyday_numbers(found: Records, mark: str | None, separator: str) -> None:
    """Such a column may be about something else, so it neither decides the others' mark nor is at fault."""
    for name in (name for role in everyday_names() for name in named(role, found.unused)):
        cells = found.column(name)
        with suppress(InputError):
            own = mark or decimal_mark(((0, cell) for cell in cells if cell), separator)
            found.rewritten[name] = [cell and plain_number(cell, own) for cell in cells]


def _counted_vertices(edges: Records, counts: Counts) -> Records:
    """They are numbered from 0 if an edge says so, and otherwise from 1. Names stand for themselves."""
    ends, n = edges.ends(), counts.vertices or 0
    if not any(name.isdecimal() for name in ends):
        if len(ends) != n:
            raise InputError(
                f"Line {counts.line}: {count(n, 'vertex')} declared, but the edges name {len(ends):,}."
            )
        return only_named(list(ends.values()), list(ends))
    first = 0 if "0" in ends else 1
    return only_named([counts.line] * n, [str(first + vertex) for vertex in range(n)])
