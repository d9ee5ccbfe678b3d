"""Small instances with groups and a root, and their optima by trying every tree and every order."""

from dataclasses import replace
from itertools import combinations, permutations
from math import fsum, inf
from random import Random

import networkx as nx

import moatlab
from tests.support.build import edge_rows, small_graph


def small_groups(problem, seed):
    """With ties, zero costs, loops, parallel edges, rounded distances, and members out of reach."""
    rng = Random(seed)
    graph, scale = small_graph(rng, 6, 9)
    ids = list(graph)
    groups = [
        rng.sample(ids, rng.randint(1, min(4, len(ids)))) for _ in range(rng.choice([0, 1, 2, 3, 3, 4, 5]))
    ]
    params = {"root": rng.choice(ids), "groups": groups, "seed": rng.randint(0, 9)}
    params["needs"] = [rng.randint(1, len(group)) for group in groups]
    if problem == "latency-cover":
        params["method"] = rng.choice(["orienteering", "tree-lp"])
        if params["method"] == "orienteering" and rng.random() < 0.4:
            params["radius"] = scale * rng.choice([0, 1, 2 * rng.random()])
    if rng.random() < 0.7:
        return moatlab.from_networkx(graph, problem, **params)
    points = {name: (rng.randint(0, 5), rng.randint(0, 4)) for name in ids}
    instance = moatlab.from_points(points, problem, metric=rng.choice(["l1", "l2", "linf"]), **params)
    return replace(instance, rounding="nearest") if rng.random() < 0.3 else instance


def graph_of(instance):
    graph = nx.empty_graph(instance.ids)
    graph.add_weighted_edges_from(sorted(edge_rows(instance), key=lambda row: -row[2]))
    return graph


def _needs(instance):
    groups = instance.params["groups"]
    return list(zip(map(set, groups), instance.params.get("needs") or [1] * len(groups), strict=True))


def cover_times(instance, order, distance=None):
    distance = distance or dict(nx.all_pairs_dijkstra_path_length(graph_of(instance)))
    radius, needs = instance.params.get("radius"), _needs(instance)
    times, seen, clock = [inf] * len(needs), set(), 0.0
    for before, vertex in zip([order[0], *order], order, strict=False):
        clock += distance[before][vertex]
        near = (
            v for v, far in distance[vertex].items() if radius is not None and far <= radius * (1 + 1e-12)
        )
        seen |= {vertex, *near}
        for place, (group, need) in enumerate(needs):
            if len(group & seen) >= need:
                times[place] = min(times[place], clock)
    return times


def all_cover_times(instance):
    """Of every order."""
    root, distance = instance.params["root"], dict(nx.all_pairs_dijkstra_path_length(graph_of(instance)))
    others = [vertex for vertex in distance[root] if vertex != root]
    return [cover_times(instance, [root, *order], distance) for order in permutations(others)]


def optimum(instance):
    if instance.problem == "latency-cover":
        return min(map(fsum, all_cover_times(instance)))
    graph, root, best = graph_of(instance), instance.params["root"], inf
    for size in range(instance.n):
        for others in combinations(set(graph) - {root}, size):
            part = graph.subgraph({root, *others})
            if all(len(group & set(part)) >= need for group, need in _needs(instance)) and nx.is_connected(
                part
            ):
                best = min(best, fsum(data["weight"] for *_, data in nx.minimum_spanning_edges(part)))
    return best
