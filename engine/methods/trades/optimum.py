"""The run's own trade is the optimum, as its certificate has shown."""

from collections.abc import Iterator

from engine.methods.trades.run import TradeRun
from engine.runs.run import Exact
from engine.solvers.program import Unsolved


def optimum(run: TradeRun, deadline: float) -> Iterator[Exact]:
    if not run.is_optimal:
        raise Unsolved("The certificate failed.")
    yield Exact(None, run.cost, run.links)
