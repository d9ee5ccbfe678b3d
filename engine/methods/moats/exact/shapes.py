"""Constraints for whole solutions: they give trees, paths and cycles their shape, or speed the search."""

from collections.abc import Callable, Sequence

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.late import nx
from engine.methods.moats.exact.model import Model

Shaper = Callable[[Model], object]
Checker = Callable[[Model, Floats], bool]

_MOST_FLOW_VARIABLES = 150_000


def degrees(least: int, most: int) -> Shaper:
    def shape(model: Model) -> None:
        for vertex in range(model.n):
            model.program.at_least(model.at(vertex), 1, least)
            model.program.at_most(model.at(vertex), 1, most)

    return shape


def edge_count(count: int) -> Shaper:
    return lambda model: model.program.equal(model.x, 1, count)


def in_twos(model: Model, columns: Ints) -> Ints:
    """Makes each of these variables 0 or 2, and gives the halves."""
    halves = model.program.variables(np.zeros(len(columns)))
    for column, half in zip(columns, halves, strict=True):
        model.program.equal([column, half], [1, -2], 0)
    return halves


def parities(odd: Sequence[bool]) -> Shaper:
    def shape(model: Model) -> None:
        for vertex, half in enumerate(model.program.variables(np.zeros(model.n), model.n)):
            columns = model.at(vertex)
            model.program.equal([*columns, half], [1] * len(columns) + [-2], odd[vertex])

    return shape


def directed_trees(
    model: Model, root: int, targets: Sequence[int], wanted: Sequence[int] | None = None
) -> None:
    """Sends one unit, or the value of its `wanted` variable, from the root to each target along one orientation.

    This relaxation is far tighter than the undirected cuts, which makes the search short.
    """
    m = len(model.edges)
    if 2 * m * len(targets) > _MOST_FLOW_VARIABLES:
        return
    arcs = model.program.variables(np.zeros(2 * m), whole=False)
    for edge in range(m):
        model.program.at_least([model.x[edge], arcs[edge], arcs[edge + m]], [1, -1, -1], 0)
    for place, target in enumerate(targets):
        flows = _flow(model, {root: 1, target: -1}, None if wanted is None else wanted[place])
        for arc, flow in zip(arcs, flows, strict=True):
            model.program.at_least([arc, flow], [1, -1], 0)


def joined_groups(groups: Sequence[Sequence[int]]) -> Shaper:
    def shape(model: Model) -> None:
        for group in groups:
            if len(group) > 1:
                directed_trees(model, group[0], group[1:])

    return shape


def routed(demands: Sequence[dict[int, int]], capacity: float | None = None) -> Shaper:
    """Each demand, which gives its vertices' supplies, must fit through what is bought, on its own."""

    def shape(model: Model) -> None:
        m = len(model.edges)
        for supplies in demands if 10 * m * len(demands) < _MOST_FLOW_VARIABLES else ():
            flows, need = _flow(model, supplies), sum(max(amount, 0) for amount in supplies.values())
            for e in range(m):
                room = min(need, capacity or model.capacity[e])
                model.program.at_least([model.x[e], flows[e], flows[e + m]], [room, -1, -1], -model.built[e])

    return shape


def _flow(model: Model, supplies: dict[int, int], times: int | None = None) -> Ints:
    tails, heads = np.append(model.edges.u, model.edges.v), np.append(model.edges.v, model.edges.u)
    flows = model.program.variables(np.zeros(len(tails)), np.inf, whole=False)
    for vertex in range(model.n):
        out, into, supply = flows[tails == vertex], flows[heads == vertex], supplies.get(vertex, 0)
        columns, factors = [*out, *into], [1] * len(out) + [-1] * len(into)
        if times is None:
            model.program.equal(columns, factors, supply)
        else:
            model.program.equal([*columns, times], [*factors, -supply], 0)
    return flows


def no_cycles(model: Model, x: Floats) -> bool:
    cyclic = [part for part in model.components(x) if x[model.within(part)].sum() >= len(part)]
    for part in cyclic:
        model.program.at_most(model.within(part), 1, len(part) - 1)
    return bool(cyclic)


def at_most_size(k: int, forest: bool) -> Checker:
    """No k + 1 vertices are connected."""

    def check(model: Model, x: Floats) -> bool:
        graph = nx.Graph((int(model.edges.u[e]), int(model.edges.v[e]), {"x": e}) for e in np.flatnonzero(x))
        found = False
        for start in graph:
            tree = list(nx.dfs_edges(graph, start))[:k]
            if len(tree) == k:
                found, members = True, np.array([start, *(v for _, v in tree)])
                columns = model.within(members) if forest else np.array([graph.edges[e]["x"] for e in tree])
                model.program.at_most(columns, 1, k - 1)
        return found

    return check
