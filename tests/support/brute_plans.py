"""Small incremental instances, and their optima by trying every set. It shares nothing with the engine."""

from itertools import combinations
from math import inf
from random import Random

import networkx as nx

import moatlab
from tests.support.build import edge_rows, small_graph


def small_plan(problem, seed):
    rng = Random(seed)
    graph, scale = small_graph(rng, most_vertices=6, most_edges=8)
    levels = rng.choice([1, 2, 2, 3, 4, 5])
    params = {"objective": rng.choice(["sum", "ratio"])}
    if problem == "incremental-cut":
        graph.add_node("t", pos=(0, 0))
        graph.add_edges_from(
            (v, "t", {"cost": scale * rng.randint(0, 5)}) for v in rng.sample(list(graph), 2)
        )
        graph.remove_edges_from(list(graph.edges)[8:])
        for *_, data in graph.edges(data=True):
            data |= {"level": rng.randint(1, levels), "directed": rng.random() < 0.3}
        params |= {"source": "a", "target": "t"}
    else:
        params["level"] = [rng.randint(0, levels) for _ in graph]
    if problem == "incremental-domination":
        costs = [rng.choice([None, 0, 1, 2, 5, 3 * rng.random()]) for _ in graph]
        params |= {"radius": scale * rng.randint(0, 4), "opening_cost": costs}
    return moatlab.from_networkx(graph, problem, **params)


class Plans:
    """The things on offer are the edges, or for domination the vertices, by their places."""

    def __init__(self, instance):
        self.instance, self.rows = instance, edge_rows(instance)
        self.cut, self.sites = instance.problem == "incremental-cut", "radius" in instance.params
        self.levels = instance.edges.attribute("level", 1) if self.cut else instance.attribute("level")
        self.prices = instance.attribute("opening_cost", 1) if self.sites else [row[2] for row in self.rows]
        self.count = int(max(self.levels, default=0))
        places = range(len(self.prices))
        self.sets = [frozenset(c) for size in range(len(places) + 1) for c in combinations(places, size)]
        self.solving = [{s for s in self.sets if self.solves(s, level + 1)} for level in range(self.count)]
        self.optima = [min(map(self.cost, sets), default=inf) for sets in self.solving]

    def cost(self, taken):
        return sum(self.prices[place] for place in taken)

    def solves(self, taken, level):
        ids, graph = (
            self.instance.ids,
            nx.empty_graph(self.instance.ids, nx.MultiDiGraph if self.cut else nx.MultiGraph),
        )
        if self.cut:
            for place, (u, v, _) in enumerate(self.rows):
                if self.levels[place] <= level and place not in taken:
                    graph.add_edges_from([(u, v), (v, u)][: 1 if self.instance.edges.one_way[place] else 2])
            return not nx.has_path(graph, "a", "t") and all(self.levels[place] <= level for place in taken)
        due = {name for name, at in zip(ids, self.levels, strict=True) if 0 < at <= level}
        graph.add_weighted_edges_from(self.rows if self.sites else (self.rows[place] for place in taken))
        if self.sites:
            radius = self.instance.params["radius"] * (1 + 1e-12)
            return due <= {
                v for p in taken for v in nx.single_source_dijkstra_path_length(graph, ids[p], radius)
            }
        if self.instance.problem == "incremental-edge-cover":
            return all(set(graph[name]) - {name} for name in due)
        used = graph.subgraph(due | {name for name in graph if graph[name]})
        return not used or nx.is_tree(used)

    def optimum(self, objective):
        best = {frozenset(): 0 if objective == "sum" else 1}
        for sets, own in zip(self.solving, self.optima, strict=True):
            before = {s: min((value for t, value in best.items() if t <= s), default=inf) for s in sets}
            best = {
                s: value + self.cost(s) if objective == "sum" else max(value, ratio(self.cost(s), own))
                for s, value in before.items()
            }
        return min(best.values(), default=inf)


def ratio(cost, optimum):
    return cost / optimum if optimum else inf if cost else 1
