"""The edge addition stage (Figures 3-1, 3-12 and 7-8).

The tie rule: when several constraints become tight together, penalties go first, oldest set first; then
edges, in the order of the file, or for points in the order of the pair (first vertex, second vertex). Each
is a step of its own, and the active sets are found again after each.
"""

from collections.abc import Generator, Iterator
from math import inf

import numpy as np

from engine.basics.arrays import Floats
from engine.instances.instance import Instance, Link
from engine.methods.moats.algorithm.active_sets import ActiveSets, Components
from engine.methods.moats.algorithm.candidates import grow_on_points
from engine.methods.moats.algorithm.cheap_edges import grow_on_edges
from engine.methods.moats.algorithm.edge_search import edge_search
from engine.methods.moats.algorithm.growth_record import events_of, until_satisfied
from engine.methods.moats.algorithm.ties import Ties
from engine.methods.moats.algorithm.violated_sets import bits
from engine.methods.moats.events import MoatsGrew, Stuck
from engine.methods.moats.functions import SetFunction, Tally
from engine.runs.events import Event

MOST_VERTICES_SCANNED = 160


def grow_components(
    instance: Instance, h: SetFunction, penalty: Floats | None = None, all_grow: bool = False, spared: int = 0
) -> Iterator[Event]:
    """Chooses between the textbook loop and the fast one, which give the same run unless there are ties."""
    if instance.n <= MOST_VERTICES_SCANNED:
        return grow_moats(instance, Components(instance.n, h, penalty, all_grow), spared)
    tally = h if isinstance(h, Tally) else _by_masks(instance.n, h)
    grows = Tally(bool) if all_grow else tally
    if instance.edges is None:
        growth = grow_on_points(instance, grows, penalty, spared)
    else:
        growth = grow_on_edges(
            instance.n, instance.edges.u, instance.edges.v, instance.costs, grows, penalty, spared
        )
    if all_grow:
        growth = until_satisfied(growth, instance.n, tally)
    return events_of(growth, Ties(instance), instance.n, listed=instance.edges is not None)


def _by_masks(n: int, h: SetFunction) -> Tally:
    """Any function is a tally, if each vertex weighs a bit of its own."""
    return Tally(
        lambda mask: bool(h(bits(mask))), np.array([1 << vertex for vertex in range(n)], dtype=object)
    )


def grow_moats(
    instance: Instance, sets: ActiveSets, spared: int = 0
) -> Generator[Event, None, list[Link] | None]:
    """Buys edges until no set is active, or only `spared` are. Returns them in order, or None if no solution exists.

    Invariant: d[v] is the sum of the duals of the sets that hold v. An edge that leaves an active set has
    never had both ends in one, so it has been paid d[u] + d[v], which never exceeds its cost.
    """
    bought: list[Link] = []
    d, now = np.zeros(instance.n), 0.0
    ties = Ties(instance)
    search = edge_search(instance, sets, ties)
    yield sets.start()

    while len(sets.active) > spared:
        edge_time, edge = search.next_tight(d, now)
        penalty_time, poorest = sets.next_exhausted(ties)
        then = min(edge_time, penalty_time)
        if then == inf:
            yield Stuck(sets.smallest_active())
            return None
        if penalty_time <= ties.latest(then):
            edge = None

        epsilon = then - now if then > ties.latest(now) else 0.0
        if epsilon:
            yield MoatsGrew(epsilon, then, len(sets.active), edge or sets.penalty_left(poorest, now))
            d += epsilon * sets.a
            now = then

        if edge:
            bought.append(edge.link)
            yield from sets.add(edge.link, edge.paid_after(epsilon), now)
        else:
            yield sets.exhaust(poorest)
    return bought
