"""Centres with a limit on the total distance: Center(sum) (Bar-Ilan, Kortsarz and Peleg, §5.1)."""

from engine.methods.covers import programs
from engine.methods.covers.certificate import wrong_load
from engine.methods.covers.definition import Definition, Market
from engine.methods.covers.problem import CoverProblem
from engine.methods.covers.problems import _covers as covers

PROBLEM = CoverProblem(
    name="centers",
    title="Centres on a budget",
    order=410,
    statement="Open the cheapest centres that serve every vertex within the radius, with the total distance in budget.",
    source="Bar-Ilan, Kortsarz and Peleg, §3 and §5.1",
    parameters=(covers.RADIUS, covers.BUDGET),
    attributes=covers.SITES,
    function_text=covers.TWO_FUNCTIONS,
    guarantee_text=covers.TWO_PHASES,
    program=programs.centres,
    pseudocode=covers.two_phase_lines,
    supplies=lambda instance: covers.assignment(instance, 120),
    definition=Definition(check=wrong_load, cases=lambda instance: {(): Market.of(instance)}),
    unit=covers.unit_of,
    remark=covers.paths_remark,
)
