"""What duals prove, with nothing rounded upwards.

Every solution has need(S) edges across each set S, and an edge that is not overpaid costs at least the duals of the
sets that it leaves. So the solution costs at least the sum of need(S) x y(S), less whatever its edges are overpaid.

Without a root, any vertex of a solution may be taken for one, and the sets around it need nothing. Which vertex that is
we do not know, so the most that the sets around any one vertex are worth is taken off.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np

from engine.basics.ancestry import sums_above
from engine.basics.arrays import Flags, Floats, Ints
from engine.basics.progress import heartbeat
from engine.basics.rounding import below, grid_for, on_grid, whole_numbers
from engine.instances.instance import Instance
from engine.methods.moats.definition import Definition
from engine.methods.moats.loads import Loads, pairs_above
from engine.methods.moats.sets import Sets

_NOISE = 1e-9  # An excess up to this share of all the duals is put down to ties and rounding, and taken off the bound.


class Refuted(Exception):
    """The duals are not feasible."""


@dataclass(frozen=True, eq=False)
class Moats:
    """One phase's duals. `Sets` says what the others mean."""

    parent: Ints
    leaf: Ints
    y: Floats
    unavailable: Sequence[int] = ()  # Edges that are not paid for, and count as bought.
    cuts: Mapping[int, tuple[int, ...]] = field(default_factory=dict)


def moats_bound(definition: Definition, graph: Instance, moats: Moats) -> float:
    sets, unavailable = _read(definition, graph, moats)
    # On this grid no sum of the duals is rounded, so each excess below is the true one.
    grid = grid_for(2 * sets.depths(moats.y).max())
    y, noise = on_grid(moats.y, grid), _NOISE * float(moats.y.sum())
    needs = np.where(y > 0, _needs(definition, graph, sets, unavailable), 0)
    worth = (y / grid).astype(np.int64).astype(object) * needs.astype(object)  # In whole steps of the grid.
    heartbeat()

    # Some of a solution's edges meet all these needs, and they are no more than the needs' sum.
    excess = int(needs.sum()) * _worst_excess(graph, sets, y, unavailable, noise)
    if definition.penalties:
        excess += _penalties_excess(graph, sets, worth, Fraction(grid), noise)
        if "root" not in graph.params:
            excess += sums_above(sets.parent, worth).max(initial=0) * Fraction(grid)
    return max(0.0, below(worth.sum() * Fraction(grid) - excess))


def crossing_bound(
    definition: Definition, graph: Instance, duals: Sequence[tuple[Sequence[int], float]]
) -> float:
    """Any duals give a bound, once each overpaid edge is charged its excess for every copy that may be bought."""
    if not duals:
        return 0.0
    if not (definition.supply and all(0 <= y < np.inf for _, y in duals)):
        raise Refuted("the relaxation's duals are not feasible")
    edges, none = graph.listed, np.zeros(len(graph.listed), dtype=bool)
    amounts, unit = whole_numbers([*(y for _, y in duals), *graph.costs])
    worth, excess = 0, -np.array(amounts[len(duals) :], dtype=object)
    for (members, _), y in zip(duals, amounts, strict=False):
        sets = Sets.one(graph.n, np.array(members))
        worth += y * int(_needs(definition, graph, sets, none)[0])
        excess[edges.leaving(graph.n, sets.members(0))] += y
    most = definition.supply(graph).most.astype(np.intp).astype(object)
    return max(0.0, below((worth - (most * np.maximum(excess, 0)).sum()) * unit))


def _read(definition: Definition, graph: Instance, moats: Moats) -> tuple[Sets, Flags]:
    parent, many = moats.parent, len(moats.y)
    in_order = ((parent > np.arange(len(parent))) | (parent == -1)).all()
    in_range = max(parent.max(initial=-1), moats.leaf.max(initial=-1)) < many
    if not (in_order and in_range and len(parent) == many and len(moats.leaf) == graph.n):
        raise Refuted("the sets are not laminar")
    if (moats.cuts and not definition.vertex_cuts) or (moats.unavailable and not definition.supply):
        raise Refuted("some edges are let off their payments")
    if not all(
        0 <= index < many and min(cut) >= 0 and max(cut) < graph.n for index, cut in moats.cuts.items() if cut
    ):
        raise Refuted("a cut has a vertex that the graph lacks")
    sets = Sets(parent, moats.leaf, moats.cuts)
    for index in np.flatnonzero(~(moats.y >= 0) | np.isinf(moats.y)).tolist():
        raise Refuted(f"the set {graph.set_name(sets.members(index))} has the dual {moats.y[index]:g}")
    edge_count = 0 if graph.edges is None else len(graph.edges)
    if not len(moats.unavailable):  # `isin` would load numpy.ma, which is a fortieth of a launch.
        return sets, np.zeros(edge_count, dtype=bool)
    return sets, np.isin(np.arange(edge_count), moats.unavailable)


def _needs(definition: Definition, graph: Instance, sets: Sets, unavailable: Flags) -> Ints:
    """How many of the edges that are paid for every solution has across each set."""
    needs = np.where(sets.size > 0, definition.needs(graph, sets), 0).astype(np.intp)
    if definition.supply is None or graph.edges is None:
        return needs
    edges, supply = graph.edges, definition.supply(graph)
    granted = supply.built + unavailable * supply.most * supply.capacity
    have = sets.across(edges.u, edges.v, granted)
    for index, cut in sets.cuts.items():
        have[index] = granted[edges.leaving(graph.n, sets.members(index), cut)].sum()
    return np.ceil(np.maximum(needs - have, 0) / supply.capacity.max(initial=1)).astype(np.intp)


def _worst_excess(graph: Instance, sets: Sets, y: Floats, unavailable: Flags, noise: float) -> Fraction:
    """The most by which rounding has overpaid an edge."""
    worst = 0.0
    for u, v, paid, cost in _payments(graph, sets, y, unavailable):
        for edge in np.flatnonzero(paid > cost + noise).tolist():
            low, high = sorted((u[edge], v[edge]))
            raise Refuted(f"edge {graph.name(low)}–{graph.name(high)} is overpaid")
        worst = max(worst, float((paid - cost).max(initial=0.0)))
    return Fraction(np.nextafter(worst, np.inf)) if worst else Fraction(0)


def _payments(
    graph: Instance, sets: Sets, y: Floats, unavailable: Flags
) -> Iterator[tuple[Ints, Ints, Floats, Floats]]:
    """In batches, the ends, payments and costs of all edges that may be overpaid."""
    loads = Loads(sets, sets.depths(y))
    if graph.edges is None or graph.abridged:
        for u, v in pairs_above(graph, loads):
            yield u, v, loads.on(u, v), graph.lengths(u, v)
    if (edges := graph.edges) is None:
        return
    paid = loads.on(edges.u, edges.v)
    for index, cut in sets.cuts.items():
        members = sets.members(index)
        paid[edges.leaving(graph.n, members) & ~edges.leaving(graph.n, members, cut)] -= y[index]
    yield edges.u, edges.v, np.where(unavailable, 0.0, paid), graph.costs


def _penalties_excess(graph: Instance, sets: Sets, worth: Ints, grid: Fraction, noise: float) -> Fraction:
    """The most by which rounding has overpaid the penalties of any vertices that a solution might leave out.

    The family's sets among those vertices are disjoint or nested, so it is enough to look at the family.
    """
    *penalties, step = whole_numbers([*graph.attribute("penalty").tolist(), float(grid)])[0]
    own = np.append(worth * step, 0)
    np.subtract.at(own, sets.leaf, np.array(penalties, dtype=object))
    over, unit = own.tolist(), grid / step
    allowed, worst = int(Fraction(noise) / unit), [0] * (len(sets) + 1)
    for index, outer in enumerate(sets.parent.tolist()):  # By its turn, a set has all that is within it.
        excess, within = over[index], worst[index]
        if excess > allowed:
            raise Refuted(f"the penalty of {graph.set_name(sets.members(index))} is overpaid")
        over[outer] += excess
        if excess > 0 or within:
            worst[outer] += max(within, excess)
    return worst[-1] * unit
