"""A greedy problem as an integer program: the paper's, and no client takes from a site more than it is open."""

from collections.abc import Iterator
from math import isclose

import numpy as np

from engine.basics.arrays import Floats, Ints, significant
from engine.methods.covers.algorithm.phases import Search
from engine.methods.covers.certificate import certify
from engine.methods.covers.events import BestKept
from engine.methods.covers.run import CoverRun
from engine.methods.covers.supplies.assignment import Assignment
from engine.methods.covers.supplies.disjoint_paths import DisjointPaths
from engine.methods.covers.supplies.supply import Centres, Supply
from engine.runs.run import Exact
from engine.solvers.program import Program, Unsolved


class CoverModel:
    def __init__(self, supply: Supply, budget: float | None, pays_flow: bool) -> None:
        self.program = program = Program()
        self._supply, site = supply, np.isfinite(supply.price)
        self._x = program.variables(np.where(site, supply.price, 0.0), site * 1.0)
        if isinstance(supply, DisjointPaths):
            y, cost = self._paths(supply)
        else:
            assert isinstance(supply, Assignment)
            if not (supply.capacitated or pays_flow) and budget is None:
                for client in np.flatnonzero(supply.demand):
                    program.at_least(self._x[np.isfinite(supply.cost[:, client])], 1, 1)
                return
            y, cost = self._assign(supply)
        program.cost[y] = cost * pays_flow
        if budget is not None:
            # Not one unit of the others is, and HiGHS cannot take such numbers.
            affordable = cost <= 1e6 * budget
            program.most[y[~affordable]] = 0
            program.at_most(y[affordable], cost[affordable] / (budget or 1), 1)

    def _assign(self, supply: Assignment) -> tuple[Ints, Floats]:
        """y is the share of a client's demand that a site serves."""
        program, (sites, clients) = self.program, np.nonzero(np.isfinite(supply.cost))
        y = program.variables(np.zeros(len(sites)), whole=False)
        for client in np.flatnonzero(supply.demand):
            program.at_least(y[clients == client], 1, 1)
        program.each_at_most(y, self._x[sites])
        for site in supply.sites if supply.capacitated else ():
            load = supply.demand[clients[sites == site]]
            program.at_most([*y[sites == site], self._x[site]], [*load, -supply.capacity[site]], 0)
        return y, supply.cost[sites, clients] * supply.demand[clients]

    def _paths(self, supply: DisjointPaths) -> tuple[Ints, Floats]:
        """In each client's copy, a node keeps no more flow than its centre may give, and the client sends k."""
        program, n = self.program, len(supply.price)
        tails, heads, _, cost = np.array(supply.arcs).reshape(-1, 4).T
        flows = [program.variables(np.zeros(len(cost)), whole=False) for _ in supply.clients]
        for node in range(n + supply.shift):
            out = np.flatnonzero(tails == node)
            into = np.flatnonzero(heads == node)
            vertex = node - supply.shift
            for client, y in zip(supply.clients, flows, strict=True):
                gives = 0 if vertex < 0 else 1 if supply.shift and vertex != client else supply.k
                factors = [*np.ones(len(out)), *-np.ones(len(into)), gives]
                program.at_least(
                    [*y[out], *y[into], self._x[node % n]], factors, supply.k * (vertex == client)
                )
        return np.array(flows, dtype=np.intp).ravel(), np.tile(cost, len(flows))

    def relaxed(self) -> tuple[float, float]:
        """The relaxation's optimum, and what its duals prove by weak duality. They differ only by rounding."""
        if not self._supply.total:
            return 0.0, 0.0
        program = self.program
        value = float(program.cost @ program.solve(whole=False))
        if 0 < value < 1e-3 * program.cost.max():  # The solver's tolerances were too coarse for this.
            program.typical = value
            value = float(program.cost @ program.solve(whole=False))
        proved = max(program.proved(), 0.0)
        return significant(value) if isclose(value, proved, rel_tol=1e-9) else proved, proved

    def best(self, typical: float) -> Centres:
        self.program.typical = typical
        return frozenset(np.flatnonzero(self.program.solve(whole=True)[self._x]).tolist())


def optimum(run: CoverRun, deadline: float) -> Iterator[Exact]:
    problem = run.problem
    yield Exact(run.lower_bound, None)
    best, state, budget = run.cost, run.state, run.case.params.get("budget")
    for supply in problem.supplies(run.case) if run.cost > run.lower_bound else ():
        model, search = CoverModel(supply, budget, problem.pays_flow), Search(supply, 0.0, problem.pays_flow)
        model.program.deadline = deadline
        if supply.serve(frozenset(supply.sites)).covered < supply.total:
            continue
        if model.relaxed()[1] + supply.fixed < best * (1 - 1e-9):
            search.centres = tuple(sorted(model.best(run.cost))) if supply.total else ()
            found = search.step(BestKept)
            if certify(problem, run.case, found.state, found.cost, 0.0, 0.0, None).faults:
                raise Unsolved
            if found.cost < best * (1 - 1e-12):
                best, state = found.cost, found.state
    yield Exact(min(run.lower_bound, best), best, state.tree, vertices=tuple(sorted(state.centres)))
