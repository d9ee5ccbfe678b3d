"""Short ways to write down instances, by hand and at random."""

import os
from dataclasses import replace
from itertools import combinations, islice
from pathlib import Path
from random import Random

import networkx as nx
import numpy as np
import pytest

import moatlab
from engine.editing.configure import configure
from engine.editing.generate import random_instance
from engine.methods import all_problems, blank_run, method_named, problem_named

SEEDS = int(os.environ.get("MOATLAB_SEEDS", 48))
MOATS, PLANS, COVERS = (
    [name for name, problem in all_problems().items() if problem.method == method]
    for method in ("moats", "plans", "covers")
)
_PRICES = ("penalty", "opening_cost")
FAULTS = Path(__file__).parents[1] / "files" / "faults"


def graph(edges, problem, nodes=(), **params):
    """graph("a b 3, b c 1", "spanning-tree")"""
    g = nx.MultiGraph()
    g.add_nodes_from(nodes)
    for edge in filter(None, edges.split(",")):
        u, v, cost = edge.split()
        g.add_edge(u, v, cost=float(cost))
    return moatlab.from_networkx(g, problem, **params)


def line(xs, problem, **params):
    """Points on a line, with the ids 1, 2, 3, ..."""
    return moatlab.from_points([(x, 0) for x in xs], problem, **params)


def hairball(n=60):
    """A random graph without coordinates, which has no tidy drawing."""
    g, rng = nx.random_regular_graph(6, n, seed=1), Random(1)
    nx.set_edge_attributes(g, {edge: rng.randint(1, 30) for edge in g.edges}, "cost")
    return moatlab.from_networkx(g, "steiner-tree", terminals=range(0, n, 3))


def public_data(name=""):
    if "MOATLAB_PUBLIC_DATA" not in os.environ:
        pytest.skip("MOATLAB_PUBLIC_DATA is not set")
    return Path(os.environ["MOATLAB_PUBLIC_DATA"], name)


def random_params(problem, ids, rng, scale=1.0):
    record, params = all_problems()[problem], {}
    size = rng.randint(0, len(ids))
    for parameter in record.parameters:
        if parameter.optional and rng.random() < 0.5:
            continue
        if parameter.kind == "choice":
            params[parameter.name] = rng.choice(parameter.choices)
        elif parameter.kind == "count":
            params[parameter.name] = rng.choice([1, 2, 2, 2, 3, 3, rng.randint(1, min(len(ids), 5))])
        elif parameter.kind == "pairs":
            pairs = rng.sample(list(combinations(ids, 2)), min(len(ids) - 1, rng.randint(0, 4)))
            params[parameter.name] = [
                (u, v, rng.choice([0, 1, 2, 2, 2, 3, 3]) + (len(ids) - 1) * (problem == "reinforcement"))
                for u, v in pairs
            ]
        elif parameter.kind == "vertex":
            params[parameter.name] = rng.choice(ids)
        elif parameter.kind == "vertices":
            params[parameter.name] = rng.sample(ids, size if rng.random() < 0.2 else size - size % 2)
        elif parameter.kind == "groups":
            params[parameter.name] = [
                rng.sample(ids, rng.randint(1, min(3, len(ids)))) for _ in range(rng.randint(0, 3))
            ]
    for attribute in record.attributes:
        params[attribute.name] = [scale * rng.choice([0, rng.randint(0, 6), 6 * rng.random()]) for _ in ids]
    if params.get("deletion") == "efficient" and (
        params.get("method") == "mst" or {"k", "depots"} <= set(params)
    ):
        params["deletion"] = "reverse"
    return params


def small_instance(problem, seed):
    """A method without awkward instances of its own gets a few random points."""
    from tests.support import brute_prices
    from tests.support.brute_arcs import small_digraph
    from tests.support.brute_covers import small_cover
    from tests.support.brute_cuts import small_cut
    from tests.support.brute_facilities import small_facilities
    from tests.support.brute_orders import small_order
    from tests.support.brute_plans import small_plan
    from tests.support.brute_trades import small_trade
    from tests.support.brute_trees import small_groups

    own = {
        "moats": _with_moats,
        "facilities": small_facilities,
        "prices": brute_prices.small_cover,
        "arcs": small_digraph,
        "plans": small_plan,
        "covers": small_cover,
        "orders": small_order,
        "trees": small_groups,
        "trades": small_trade,
        "cuts": small_cut,
    }.get(problem_named(problem).method)
    return own(problem, seed) if own else random_instance(problem, "uniform", 1 + seed % 7, seed)


def rootless_instance(problem, seed):
    """A small prize-collecting instance, for the single run."""
    return configure(small_instance(problem, seed), None, {"root": None, "roots": "once"})


def any_run(instance):
    """As far as it gets."""
    try:
        return moatlab.solve(instance)
    except moatlab.Infeasible as error:
        return error.run or blank_run(instance)


def _with_moats(problem, seed):
    """At most 10 edges, with ties, zero costs, loops, parallel edges, repeated points and odd scales."""
    rng = Random(seed)
    scale = rng.choice([1, 1, 1, 1e-9, 1e12, 0.1])
    draw = rng.choice([lambda: scale * rng.randint(0, 4), lambda: scale * 5 * rng.random()])
    if rng.random() < 0.35:
        ids = [str(v + 1) for v in range(rng.randint(1, 5))]
        params = random_params(problem, ids, rng, scale)
        metric = rng.choice(["l1", "l2", "linf"])
        return moatlab.from_points([(draw(), draw()) for _ in ids], problem, metric=metric, **params)
    record = all_problems()[problem]
    ids = list(
        "abcdefgh"[
            : rng.randint(1, 5 if record.phased else 7 if "partition" in problem or "rout" in problem else 8)
        ]
    )
    params, g = random_params(problem, ids, rng, scale), nx.MultiGraph()
    g.add_nodes_from(ids)
    if rng.random() < 0.8:
        g.add_edges_from(
            (v, rng.choice(ids[:place]), {"cost": draw()}) for place, v in enumerate(ids) if place
        )
    room = 10 - g.number_of_edges()
    for _ in range(room if record.phased else rng.randint(0, room)):
        g.add_edge(rng.choice(ids), rng.choice(ids), cost=draw())
    for attribute in record.edge_attributes if params.get("duplication") != "doubling" else ():
        for _, _, data in g.edges(data=True):
            if rng.random() < (0.1 if attribute.kind == "flag" else 0.5) and (
                attribute.name != "copies" or "existing" not in data
            ):
                data[attribute.name] = attribute.kind == "flag" or rng.randint(1, 3)
    return moatlab.from_networkx(g, problem, **params)


def small_graph(rng, most_vertices, most_edges):
    """Mostly connected, with ties, zero costs, loops and parallel edges. Also gives the scale of its costs."""
    scale, g = rng.choice([1, 1, 1, 1e-9, 1e12, 0.1]), nx.MultiGraph()
    draw = rng.choice([lambda: scale * rng.randint(0, 4), lambda: scale * 5 * rng.random() ** 2])
    g.add_nodes_from(ids := "abcdefgh"[: rng.choice([1, 2, 3, *[most_vertices] * 7])])
    g.add_edges_from(
        (v, rng.choice(ids[:place]), {"cost": draw()})
        for place, v in enumerate(ids)
        if place and rng.random() < 0.95
    )
    for _ in range(rng.randint(0, most_edges - g.number_of_edges())):
        g.add_edge(rng.choice(ids), rng.choice(ids), cost=draw())
    return g, scale


def edge_rows(instance):
    """Every edge as (u, v, cost), by ids, worked out here and not by the engine."""
    ids = instance.ids
    if instance.edges is not None:
        rows = instance.edges.rows()
    else:
        rows = [(u, v, float("nan")) for u, v in combinations(range(instance.n), 2)]

    def length(u, v):
        dx, dy = abs(instance.xy[u] - instance.xy[v])
        exact = {"l1": dx + dy, "linf": max(dx, dy), "l2": abs(complex(dx, dy))}[instance.metric]
        return int(exact + 0.5) if instance.rounding else exact

    return [(ids[u], ids[v], cost if cost == cost else length(u, v)) for u, v, cost in rows]


def contents(instance):
    """All that an instance holds, in a form that compares by value."""
    edges = instance.edges
    arrays = {"xy": instance.xy, **{k: a for k, a in instance.attributes.items() if (a == a).any()}}
    arrays |= {"u": edges.u, "v": edges.v, "cost": edges.given_cost, **edges.attributes} if edges else {}
    names = ("ids", "metric", "rounding", "problem", "params", "title", "notes", "lesson")
    return {name: getattr(instance, name) for name in names} | {
        k: repr(a.tolist()) for k, a in arrays.items()
    }


def spread_out(instance, seed):
    """The same instance, with costs that lie up to 10^15 apart."""
    rng = Random(seed)

    def drawn(values):
        return [value if not value > 0 else float(f"{10 ** rng.uniform(-6, 9):.3g}") for value in values]

    edges = instance.edges and replace(instance.edges, given_cost=np.array(drawn(instance.edges.given_cost)))
    priced = {name: drawn(values) for name, values in instance.attributes.items() if name in _PRICES}
    limits = {
        name: drawn([1])[0] for name in ("radius", "budget") if isinstance(instance.params.get(name), float)
    }
    if edges and len(edges) and limits and rng.random() < 0.5:  # Just enough for some edges.
        limits = {name: sum(rng.choices(edges.given_cost.tolist(), k=rng.randint(1, 2))) for name in limits}
    return replace(
        instance,
        edges=instance.edges if edges is None or not len(edges) else edges,
        attributes=instance.attributes | priced,
        params=instance.params | limits,
    )


def solved(instances, most=None):
    """The runs of those that have a solution; with `most`, only so many that cost something."""
    runs = (run for run in map(any_run, instances) if run.certificate)
    return list(islice((run for run in runs if run.proved_bound), most) if most else runs)


def in_order(run, optimum):
    """Whether the optimum lies between the run's bound and its cost."""
    low, high = (run.cost, run.upper_bound) if run.problem.maximises else (run.lower_bound, run.cost)
    return low <= optimum <= high


def faults_of(run):
    """As a fresh certificate finds them."""
    return " / ".join(run.judged(method_named(run.problem.method).findings(run)).certificate.faults)
