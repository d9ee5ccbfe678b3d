"""Facility location in exact fractions: its optimum by trying every set of sites, and the algorithm done slowly."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product
from math import inf
from random import Random

import moatlab
from tests.support.build import edge_rows, small_graph

PROBLEM = "uncapacitated-facility-location"


def small_facilities(problem, seed):
    """Points and graphs, with ties, zero costs and demands, rounding, odd scales, and roles that overlap."""
    rng = Random(seed)
    graph, scale = small_graph(rng, 6, 10)
    points = [(scale * rng.randint(0, 6), scale * 0.7 * rng.randint(0, 6)) for _ in graph]
    as_points = rng.random() < 0.4
    ids = [str(v + 1) for v in range(len(points))] if as_points else list(graph)
    params = {
        "opening_cost": [scale * rng.choice([0, 1, 2, 3, 5, 8, 6 * rng.random()]) for _ in ids],
        "demand": [rng.choice([0, 1, 1, 1, 2, 3, 0.5]) for _ in ids],
        "shipping": rng.choice(["paths", "paths", "direct"]),
    }
    for role in ("depots", "clients"):
        if rng.random() < 0.6:
            params[role] = rng.sample(ids, rng.randint((len(ids) + 1) // 2, len(ids)))
    if not as_points:
        return moatlab.from_networkx(graph, problem, **params)
    instance = moatlab.from_points(points, problem, metric=rng.choice(["l1", "l2", "linf"]), **params)
    return replace(instance, rounding="nearest") if scale == 1 and rng.random() < 0.3 else instance


class Table:
    def __init__(self, instance):
        ids, params = instance.ids, instance.params
        self.opening, self.demand = (
            dict(zip(ids, map(Fraction, instance.attribute(name, 1)), strict=True))
            for name in ("opening_cost", "demand")
        )
        self.sites = [v for v in ids if v in params.get("depots", ids)]
        self.clients = [v for v in ids if v in params.get("clients", ids) and self.demand[v]]
        self.d = d = {(u, v): 0 if u == v else inf for u, v in product(ids, ids)}
        for u, v, cost in edge_rows(instance):
            d[u, v] = d[v, u] = min(d[u, v], Fraction(cost))
        if not instance.is_point_set and params["shipping"] == "paths":
            for between, u, v in product(ids, repeat=3):
                d[u, v] = min(d[u, v], d[u, between] + d[between, v])

    def connection(self, opened):
        return sum(self.demand[j] * min((self.d[i, j] for i in opened), default=inf) for j in self.clients)

    def optimum(self):
        choices = (each for size in range(len(self.sites) + 1) for each in combinations(self.sites, size))
        return min(sum(self.opening[i] for i in opened) + self.connection(opened) for opened in choices)

    def is_metric(self):
        d, fours = self.d, product(self.sites, self.clients, self.sites, self.clients)
        return all(d[a, j] <= (d[i, j] + d[i, k] + d[a, k]) * (1 + 1e-12) for i, j, a, k in fours)

    def by_the_book(self):
        """Each client's α, and the kept sites. Time stops wherever a circle meets a site or a site fills."""
        d, now, alpha, paid = self.d, Fraction(0), {}, []

        def offered(i):
            return sum(self.demand[j] * max(0, alpha.get(j, now) - d[i, j]) for j in self.clients)

        while True:
            paid += [i for i in self.sites if i not in paid and offered(i) == self.opening[i]]
            alpha |= {j: now for j in self.clients if j not in alpha and any(d[i, j] <= now for i in paid)}
            if not (active := [j for j in self.clients if j not in alpha]):
                break
            times = [d[i, j] for i in self.sites for j in active if d[i, j] > now]
            for i in self.sites:
                if rate := sum(self.demand[j] for j in active if d[i, j] <= now):
                    times.append(now + (self.opening[i] - offered(i)) / rate)
            now = min(times)
        kept = []
        for i in paid:
            if not any(alpha[j] > max(d[i, j], d[other, j]) for other in kept for j in self.clients):
                kept.append(i)
        return alpha, kept


def optimum(instance):
    return float(Table(instance).optimum())
