"""Solving small instances of the slower methods: python -m benchmarks.small"""

from functools import partial
from itertools import combinations

import networkx as nx
import numpy as np

import moatlab
from benchmarks.timing import report, seconds
from engine.editing.configure import configure
from engine.editing.generate import random_instance
from engine.methods import all_problems


def phases() -> None:
    for n in (30, 100):
        instance = configure(random_instance("k-edge-connected", "uniform", n, 1), None, {"k": 3})
        pairs = [
            (u, v, float(np.hypot(*(instance.xy[u] - instance.xy[v])))) for u, v in combinations(range(n), 2)
        ]
        theirs = seconds(
            lambda n=n, pairs=pairs: list(nx.k_edge_augmentation(nx.empty_graph(n), 3, avail=pairs)), 1
        )
        report(
            f"3-edge-connected, {n} points", seconds(partial(moatlab.solve, instance), 3), "networkx", theirs
        )


def other_methods(n: int = 20) -> None:
    """One instance of each plan and cover, beside the search for their true optima."""
    instances = [
        random_instance(name, "uniform", n, 1)
        for name, problem in all_problems().items()
        if problem.method in ("plans", "covers")
    ]
    ours = seconds(lambda: [moatlab.solve(each) for each in instances], 3)
    exact = seconds(lambda: [moatlab.solve(each, exact=True) for each in instances], 1, warm=False)
    report(f"All {len(instances)} plans and covers, {n} points", ours, "the same with the optimum", exact)


if __name__ == "__main__":
    phases()
    other_methods()
