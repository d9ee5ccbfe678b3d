"""Uncapacitated facility location (Jain and Vazirani, 2001)."""

from dataclasses import replace

import numpy as np

from engine.instances.instance import Instance
from engine.methods.facilities import exercises, programs
from engine.methods.facilities.algorithm.market import sites_and_clients
from engine.methods.facilities.definition import Definition, demand_of_clients, named_or_all
from engine.methods.facilities.problem import FacilityProblem
from engine.runs.problem import Attribute, Line, Parameter, Rival

_GROWING = (
    Line("every client is active, with α = 0", rule="start"),
    Line("while some client is active:"),
    Line("raise the active clients' α together", 1, "grow"),
    Line("if offers reach a site's cost, it is paid", 1, "paid"),
    Line("a client that reaches a paid site stops", 1, "arrive"),
    Line("sites that share a payer conflict", rule="conflicts"),
    Line("for each paid site, earliest first:"),
    Line("drop it if in conflict with a kept one", 1, "drop"),
    Line("or else keep it", 1, "retain"),
)
_REOPENING = Line("reopen a site for any client cut off", rule="reopen")
_ENDING = (
    Line("send each client to its nearest kept site", rule="connect"),
    Line("return the kept sites", rule="return"),
)


def _is_direct(instance: Instance) -> bool:
    return instance.params.get("shipping") == "direct" and not instance.is_point_set


def _pseudocode(instance: Instance) -> tuple[Line, ...]:
    return (*_GROWING, _REOPENING, *_ENDING) if _is_direct(instance) else (*_GROWING, *_ENDING)


def _remark(instance: Instance) -> str:
    sites, _ = sites_and_clients(instance)
    if np.isfinite(instance.attribute("capacity", np.inf)[sites]).any():
        return "The sites' capacities are dropped here. The problem facility-location keeps to them."
    return ""


def _for_greedy(instance: Instance) -> Instance:
    """There, a vertex that holds nothing is no site, and one that needs nothing is no client."""
    sites, clients = sites_and_clients(instance)
    capacity, demand, opening = np.zeros(instance.n), np.zeros(instance.n), np.full(instance.n, np.nan)
    capacity[sites] = np.nan
    demand[clients] = instance.attribute("demand", 1)[clients]
    opening[sites] = instance.attribute("opening_cost", 1)[sites]
    attributes = {"opening_cost": opening, "capacity": capacity, "demand": demand}
    return replace(instance, params={"shipping": instance.params["shipping"]}, attributes=attributes)


PROBLEM = FacilityProblem(
    name="uncapacitated-facility-location",
    title="Uncapacitated facility location",
    order=500,
    statement="Open sites and connect each client to one, for the least cost of opening plus demand × distance.",
    source="Jain and Vazirani 2001",
    parameters=(
        Parameter(
            "depots", "vertices", "the sites that may open; by default, all", role="site", optional=True
        ),
        Parameter(
            "clients", "vertices", "the vertices to serve; by default, all", role="client", optional=True
        ),
        Parameter(
            "shipping",
            "choice",
            "on a graph, along shortest paths, or over one edge only, as in a table of clients by sites",
            choices=("paths", "direct"),
            tacit=True,
        ),
    ),
    attributes=(
        Attribute("opening_cost", "what it costs to open the site", symbol="cost ", default=1),
        Attribute("demand", "how much the client needs", symbol="needs ", default=1),
    ),
    definition=Definition(
        sites=lambda instance: named_or_all(instance, "depots"),
        demand=demand_of_clients,
        takes_one_edge=lambda instance: instance.is_point_set or _is_direct(instance),
    ),
    function_text="A client offers each site demand × max(0, α − distance)",
    guarantee_text="3, if the costs are metric",
    program=programs.program,
    pseudocode=_pseudocode,
    remark=_remark,
    bought="site",
    random_on=exercises.random_on,
    exercise_on=exercises.exercise_on,
    rivals=(Rival("facility-location", "Greedy", "Primal-dual", _for_greedy),),
)
