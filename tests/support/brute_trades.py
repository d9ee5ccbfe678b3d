"""Path trading by trying every simple path of every request, in fractions."""

from fractions import Fraction
from itertools import product
from random import Random

import networkx as nx

import moatlab
from tests.support.build import edge_rows


def small_trade(problem, seed):
    """With ties, decimals that floats cannot hold, loops, parallel edges, amounts of 0 and odd scales."""
    rng = Random(seed)
    scale = rng.choice(["", "", "", "e-1", "e-1", "e-9", "e12"])
    most = rng.choice([3, 6, 40])
    groups = [list(letters[: rng.choice([1, 2, 3, 3, 3, 4])]) for letters in ("abcd", "wxyz")]
    g = nx.MultiGraph()
    g.add_nodes_from(groups[0] + groups[1])
    pairs = [
        (v, rng.choice(own[:at])) for own in groups for at, v in enumerate(own) if at and rng.random() < 0.95
    ]
    pairs += [rng.choices(own, k=2) for own in groups if rng.random() < 0.5]
    pairs += [map(rng.choice, groups) for _ in range(rng.choice([1, 2, 3, 3, 4, 4]))]
    g.add_edges_from((u, v, {"cost": float(f"{rng.randint(0, most)}{scale}")}) for u, v in pairs)
    requests = [
        (*map(rng.choice, rng.sample(groups, 2)), rng.choice([1, 1, 1, 2, 3, 0.1, 0.7, 0]))
        for _ in range(rng.choice([0, 1, 2, 3, 3, 4, 4, 4]))
    ]
    return moatlab.from_networkx(g, problem, groups=groups, requests=requests)


def paths(instance, source, target):
    """Each that crosses once, as its lengths in the two systems and its crossing."""
    system = {name: place for place, group in enumerate(instance.params["groups"]) for name in group}
    g = nx.MultiGraph()
    g.add_nodes_from(instance.ids)
    for index, (u, v, cost) in enumerate(edge_rows(instance)):
        g.add_edge(u, v, index, length=Fraction(f"{cost:.15g}"))
    for path in nx.all_simple_edge_paths(g, source, target):
        crossings = [index for u, v, index in path if system[u] != system[v]]
        if len(crossings) == 1:
            inner = [[edge for edge in path if system[edge[0]] == system[edge[1]] == own] for own in (0, 1)]
            yield *(sum(g.edges[edge]["length"] for edge in own) for own in inner), crossings[0]


class Routings:
    def __init__(self, instance):
        self.offers, self.hot_crossings, hot = [], [], []
        for source, target, amount in instance.params["requests"]:
            sender, times = int(source in instance.params["groups"][1]), Fraction(str(amount))
            found = list(paths(instance, source, target))
            self.offers.append({(times * first, times * second, edge) for first, second, edge in found})
            if found:
                *lengths, edge = min(found, key=lambda path: (path[sender], path[1 - sender], path[2]))
                hot.append([times * length for length in lengths])
                self.hot_crossings.append(edge)
        self.hot = added(hot)
        self.points = {added(choice) for choice in product(*self.offers)}

    def pareto(self):
        """Whatever dominates a point comes before it."""
        kept = []
        for point in sorted(self.points):
            if not any(other[0] <= point[0] and other[1] <= point[1] for other in kept):
                kept.append(point)
        return kept

    def optimum(self):
        return min(sum(point) for point in self.points if point[0] <= self.hot[0] and point[1] <= self.hot[1])

    def costs_of(self, crossings):
        own = zip(self.offers, crossings, strict=True)
        return added([min(each for each in offers if each[2] == edge) for offers, edge in own])


def added(costs):
    return sum(each[0] for each in costs), sum(each[1] for each in costs)


def optimum(instance):
    return float(Routings(instance).optimum())
