"""Joins a table of vertices to the edges, or to other vertices, from another source. It may list only some."""

from dataclasses import replace

from engine.basics.errors import InputError
from engine.basics.wording import count, quoted
from engine.formats.network.marks import marks
from engine.formats.network.records import AXES, Column, Network, Records, listed, named
from engine.formats.network.vertices import find_ids, find_roles, keys
from engine.formats.reading import NotAPair


def with_every_end(network: Network) -> Network:
    """A table of positions must list every vertex, for there a missing one is more likely a slip."""
    vertices, edges = network.vertices, network.edges
    assert vertices and edges
    ends = edges.ends()
    find_ids(vertices, ends)
    known = keys(vertices)
    missing = [name for name in ends if name not in known and name.removesuffix(".0") not in known]
    if ends and len(missing) == len(ends):
        raise InputError(
            f"No column of {vertices.place} has the names that the edges use, such as {listed(missing[:2])}."
        )
    if alone := [name for name in known if name not in ends and f"{name}.0" not in ends]:
        network.remarks.append(f"In {vertices.place}, but on no edge: {listed(alone)}.")
    if not missing or (any(map(vertices.has, AXES)) and not vertices.has("penalty")):
        return network

    def read(name: str) -> Column:
        added: Column = list(missing) if name == vertices.roles.get("id") else [None] * len(missing)
        return vertices.column(name) + added

    lines = vertices.lines + [ends[name] for name in missing]
    network.remarks.append(_omitted(vertices, missing))
    return replace(network, vertices=replace(vertices, lines=lines, read=read, rewritten={}))


def with_marks_from(network: Network, table: Records) -> Network:
    """The table names vertices by their ids or by their labels. Its columns win over those of the same role."""
    vertices = network.vertices
    assert vertices
    find_roles(vertices)
    if any(map(table.has, AXES)) and any(map(vertices.has, AXES)):
        raise NotAPair("Both files give positions. A second file can add prizes or other marks.")
    callings: list[Column] = [[*keys(vertices)], *map(vertices.column, named("label", vertices.names))]
    find_ids(table, {name for names in callings for name in names if name})
    rows = keys(table)
    names = max(callings, key=lambda names: len(rows.keys() & names))
    if any(map(table.has, AXES)) and rows.keys() != {*names}:
        raise NotAPair(
            f"{table.place} gives positions, and so must list just the vertices of the other file."
        )
    if strangers := rows.keys() - {*names}:
        stranger = min(strangers, key=rows.__getitem__)
        with table.at(rows[stranger]):
            raise InputError(f"{quoted(stranger)} is not a vertex.")
    marks(network, table, list(rows))  # So that a fault is told at its own line.
    added = {role: name for role, name in table.roles.items() if role != "id" and table.has(role)}
    if not added:
        raise NotAPair(
            f'{table.place} adds nothing to the vertices. Head a column "prize", or choose with --columns.'
        )
    for role, name in added.items():
        cells = table.column(name)
        own = name if name not in vertices.names else f"{name} of {table.place}"
        vertices.rewritten[own] = [cells[rows[each]] if each in rows else None for each in names]
        vertices.names, vertices.roles[role] = [*vertices.names, own], own
    if missing := [str(name) for name in names if name not in rows]:
        network.remarks.append(_omitted(table, missing))
    return replace(
        network, format=f"{network.format} with {table.place}", unused=[*network.unused, *table.unused]
    )


def _omitted(table: Records, names: list[str]) -> str:
    lack = "prize" if table.has("penalty") else "marks"
    return f"No {lack} for the {count(len(names), 'vertex')} that {table.place} omits: {listed(names)}."
