"""Incremental edge cover (Hartline and Sharp, §3.2). The least sum is a single cover, with other weights."""

from collections.abc import Mapping
from fractions import Fraction

import numpy as np

from engine.basics.arrays import Flags, Ints
from engine.basics.late import nx
from engine.basics.rounding import whole_numbers
from engine.basics.wording import count
from engine.instances.instance import Instance
from engine.methods.plans.definition import Definition, Solution, due
from engine.methods.plans.problem import Impossible, Reduction
from engine.methods.plans.problems._plans import level, plan_problem
from engine.runs.connectivity import degrees
from engine.solvers.program import Program

Paid = list[tuple[int, int]]  # Edges, each with how many times it is paid for.


def _cheapest_cover(instance: Instance, times: Mapping[int, int]) -> tuple[Paid, Paid]:
    """The edges worth a look, and the best of them. `times` says at how many levels each target must be covered.

    A target takes its cheapest edge, unless a matching pairs it more cheaply. networkx's is exact on whole numbers.
    """
    rows, cost = instance.listed.rows(), whole_numbers(instance.costs)[0]
    order = [
        edge for edge in sorted(range(len(rows)), key=cost.__getitem__) if rows[edge][0] != rows[edge][1]
    ]
    own = {end: edge for edge in reversed(order) for end in rows[edge][:2] if end in times}
    savings = nx.Graph()
    for edge in order:
        u, v, _ = rows[edge]
        if u in own and v in own and not savings.has_edge(u, v):
            saving = times[u] * cost[own[u]] + times[v] * cost[own[v]] - max(times[u], times[v]) * cost[edge]
            if saving > 0:
                savings.add_edge(u, v, weight=saving, edge=edge)

    def with_singles(pairs: list[tuple[int, int]], singles: list[int]) -> Paid:
        shared = [(savings[u][v]["edge"], max(times[u], times[v])) for u, v in pairs]
        return sorted({*shared, *((own[vertex], times[vertex]) for vertex in singles)})

    matching = list(nx.max_weight_matching(savings))
    matched = {end for pair in matching for end in pair}
    # A free edge may be there twice.
    best = dict(with_singles(matching, [v for v in own if v not in matched]))
    return with_singles(list(savings.edges), list(own)), list(best.items())


def _alone(instance: Instance, number: int) -> Solution | Impossible:
    links = [
        instance.link(edge)
        for edge, _ in _cheapest_cover(instance, dict.fromkeys(due(instance, number), 1))[1]
    ]
    for vertex in _uncovered(instance, number, Solution(tuple(links))):
        return Impossible((vertex,), f"{instance.name(vertex)} has no edge to another vertex")
    return Solution.of(instance, links)


def _least_sum(instance: Instance) -> Reduction:
    """An edge that is built at level ℓ of k is paid for k + 1 − ℓ times."""
    levels, last = instance.attribute("level"), PROBLEM.level_count(instance)
    found = _cheapest_cover(
        instance, {vertex: last + 1 - int(levels[vertex]) for vertex in due(instance, last)}
    )
    offered, taken = (
        tuple((instance.link(edge), last + 1 - times) for edge, times in edges) for edges in found
    )
    return Reduction(offered, taken)


def _uncovered(instance: Instance, number: int, built: Solution) -> list[int]:
    degree = degrees(instance.n, [link for link in built.links if link.u != link.v])
    return [vertex for vertex in due(instance, number) if not degree[vertex]]


def _check(instance: Instance, number: int, built: Solution) -> str:
    return next(
        (f"{instance.name(vertex)} is not covered" for vertex in _uncovered(instance, number, built)), ""
    )


def _levels_left(instance: Instance) -> Ints:
    """At how many levels each vertex must be covered."""
    arrival = instance.attribute("level").astype(np.intp)
    return np.where(arrival > 0, arrival.max() + 1 - arrival, 0)


def _least(instance: Instance, times: Ints) -> Fraction:
    """The cheapest way to cover each vertex so many times, by another reduction than the solver's.

    A perfect matching of the targets and their mirror images is a cover, twice: a target is paired along an edge,
    or else with its image, which stands for its cheapest edge.
    """
    (costs, unit), edges, graph = whole_numbers(instance.costs), instance.listed, nx.Graph()

    def offer(u: int, v: int, cost: int) -> None:
        if not graph.has_edge(u, v) or cost < graph[u][v]["weight"]:
            graph.add_edge(u, v, weight=cost)

    for edge in np.flatnonzero(~_useless(instance)).tolist():
        u, v = int(edges.u[edge]), int(edges.v[edge])
        for end in (u, v):
            if times[end]:
                offer(end, ~end, 2 * int(times[end]) * costs[edge])
        if times[u] and times[v]:
            offer(u, v, int(max(times[u], times[v])) * costs[edge])
            offer(~u, ~v, int(max(times[u], times[v])) * costs[edge])
    parts = (graph.subgraph(part).copy() for part in nx.connected_components(graph))
    total: int = sum(graph[u][v]["weight"] for part in parts for u, v in nx.min_weight_matching(part))
    return total * unit / 2


def _useless(instance: Instance) -> Flags:
    """No plan needs a loop, or an edge that costs more than the cheapest edges at its two ends together."""
    edges, cheapest = instance.listed, np.full(instance.n, np.inf)
    for end in (edges.u, edges.v):
        np.minimum.at(cheapest, end, np.where(edges.u == edges.v, np.inf, instance.costs))
    return (instance.costs > cheapest[edges.u] + cheapest[edges.v]) | (edges.u == edges.v)


def _rows(program: Program, x: Ints, instance: Instance, number: int) -> None:
    program.most[x[_useless(instance)]] = 0
    for star in _stars(instance, number):
        program.at_least(x[star], 1, 1)


def _stars(instance: Instance, number: int) -> list[Ints]:
    return [np.flatnonzero(instance.listed.leaving(instance.n, np.array([v]))) for v in due(instance, number)]


PROBLEM = plan_problem(
    "find its cheapest cover alone",
    "add the cover chosen for it",
    name="incremental-edge-cover",
    title="Incremental edge cover",
    order=310,
    statement="Touch each vertex with an edge by the level at which it arrives, and never remove an edge.",
    source="Hartline and Sharp, §3.2 and §4",
    attributes=(level("the vertex must be covered"),),
    guarantee_text="1 for the sum; for the ratio, φ for two levels and 4 for more",
    noun="cover",
    task=lambda instance, number: f"cover {count(len(due(instance, number)), 'vertex')}",
    alone=_alone,
    definition=Definition(
        check=_check,
        least=lambda instance, number: _least(
            instance, np.isin(np.arange(instance.n), due(instance, number)) * 1
        ),
        least_sum=lambda instance: _least(instance, _levels_left(instance)),
    ),
    rows=_rows,
    demands=_stars,
    demands_text="the edges at a vertex that has arrived by level ℓ",
    least_sum=_least_sum,
)
