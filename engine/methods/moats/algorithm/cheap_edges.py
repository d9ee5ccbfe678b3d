"""The run on a dense graph, found without putting most of its edges into a heap.

As for points in `candidates`, moats grow on a few edges at each vertex. If their duals overpay none of the others, the
run is that of the whole graph. Otherwise the overpaid ones join, and it is run again.
"""

from dataclasses import replace

import numpy as np

from engine.basics.arrays import Flags, Floats, Ints
from engine.basics.progress import heartbeat
from engine.methods.moats.algorithm.growth_record import NO_EDGE, Growth
from engine.methods.moats.algorithm.heap_growth import grow
from engine.methods.moats.functions import Tally
from engine.methods.moats.loads import Loads
from engine.solvers.flows import component_of

FEWEST_EDGES, _AT_A_VERTEX = (
    200_000,
    25,
)  # A graph with fewer, in all or at each vertex, is not worth thinning.
_ROUNDS = 6  # Each picks the best edge that is left at every vertex.
_NEARLY = 1.2  # Near misses come along, because the next run will differ a little.
_BATCH = 1 << 18


def grow_on_edges(
    n: int, u: Ints, v: Ints, cost: Floats, h: Tally, penalty: Floats | None, spared: int = 0
) -> Growth:
    if len(cost) < max(FEWEST_EDGES, _AT_A_VERTEX * n):
        return grow(n, u, v, cost, h, penalty, spared)
    chosen = _connected(n, u, v, cost, _least(n, u, v, cost, _ROUNDS))
    while True:
        edges = np.flatnonzero(chosen)
        growth = grow(n, u[edges], v[edges], cost[edges], h, penalty, spared)
        near, slack = _nearly_paid(u, v, cost, growth.loads(n), ~chosen)
        if slack.min(initial=0.0) >= -growth.noise:
            break
        chosen[near[_least(n, u[near], v[near], slack, _ROUNDS)]] = True
    steps = growth.steps.copy()
    steps["edge"] = np.where(steps["edge"] == NO_EDGE, NO_EDGE, edges[steps["edge"]])
    return replace(growth, u=u, v=v, cost=cost, steps=steps)


def _least(n: int, u: Ints, v: Ints, value: Floats, rounds: int) -> Flags:
    """Some edges of least value at each vertex. A tie goes to the first, so a round picks at most n."""
    value, chosen = np.where(u == v, np.inf, value), np.zeros(len(value), dtype=bool)
    for _ in range(rounds):
        heartbeat()
        least = np.full(n, np.inf)
        for end in (u, v):
            np.minimum.at(least, end, value)
        first = np.full(n, len(value))
        for end in (u, v):
            best = np.flatnonzero((value == least[end]) & (value < np.inf))
            np.minimum.at(first, end[best], best)
        picked = first[first < len(value)]
        chosen[picked], value[picked] = True, np.inf
    return chosen


def _connected(n: int, u: Ints, v: Ints, cost: Floats, chosen: Flags) -> Flags:
    """With enough more to join all that the graph joins, or a set would seem to have no way out."""
    while True:
        part = component_of(n, u[chosen], v[chosen])
        if not (bridges := _least(n, part[u], part[v], cost, 1)).any():
            return chosen
        chosen = chosen | bridges


def _nearly_paid(u: Ints, v: Ints, cost: Floats, loads: Loads, among: Flags) -> tuple[Ints, Floats]:
    """Those edges, and what each lacks, which is negative if it is overpaid."""
    edges, slacks = [], []
    for start in range(0, len(cost), _BATCH):
        heartbeat()
        batch = start + np.flatnonzero(among[start : start + _BATCH])
        batch = batch[_NEARLY * (loads.radius[u[batch]] + loads.radius[v[batch]]) > cost[batch]]
        paid = loads.on(u[batch], v[batch])
        near = _NEARLY * paid > cost[batch]
        edges.append(batch[near])
        slacks.append((cost[batch] - paid)[near])
    return np.concatenate(edges), np.concatenate(slacks)
