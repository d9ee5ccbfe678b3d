"""The method's record."""

from engine.methods.plans import problems
from engine.methods.plans.certificate import examine
from engine.methods.plans.optimum import optimum
from engine.methods.plans.run import PlanRun
from engine.methods.plans.solving import claim, solve
from engine.runs.method import Method, problems_in

METHOD = Method(
    title="Incremental plans",
    problems=problems_in(problems),
    run=PlanRun,
    solve=solve,
    claim=claim,
    examine=examine,
    optimum=optimum,
)
