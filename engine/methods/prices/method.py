"""The method's record."""

from engine.methods.prices import problems
from engine.methods.prices.certificate import examine
from engine.methods.prices.optimum import optimum
from engine.methods.prices.run import PriceRun
from engine.methods.prices.solving import claim, fit_to_set, solve
from engine.runs.method import Method, problems_in

METHOD = Method(
    title="Prices",
    problems=problems_in(problems),
    run=PriceRun,
    solve=solve,
    claim=claim,
    examine=examine,
    optimum=optimum,
    fit_to_set=fit_to_set,
)
