"""A network's edges: which field is the cost, and which rows are one edge listed both ways."""

from collections import defaultdict
from math import nan

from engine.basics.errors import InputError, unknown
from engine.basics.values import edge_value
from engine.basics.wording import count, quoted
from engine.formats.cells import looks_numeric
from engine.formats.native import edge_attribute_kinds
from engine.formats.reading import NONE, Ambiguous
from engine.formats.records import Network, Records, Row, listed, named

EdgeRow = tuple[int, int, float, Row]


def choose_cost(network: Network, edges: Records, weight: str | None, ask: bool = False) -> None:
    """Gives `edges` its cost role, if it has one."""
    if weight is not None or ask:
        edges.roles.pop("cost", None)
    usual = named("cost", edges.unused)
    numeric = [
        name
        for name in edges.unused
        if name.lower() not in ("id", "key", "index", *edge_attribute_kinds())
        and not name.startswith("Unnamed")
        and all(looks_numeric(row.fields.get(name, "")) for row in edges.rows[:50])
    ]
    usual += [name for name in numeric if name == "label" and not network.is_table]
    if ask:
        raise Ambiguous("Which is the cost of an edge?", "weight", [*dict.fromkeys(usual + numeric), NONE])
    if weight is not None:
        edges.offer("cost", [name for name in edges.unused if name == weight])
        edges.offer("cost", [name for name in edges.unused if name.lower() == weight.lower()])
        if "cost" not in edges.roles and weight.lower() != NONE:
            raise unknown("edge attribute for --weight", weight, [*edges.unused, NONE])
    elif usual and "cost" not in edges.roles:
        edges.offer("cost", usual)
        if usual[0].lower() not in ("cost", "weight") or len(usual) > 1:
            others = f", not {listed(usual[1:])}" if usual[1:] else ""
            network.remarks.append(f"Costs come from {quoted(usual[0])}{others}; --weight chooses.")
    elif network.is_table and numeric and "cost" not in edges.roles:
        raise Ambiguous("No column has a usual name for a cost. Which is it?", "weight", [*numeric, NONE])


def edge_attributes(network: Network, edges: Records, rows: list[EdgeRow]) -> dict[str, list[float]]:
    """Those of Moatlab's own edge attributes that the file has. One with other values is left unused."""
    found = {}
    for key, kind in edge_attribute_kinds().items():
        for name in named(key, edges.unused)[:1]:
            try:
                found[key] = [
                    edge_value(row.fields[name], kind, "a value") if name in row.fields else nan
                    for *_, row in rows
                ]
            except InputError as error:
                network.remarks.append(f"In {quoted(name)}, {error}")
                continue
            edges.roles[key] = name
    return found


def undirected(network: Network, edges: Records, rows: list[EdgeRow]) -> tuple[list[EdgeRow], list[int]]:
    """Merges an arc with an earlier opposite one of the same cost. In an undirected file all fields must agree.

    Also gives the places of the arcs that stay one-way.
    """
    waiting: defaultdict[object, list[int]] = defaultdict(list)
    kept: list[EdgeRow] = []
    levels = named("level", edges.unused)
    for u, v, cost, row in rows:
        facts = (
            f"{cost:.9g}",
            *(row.fields.get(name) for name in (levels if network.directed else edges.unused)),
        )
        if waiting[v, u, facts] and u != v:
            waiting[v, u, facts].pop()
        else:
            waiting[u, v, facts].append(len(kept))
            kept.append((u, v, cost, row))
    merged = len(rows) - len(kept)
    if merged:
        network.remarks.append(f"Listed both ways, and merged into one edge each: {count(merged, 'pair')}.")
    one_way = sorted(place for places in waiting.values() for place in places) if network.directed else []
    if one_way:
        network.remarks.append(
            f"Most problems ignore direction; the file has {count(len(one_way), 'one-way arc')}."
        )
    return kept, one_way
