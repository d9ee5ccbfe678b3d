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
_MOST_TRIED = 500_000  # Choices of sites, times the clients.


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
    if (tried := _best_of_all(market)) is not None and cheaper(market.cost(tried), best, run.case.n):
        best, sites = market.cost(tried), tried
    best = max(best, run.lower_bound) if isclose(best, run.lower_bound, rel_tol=TIE - 1) else best
    vertices = tuple(sorted(market.sites[list(sites)].tolist()))
    yield Exact(_between(run.lower_bound, relaxed, best), best, vertices=vertices)


def _best_of_all(market: Market) -> tuple[int, ...] | None:
    """HiGHS overlooks a saving of 1 beside costs of 10¹², so where there are few choices, each is tried."""
    if 2 ** len(market.sites) * len(market.clients) > _MOST_TRIED:
        return None
    # A row for each choice, whose bits say which sites are open.
    opening, nearest = np.zeros(1), np.full((1, len(market.clients)), np.inf)
    for cost, distance in zip(market.opening, market.distance, strict=True):
        opening = np.append(opening, opening + cost)
        nearest = np.vstack([nearest, np.minimum(nearest, distance)])
    choice = int((opening + (market.demand * nearest).sum(axis=1)).argmin())
    return tuple(site for site in range(len(market.sites)) if choice >> site & 1)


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
