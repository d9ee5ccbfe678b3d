"""Small instances of the vertex cut, and their optima by trying every cut."""

from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
from scipy.spatial import Delaunay

import moatlab
from tests.support.build import small_graph

PROBLEM = "k-way-vertex-cut"


def small_cut(problem, seed):
    """With loops, parallel edges, lone vertices, intervals that only touch, and budgets from 0 to beyond n."""
    rng = Random(seed)
    method = ("treewidth", "interval", "layers", "greedy")[seed % 4]
    params = {"method": method, "budget": rng.choice([0, 1, 1, 2, 2, 3, 3, 9])}
    if method == "interval":
        return on_intervals(rng, rng.randint(1, 7), **params)
    if method == "layers":
        period = rng.choice([None, 2, 3])
        return moatlab.from_networkx(plane_graph(rng, rng.randint(3, 8)), problem, period=period, **params)
    return moatlab.from_networkx(small_graph(rng, rng.choice([6, 8]), 10)[0], problem, **params)


def on_intervals(rng, n, **params):
    starts = [rng.randint(-4, n) for _ in range(n)]
    ends = [start + rng.choice([0, 0.5, 1, 1, 2, 4, 7]) for start in starts]
    if rng.random() < 0.3:
        return moatlab.from_points([(v, v % 2) for v in range(n)], PROBLEM, start=starts, end=ends, **params)
    graph = nx.empty_graph(n)
    graph.add_edges_from(
        (u, v) for u, v in combinations(graph, 2) if starts[u] <= ends[v] and starts[v] <= ends[u]
    )
    return moatlab.from_networkx(graph, PROBLEM, start=starts, end=ends, **params)


def plane_graph(rng, n, kept=0.8):
    """Part of a triangulation of points that lie in ever smaller triangles, so that it has many layers."""
    turns = np.array([2.1 * v + v // 3 + 0.3 * rng.random() for v in range(n)])
    xy = np.column_stack([np.cos(turns), np.sin(turns)]) * 0.35 ** (np.arange(n) // 3)[:, None]
    graph = nx.Graph()
    graph.add_nodes_from((v, {"x": x, "y": y}) for v, (x, y) in enumerate(xy.tolist()))
    for corners in Delaunay(xy).simplices.tolist():
        nx.add_cycle(graph, corners)
    graph.remove_edges_from([edge for edge in graph.edges if rng.random() > kept])
    return graph


def graph_of(instance):
    graph = nx.empty_graph(instance.n)
    if instance.edges is not None:
        graph.add_edges_from((u, v) for u, v, _ in instance.edges.rows() if u != v)
        return graph
    starts, ends = instance.attribute("start"), instance.attribute("end")
    graph.add_edges_from(
        (u, v) for u, v in combinations(graph, 2) if starts[u] <= ends[v] and starts[v] <= ends[u]
    )
    return graph


def parts(graph, cut):
    unseen, found = set(graph) - set(cut), []
    while unseen:
        part = [unseen.pop()]
        for vertex in part:
            reached = unseen.intersection(graph.adj[vertex])
            unseen -= reached
            part += reached
        found.append(set(part))
    return found


def cuts(vertices, budget):
    return (cut for size in range(min(budget, len(vertices)) + 1) for cut in combinations(vertices, size))


def optimum(instance, forbidden=()):
    graph = graph_of(instance)
    allowed = [vertex for vertex in graph if vertex not in forbidden]
    return max(len(parts(graph, cut)) for cut in cuts(allowed, instance.params["budget"]))
