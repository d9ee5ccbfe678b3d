"""A network's edges: their ends, which field is the cost, and which rows are one edge listed both ways."""

from collections import defaultdict
from contextlib import suppress
from itertools import compress
from math import nan

import numpy as np

from engine.basics.arrays import Flags, Ints
from engine.basics.errors import InputError, unknown
from engine.basics.many_numbers import first_place
from engine.basics.values import edge_value, number
from engine.basics.wording import count, quoted
from engine.formats.native import edge_attribute_kinds
from engine.formats.network.records import AXES, Column, Network, Records, field_name, listed, named
from engine.formats.numerals import looks_numeric
from engine.formats.reading import NONE, Ambiguous
from engine.instances.instance import Edges

_NO_VERTEX = -1


def choose_cost(network: Network, edges: Records, weight: str | None, ask: bool = False) -> None:
    """Gives `edges` its cost role, if it has one."""
    if weight is not None or ask:
        edges.roles.pop("cost", None)
    elif "cost" in edges.roles:
        return
    usual = named("cost", edges.unused)
    is_plain = weight is not None or (usual and not ask and "label" not in edges.unused)
    numeric = [
        name
        for name in ([] if is_plain else edges.unused)
        if name.lower() not in ("id", "key", "index", *edge_attribute_kinds())
        and not name.startswith("Unnamed")
        and not any(named(axis, [name]) for axis in AXES)
        and _holds_costs(edges.column(name)[:50])
    ]
    usual += [name for name in numeric if name == "label" and not network.is_table]
    if ask:
        raise Ambiguous("Which is the cost of an edge?", "weight", [*dict.fromkeys(usual + numeric), NONE])
    if weight is not None:
        edges.offer("cost", [name for name in edges.unused if name == weight])
        edges.offer("cost", [name for name in edges.unused if name.lower() == weight.lower()])
        if "cost" not in edges.roles and weight.lower() != NONE:
            raise unknown("edge attribute for --weight", weight, [*edges.unused, NONE])
    elif usual:
        edges.offer("cost", usual)
        if others := usual[1:]:
            network.remarks.append(
                f"Costs come from {quoted(usual[0])}, not {listed(others)}; --weight chooses."
            )
    elif network.is_table and numeric:
        raise Ambiguous("No column has a usual name for a cost. Which is it?", "weight", [*numeric, NONE])


def _holds_costs(cells: Column) -> bool:
    """Empty cells do not count against it, so that an edge without its cost is named."""
    given = [cell for cell in cells if cell is not None]
    return bool(given) and all(looks_numeric(cell) and not cell.startswith("-") for cell in given)


def edges_between(network: Network, edges: Records, index: dict[str, int], names: list[str]) -> Edges:
    """`index` has the place of each vertex, by what the edges call it, and `names` what the user does."""
    rows = _each_row(edges, index, names, network.is_object)
    kept, one_way = _undirected(network, edges, rows)
    attributes = {"directed": np.where(one_way, 1.0, nan)[kept]} | _attributes(network, edges, kept)
    return Edges.of_columns(rows.u[kept], rows.v[kept], rows.given_cost[kept], attributes)


def _each_row(edges: Records, index: dict[str, int], names: list[str], may_lack_costs: bool) -> Edges:
    sources, targets = edges.cells("source"), edges.cells("target")
    u, v = _vertices(sources, index), _vertices(targets, index)
    costs = edges.numbers("cost") if edges.has("cost") else np.full(len(u), nan)
    bad_cost = np.isnan(costs) & edges.has("cost")
    if may_lack_costs and bad_cost.any():
        bad_cost &= np.array([cell is not None for cell in edges.cells("cost")])
    faulty = (u == _NO_VERTEX) | (v == _NO_VERTEX) | bad_cost
    if (bad := first_place(faulty)) is not None:
        with edges.at(bad):
            for name, vertex in ((sources[bad], u[bad]), (targets[bad], v[bad])):
                if name is None:
                    raise InputError("This edge lacks one of its ends.")
                if vertex == _NO_VERTEX:
                    raise InputError(f"This edge names {quoted(name)}, which is not a vertex.")
        _refuse_cost(edges, bad, f"{quoted(names[u[bad]])}–{quoted(names[v[bad]])}")
    return Edges.of_columns(u, v, costs)


def _refuse_cost(edges: Records, row: int, ends: str) -> None:
    cells, field = edges.cells("cost"), field_name(edges.roles["cost"])
    where = edges.where(row)[0].upper() + edges.where(row)[1:]
    if cells[row] is None:
        fault = f"{where}: The edge {ends} has no cost in {field}."
        raise Ambiguous(fault, "weight", [NONE], "Give it one, or ignore all costs with --weight none.")
    if not any(looks_numeric(cell or "") for cell in cells):
        fault = f"{where}: The costs in {field} must be numbers, not such as {quoted(cells[row])}."
        raise Ambiguous(fault, "weight", [NONE], "If they are no costs, choose --weight none.")
    with edges.at(row):
        number(cells[row], "The cost")


def _vertices(names: Column, index: dict[str, int]) -> Ints:
    """A spreadsheet may have written the vertex 7 as 7.0."""
    with suppress(KeyError):
        return np.array([index[name or ""] for name in names], dtype=np.intp)
    places = {
        name: _NO_VERTEX if name is None else index.get(name, index.get(name.removesuffix(".0"), _NO_VERTEX))
        for name in set(names)
    }
    return np.array([places[name] for name in names], dtype=np.intp)


def _attributes(network: Network, edges: Records, kept: Flags) -> dict[str, list[float]]:
    """Those of Moatlab's own edge attributes that the file has. One with other values is left unused."""
    found = {}
    for key, kind in edge_attribute_kinds().items():
        for name in named(key, edges.unused)[:1]:
            try:
                cells = compress(edges.column(name), kept)
                found[key] = [nan if cell is None else edge_value(cell, kind, "a value") for cell in cells]
            except InputError as error:
                network.remarks.append(f"In {quoted(name)}, {error}")
                continue
            edges.roles[key] = name
    return found


def _undirected(network: Network, edges: Records, rows: Edges) -> tuple[Flags, Flags]:
    """Merges an arc with an earlier opposite one of the same cost. In an undirected file all fields must agree.

    Tells which rows are kept, and which stay one-way.
    """
    kept, one_way = np.ones(len(rows), dtype=bool), np.full(len(rows), network.directed, dtype=bool)
    arcs_only = network.multigraph or one_way.any()
    opposed = _opposed(rows, one_way if arcs_only else ~one_way) if network.merges_arcs else []
    compared = named("level", edges.unused) if arcs_only else edges.unused
    columns = [edges.column(name) for name in compared] if opposed else []
    waiting: defaultdict[object, list[int]] = defaultdict(list)
    for row in opposed:
        u, v = int(rows.u[row]), int(rows.v[row])
        facts = (f"{rows.given_cost[row]:.9g}", *(column[row] for column in columns))
        if earlier := waiting.get((v, u, facts)):
            partner = earlier.pop()
            kept[row] = False
            one_way[[row, partner]] = False
        else:
            waiting[u, v, facts].append(row)
    network.edge_rows = np.flatnonzero(kept).tolist()
    if merged := int((~kept).sum()):
        network.remarks.append(f"Listed both ways, and merged into one edge each: {count(merged, 'pair')}.")
    if network.merges_arcs and (arcs := int(one_way.sum())):
        network.remarks.append(f"Most problems ignore direction; the graph has {count(arcs, 'one-way arc')}.")
    return kept, one_way


def _opposed(rows: Edges, among: Flags) -> list[int]:
    """The rows from u to v for which another goes from v to u."""
    u, v = rows.u[among], rows.v[among]
    n = max(u.max(initial=0), v.max(initial=0)) + 1
    has_opposite = np.isin(v * n + u, u * n + v)
    return np.flatnonzero(among)[has_opposite & (u != v)].tolist()
