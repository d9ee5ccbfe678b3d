"""The method's record."""

from engine.methods.cuts import problems
from engine.methods.cuts.certificate.examining import examine
from engine.methods.cuts.optimum import optimum
from engine.methods.cuts.run import CutRun
from engine.methods.cuts.solving import claim, solve
from engine.runs.method import Method, problems_in

METHOD = Method(
    title="Cuts",
    problems=problems_in(problems),
    run=CutRun,
    solve=solve,
    claim=claim,
    examine=examine,
    optimum=optimum,
)
