"""Checks a greedy run: its routes are real, they keep every limit, and they cost what is claimed."""

from collections import Counter
from collections.abc import Iterator
from math import fsum, isclose

import numpy as np

from engine.instances.instance import Instance
from engine.methods.covers.problem import CoverProblem
from engine.methods.covers.supplies.supply import State
from engine.runs.certificate import SLACK, Certificate, link_prices


def certify(
    problem: CoverProblem,
    instance: Instance,
    state: State,
    cost: float,
    bound: float,
    proved: float,
    guarantee: float | None,
) -> Certificate:
    """`proved` is the value of a feasible dual solution of the relaxation."""
    faults = [problem.check(instance, state), *_faults(problem, instance, state, cost)]
    return Certificate.of(faults, cost, bound, proved * (1 + 10 * SLACK), guarantee)


def _faults(problem: CoverProblem, instance: Instance, state: State, cost: float) -> Iterator[str]:
    flow = 0.0
    for route in state.service.routes:
        ends = [route.centre, *(end for link in route.links for end in (link.u, link.v)), route.client]
        if route.centre not in state.centres or route.amount < 1 or ends[::2] != ends[1::2]:
            yield f"{instance.name(route.client)} is not served from an open centre"
        length = fsum(link_prices(instance, route.links))
        if length > instance.params.get("radius", np.inf) * (1 + SLACK):
            yield f"{instance.name(route.client)} is served from beyond the radius"
        flow += route.amount * length
    if flow > instance.params.get("budget", np.inf) * (1 + 2 * SLACK):
        yield "the budget is exceeded"
    openings = instance.attribute("opening_cost", 1)[list(state.centres)]
    prices = link_prices(instance, state.trunk) if state.hub else openings
    if not isclose(total := fsum(prices) + problem.pays_flow * flow, cost, rel_tol=SLACK) or np.isinf(flow):
        yield f"the solution costs {total:g}, not {cost:g}"


def wrong_load(instance: Instance, state: State) -> str:
    """Names a client whose demand is not met, or a centre that serves more than its capacity."""
    served, load = np.zeros(instance.n), np.zeros(instance.n)
    for route in state.service.routes:
        served[route.client] += route.amount
        load[route.centre] += route.amount
    for client in np.flatnonzero(served != instance.attribute("demand", 1)).tolist():
        return f"the demand of {instance.name(client)} is not met"
    for centre in np.flatnonzero(load > instance.attribute("capacity", np.inf)).tolist():
        return f"{instance.name(centre)} is over its capacity"
    return ""


def wrong_paths(instance: Instance, state: State) -> str:
    """Names a client that is no centre and lacks k disjoint paths."""
    for client in set(instance.vertices(instance.params["clients"]).tolist()) - set(state.centres):
        routes = [route for route in state.service.routes if route.client == client]
        links = [link for route in routes for link in route.links]
        by_vertex = instance.params["disjoint"] == "vertex"
        uses = Counter(link.u if by_vertex else (frozenset(link.route), link.index) for link in links)
        listed = ((link.index, link.u) for link in links if link.index is not None)
        backwards = any(instance.listed.one_way[edge] and instance.listed.u[edge] != u for edge, u in listed)
        if len(routes) < instance.params["k"] or max(uses.values(), default=0) != 1 or backwards:
            return f"{instance.name(client)} lacks {instance.params['k']} disjoint paths"
    return ""
