"""Covering trees and latency covers, at usual sizes and at the limits: python -m benchmarks.trees

The peer is networkx's minimum spanning tree of the same points, which knows nothing of groups.
"""

from dataclasses import replace
from functools import partial
from math import dist
from random import Random

import networkx as nx

import moatlab
from benchmarks.timing import report, seconds

TREE, WALK = "covering-steiner-tree", "latency-cover"
# The problem and its method, then the points, the groups, their size and their need.
CASES = (
    (TREE, None, 150, 20, 6, 3),
    (TREE, None, 400, 60, 10, 5),
    (TREE, None, 400, 10, 300, 1),
    (WALK, "orienteering", 14, 8, 5, 3),
    (WALK, "orienteering", 17, 60, 8, 3),
    (WALK, "tree-lp", 40, 10, 6, 3),
    (WALK, "tree-lp", 100, 20, 16, 3),
)


def scattered(problem: str, method: str | None, n: int, many: int, size: int, need: int) -> moatlab.Instance:
    """Each group's members lie anywhere, which takes more cuts than groups of neighbours do."""
    rng = Random(1)
    points = [(rng.random(), rng.random()) for _ in range(n)]
    groups = [rng.sample(range(2, n + 1), size) for _ in range(many)]
    instance = moatlab.from_points(points, problem, root=1, groups=groups, needs=need)
    return replace(instance, params={**instance.params, "method": method}) if method else instance


def solved(instance: moatlab.Instance) -> None:
    """From a copy, which has cached nothing yet."""
    assert moatlab.solve(replace(instance)).certified


def spanning_tree(points: list[list[float]]) -> None:
    graph = nx.complete_graph(len(points))
    nx.set_edge_attributes(graph, {(u, v): dist(points[u], points[v]) for u, v in graph.edges}, "weight")
    nx.minimum_spanning_tree(graph)


if __name__ == "__main__":
    for case in CASES:
        problem, method, n, many, size, need = case
        instance = scattered(*case)
        ours = seconds(partial(solved, instance), repeats=1)
        peer = seconds(partial(spanning_tree, instance.xy.tolist()), repeats=3)
        title = f"`{method or problem}`, {n} points, {many} groups that need {need} of {size}"
        report(title, ours, "networkx, the spanning tree alone", peer)
