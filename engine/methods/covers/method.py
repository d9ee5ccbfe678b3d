"""The method's record."""

from engine.methods.covers import problems
from engine.methods.covers.certificate import examine
from engine.methods.covers.optimum import optimum
from engine.methods.covers.run import CoverRun
from engine.methods.covers.solving import claim, solve
from engine.runs.method import Method, problems_in

METHOD = Method(
    title="Greedy cover",
    problems=problems_in(problems),
    run=CoverRun,
    solve=solve,
    claim=claim,
    examine=examine,
    optimum=optimum,
)
