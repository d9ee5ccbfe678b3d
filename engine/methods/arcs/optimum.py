"""The run's own solution is the optimum, and its witnesses say the same of the linear program."""

from collections.abc import Iterator

from engine.methods.arcs.run import ArcRun
from engine.runs.run import Exact
from engine.solvers.program import Unsolved


def optimum(run: ArcRun, deadline: float) -> Iterator[Exact]:
    if not run.is_optimal:
        raise Unsolved("The certificate failed.")
    yield Exact(run.cost, run.cost, run.links)
