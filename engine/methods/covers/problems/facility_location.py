"""Capacitated facility location, by Multi-Phase (Bar-Ilan, Kortsarz and Peleg, §4 and §5.3)."""

from engine.instances.instance import Instance
from engine.methods.covers import programs
from engine.methods.covers.certificate import wrong_load
from engine.methods.covers.definition import Definition, Market, Solution
from engine.methods.covers.problem import CoverProblem
from engine.methods.covers.problems import _covers as covers
from engine.runs.problem import Parameter

SHIPPING = Parameter(
    "shipping",
    "choice",
    "on a graph, along shortest paths, or over one edge only, as in a table of clients by sites",
    choices=("paths", "direct"),
    tacit=True,
)


def _is_direct(instance: Instance) -> bool:
    return instance.params.get("shipping") == "direct"


def _check(instance: Instance, solution: Solution) -> str:
    if _is_direct(instance) and any(len(route.links) > 1 for route in solution.routes):
        return "a client is served over more than one edge"
    return wrong_load(instance, solution)


PROBLEM = CoverProblem(
    name="facility-location",
    title="Facility location",
    order=430,
    statement="Open centres and ship every demand from them, for the least cost of opening plus shipping.",
    source="Bar-Ilan, Kortsarz and Peleg, §4 and §5.3",
    parameters=(SHIPPING,),
    attributes=covers.SITES,
    function_text=covers.TWO_FUNCTIONS,
    guarantee_text=covers.MULTI_PHASE,
    program=programs.centres,
    pseudocode=lambda _: (covers.COVER_LINES[0], *covers.MULTI_PHASE_LINES, covers.RETURN),
    supplies=lambda instance: covers.assignment(instance, 120, neighbours=_is_direct(instance)),
    definition=Definition(
        check=_check,
        cases=lambda instance: {(): Market.of(instance, neighbours=_is_direct(instance))},
        pays_flow=True,
    ),
    flow="shipping cost",
    unit=covers.unit_of,
    remark=lambda instance: "" if _is_direct(instance) else covers.paths_remark(instance),
)
