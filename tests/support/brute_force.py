"""Feasibility and optima from the problems' statements, by trying everything, with none of the engine's code."""

from collections import Counter
from functools import cache
from itertools import combinations, pairwise, permutations, product
from math import inf

import networkx as nx
import numpy as np

from tests.support.build import edge_rows

NETWORKS = ("survivable-network", "k-edge-connected", "fixed-charge", "reinforcement")


def components(ids, edges):
    part = {v: frozenset([v]) for v in ids}
    for u, v, *_ in edges:
        merged = part[u] | part[v]
        part.update(dict.fromkeys(merged, merged))
    return part


def subsets(items):
    return (chosen for size in range(len(items) + 1) for chosen in combinations(items, size))


def attribute(instance, name, default):
    count = len(edge_rows(instance))
    return np.full(count, default) if instance.edges is None else instance.edges.attribute(name, default)


def extra_cost(instance, edges, opened=()):
    """What these edges cost on top of their own prices: 0, penalties or openings; inf if they are no solution."""
    ids, params = instance.ids, instance.params
    part = components(ids, edges)
    parts, degree = set(part.values()), Counter(end for edge in edges for end in edge[:2])

    def joined(*groups):
        return all(len({part[v] for v in group}) <= 1 for group in groups)

    def shaped(members):
        degrees = [degree[v] for v in members]
        if params["shape"] == "cycle":
            return len(members) == 1 or set(degrees) == {2}
        return sum(degrees) == 2 * len(members) - 2 and (params["shape"] == "tree" or max(degrees) <= 2)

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
                len(c & set(params["sources"])) == len(c & set(params["destinations"])) for c in parts
            )
        case "edge-cover":
            feasible = all(len(members) > 1 for members in parts)
        case "exact-partition":
            feasible = all(len(members) == params["k"] and shaped(members) for members in parts)
        case "min-size-partition":
            feasible = all(len(members) >= params["k"] and shaped(members) for members in parts)
        case "location-routing":
            price = dict(zip(ids, instance.attribute("opening_cost"), strict=True))
            fit = all(
                len(members) >= params.get("k", 1) and shaped(members) and members & set(opened)
                for members in parts
            )
            return sum(price[v] for v in opened) if fit and set(opened) <= set(params["depots"]) else inf
        case "k-vertex-connected":
            graph = nx.empty_graph(ids)
            built = [
                row
                for row, there in zip(edge_rows(instance), attribute(instance, "existing", 0), strict=True)
                if there
            ]
            graph.add_edges_from(edge[:2] for edge in [*edges, *built])
            cuts = (cut for size in range(params["k"]) for cut in combinations(ids, size))
            feasible = params["k"] < len(ids) and all(
                nx.is_connected(graph.subgraph(set(ids) - set(cut))) for cut in cuts
            )
        case "prize-steiner-tree" | "prize-tsp":
            penalty = dict(zip(ids, instance.attribute("penalty"), strict=True))
            if instance.problem == "prize-tsp" and set(degree.values()) - {2}:
                return inf
            reached = [
                part[root]
                for root in ([params["root"]] if "root" in params else ids)
                if set(degree) <= part[root]
            ]
            return min((sum(p for v, p in penalty.items() if v not in tree) for tree in reached), default=inf)
        case _:
            raise NotImplementedError(f"Say here when a set of edges solves {instance.problem}.")
    return 0 if feasible else inf


def run_cost(run, links=None):
    """The cost of a run's solution, worked out afresh; inf if it is no solution."""
    instance = run.case if links is None and run.chosen else run.instance
    links = run.links if links is None else links
    real = [link for link in links for _ in range(link.copies) if max(link.u, link.v) < instance.n]
    prices = sum(link.cost for link in real)
    if instance.problem in NETWORKS:
        counts = np.bincount([link.index for link in real], minlength=len(edge_rows(instance))) if real else 0
        return prices if networks(instance, np.zeros((1, len(edge_rows(instance)))) + counts)[0] else inf
    opened = {instance.ids[min(link.u, link.v)] for link in links if max(link.u, link.v) >= instance.n}
    return prices + extra_cost(
        instance, [(instance.ids[link.u], instance.ids[link.v]) for link in real], opened
    )


def requirements(instance):
    if instance.problem == "k-edge-connected":
        return [(u, v, instance.params["k"]) for u, v in combinations(instance.ids, 2)]
    return instance.params["requirements"]


def limits(instance):
    duplicated = instance.params.get("duplication", "none") != "none"
    most = attribute(instance, "copies", inf) if duplicated else attribute(instance, "", 1)
    return np.where(attribute(instance, "existing", 0), 0, most)


def networks(instance, counts):
    """Which rows of `counts`, each saying how often every edge is bought, meet every cut."""
    rows, used = edge_rows(instance), counts + attribute(instance, "existing", 0)
    capacity = attribute(instance, "capacity", 1) if instance.problem == "fixed-charge" else 1
    carried = 1 + 999 * used if instance.problem == "reinforcement" else used * capacity
    good = (counts <= limits(instance)).all(axis=1)
    for inside in subsets(instance.ids[1:]):
        need = max((r for u, v, r in requirements(instance) if (u in inside) != (v in inside)), default=0)
        good &= carried @ np.array([(u in inside) != (v in inside) for u, v, _ in rows], dtype=float) >= need
    return good


def closure(instance):
    g = nx.MultiGraph()
    g.add_nodes_from(instance.ids)
    g.add_weighted_edges_from(edge_rows(instance))
    return nx.floyd_warshall(g)


def optimum(instance):
    rows, problem, params = edge_rows(instance), instance.problem, instance.params
    if problem in NETWORKS:
        most = max((r for *_, r in requirements(instance)), default=0)
        tops = [
            0 if u == v else int(min(top, most))
            for top, (u, v, _) in zip(limits(instance), rows, strict=True)
        ]
        counts = (
            np.indices([top + 1 for top in tops], dtype=np.int8).reshape(len(rows), -1).T
            if rows
            else np.zeros((1, 0))
        )
        return (counts @ np.array([cost for *_, cost in rows]))[networks(instance, counts)].min(initial=inf)
    if problem in ("matching", "exact-partition", "prize-tsp") or params.get("shape") in ("path", "cycle"):
        return with_shortcuts(instance)
    if problem == "k-vertex-connected":
        rows = [
            row
            for row, there in zip(rows, attribute(instance, "existing", 0), strict=True)
            if not there and row[0] != row[1]
        ]
        by_cost = sorted(subsets(rows), key=lambda chosen: sum(cost for *_, cost in chosen))
        if extra_cost(instance, rows) == inf:
            return inf
        return next(
            sum(cost for *_, cost in chosen) for chosen in by_cost if extra_cost(instance, chosen) == 0
        )
    forests = [chosen for chosen in subsets(rows) if len(chosen) < instance.n]
    if problem == "location-routing":
        price = dict(zip(instance.ids, instance.attribute("opening_cost"), strict=True))

        def openings(chosen):
            served = [part & set(params["depots"]) for part in set(components(instance.ids, chosen).values())]
            return [min(sorted(depots), key=price.get) for depots in served if depots]

        return min(
            sum(c for *_, c in chosen) + extra_cost(instance, chosen, openings(chosen)) for chosen in forests
        )
    return min(sum(cost for *_, cost in chosen) + extra_cost(instance, chosen) for chosen in forests)


def with_shortcuts(instance):
    """The problems in which any two vertices may be joined by a shortest path."""
    distance, params, ids = closure(instance), instance.params, instance.ids
    shape = {"matching": "path", "prize-tsp": "cycle"}.get(instance.problem) or params["shape"]

    @cache
    def part_cost(members):
        if shape == "tree":
            if any(distance[u][v] == inf for u, v in product(members, members)):
                return inf
            g = nx.Graph((u, v, {"weight": distance[u][v]}) for u, v in combinations(members, 2))
            return nx.minimum_spanning_tree(g).size("weight")
        walks = (
            permutations(members)
            if shape == "path"
            else ((members[0], *p, members[0]) for p in permutations(members[1:]))
        )
        return min(sum(distance[u][v] for u, v in pairwise(walk)) for walk in walks)

    if instance.problem == "prize-tsp":
        penalty = dict(zip(ids, instance.attribute("penalty"), strict=True))
        tours = (tour for tour in subsets(ids) if tour and params.get("root", tour[0]) in tour)
        return min(part_cost(tour) + sum(p for v, p in penalty.items() if v not in tour) for tour in tours)

    def price(members):
        k = 2 if instance.problem == "matching" else params.get("k", 1)
        if len(members) < k or (len(members) > k and instance.problem in ("matching", "exact-partition")):
            return inf
        if instance.problem != "location-routing":
            return part_cost(members)
        opening = [
            instance.attribute("opening_cost")[instance.index[v]] for v in members if v in params["depots"]
        ]
        return part_cost(members) + min(opening, default=inf)

    @cache
    def best(rest):
        splits = ((rest[0], *others) for others in subsets(rest[1:])) if rest else ()
        return min(
            (price(part) + best(tuple(v for v in rest if v not in part)) for part in splits), default=0
        )

    return best(ids)
