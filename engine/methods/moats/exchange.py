"""A spanning tree is a cheapest one exactly if no edge is cheaper than the dearest on the path between its ends."""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.rounding import grid_for, on_grid
from engine.instances.instance import Instance, Link
from engine.methods.moats.loads import Loads, pairs_above
from engine.methods.moats.sets import Sets
from engine.runs.certificate import link_prices

_TIED = 1e-12  # The solver takes costs this close for equal, and lengths within their coordinates' rounding.


def cheaper_tree(instance: Instance, links: Sequence[Link]) -> str:
    """Given edges that join all the vertices: a change that makes them cheaper, or ""."""
    if len(links) >= instance.n:
        return "the edges close a cycle"
    loads = _dearest_between(instance, links)
    blur = 16 * np.spacing(np.nanmax(np.abs(instance.xy))) if instance.costs_follow_positions else 0.0
    for u, v, cost in _rivals(instance, loads):
        for edge in np.flatnonzero(loads.on(u, v) > cost * (1 + _TIED) + blur).tolist():
            return f"the tree would be cheaper with edge {instance.name(u[edge])}–{instance.name(v[edge])}"
    return ""


def _rivals(instance: Instance, loads: Loads) -> Iterator[tuple[Ints, Ints, Floats]]:
    if instance.edges is None:
        yield from ((u, v, instance.lengths(u, v)) for u, v in pairs_above(instance, loads))
    else:
        yield instance.edges.u, instance.edges.v, instance.costs


def _dearest_between(instance: Instance, links: Sequence[Link]) -> Loads:
    """Sets that charge each pair the cost of the dearest edge between them in the tree.

    The tree's edges merge sets, cheapest first, and each side of a merge pays half of that edge.
    """
    n, costs = instance.n, np.array(link_prices(instance, links))
    order = np.argsort(costs, kind="stable")
    parent, top = [-1] * (n + len(links)), list(range(n + len(links)))
    for merged, place in enumerate(order.tolist(), start=n):
        for part in (links[place].u, links[place].v):
            while top[part] != part:
                top[part] = top[top[part]]
                part = top[part]
            parent[part] = top[part] = merged
    half = np.append(np.zeros(n), costs[order] / 2)
    half = on_grid(half, grid_for(2 * half[-1]))
    return Loads(Sets(np.array(parent), np.arange(n)), np.append(half[-1] - half, 0.0))
