"""The linear program that is shown, and its dual. Nothing is worked out until a value is asked for."""

import numpy as np

from engine.methods.facilities.run import FacilityRun
from engine.runs.algebra import ONE, LinearProgram, Optimisation, Range, Row, Sum, Symbol


def program(run: FacilityRun) -> LinearProgram:
    def serves() -> np.ndarray:
        return np.isfinite(run.market.distance)

    notation = {"i": "a site", "j": "a client"}
    sites = Range("i", "i", lambda _: range(len(run.market.sites)), "each i", notation)
    clients = Range("j", "j", lambda _: range(len(run.market.clients)), "each j", notation)
    pairs = Range("i, j", "i j", lambda _: np.argwhere(serves()), "each i, j", notation)
    its_sites = Range("i", "i", lambda at: np.flatnonzero(serves()[:, at["j"]]))
    its_clients = Range("j", "j", lambda at: np.flatnonzero(serves()[at["i"]]))

    opening = Symbol("f", "i", "what it costs to open the site", lambda i: run.market.opening[i])
    demand = Symbol("b", "j", "the client's demand", lambda j: run.market.demand[j])
    distance = Symbol("d", "i j", "their distance", lambda i, j: run.market.distance[i, j])
    is_open = Symbol("y", "i", "how far the site is open")
    share = Symbol("x", "i j", "the share of the client's demand that the site serves")
    alpha = Symbol("α", "j", "what the client pays for a unit: its circle's radius")
    beta = Symbol("β", "i j", "how far the circle reaches past the site")

    primal = Optimisation(
        "min",
        Sum(sites, opening * is_open) + Sum(pairs, demand * distance * share),
        [Row(Sum(its_sites, share), "≥", ONE, clients), Row(share, "≤", is_open, pairs)],
    )
    dual = Optimisation(
        "max",
        Sum(clients, demand * alpha),
        [Row(alpha - beta, "≤", distance, pairs), Row(Sum(its_clients, demand * beta), "≤", opening, sites)],
    )
    return LinearProgram(primal, dual)
