"""Small digraphs and path systems, and their optima by an integer program over all pairs."""

from collections import Counter
from itertools import combinations, permutations, product
from random import Random

import networkx as nx
import numpy as np
from scipy.optimize import LinearConstraint, milp

import moatlab

VERTEX, EDGE, PATHS = "vertex-connectivity-augmentation", "edge-connectivity-augmentation", "path-generators"
ST_EDGE, ST_VERTEX = "st-edge-augmentation", "st-vertex-augmentation"
# Seeds for `seeded`. In the first, an arc comes up twice in one chain.
_LONG = {
    VERTEX: (278, 511, 708, 791, 1003, 1175),
    EDGE: (7, 22, 45),
    ST_EDGE: (224, 404, 1243, 1665, 1849),
    ST_VERTEX: (40, 181, 321, 1189),
    PATHS: (1034, 75, 389, 1416, 1629),
}
LONG_CHAINS = [(problem, seed) for problem, seeds in _LONG.items() for seed in seeds]


def digraph(n, arcs, problem=VERTEX, **params):
    """digraph(3, "01 12", k=1)"""
    graph = nx.MultiDiGraph()
    graph.add_nodes_from(range(n))
    graph.add_edges_from((int(u), int(v)) for u, v in (arcs.split() if isinstance(arcs, str) else arcs))
    return moatlab.from_networkx(graph, problem, **params)


def small_digraph(problem, seed, most=6):
    """With loops, parallel arcs, two-way edges, and sources that are targets too."""
    rng = Random(seed)
    n = rng.choice([1, 2, 3, *[most - 1, most] * 4])
    ids = [str(v) for v in range(n)]
    if problem == PATHS:
        paths = [rng.sample(ids, 2) for _ in range(rng.randint(0, 2 * n) if n > 1 else 0)]
        return moatlab.from_points(
            {v: (rng.randint(0, 5), rng.randint(0, 2)) for v in ids}, problem, paths=paths
        )
    graph = nx.MultiGraph() if rng.random() < 0.15 else nx.MultiDiGraph()
    graph.add_nodes_from(ids)
    graph.add_edges_from(rng.choices(ids, k=2) for _ in range(rng.randint(0, 2 * n)))
    ends = {name: rng.sample(ids, rng.randint(n // 2, n)) for name in ("sources", "targets")}
    return moatlab.from_networkx(
        graph, problem, k=rng.choice([1, 2, 2, 3]), **(ends if "st-" in problem else {})
    )


def arcs_of(instance):
    edges = instance.edges
    rows = zip(edges.u.tolist(), edges.v.tolist(), edges.one_way, strict=True) if edges else ()
    return [arc for u, v, one_way in rows for arc in ([(u, v)] if one_way else [(u, v), (v, u)])]


def ends_of(instance):
    return [
        set(instance.vertices(instance.params.get(name, instance.ids)).tolist())
        for name in ("sources", "targets")
    ]


def listed_paths(instance):
    return {tuple(sorted(instance.vertices(path).tolist())) for path in instance.params["paths"]}


def needs(instance):
    """Every pair that needs an arc. Of paths, those that a shorter one implies are there too."""
    if instance.problem == PATHS:
        cuts = ((a, cut, b) for a, b in listed_paths(instance) for cut in range(a + 1, b + 1))
        return {(frozenset(range(a, cut)), frozenset(range(cut, b + 1))): 1 for a, cut, b in cuts}
    (sources, targets), old, found = ends_of(instance), arcs_of(instance), {}
    for sides in product("XYZ" if "vertex" in instance.problem else "XY", repeat=instance.n):
        tails, heads = (frozenset(v for v, side in enumerate(sides) if side == each) for each in "XY")
        across = sum(u in tails and v in heads for u, v in old)
        need = instance.params["k"] - sides.count("Z") - across
        if tails & sources and heads & targets and need > 0 and not (across and instance.problem == VERTEX):
            found[tails, heads] = need
    return found


def optimum(instance):
    sources, targets = ends_of(instance)
    arcs = [
        (u, v) for u, v in (combinations if instance.problem == PATHS else permutations)(range(instance.n), 2)
    ]
    arcs, pairs = [(u, v) for u, v in arcs if u in sources and v in targets], needs(instance)
    if not pairs:
        return 0
    table = np.array([[u in tails and v in heads for u, v in arcs] for tails, heads in pairs], dtype=float)
    ones = np.ones(len(arcs))
    return round(milp(ones, constraints=LinearConstraint(table, list(pairs.values())), integrality=ones).fun)


def served(pairs, arcs):
    """How many of the arcs serve each pair."""
    return Counter({pair: sum(u in pair[0] and v in pair[1] for u, v in arcs) for pair in pairs})


def seeded(problem, seed):
    """Of a size at which about one in twenty has a chain of several swaps."""
    rng = Random(seed)
    if problem == PATHS:
        n = rng.randint(8, 11)
        paths = [rng.sample(range(1, n + 1), 2) for _ in range(rng.randint(8, 18))]
        return moatlab.from_points([(x, 0) for x in range(n)], problem, paths=paths)
    n = rng.randint(5, 7)
    arcs = [rng.sample(range(n), 2) for _ in range(rng.randint(n // 2, 2 * n))]
    ends = {name: rng.sample(range(n), rng.randint(3, n)) for name in ("sources", "targets")}
    return digraph(n, arcs, problem, k=rng.randint(2, 3), **(ends if "st-" in problem else {}))
