"""Capacitated facility location, by Multi-Phase (Bar-Ilan, Kortsarz and Peleg, §4 and §5.3)."""

from engine.methods.covers import programs
from engine.methods.covers.certificate import wrong_load
from engine.methods.covers.definition import Definition, Market
from engine.methods.covers.problem import CoverProblem
from engine.methods.covers.problems import _covers as covers

PROBLEM = CoverProblem(
    name="facility-location",
    title="Facility location",
    order=430,
    statement="Open centres and ship every demand from them, for the least cost of opening plus shipping.",
    source="Bar-Ilan, Kortsarz and Peleg, §4 and §5.3",
    attributes=covers.SITES,
    function_text=covers.TWO_FUNCTIONS,
    guarantee_text=covers.MULTI_PHASE,
    program=programs.centres,
    pseudocode=lambda _: (covers.COVER_LINES[0], *covers.MULTI_PHASE_LINES, covers.RETURN),
    supplies=lambda instance: covers.assignment(instance, 120),
    definition=Definition(check=wrong_load, cases=lambda instance: {(): Market.of(instance)}, pays_flow=True),
    flow="shipping cost",
    unit=covers.unit_of,
    remark=covers.paths_remark,
)
