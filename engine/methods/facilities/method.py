"""The method's record."""

from engine.methods.facilities import problems
from engine.methods.facilities.certificate import examine
from engine.methods.facilities.exercises import fit_to_set
from engine.methods.facilities.optimum import optimum
from engine.methods.facilities.run import FacilityRun
from engine.methods.facilities.solving import claim, solve
from engine.runs.method import Method, problems_in

METHOD = Method(
    title="Facilities",
    problems=problems_in(problems),
    run=FacilityRun,
    solve=solve,
    claim=claim,
    examine=examine,
    optimum=optimum,
    fit_to_set=fit_to_set,
)
