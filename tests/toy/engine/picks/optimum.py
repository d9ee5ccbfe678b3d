import numpy as np

from engine.instances.instance import Link, total_cost
from engine.runs.run import Exact
from engine.solvers.program import Program


def optimum(run, deadline):
    (edges, costs), program = run.case.priced_edges(), Program()
    program.deadline, x = deadline, program.variables(costs)
    for vertex in range(run.case.n):
        program.at_least(x[edges.leaving(run.case.n, np.array([vertex]))], 1, 1)
    taken = np.flatnonzero(program.solve(whole=True))
    links = tuple(Link(int(edges.u[edge]), int(edges.v[edge]), float(costs[edge])) for edge in taken)
    yield Exact(None, total_cost(links), links)
