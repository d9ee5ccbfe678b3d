"""What a greedy problem asks for, read without the solver's supplies. The certificate knows no more."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.late import csgraph
from engine.basics.rounding import grid_for, on_grid, whole_numbers
from engine.instances.instance import Instance, Link, total_cost

WITHIN = 1 + 1e-12  # A radius or a budget is met up to this factor, since 0.1 + 0.2 is above 0.3.
ACCEPTED = WITHIN * (1 + 1e-13)  # By the certificate, which may add up a route in another order.
Hub = tuple[int, ...]  # A tree's middle vertex or the ends of its middle edge; or empty.


@dataclass(frozen=True, slots=True)
class Route:
    """Some of a client's demand, on its way from a centre. Each link points towards the client."""

    centre: int
    client: int
    amount: int
    links: tuple[Link, ...] = ()

    @property
    def cost(self) -> float:
        return self.amount * total_cost(self.links)


@dataclass(frozen=True)
class Solution:
    centres: Sequence[int]
    routes: Sequence[Route]
    tree: Sequence[Link] = ()  # Where that is what is asked for.


@dataclass(frozen=True, eq=False)
class Market:
    """Sites that may open, and clients that they may serve. An infinite cost means that it cannot be done."""

    opening: Floats
    demand: Ints
    capacity: Floats
    distance: Floats  # From each site to each client.
    fixed: float = 0.0  # What is paid whatever opens.

    @classmethod
    def of(cls, instance: Instance, neighbours: bool = False) -> "Market":
        demand = instance.attribute("demand", 1).astype(np.intp)
        capacity = np.minimum(instance.attribute("capacity", np.inf), demand.sum())
        opening = np.where(capacity > 0, instance.attribute("opening_cost", 1), np.inf)
        distance = edge_table(instance) if neighbours else distances(instance)
        reach = ACCEPTED * min(instance.params.get("radius", np.inf), instance.params.get("budget", np.inf))
        wanted = (distance <= reach) & (capacity > 0)[:, None] & (demand > 0)
        return cls(opening, demand, capacity, np.where(wanted, distance, np.inf))

    @classmethod
    def around(cls, hub: Hub, table: Floats) -> "Market":
        """A vertex opens by buying an edge to the hub, and then serves its neighbours."""
        outside = ~np.isin(np.arange(len(table)), hub)
        opening = np.where(outside, table[list(hub)].min(axis=0), np.inf)
        distance = np.where(np.isfinite(opening)[:, None] & outside, table, np.inf)
        return cls(opening, outside * 1, np.full(len(table), outside.sum()), distance, table[hub[0], hub[-1]])

    @property
    def has_solution(self) -> bool:
        """As far as reach goes."""
        return bool(np.isfinite(self.distance[:, self.demand > 0]).any(axis=0).all())

    @property
    def capacitated(self) -> bool:
        return bool((self.capacity < np.isfinite(self.distance) @ self.demand).any())


@dataclass(frozen=True, eq=False)
class Paths:
    """Clients that each need k disjoint paths from the open sites, unless they open themselves."""

    opening: Floats
    clients: Sequence[int]
    k: int
    by_vertex: bool
    arcs: Sequence[Link]  # From u to v. An edge that is not directed gives two.

    @classmethod
    def of(cls, instance: Instance) -> "Paths":
        (edges, costs), params = instance.priced_edges(), instance.params
        usable = (edges.u != edges.v) & (costs <= ACCEPTED * params.get("budget", np.inf))
        arcs = []
        for edge in np.flatnonzero(usable).tolist():
            arc = Link(int(edges.u[edge]), int(edges.v[edge]), float(costs[edge]), edge)
            arcs += [arc] if edges.one_way[edge] else [arc, replace(arc, u=arc.v, v=arc.u)]
        clients = np.flatnonzero(instance.flags("clients")).tolist()
        return cls(
            instance.attribute("opening_cost", 1), clients, params["k"], params["disjoint"] == "vertex", arcs
        )


@dataclass(frozen=True, kw_only=True)
class Definition:
    check: Callable[[Instance, Solution], str]  # What is wrong with this as a solution, or "".
    # One for each way to settle a choice that is left open. Every solution is a solution of one.
    cases: Callable[[Instance], Mapping[Hub, Market | Paths]]
    pays_flow: bool = False  # The flow's cost is part of the objective.
    buys_tree: bool = False  # The objective is the cost of the solution's tree.


def spendable(instance: Instance) -> float | None:
    """The most that a solution's flow can cost: a little over the budget, unless the costs are too round for that."""
    if (budget := instance.params.get("budget")) is None:
        return None
    unit = whole_numbers(instance.priced_edges()[1])[1]
    return float(budget if Fraction(budget * ACCEPTED) // unit * unit <= budget else budget * ACCEPTED)


def edge_table(instance: Instance) -> Floats:
    """The cheapest edge between each two vertices."""
    (edges, costs), table = instance.priced_edges(), np.full((instance.n, instance.n), np.inf)
    np.minimum.at(table, (edges.u, edges.v), costs)
    np.fill_diagonal(table, 0.0)
    return np.minimum(table, table.T)


def distances(instance: Instance) -> Floats:
    """Straight lines between points, and on a graph shortest paths, never rounded upwards."""
    table = edge_table(instance)
    if instance.is_point_set:
        return table
    shortest: Floats = csgraph.dijkstra(csgraph.csgraph_from_dense(table, null_value=np.inf))
    costs = instance.priced_edges()[1]
    if (on_grid(costs, grid_for(costs.sum())) == costs).all():  # Then no sum was rounded.
        return shortest
    return shortest * (1 - instance.n * np.finfo(np.float64).eps)
