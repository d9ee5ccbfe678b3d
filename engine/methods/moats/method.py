"""The method's record."""

from engine.methods.moats import problems
from engine.methods.moats.certificate import examine
from engine.methods.moats.exercises import fit_to_set
from engine.methods.moats.optimum import optimum
from engine.methods.moats.run import MoatRun
from engine.methods.moats.solving import claim, solve
from engine.runs.method import Method, problems_in

METHOD = Method(
    title="Moats",
    problems=problems_in(problems),
    run=MoatRun,
    solve=solve,
    claim=claim,
    examine=examine,
    optimum=optimum,
    fit_to_set=fit_to_set,
)
