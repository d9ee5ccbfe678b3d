"""Dominating set: submodular cover in one phase (Bar-Ilan, Kortsarz and Peleg, §2)."""

from engine.instances.instance import Instance
from engine.methods.covers import programs
from engine.methods.covers.certificate import wrong_load
from engine.methods.covers.definition import Definition, Market, Solution
from engine.methods.covers.problem import CoverProblem
from engine.methods.covers.problems import _covers as covers


def _check(instance: Instance, solution: Solution) -> str:
    if "radius" not in instance.params and any(len(route.links) > 1 for route in solution.routes):
        return "a vertex is served by a centre that is not its neighbour"
    return wrong_load(instance, solution)


PROBLEM = CoverProblem(
    name="dominating-set",
    title="Dominating set",
    order=400,
    statement="Open the cheapest centres so that each vertex is within the radius of one; with no radius, next to one.",
    source="Bar-Ilan, Kortsarz and Peleg, §2",
    parameters=(covers.RADIUS,),
    attributes=covers.SITES,
    function_text=covers.COVERED,
    guarantee_text="H(d), if a centre serves at most d",
    program=programs.centres,
    pseudocode=covers.two_phase_lines,
    supplies=lambda instance: covers.assignment(instance, 1000, neighbours="radius" not in instance.params),
    definition=Definition(
        check=_check,
        cases=lambda instance: {(): Market.of(instance, neighbours="radius" not in instance.params)},
    ),
    unit=covers.unit_of,
    advice=lambda instance: (
        "Without a radius, every point is a neighbour of every other."
        if instance.edges is None and "radius" not in instance.params
        else ""
    ),
    remark=lambda instance: covers.paths_remark(instance) if "radius" in instance.params else "",
)
