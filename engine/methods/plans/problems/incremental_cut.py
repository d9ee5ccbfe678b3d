"""Incremental cut (Hartline and Sharp, §3.1): the edges arrive level by level."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

import numpy as np

from engine.basics.arrays import Ints
from engine.basics.late import nx
from engine.basics.rounding import whole_numbers
from engine.basics.wording import count
from engine.instances.instance import Instance
from engine.methods.plans.definition import Definition, Solution
from engine.methods.plans.problem import Impossible
from engine.methods.plans.problems._plans import level, plan_problem
from engine.runs.connectivity import reached_without
from engine.runs.problem import DIRECTED, Parameter, source_and_target, unmarked_ends
from engine.solvers.program import Program


def _present(instance: Instance, number: int) -> Ints:
    return np.flatnonzero(instance.listed.attribute("level", 1) <= number)


def _arcs(instance: Instance, number: int) -> Iterator[tuple[int, int, int]]:
    edges = instance.listed
    for edge in _present(instance, number).tolist():
        if (u := int(edges.u[edge])) != (v := int(edges.v[edge])):
            yield from [(u, v, edge), (v, u, edge)][: 1 if edges.one_way[edge] else 2]


def _alone(instance: Instance, number: int) -> Solution | Impossible:
    """networkx's flows are exact only on whole numbers."""
    (source, target), cost = source_and_target(instance), whole_numbers(instance.costs)[0]
    if source == target:
        return Impossible((source,), f"{instance.name(source)} is both the source and the target")
    graph = nx.empty_graph(instance.n, nx.DiGraph)
    for u, v, edge in _arcs(instance, number):
        graph.add_edge(u, v, capacity=cost[edge] + graph.get_edge_data(u, v, {"capacity": 0})["capacity"])
    side = nx.minimum_cut(graph, source, target)[1][0]
    side = nx.descendants(graph.subgraph(side), source) | {source}
    return Solution.of(
        instance, [instance.link(e) for u, v, e in _arcs(instance, number) if u in side and v not in side]
    )


def _extend(instance: Instance, number: int, built: Solution, chosen: Solution) -> Solution:
    """An edge can be cut only once it is there."""
    present = set(_present(instance, number).tolist())
    return Solution.of(instance, (*built.links, *(link for link in chosen.links if link.index in present)))


def _check(instance: Instance, number: int, built: Solution) -> str:
    (source, target), present = source_and_target(instance), instance.listed.attribute("level", 1) <= number
    if not all(link.index is not None and present[link.index] for link in built.links):
        return "an edge is cut before it is there"
    if target in reached_without(instance, source, present, built.links):
        return "the source still reaches the target"
    return ""


def _largest_flow(instance: Instance, number: int) -> Fraction:
    """No cut is cheaper than a flow, and the cheapest equals the largest."""
    edges, (capacities, unit), room = (
        instance.listed,
        whole_numbers(instance.costs),
        Counter[tuple[int, int]](),
    )
    for (u, v, _), arrival, one_way, capacity in zip(
        edges.rows(), edges.attribute("level", 1), edges.one_way, capacities, strict=True
    ):
        if arrival <= number and u != v:
            room[u, v] += capacity
            room[v, u] += 0 if one_way else capacity
    network = nx.empty_graph(instance.n, nx.DiGraph)
    network.add_edges_from((u, v, {"capacity": capacity}) for (u, v), capacity in room.items())
    flow: int = nx.maximum_flow_value(
        network, *source_and_target(instance), flow_func=nx.flow.shortest_augmenting_path
    )
    return flow * unit


def _rows(program: Program, x: Ints, instance: Instance, number: int) -> None:
    """A vertex's side rises from 0 at the source to 1 at the target, and only across an edge that is cut."""
    (source, target), side = source_and_target(instance), program.variables(np.zeros(instance.n), whole=False)
    program.at_least(side[[target, source]], [1, -1], 1)
    program.most[np.delete(x, _present(instance, number))] = 0
    for u, v, edge in _arcs(instance, number):
        program.at_least([x[edge], side[u], side[v]], [1, 1, -1], 0)


def _paths(instance: Instance, number: int) -> Iterator[list[int]]:
    network = nx.empty_graph(instance.n, nx.MultiDiGraph)
    network.add_edges_from((u, v, edge, {}) for u, v, edge in _arcs(instance, number))
    for path in nx.all_simple_edge_paths(network, *source_and_target(instance)):
        yield [edge for _, _, edge in path]


def _advice(instance: Instance) -> str:
    if advice := unmarked_ends(instance):
        return advice
    if instance.edges is None:
        return "Every pair of points is an edge. Draw edges to make a network of your own."
    return ""


PROBLEM = plan_problem(
    "find its minimum cut alone",
    "cut those chosen edges that are there",
    name="incremental-cut",
    title="Incremental cut",
    order=320,
    statement="Keep the source cut off from the target as edges arrive, level by level, and never mend a cut edge.",
    source="Hartline and Sharp, §3.1 and §4",
    parameters=(
        Parameter("source", "vertex", "the vertex that must not reach the target", role="source"),
        Parameter("target", "vertex", "the vertex that it must not reach", role="target"),
    ),
    edge_attributes=(replace(level("the edge arrives"), symbol="L", default=1), DIRECTED),
    guarantee_text="φ for two levels and 4 for more",
    noun="cut",
    verb="cuts",
    task=lambda instance, number: f"cut a network of {count(len(_present(instance, number)), 'edge')}",
    alone=_alone,
    extend=_extend,
    definition=Definition(
        levels=lambda instance: int(instance.listed.attribute("level", 1).max(initial=1)),
        check=_check,
        least=_largest_flow,
    ),
    rows=_rows,
    demands=_paths,
    demands_text="a path from the source to the target, along edges that are there at level ℓ",
    advice=_advice,
)
