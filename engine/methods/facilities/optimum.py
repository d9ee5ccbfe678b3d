"""The true optimum, and that of the linear program whose dual the α solve."""

from collections.abc import Iterator
from math import isclose

import numpy as np

from engine.basics.arrays import Ints, significant
from engine.basics.progress import heartbeat
from engine.basics.rounding import cheaper
from engine.methods.facilities.algorithm.market import TIE, Market
from engine.methods.facilities.run import FacilityRun
from engine.runs.run import Exact
from engine.solvers.program import Program, Unsolved

_RESOLVED = 1e-9  # HiGHS does not tell values apart that are relatively closer than this,
_TRUSTED = 1e-6  # and it has failed if it is further than this from where its value must lie.


def optimum(run: FacilityRun, deadline: float) -> Iterator[Exact]:
    market, best, sites = run.market, run.cost, run.kept
    if run.meets_bound:
        yield Exact(run.lower_bound, best, vertices=run.centres or ())
        return
    program, opens = _program(market)
    program.deadline = deadline
    relaxed = _between(run.lower_bound, float(program.cost @ program.solve(whole=False)), best)
    yield Exact(relaxed, None)
    if relaxed < best:
        found = tuple(np.flatnonzero(program.solve(whole=True)[opens]).tolist())
        if cheaper(market.cost(found), best, run.case.n):
            best, sites = market.cost(found), found
    best = max(best, run.lower_bound) if isclose(best, run.lower_bound, rel_tol=TIE - 1) else best
    vertices = tuple(sorted(market.sites[list(sites)].tolist()))
    yield Exact(_between(run.lower_bound, relaxed, best), best, vertices=vertices)


def _program(market: Market) -> tuple[Program, Ints]:
    """With the variables that open the sites."""
    connection = market.demand * market.distance
    # No optimum, whole or not, sends a client further than it would cost to open a site for it alone.
    alone = (connection + market.opening[:, None]).min(axis=0)
    clients, sites = np.nonzero((connection <= alone * TIE).T)
    program = Program()
    program.typical = float(alone.sum())
    opens = program.variables(market.opening)
    serves = program.variables(connection[sites, clients], whole=False)
    for own in np.split(serves, np.flatnonzero(np.diff(clients)) + 1):
        program.at_least(own, 1, 1)
    heartbeat()
    program.each_at_most(serves, opens[sites])
    return program, opens


def _between(low: float, value: float, high: float) -> float:
    """A value from HiGHS, without the noise in its last digits."""
    if not low * (1 - _TRUSTED) <= value <= high * (1 + _TRUSTED):
        raise Unsolved
    if value >= high * (1 - _RESOLVED):
        return high
    return low if value <= low * (1 + _RESOLVED) else significant(value, 13)
