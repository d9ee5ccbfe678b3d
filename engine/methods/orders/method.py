"""The method's record."""

from engine.methods.orders import problems
from engine.methods.orders.certificate import examine
from engine.methods.orders.optimum import optimum
from engine.methods.orders.run import OrderRun
from engine.methods.orders.solving import claim, solve
from engine.runs.method import Method, problems_in

METHOD = Method(
    title="Orders",
    problems=problems_in(problems),
    run=OrderRun,
    solve=solve,
    claim=claim,
    examine=examine,
    optimum=optimum,
)
