"""Small greedy instances, and their optima by trying every set, with networkx's flows."""

from fractions import Fraction
from itertools import combinations
from math import inf
from random import Random

import networkx as nx

import moatlab
from tests.support.build import edge_rows, small_graph


def small_cover(problem, seed):
    rng = Random(seed)
    tree, paths = problem == "bounded-diameter-tree", problem == "fault-tolerant-centers"
    graph, scale = small_graph(rng, *((8, 10) if tree else (5, 8)))
    params = {}
    if tree:
        params["diameter"] = rng.choice([4, 5])
    else:
        params["opening_cost"] = [scale * rng.choice([0, 1, 2, 5, 9, 6 * rng.random()]) for _ in graph]
    if paths:
        clients = rng.sample(list(graph), min(len(graph), rng.randint(0, 3)))
        params |= {"clients": clients, "k": rng.randint(1, 3), "disjoint": rng.choice(["edge", "vertex"])}
        for *_, data in graph.edges(data=True):
            data["directed"] = rng.random() < 0.2
    elif not tree:
        params |= (
            {"capacity": [rng.choice([None, 0, 1, 2, 3, 4]) for _ in graph]} if rng.random() < 0.6 else {}
        )
        params |= {"demand": [rng.choice([None, 0, 1, 2]) for _ in graph]} if rng.random() < 0.4 else {}
    if problem in ("dominating-set", "centers") and rng.random() < 0.7:
        params["radius"] = scale * rng.randint(0, 6)
    if (paths or problem == "centers") and rng.random() < 0.8:
        params["budget"] = scale * rng.choice([0, 1, 3, 6, 9 * rng.random()])
    if problem == "facility-location" and rng.random() < 0.3:
        params["shipping"] = "direct"
    return moatlab.from_networkx(graph, problem, **params)


def graph_of(instance):
    graph = nx.empty_graph(instance.ids, nx.MultiGraph)
    graph.add_weighted_edges_from(edge_rows(instance))
    return graph


def distances(instance):
    """From each vertex to those within its reach."""
    graph, radius = graph_of(instance), instance.params.get("radius")
    if (instance.problem == "dominating-set" and radius is None) or instance.params.get(
        "shipping"
    ) == "direct":
        return {
            v: {v: 0} | {u: min(e["weight"] for e in graph[v][u].values()) for u in graph[v] if u != v}
            for v in graph
        }
    return dict(nx.all_pairs_dijkstra_path_length(graph, None if radius is None else radius * (1 + 1e-12)))


def _flow(arcs):
    """The value and cost of a cheapest largest flow from "s" to "t". Each arc gets a node, to allow parallels."""
    scale, network = (
        max(Fraction(cost).denominator for *_, cost in [*arcs, (0,)]),
        nx.empty_graph("st", nx.DiGraph),
    )
    for place, (tail, head, capacity, cost) in enumerate(arcs):
        network.add_edge(tail, place, capacity=int(capacity), weight=int(Fraction(cost) * scale))
        network.add_edge(place, head)
    flow = nx.max_flow_min_cost(network, "s", "t")
    return sum(flow["s"].values()), nx.cost_of_flow(network, flow) / scale


def service(instance, centres):
    """How much of the demand these centres cover, the cost of that, and the whole demand."""
    ids = instance.ids
    if "clients" not in instance.params:
        near, demand, capacity = (
            distances(instance),
            instance.attribute("demand", 1),
            instance.attribute("capacity", 99),
        )
        arcs = [("s", ("site", c), capacity[ids.index(c)], 0) for c in centres]
        arcs += [(("site", c), ("client", v), 99, cost) for c in centres for v, cost in near[c].items()]
        return *_flow(
            arcs + [(("client", v), "t", demand[place], 0) for place, v in enumerate(ids)]
        ), demand.sum()
    k, through, flows = instance.params["k"], 1 if instance.params["disjoint"] == "vertex" else 99, []
    for client in instance.params["clients"]:
        arcs = [("s", ("in", c), k, 0) for c in centres] + [(("in", client), "t", k, 0)]
        arcs += [(("in", v), ("out", v), through, 0) for v in ids]
        for place, (u, v, cost) in enumerate(edge_rows(instance)):
            both = [(("out", u), ("in", v), 1, cost), (("out", v), ("in", u), 1, cost)]
            arcs += both[: 1 if instance.edges.one_way[place] else 2]
        flows.append(_flow(arcs))
    return sum(value for value, _ in flows), sum(cost for _, cost in flows), k * len(flows)


def cost_of(instance, centres):
    """Infinite if they are no solution."""
    covered, flow, demand = service(instance, centres)
    if covered < demand or flow > instance.params.get("budget", inf) * (1 + 1e-9):
        return inf
    opening = sum(instance.attribute("opening_cost", 1)[instance.ids.index(centre)] for centre in centres)
    return opening + flow * (instance.problem == "facility-location")


def is_shallow(instance, edges):
    tree = nx.empty_graph(instance.ids, nx.MultiGraph)
    tree.add_edges_from(edge[:2] for edge in edges)
    return nx.is_tree(tree) and nx.diameter(tree) <= int(instance.params["diameter"])


def optimum(instance):
    if instance.problem == "bounded-diameter-tree":
        trees = (
            edges
            for edges in combinations(edge_rows(instance), instance.n - 1)
            if is_shallow(instance, edges)
        )
        return min((sum(cost for *_, cost in edges) for edges in trees), default=inf)
    return min(
        cost_of(instance, c) for size in range(instance.n + 1) for c in combinations(instance.ids, size)
    )
