"""The cheapest cover, as an integer program."""

from collections.abc import Iterator
from math import fsum

import numpy as np

from engine.basics.arrays import significant
from engine.basics.rounding import cheaper
from engine.methods.prices.run import PriceRun
from engine.methods.prices.system import System
from engine.runs.run import Exact
from engine.solvers.program import Program, Unsolved

_MOST_TRIED = 2_000_000  # Choices of sets, times the elements.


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
    tried = _best_of_all(system)
    if tried is not None and cheaper(_cost(system, tried), _cost(system, best), n):
        best = tried
    cost = _cost(system, best)
    if not cheaper(cost, run.cost, n):
        best, cost = list(run.cover), run.cost
    yield Exact(min(relaxed, cost), cost, vertices=tuple(best))


def _cost(system: System, cover: list[int]) -> float:
    return fsum(system.costs[held] for held in cover)


def _best_of_all(system: System) -> list[int] | None:
    """HiGHS overlooks a saving of 1 beside costs of 10¹², so where there are few choices, each is tried."""
    useful = [held for held, members in enumerate(system.members) if members]
    if 2 ** len(useful) * len(system.needed) > _MOST_TRIED:
        return None
    # A row for each choice, whose bits say which sets are bought.
    costs, covered = np.zeros(1), np.full((1, len(system.needed)), False)
    for held in useful:
        costs = np.append(costs, costs + system.costs[held])
        covered = np.vstack([covered, covered | np.isin(system.needed, system.members[held])])
    choice = int(np.where(covered.all(axis=1), costs, np.inf).argmin())
    return [held for bit, held in enumerate(useful) if choice >> bit & 1]
