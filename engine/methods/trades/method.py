"""The method's record."""

from engine.methods.trades import problems
from engine.methods.trades.certificate import examine
from engine.methods.trades.optimum import optimum
from engine.methods.trades.run import TradeRun
from engine.methods.trades.solving import claim, solve
from engine.runs.method import Method, problems_in

METHOD = Method(
    title="Trades",
    problems=problems_in(problems),
    run=TradeRun,
    solve=solve,
    claim=claim,
    examine=examine,
    optimum=optimum,
)
