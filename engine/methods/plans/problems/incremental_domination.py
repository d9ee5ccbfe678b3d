"""Incremental r-domination (Hartline and Sharp, §3.3): the paper's cell towers."""

from dataclasses import replace

import numpy as np

from engine.basics.arrays import Flags, Ints
from engine.basics.wording import count
from engine.instances.instance import Instance
from engine.methods.covers import method as covers
from engine.methods.covers.certificate import Claim, examine
from engine.methods.covers.definition import WITHIN, distances
from engine.methods.covers.problems import dominating_set
from engine.methods.covers.problems._covers import OPENING_COST, RADIUS
from engine.methods.plans.definition import Definition, Solution, due
from engine.methods.plans.problems._plans import level, plan_problem
from engine.runs.certificate import Findings
from engine.runs.method import Method
from engine.solvers.program import Program


def _alone(instance: Instance, number: int) -> tuple[Method, Instance]:
    demand = np.isin(np.arange(instance.n), due(instance, number)).astype(np.float64)
    given = {name: values for name, values in instance.attributes.items() if name == "opening_cost"}
    params, attributes = {"radius": instance.params["radius"]}, {**given, "demand": demand}
    return covers.METHOD, replace(instance, problem="dominating-set", params=params, attributes=attributes)


def _near(instance: Instance) -> Flags:
    return distances(instance) <= instance.params["radius"] * WITHIN


def _check(instance: Instance, number: int, built: Solution) -> str:
    served = _near(instance)[list(built.vertices)].sum(axis=0)
    unserved = [instance.name(vertex) for vertex in due(instance, number) if not served[vertex]]
    return f"{unserved[0]} has no centre within the radius" if unserved else ""


def _examine(instance: Instance, number: int, claim: Claim) -> Findings:
    """As a dominating set, in which only the clients that have arrived need a centre."""
    arrival = instance.attribute("level")
    demand = np.where((arrival > 0) & (arrival <= number), 1.0, 0.0)
    attributes = {"opening_cost": instance.attribute("opening_cost", 1), "demand": demand}
    return examine(dominating_set.PROBLEM.definition, replace(instance, attributes=attributes), claim)


def _rows(program: Program, x: Ints, instance: Instance, number: int) -> None:
    for near in _near(instance).T[due(instance, number)]:
        program.at_least(x[near], 1, 1)


PROBLEM = plan_problem(
    "cover its clients alone, greedily",
    "open the centres chosen for it",
    name="incremental-domination",
    title="Incremental domination",
    order=330,
    statement="Give each client a centre within the radius by the level at which it arrives, and never close a centre.",
    source="Hartline and Sharp, §3.3 and §4",
    parameters=(replace(RADIUS, optional=False),),
    attributes=(level("the vertex becomes a client"), OPENING_COST),
    guarantee_text="φα for two levels and 4α for more, where α = H(d) if a centre reaches at most d clients",
    noun="cover",
    verb="opens",
    buys_vertices=True,
    task=lambda instance, number: f"serve {count(len(due(instance, number)), 'client')}",
    alone=_alone,
    definition=Definition(check=_check, examine=_examine),
    rows=_rows,
    demands=lambda instance, number: map(np.flatnonzero, _near(instance).T[due(instance, number)]),
    demands_text="the vertices within the radius of a client that has arrived by level ℓ",
)
