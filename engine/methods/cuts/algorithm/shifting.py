"""Baker's shifting on a planar graph (Algorithm 9): forbid every w-th layer, and solve the rest exactly."""

from dataclasses import dataclass

from engine.methods.cuts.algorithm.states import Lister
from engine.methods.cuts.algorithm.treewidth import Tables
from engine.methods.cuts.graph import Graph, graph_of, pairs_of, pieces


@dataclass(frozen=True)
class Shift:
    layers: tuple[int, ...]  # Those that are forbidden.
    groups: tuple[tuple[int, ...], ...]
    stands_for: list[int]  # For each vertex of the contracted graph, the least of those that it is made of.
    tables: Tables


def shifts_of(graph: Graph, layer: list[int], period: int, budget: int) -> list[Shift]:
    """With fewer layers than the period, the last shift forbids nothing, and further ones would repeat it."""
    lister, deepest = Lister(budget), max(layer)
    firsts = range(1, min(period, deepest + 1) + 1)
    return [_shift(graph, layer, tuple(range(first, deepest + 1, period)), lister) for first in firsts]


def _shift(graph: Graph, layer: list[int], layers: tuple[int, ...], lister: Lister) -> Shift:
    """A layer may be disconnected. To make all of it one vertex, as Lemma 8.12 does, would join what is apart."""
    groups = pieces(graph, (vertex for vertex, number in enumerate(layer) if number in layers))
    least = {vertex: group[0] for group in groups for vertex in group}
    stands_for = [vertex for vertex in range(len(graph)) if least.get(vertex, vertex) == vertex]
    place = {vertex: index for index, vertex in enumerate(stands_for)}
    merged = ([place[least.get(end, end)] for end in pair] for pair in pairs_of(graph))
    tables = Tables(graph_of(len(place), merged), lister, {place[group[0]] for group in groups})
    return Shift(layers, tuple(map(tuple, groups)), stands_for, tables)


def shifting_bound(best: int, period: int, budget: int) -> int:
    """The most that the optimum can be, for 3 ≤ w ≤ s, if the best shift gives `best`.

    Take an optimal cut. A shift may use all of it but its forbidden vertices. Put those back a connected group at a
    time: one that touches d components loses d − 1. Over all shifts there are g ≤ s groups. Shrink each of them, and
    each component, to a point. The edges between the two kinds make a simple bipartite planar graph, so there are at
    most 2(optimum + g) − 4, or fewer than three points and no loss. So the shifts lose at most 2 × optimum + s − 4 in
    all, and w × best ≥ w × optimum − (2 × optimum + s − 4).
    """
    return max(best, (period * best + budget - 4) // (period - 2))
