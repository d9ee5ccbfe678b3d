"""Optima by trying every set of edges, from the problems' statements and with none of the engine's code."""

from collections import Counter
from itertools import combinations
from math import inf

import networkx as nx

from tests.support.build import edge_rows


def components(ids, edges):
    part = {v: frozenset([v]) for v in ids}
    for u, v, *_ in edges:
        merged = part[u] | part[v]
        part.update(dict.fromkeys(merged, merged))
    return part


def extra_cost(instance, edges):
    """What these edges cost on top of their own prices: 0, the penalties, or inf if they are no solution."""
    ids, params = instance.ids, instance.params
    part = components(ids, edges)
    degree = Counter(end for edge in edges for end in edge[:2])

    def joined(*groups):
        return all(len({part[v] for v in group}) <= 1 for group in groups)

    match instance.problem:
        case "spanning-tree":
            feasible = joined(ids)
        case "shortest-path":
            feasible = joined([params["source"], params["target"]])
        case "steiner-tree":
            feasible = joined(params["terminals"])
        case "steiner-forest":
            feasible = joined(*params["groups"])
        case "t-join":
            feasible = {v for v in ids if degree[v] % 2} == set(params["terminals"])
        case "matching":
            feasible = all(degree[v] == 1 for v in ids)
        case "point-to-point":
            feasible = all(
                len(c & set(params["sources"])) == len(c & set(params["destinations"])) for c in part.values()
            )
        case "prize-steiner-tree":
            penalty = dict(zip(ids, instance.attribute("penalty"), strict=True))
            roots = [params["root"]] if "root" in params else ids
            trees = [part[root] for root in roots if set(degree) <= part[root]]
            return min((sum(p for v, p in penalty.items() if v not in tree) for tree in trees), default=inf)
    return 0 if feasible else inf


def closure(instance):
    g = nx.MultiGraph()
    g.add_nodes_from(instance.ids)
    g.add_weighted_edges_from(edge_rows(instance))
    return nx.floyd_warshall(g)


def optimum(instance):
    if instance.problem == "matching":
        return best_matching(instance.ids, closure(instance))
    rows = edge_rows(instance)
    subsets = (
        chosen for size in range(min(len(rows) + 1, instance.n)) for chosen in combinations(rows, size)
    )
    return min(sum(cost for *_, cost in chosen) + extra_cost(instance, chosen) for chosen in subsets)


def best_matching(ids, distance):
    if not ids:
        return 0
    first, *rest = ids
    return min(
        (distance[first][v] + best_matching([w for w in rest if w != v], distance) for v in rest), default=inf
    )
