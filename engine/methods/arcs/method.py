"""The method's record."""

from engine.methods.arcs import problems
from engine.methods.arcs.certificate import examine
from engine.methods.arcs.optimum import optimum
from engine.methods.arcs.run import ArcRun
from engine.methods.arcs.solving import claim, solve
from engine.runs.method import Method, problems_in

METHOD = Method(
    title="Directed connectivity",
    problems=problems_in(problems),
    run=ArcRun,
    solve=solve,
    claim=claim,
    examine=examine,
    optimum=optimum,
)
