"""A greedy problem as an integer program: the paper's, and no client takes from a site more than it is open."""

from collections.abc import Iterator
from math import isclose

import numpy as np

from engine.basics.arrays import Floats, Ints, significant
from engine.basics.rounding import cheaper
from engine.methods.covers.algorithm.phases import Search
from engine.methods.covers.certificate import solution_faults
from engine.methods.covers.definition import WITHIN, Solution
from engine.methods.covers.events import BestKept
from engine.methods.covers.run import CoverRun
from engine.methods.covers.supplies.assignment import Assignment
from engine.methods.covers.supplies.disjoint_paths import DisjointPaths
from engine.methods.covers.supplies.supply import Centres, Supply
from engine.methods.covers.weak_duality import Prices
from engine.runs.run import Exact
from engine.solvers.program import Program, Unsolved


class CoverModel:
    def __init__(self, supply: Supply, budget: float | None, pays_flow: bool) -> None:
        self.program = program = Program()
        self._supply, self._budget, site = supply, budget, np.isfinite(supply.price)
        self._x = program.variables(np.where(site, supply.price, 0.0), site * 1.0)
        # The row that each price is the dual of, or -1.
        self._client_rows: Ints = np.full(len(site), -1)
        self._capacity_rows, self._budget_row = np.full(len(site), -1), -1
        if isinstance(supply, DisjointPaths):
            y, distance, amount = self._paths(supply)
        else:
            assert isinstance(supply, Assignment)
            if not (supply.capacitated or pays_flow) and budget is None:
                for client in np.flatnonzero(supply.demand):
                    self._client_rows[client] = program.at_least(
                        self._x[np.isfinite(supply.cost[:, client])], 1, 1
                    )
                return
            y, distance, amount = self._assign(supply)
        program.cost[y] = distance * amount * pays_flow
        if budget is not None:
            affordable = distance <= budget * WITHIN  # Not one unit can go further.
            program.most[y[~affordable]] = 0
            self._budget_row = program.at_most(
                y[affordable], (distance * amount)[affordable] / (budget or 1), 1
            )

    def _assign(self, supply: Assignment) -> tuple[Ints, Floats, Ints]:
        """y is the share of a client's demand that a site serves. Also gives the distance and amount of each."""
        program, (sites, clients) = self.program, np.nonzero(np.isfinite(supply.cost))
        y = program.variables(np.zeros(len(sites)), whole=False)
        for client in np.flatnonzero(supply.demand):
            self._client_rows[client] = program.at_least(y[clients == client], 1, 1)
        program.each_at_most(y, self._x[sites])
        for site in supply.sites if supply.capacitated else ():
            columns, load = [*y[sites == site], self._x[site]], supply.demand[clients[sites == site]]
            self._capacity_rows[site] = program.at_most(columns, [*load, -supply.capacity[site]], 0)
        return y, supply.cost[sites, clients], supply.demand[clients]

    def _paths(self, supply: DisjointPaths) -> tuple[Ints, Floats, Ints]:
        """In each client's copy, a node keeps no more flow than its centre may give, and the client sends k."""
        program, n = self.program, len(supply.price)
        tails, heads, _, cost = np.array(supply.arcs).reshape(-1, 4).T
        flows = [program.variables(np.zeros(len(cost)), whole=False) for _ in supply.clients]
        rows = np.zeros((len(flows), n + supply.shift), dtype=np.intp)
        for node in range(n + supply.shift):
            out = np.flatnonzero(tails == node)
            into = np.flatnonzero(heads == node)
            vertex = node - supply.shift
            for place, (client, y) in enumerate(zip(supply.clients, flows, strict=True)):
                gives = 0 if vertex < 0 else 1 if supply.shift and vertex != client else supply.k
                columns = [*y[out], *y[into], self._x[node % n]]
                factors = [*np.ones(len(out)), *-np.ones(len(into)), gives]
                rows[place, node] = program.at_least(columns, factors, supply.k * (vertex == client))
        self._client_rows = np.roll(rows, supply.shift, axis=1)  # The flow runs backwards.
        y = np.array(flows, dtype=np.intp).ravel()
        return y, np.tile(cost, len(flows)), np.ones_like(y)

    def relaxed(self) -> tuple[float, Prices]:
        """The relaxation's optimum, or less if HiGHS's duals show only less; and those duals."""
        program = self.program
        if not self._supply.total:
            return 0.0, Prices(np.zeros(self._client_rows.shape), np.zeros(len(self._x)))
        value = float(program.cost @ program.solve_closely(lambda: program.solve(whole=False)))
        proved, duals = max(program.proved(), 0.0), np.append(np.maximum(program.duals, 0.0), 0.0)
        rate = float(duals[self._budget_row]) / (self._budget or 1)
        prices = Prices(duals[self._client_rows], duals[self._capacity_rows], rate)
        return significant(value, 15) if isclose(value, proved, rel_tol=1e-10) else proved, prices

    def best(self, typical: float) -> Centres:
        self.program.typical = typical
        return frozenset(np.flatnonzero(self.program.solve(whole=True)[self._x]).tolist())


def optimum(run: CoverRun, deadline: float) -> Iterator[Exact]:
    problem = run.problem
    yield Exact(run.lower_bound, None)
    best, state, budget = run.cost, run.state, run.case.params.get("budget")
    for supply in problem.supplies(run.case) if not (run.certified and run.meets_bound) else ():
        model, search = CoverModel(supply, budget, problem.pays_flow), Search(supply, 0.0, problem.pays_flow)
        model.program.deadline = deadline
        if supply.serve(frozenset(supply.sites)).covered < supply.total:
            continue
        if model.relaxed()[0] + supply.fixed < best:
            search.centres = tuple(sorted(model.best(run.cost))) if supply.total else ()
            found = search.step(BestKept)
            solution = Solution(found.state.centres, found.state.service.routes, found.state.tree)
            if any(solution_faults(problem.definition, run.case, solution, found.cost)):
                raise Unsolved
            if cheaper(found.cost, best, run.case.n):
                best, state = found.cost, found.state
    yield Exact(run.lower_bound, best, state.tree, vertices=tuple(sorted(state.centres)))
