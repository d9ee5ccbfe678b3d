"""Fault-tolerant centres (Bar-Ilan, Kortsarz and Peleg, §5.2)."""

from dataclasses import replace

import numpy as np

from engine.instances.instance import Instance
from engine.methods.covers import programs
from engine.methods.covers.certificate import wrong_paths
from engine.methods.covers.definition import Definition, Paths
from engine.methods.covers.problem import CoverProblem
from engine.methods.covers.problems import _covers as covers
from engine.methods.covers.supplies.disjoint_paths import DisjointPaths
from engine.runs.problem import DIRECTED, Parameter


def _supplies(instance: Instance) -> tuple[DisjointPaths]:
    covers.refuse_above(60, instance.n, "vertices")
    covers.refuse_above(
        6000, len(instance.params["clients"]) * len(instance.priced_edges()[0]), "for clients × edges"
    )
    return (DisjointPaths(instance),)


PROBLEM = CoverProblem(
    name="fault-tolerant-centers",
    title="Fault-tolerant centres",
    order=420,
    statement="Open the cheapest centres so that each client is one, or has k disjoint paths from them, within budget.",
    source="Bar-Ilan, Kortsarz and Peleg, §3 and §5.2",
    parameters=(
        Parameter("clients", "vertices", "the vertices to serve", role="client"),
        Parameter("k", "count", "how many disjoint paths each client needs"),
        replace(covers.BUDGET, help="the most that all the paths may cost"),
        Parameter("disjoint", "choice", "what one client's paths may not share", choices=("edge", "vertex")),
    ),
    attributes=(covers.OPENING_COST,),
    edge_attributes=(DIRECTED,),
    function_text=(
        "f(S) counts each client's disjoint paths from S, up to k; then "
        "minus their cost, up to minus the budget"
    ),
    guarantee_text=covers.TWO_PHASES,
    program=programs.disjoint_paths,
    pseudocode=covers.two_phase_lines,
    supplies=_supplies,
    definition=Definition(check=wrong_paths, cases=lambda instance: {(): Paths.of(instance)}),
    demand=lambda instance: (
        instance.params.get("k", 1) * np.isin(instance.ids, instance.params.get("clients", ()))
    ),
    by_paths=True,
    flow="cost of the paths",
    unit=lambda _: "path",
    advice=lambda instance: "" if instance.params.get("clients") else "No client is marked yet.",
)
