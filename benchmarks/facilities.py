"""Facility location with 2,000 clients and 200 sites: python -m benchmarks.facilities

The peer is HiGHS on the linear relaxation, which gives a bound but in general no solution.
"""

from dataclasses import replace
from functools import partial

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.optimize import linprog
from scipy.spatial import Delaunay

import moatlab
from benchmarks.timing import report, seconds
from engine.basics.arrays import Floats

PROBLEM, SITES, CLIENTS = "uncapacitated-facility-location", 200, 2000
OPENING_COST = 0.4  # In the unit square, about a quarter of the sites then open.
XY = np.random.default_rng(1).random((SITES + CLIENTS, 2))


def on_points() -> moatlab.Instance:
    ids = range(1, len(XY) + 1)
    return moatlab.from_points(
        XY, PROBLEM, depots=ids[:SITES], clients=ids[SITES:], opening_cost=OPENING_COST
    )


def on_a_graph() -> moatlab.Instance:
    graph, ids = nx.Graph(), range(len(XY))
    graph.add_nodes_from((vertex, {"x": x, "y": y}) for vertex, (x, y) in enumerate(XY.tolist()))
    for corners in Delaunay(XY).simplices.tolist():
        nx.add_cycle(graph, corners)
    return moatlab.from_networkx(
        graph, PROBLEM, depots=ids[:SITES], clients=ids[SITES:], opening_cost=OPENING_COST
    )


def solved(instance: moatlab.Instance) -> moatlab.Run:
    """From a copy, which has cached nothing yet."""
    run = moatlab.solve(replace(instance))
    assert run.certified
    return run


def check_relaxation(distance: Floats, bound: float, cost: float) -> None:
    """Without the pairs that no optimum uses: those further apart than it costs to open the client's nearest site."""
    sites, clients = np.nonzero(distance <= distance.min(axis=0) + OPENING_COST)
    pairs, ones = np.arange(len(sites)), np.ones(len(sites))
    served = sparse.csr_matrix((ones, (clients, pairs)))
    of_site = sparse.csr_matrix((ones, (pairs, sites)), shape=(len(pairs), SITES))
    rows = sparse.bmat([[None, -served], [-of_site, sparse.eye(len(pairs))]])
    costs = np.append(np.full(SITES, OPENING_COST), distance[sites, clients])
    assert bound <= linprog(costs, rows, np.append(-np.ones(CLIENTS), 0 * ones)).fun <= cost


if __name__ == "__main__":
    for where, instance in (("points", on_points()), ("a triangulation", on_a_graph())):
        run = solved(instance)
        ours = seconds(partial(solved, instance), repeats=3, warm=False)
        peer = partial(check_relaxation, run.market.distance, run.lower_bound, run.cost)
        title = f"Facility location, {CLIENTS:,} clients and {SITES} sites, on {where}"
        report(title, ours, "HiGHS, the relaxation alone", seconds(peer, repeats=1, warm=False))
