"""The cheapest cover, as an integer program."""

from collections.abc import Iterator
from math import fsum

import numpy as np

from engine.basics.arrays import significant
from engine.basics.rounding import cheaper
from engine.methods.prices.run import PriceRun
from engine.runs.run import Exact
from engine.solvers.program import Program, Unsolved


def optimum(run: PriceRun, deadline: float) -> Iterator[Exact]:
    system, n = run.system, run.case.n + len(run.cover)
    if not cheaper(run.lower_bound, run.cost, n):
        yield Exact(run.lower_bound, run.cost, vertices=run.cover)
        return
    program = Program()
    program.deadline = deadline
    x = program.variables(np.array(system.costs))
    for element in system.needed:
        program.at_least(x[system.holders[element]], 1, 1)

    relaxed = float(program.cost @ program.solve_closely(lambda: program.solve(whole=False)))
    relaxed = min(max(significant(relaxed, 12), run.lower_bound), run.cost)
    yield Exact(relaxed, None)

    best = np.flatnonzero(program.solve_closely(lambda: program.solve(whole=True))).tolist()
    if len({element for held in best for element in system.members[held]}) < len(system.needed):
        raise Unsolved
    cost = fsum(system.costs[held] for held in best)
    if not cheaper(cost, run.cost, n):
        best, cost = list(run.cover), run.cost
    yield Exact(min(relaxed, cost), cost, vertices=tuple(best))
