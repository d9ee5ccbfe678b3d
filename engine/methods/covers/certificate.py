"""Checks a claim from the problem's definition alone: its routes are real, they keep every limit and cost what is
claimed, and its prices prove a bound in every case that the problem leaves open.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from math import ceil, fsum

import numpy as np

from engine.basics.rounding import below, whole_numbers
from engine.instances.instance import Instance, Link
from engine.methods.covers.definition import ACCEPTED, Definition, Hub, Market, Paths, Solution, spendable
from engine.methods.covers.weak_duality import Prices, market_bound, paths_bound
from engine.runs.certificate import Findings, cost_fault, link_prices


@dataclass(frozen=True)
class Claim:
    solution: Solution
    cost: float
    prices: Mapping[Hub, Prices]


def examine(definition: Definition, instance: Instance, claim: Claim) -> Findings:
    faults, bounds = list(solution_faults(definition, instance, claim.solution, claim.cost)), []
    for hub, case in definition.cases(instance).items():
        if isinstance(case, Market) and not case.has_solution:
            continue
        if hub not in claim.prices or not claim.prices[hub].fit(case):
            return Findings.of([*faults, "some duals are missing or negative"])
        bounds.append(_bound(definition, case, claim.prices[hub], spendable(instance)))
    # Every solution costs a whole number of some unit, such as 1 if all the costs are whole.
    costs = [
        *instance.attribute("opening_cost", 1),
        *(instance.priced_edges()[1] if definition.pays_flow else ()),
    ]
    unit = whole_numbers(costs)[1]
    return Findings.of(faults, below(ceil(max(0, min(bounds, default=0)) / unit) * unit))


def _bound(definition: Definition, case: Market | Paths, prices: Prices, budget: float | None) -> Fraction:
    if budget is None and prices.budget:
        return Fraction(0)
    if isinstance(case, Paths):
        return paths_bound(case, prices, budget or 0.0)
    return market_bound(case, prices, budget or 0.0, definition.pays_flow)


def solution_faults(
    definition: Definition, instance: Instance, solution: Solution, cost: float
) -> Iterator[str]:
    links = [link for route in solution.routes for link in route.links]
    if any(link.via for link in links) or not all(0 <= centre < instance.n for centre in solution.centres):
        yield "the solution uses an edge or a site that the graph lacks"
        return
    flows, steps = [], iter(link_prices(instance, links))
    for route in solution.routes:
        ends = [route.centre, *(end for link in route.links for end in (link.u, link.v)), route.client]
        length = fsum(islice(steps, len(route.links)))
        is_path = ends[::2] == ends[1::2] and length < np.inf
        if route.centre not in solution.centres or route.amount < 1 or route.amount % 1 or not is_path:
            yield f"{instance.name(route.client)} is not served from an open centre"
        if length > instance.params.get("radius", np.inf) * ACCEPTED:
            yield f"{instance.name(route.client)} is served from beyond the radius"
        flows.append(route.amount * length)
    if fsum(flows) > instance.params.get("budget", np.inf) * ACCEPTED:
        yield "the budget is exceeded"
    if definition.buys_tree:
        prices = link_prices(instance, solution.tree)
    else:
        prices = instance.attribute("opening_cost", 1)[list(solution.centres)].tolist()
        prices += flows if definition.pays_flow else []
    yield from filter(None, (definition.check(instance, solution), cost_fault(prices, cost, instance.n)))


def wrong_load(instance: Instance, solution: Solution) -> str:
    """Names a client whose demand is not met, or a centre that serves more than its capacity."""
    served, load = np.zeros(instance.n), np.zeros(instance.n)
    for route in solution.routes:
        if len(route.links) > 1 and instance.is_point_set:  # Rounded distances could make that shorter.
            return f"{instance.name(route.client)} is served by a detour"
        served[route.client] += route.amount
        load[route.centre] += route.amount
    for client in np.flatnonzero(served != instance.attribute("demand", 1)).tolist():
        return f"the demand of {instance.name(client)} is not met"
    for centre in np.flatnonzero(load > instance.attribute("capacity", np.inf)).tolist():
        return f"{instance.name(centre)} is over its capacity"
    return ""


def wrong_paths(instance: Instance, solution: Solution) -> str:
    """Names a client that is no centre and lacks k disjoint paths."""
    edges, by_vertex = instance.edges, instance.params["disjoint"] == "vertex"

    def is_allowed(link: Link) -> bool:
        if edges is None:
            return True
        named = link.index is not None and 0 <= link.index < len(edges)
        return named and not (edges.one_way[link.index] and edges.u[link.index] != link.u)

    for client in set(instance.vertices(instance.params["clients"]).tolist()) - set(solution.centres):
        routes = [route for route in solution.routes if route.client == client]
        links = [link for route in routes for link in route.links]
        uses = Counter(
            link.u if by_vertex else frozenset(link.route) if edges is None else link.index for link in links
        )
        if (
            len(routes) < instance.params["k"]
            or max(uses.values(), default=0) != 1
            or not all(map(is_allowed, links))
        ):
            return f"{instance.name(client)} lacks {instance.params['k']} disjoint paths"
    return ""
