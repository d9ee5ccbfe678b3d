"""The line that says what was read, and the one that says what was not."""

import re

import numpy as np

from engine.basics.wording import count
from engine.formats.network.records import AXES, Network, Records, field_name
from engine.instances.instance import Edges, Instance

_MOST_NAMED = 30  # Of the fields that are not used.
# What the line calls the things that the roles give.
_OF_EDGES = {"ends": ("source", "target"), "costs": ("cost",)}
_OF_VERTICES = {
    "positions": AXES,
    "ids": ("id",),
    "names": ("label",),
    "penalties": ("penalty",),
    "terminals": ("terminal",),
    "groups": ("group",),
    "the root": ("root",),
}


def what_was_read(format_name: str, instance: Instance, network: Network | None = None) -> str:
    vertices = count(instance.n, "vertex")
    if instance.edges is None:
        size = f"{vertices}, with an edge between every two"
    else:
        size = f"{vertices} and {count(len(instance.edges), 'edge')}{_oddities(instance.edges, instance.n)}"
    sources = []
    if network and not network.is_rearranged:
        obvious = () if network.is_table else ("ends", "ids")
        found = _sources(network.edges, _OF_EDGES) | _sources(network.vertices, _OF_VERTICES)
        sources = [f"{what} from {fields}" for what, fields in found.items() if what not in obvious]
    return f"Read {format_name}: {size}{'; ' if sources else ''}{', '.join(sources)}."


def _oddities(edges: Edges, n: int) -> str:
    """Loops and parallel edges are allowed, but are often the sign of a slip."""
    u, v = edges.u, edges.v
    loops = int((u == v).sum())
    pairs = np.where(edges.one_way, n * n + u * n + v, np.minimum(u, v) * n + np.maximum(u, v))[u != v]
    pairs.sort()
    parallel = int((pairs[1:] == pairs[:-1]).sum())
    found = [count(many, noun) for many, noun in ((loops, "loop"), (parallel, "parallel edge")) if many]
    return f" ({', '.join(found)})" if found else ""


def _sources(records: Records | None, meanings: dict[str, tuple[str, ...]]) -> dict[str, str]:
    if records is None:
        return {}
    known = {role for roles in meanings.values() for role in roles}
    others = {role.replace("_", " "): (role,) for role in records.roles if role not in known}
    found = {}
    for what, roles in (meanings | others).items():
        if names := [records.roles[role] for role in roles if records.has(role)]:
            whole = dict.fromkeys(
                re.sub(r"\[[01]\]$", "", name) for name in names
            )  # pos[0] and pos[1] are pos.
            found[what] = " and ".join(map(field_name, whole))
    return found


def what_was_not(network: Network) -> list[str]:
    both = [records for records in (network.vertices, network.edges) if records]
    used = {name for records in both for name in records.roles.values()}
    names = [*map(field_name, network.unused)]
    for records in both:
        whose = "the edges' " if records is network.edges else "the vertices' "
        unused = (name for name in records.unused if not network.is_table or any(records.column(name)))
        names += [(whose if name in used else "") + field_name(name) for name in unused]
    names = list(dict.fromkeys(names))
    more = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
    return [f"Not used: {', '.join(names[:_MOST_NAMED])}{more}."] if names else []
