"""Vertex cuts with a budget of 6: python -m benchmarks.cuts

The peer is HiGHS on a compact integer program. Our times include the certificate, which searches again.
"""

from dataclasses import replace
from functools import partial
from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

import moatlab
from benchmarks.timing import report, seconds

BUDGET, PATIENCE = 6, 10.0  # HiGHS is stopped after so many seconds.


def grid(rows: int, columns: int) -> nx.Graph:
    return nx.convert_node_labels_to_integers(nx.grid_2d_graph(rows, columns))


def intervals(n: int) -> nx.Graph:
    rng, graph = Random(1), nx.Graph()
    for vertex in range(n):
        graph.add_node(vertex, start=(start := n * rng.random()), end=start + 8 * rng.random())
    starts, ends = (nx.get_node_attributes(graph, name) for name in ("start", "end"))
    graph.add_edges_from(
        (u, v) for u, v in combinations(graph, 2) if starts[u] <= ends[v] and starts[v] <= ends[u]
    )
    return graph


def solved(instance: moatlab.Instance) -> moatlab.Run:
    run = moatlab.solve(replace(instance))
    assert run.certified
    return run


def by_highs(graph: nx.Graph) -> int | None:
    """Each vertex that stays takes the number of its component's named vertex. None if the time runs out."""
    n = len(graph)
    u, v = np.array(graph.edges).T
    one, numbers, none = (
        sparse.eye(n, format="csr"),
        sparse.diags(np.arange(n, dtype=float)),
        0 * sparse.eye(n),
    )
    ends, apart = one[u] + one[v], one[u] - one[v]
    # The columns are: removed, named, and the number.
    rows = [
        ([np.ones((1, n)), np.zeros((1, n)), np.zeros((1, n))], BUDGET),
        ([one, one, none], 1),
        ([none, numbers, -one], 0),
        ([none, n * one - numbers, one], n),
        ([-n * ends, 0 * ends, apart], 0),
        ([-n * ends, 0 * ends, -apart], 0),
    ]
    result = milp(
        np.repeat([0, -1, 0], n),
        constraints=[
            LinearConstraint(sparse.hstack([*map(sparse.csr_matrix, row)]), ub=most) for row, most in rows
        ],
        integrality=np.repeat([1, 1, 0], n),
        bounds=Bounds(0, np.repeat([1, 1, n], n)),
        options={"time_limit": PATIENCE},
    )
    return round(-result.fun) if result.status == 0 else None


def compare(title: str, graph: nx.Graph, method: str) -> None:
    instance = moatlab.from_networkx(graph, "k-way-vertex-cut", budget=BUDGET, method=method)
    found: list[int | None] = []
    theirs = seconds(lambda: found.append(by_highs(graph)), repeats=1, warm=False)
    assert found[0] in (None, solved(instance).cost)
    peer = "HiGHS, stopped unfinished" if found[0] is None else "HiGHS"
    report(
        f"Vertex cut, {method}, {title}",
        seconds(partial(solved, instance), repeats=1, warm=False),
        peer,
        theirs,
    )


if __name__ == "__main__":
    compare("a 5 × 12 grid (width 5)", grid(5, 12), "treewidth")
    compare("a 6 × 8 grid (width 8)", grid(6, 8), "treewidth")
    compare("an 8 × 8 grid (width 10, near the limit)", grid(8, 8), "treewidth")
    compare("a 6 × 8 grid", grid(6, 8), "layers")
    compare("1,000 intervals", intervals(1000), "interval")
