"""Small covering instances, and their optima by trying every choice."""

from itertools import combinations
from math import fsum
from random import Random

import moatlab
from tests.support.build import edge_rows, small_graph


def small_cover(problem, seed):
    """With ties, zero costs, loops, parallel edges, empty sets and points that are in no set."""
    rng = Random(seed)
    graph, scale = small_graph(rng, 7, 10)
    draw = rng.choice([lambda: scale * rng.randint(0, 4), lambda: scale * 5 * rng.random()])
    ids, points = list(graph), [(rng.randint(0, 5), rng.randint(0, 4)) for _ in graph]
    if problem == "vertex-cover":
        params = {"opening_cost": [draw() for _ in ids]} if rng.random() < 0.8 else {}
    else:
        groups = [rng.sample(ids, rng.randint(0, min(4, len(ids)))) for _ in range(rng.randint(0, 8))]
        costs = [draw() for _ in groups] if rng.random() < 0.8 else None
        params = {"groups": groups, "costs": costs, "method": rng.choice(["prices", "greedy"])}
    if rng.random() < (0.15 if problem == "vertex-cover" else 0.8):
        return moatlab.from_points(dict(zip(ids, points, strict=True)), problem, **params)
    return moatlab.from_networkx(graph, problem, **params)


def offers(instance):
    """What each thing that can be bought covers, and its cost."""
    if instance.problem == "vertex-cover":
        edges = list(enumerate(edge_rows(instance)))
        sets = [{place for place, (u, v, _) in edges if name in (u, v)} for name in instance.ids]
        return sets, instance.attribute("opening_cost", 1).tolist()
    sets = [set(group) for group in instance.params["groups"]]
    return sets, instance.params.get("costs") or [1] * len(sets)


def optimum(instance):
    sets, costs = offers(instance)
    everything = set().union(*sets)
    choices = (chosen for size in range(len(sets) + 1) for chosen in combinations(range(len(sets)), size))
    covers = (chosen for chosen in choices if set().union(*(sets[each] for each in chosen)) == everything)
    return min(fsum(costs[each] for each in chosen) for chosen in covers)
