"""Vertex cover (Bar-Yehuda and Even, 1981): edges pay, and vertices are bought."""

from dataclasses import replace
from random import Random

import numpy as np

from engine.basics.arrays import Ints
from engine.basics.errors import InputError
from engine.basics.late import spatial
from engine.instances.instance import Edges, Instance
from engine.instances.spreading import spread_out
from engine.methods.prices import programs
from engine.methods.prices.definition import Definition
from engine.methods.prices.problem import PriceProblem
from engine.methods.prices.problems._lines import by_prices
from engine.methods.prices.system import System
from engine.runs.problem import Attribute

MOST_POINTS = 1000  # Without listed edges, every pair of them is one.


def _edges(instance: Instance) -> Edges:
    return Edges.all_pairs(instance.n) if instance.edges is None else instance.edges


def _case(instance: Instance) -> Instance:
    """All edges are alike, wherever their ends are."""
    if instance.edges is None and instance.n > MOST_POINTS:
        raise InputError(
            f"Among points, every pair is an edge, so vertex cover takes at most {MOST_POINTS:,}. Give it a graph."
        )
    edges = _edges(instance)
    return replace(instance, edges=Edges.of_columns(edges.u, edges.v, np.ones(len(edges))))


def _system(case: Instance) -> System:
    members: list[list[int]] = [[] for _ in range(case.n)]
    for edge, (u, v, _) in enumerate(case.listed.rows()):
        for end in {u, v}:
            members[end].append(edge)
    return System(members, case.attribute("opening_cost", 1).tolist(), len(case.listed))


def _covering(instance: Instance) -> tuple[Ints, Ints]:
    edges = _edges(instance)
    places, has_two_ends = np.arange(len(edges)), edges.u != edges.v
    return np.append(places, places[has_two_ends]), np.append(edges.u, edges.v[has_two_ends])


def _remark(instance: Instance) -> str:
    given = np.array([]) if instance.edges is None else instance.edges.given_cost
    differ = len(np.unique(given[~np.isnan(given)])) > 1
    return 'Vertex cover ignores the edges\' costs. A vertex costs its "opening_cost".' if differ else ""


def _with_costs(graph: Instance, rng: Random) -> Instance:
    edges = Edges.of_columns(graph.listed.u, graph.listed.v, np.ones(len(graph.listed)))
    costs = np.array([2 + int(11 * rng.random()) for _ in graph.ids], dtype=np.float64)
    return replace(graph, edges=edges, attributes={"opening_cost": costs})


def _random_on(points: Instance, rng: Random) -> Instance:
    """Two near points are joined if no third is nearer to their middle, so no edges cross."""
    pairs: list[tuple[int, int]] = []
    if points.n > 1:
        tree = spatial.KDTree(points.xy)
        near = tree.query(points.xy, k=min(6, points.n))[1].tolist()
        pairs = sorted({(min(u, v), max(u, v)) for u, others in enumerate(near) for v in others if u != v})
        first, second = points.xy[np.array(pairs).T]
        within = tree.query_ball_point(
            (first + second) / 2, 0.501 * np.hypot(*(first - second).T), return_length=True
        )
        pairs = [pair for pair, many in zip(pairs, within, strict=True) if many == 2]
    return _with_costs(replace(points, edges=Edges.of((u, v, 1.0) for u, v in pairs)), rng)


PROBLEM = PriceProblem(
    name="vertex-cover",
    title="Vertex cover",
    order=200,
    statement="Buy the cheapest vertices that touch every edge.",
    source="Bar-Yehuda and Even 1981",
    attributes=(Attribute("opening_cost", "what the vertex costs", "amount", "costs ", 1),),
    function_text="Each edge has a price, which it pays to both of its ends. No vertex is paid more than it costs.",
    guarantee_text="2",
    program=programs.of_vertices,
    pseudocode=lambda _: by_prices("edge", "e", "an end of e", "vertex"),
    definition=Definition(costs=lambda instance: instance.attribute("opening_cost", 1), covering=_covering),
    case=_case,
    system=_system,
    bought="vertex",
    payer="edge",
    on_edges=True,
    heeds_costs=False,
    advice=lambda instance: (
        "Every two points are joined, until you draw edges."
        if instance.edges is None and instance.n > 2
        else ""
    ),
    remark=_remark,
    random_on=lambda points, rng: _random_on(spread_out(points), rng),
    exercise_on=_with_costs,
)
