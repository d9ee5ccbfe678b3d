"""The linear programs that are shown for the greedy problems. Nothing is worked out until a value is asked for."""

from collections.abc import Callable
from functools import cache
from itertools import product
from typing import Any

import numpy as np

from engine.methods.covers.run import CoverRun
from engine.runs.algebra import ONE, Expression, LinearProgram, Optimisation, Range, Row, Sum, Symbol

_X = Symbol("x", "i", "how far the site is open")
_Z = Symbol("z", "i", "what the site is paid beyond its cost")
_RATE = Symbol("λ", "", "what a unit of the budget is worth")


class _Sites:
    def __init__(self, run: CoverRun) -> None:
        """A tree's program is that of the middle which the run chose."""
        self.case: Callable[[], Any] = cache(lambda: run.problem.definition.cases(run.case)[run.state.hub])
        site, opening = "a site", "what it costs to open the site"
        if run.problem.definition.buys_tree:
            site, opening = "a neighbour of the chosen middle", "the cost of its edge to the middle"
        self.all = Range(
            "i", "i", lambda _: np.flatnonzero(np.isfinite(self.case().opening)), "each i", {"i": site}
        )
        self.cost = Symbol("c", "i", opening, lambda i: self.case().opening[i])
        self.budget = Symbol("U", "", "the budget", lambda: run.case.params["budget"])
        self.has_budget = "budget" in run.case.params

    def program(self, paid: Expression, primal: Optimisation, dual: Optimisation) -> LinearProgram:
        """With what all have: no site opens more than once, so it may be overpaid at a price."""
        worth = dual.objective - (self.budget * _RATE if self.has_budget else 0) - Sum(self.all, _Z)
        return LinearProgram(
            Optimisation("min", primal.objective, [*primal.rows, Row(_X, "≤", ONE, self.all)]),
            Optimisation("max", worth, [*dual.rows, Row(paid, "≤", self.cost + _Z, self.all)]),
        )


def centres(run: CoverRun) -> LinearProgram:
    sites, pays_flow, is_tree = _Sites(run), run.problem.pays_flow, run.problem.definition.buys_tree
    market, has_capacities = sites.case, "capacity" in run.case.attributes and not is_tree
    reach = {"i ∼ j": "j is i or a neighbour of i" if is_tree else "the site may serve the client"}
    client = {"j": "a vertex outside the middle" if is_tree else "a client"}
    clients = Range("j", "j", lambda _: np.flatnonzero(market().demand), "each j", client)
    pairs = Range(
        "i ∼ j", "i j", lambda _: np.argwhere(np.isfinite(market().distance)), "each i ∼ j", client | reach
    )
    near = Range(
        "i: i ∼ j",
        "i",
        lambda at: np.flatnonzero(np.isfinite(market().distance[:, at["j"]])),
        "",
        client | reach,
    )
    served = Range("j: i ∼ j", "j", lambda at: np.flatnonzero(np.isfinite(market().distance[at["i"]])))
    cost: Expression = Sum(sites.all, sites.cost * _X)
    if not (pays_flow or has_capacities or sites.has_budget):
        price = Symbol("α", "j", "what the client pays")
        covered = Optimisation("min", cost, [Row(Sum(near, _X), "≥", ONE, clients)])
        return sites.program(Sum(served, price), covered, Optimisation("max", Sum(clients, price), []))

    y = Symbol("y", "i j", "how much the site sends the client")
    demand = Symbol("b", "j", "the client's demand", lambda j: market().demand[j])
    distance = Symbol("w", "i j", "what one unit costs to send", lambda i, j: market().distance[i, j])
    price = Symbol("α", "j", "what the client pays for a unit")
    offer = Symbol("γ", "i j", "how much of α goes towards opening the site")
    rows = [Row(Sum(near, y), "≥", demand, clients), Row(y, "≤", demand * _X, pairs)]
    worth: Expression = Sum(clients, demand * price)
    outlay: Expression = offer
    paid: Expression = Sum(served, demand * offer)
    if pays_flow:
        cost, outlay = cost + Sum(pairs, distance * y), outlay + distance
    if has_capacities:
        capacity = Symbol("L", "i", "the site's capacity, or all the demand", lambda i: market().capacity[i])
        charge = Symbol("β", "i", "what the site charges for a unit of its capacity")
        rows.append(Row(Sum(served, y), "≤", capacity * _X, sites.all))
        outlay, paid = outlay + charge, paid + capacity * charge
    if sites.has_budget:
        rows.append(Row(Sum(pairs, distance * y), "≤", sites.budget))
        outlay += _RATE * distance
    if run.case.params.get("diameter") == "5":
        middle = Symbol("m", "", "the cost of the middle edge", lambda: market().fixed)
        cost, worth = cost + middle, worth + middle
    dual = Optimisation("max", worth, [Row(price, "≤", outlay, pairs)])
    return sites.program(paid, Optimisation("min", cost, rows), dual)


def disjoint_paths(run: CoverRun) -> LinearProgram:
    sites, by_vertex = _Sites(run), run.case.params["disjoint"] == "vertex"
    paths = sites.case

    def arcs(wanted: Callable[[Any], bool]) -> list[int]:
        return [place for place, arc in enumerate(paths().arcs) if wanted(arc)]

    def with_ends() -> list[tuple[int, int, int, int]]:
        return [(v, place, arc.u, arc.v) for v in paths().clients for place, arc in enumerate(paths().arcs)]

    notation = {
        "v": "a client",
        "a": "an arc, from i to j: an edge in a direction that it allows",
        "j": "a site",
    }
    clients = Range("v", "v", lambda _: paths().clients, notation=notation)
    flows = Range("v, a", "v a i j", lambda _: with_ends(), "each v, a", notation)
    stops = Range("v, i", "v i", lambda _: product(paths().clients, range(run.case.n)), "each v, i")
    into = Range(
        "a ∈ I(i)", "a", lambda at: arcs(lambda arc: arc.v == at["i"]), "", {"I(i)": "the arcs into i"}
    )
    out = Range(
        "a ∈ O(i)", "a", lambda at: arcs(lambda arc: arc.u == at["i"]), "", {"O(i)": "the arcs out of i"}
    )
    y = Symbol("y", "v a", "the client's own flow on the arc")
    need = Symbol("r", "v i", "k paths if i is v, or else 0", lambda v, i: paths().k * (v == i))
    starts = "how many of the client's paths may start at i: " + (
        "k if i is v, or else 1" if by_vertex else "k"
    )
    sends = Symbol("s", "v i", starts, lambda v, i: 1 if by_vertex and v != i else paths().k)
    price = Symbol("p", "v i", "what a unit of the client's flow is worth at i")
    toll = Symbol("t", "v a", "what the client pays for the arc's one lane")
    rows = [Row(Sum(into, y) - Sum(out, y) + sends * _X, "≥", need, stops), Row(y, "≤", ONE, flows)]
    worth = Sum(stops, need * price) - Sum(flows, toll)
    outlay: Expression = toll
    if by_vertex:
        gate = Symbol("q", "v i", "what the client pays to pass i")
        rows.append(Row(Sum(out, y), "≤", ONE, stops))
        worth, outlay = worth - Sum(stops, gate), outlay + gate
    if sites.has_budget:
        distance = Symbol("w", "a", "the arc's cost", lambda a: paths().arcs[a].cost)
        rows.append(Row(Sum(flows, distance * y), "≤", sites.budget))
        outlay += _RATE * distance
    primal = Optimisation("min", Sum(sites.all, sites.cost * _X), rows)
    dual = Optimisation("max", worth, [Row(price.at("v j") - price, "≤", outlay, flows)])
    return sites.program(Sum(clients, sends * price), primal, dual)
