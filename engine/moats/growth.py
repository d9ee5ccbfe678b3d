"""The edge addition stage (Figures 3-1, 3-12 and 7-8).

The tie rule: when several constraints become tight together, penalties go first, oldest set first; then
edges, in the order of the file, or for points in the order of the pair (first vertex, second vertex). Each
is a step of its own, and the active sets are found again after each.
"""

from collections.abc import Generator
from math import inf

import numpy as np

from engine.events import Event, MoatsGrew, Started, Stuck, TightEdge
from engine.instance import Instance, Link
from engine.moats.active_sets import Components
from engine.moats.edge_search import edge_search
from engine.moats.ties import Ties


def grow_moats(instance: Instance, sets: Components) -> Generator[Event, None, list[Link] | None]:
    """Buys edges until no set is active. Returns them in order, or None if no solution exists.

    Invariant: d[v] is the sum of the duals of the sets that hold v. So an edge between two components has
    been paid d[u] + d[v], which never exceeds its cost; an edge inside a component is paid no further.
    """
    bought: list[Link] = []
    d, now = np.zeros(instance.n), 0.0
    ties = Ties(instance)
    search = edge_search(instance, sets, ties)
    yield Started(tuple(sets.active))

    while sets.active:
        edge_time, edge = search.next_tight(d, now)
        penalty_time, poorest = sets.next_exhausted(ties)
        then = min(edge_time, penalty_time)
        if then == inf:
            yield Stuck(sets.smallest_active())
            return None
        if penalty_time <= ties.latest(then):
            edge = None

        if then > ties.latest(now):
            until = (
                TightEdge(edge, (float(d[edge.u]), float(d[edge.v])), int(sets.a[edge.u] + sets.a[edge.v]))
                if edge
                else sets.penalty_left(poorest, now)
            )
            yield MoatsGrew(then - now, then, len(sets.active), until)
            d += (then - now) * sets.a
            now = then

        if edge:
            bought.append(edge)
            yield from sets.join(edge, (float(d[edge.u]), float(d[edge.v])), now)
        else:
            yield sets.exhaust(poorest)
    return bought
