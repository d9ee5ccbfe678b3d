"""The best tree or walk in the graph itself, from a table of all sets of vertices."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from engine.basics.arrays import Ints
from engine.basics.errors import InputError
from engine.basics.rounding import cheaper, tied
from engine.instances.instance import Link, total_cost
from engine.methods.trees.algorithm.subsets import PathTable, extensions, members_had
from engine.methods.trees.algorithm.walk import Walk
from engine.methods.trees.limits import MOST_STOPS
from engine.methods.trees.run import TreeRun
from engine.methods.trees.task import Task
from engine.runs.run import Exact

MOST_FOR_A_TREE = 20  # Vertices that the root can reach, itself among them.


def optimum(run: TreeRun, _deadline: float) -> Iterator[Exact]:
    assert run.task
    yield Exact(_relaxed(run, run.cost), None)
    cost, links = run.cost, run.links
    if not run.meets_bound:
        best = _best_walk(run.task) if run.is_walk else _best_tree(run.task)
        if cheaper(best[0], cost, run.case.n):
            cost, links = best
    if tied(run.lower_bound, cost, run.case.n):
        cost = max(cost, run.lower_bound)
    yield Exact(_relaxed(run, cost), cost, links)


def _relaxed(run: TreeRun, most: float) -> float | None:
    """LP / D, which the algorithm has found already."""
    if run.tree is None:
        return None
    return min(max(run.lp_value / run.tree.stretch, run.lower_bound), most)


def _uncovered(task: Task, stops: list[int]) -> Ints:
    """How many groups are, for each set."""
    return (members_had(task, stops, [task.root]) < np.array(task.needs)[:, None]).sum(axis=0)


def _best_walk(task: Task) -> tuple[float, tuple[Link, ...]]:
    """A unit of length costs as much as there are groups that wait."""
    if len(task.stops) > MOST_STOPS:
        raise InputError(f"It is sought only where at most {MOST_STOPS} vertices help a group.")
    waiting = _uncovered(task, task.stops)
    table, walk = PathTable(task, waiting.astype(np.float64)), Walk(task)
    walk.go_where_useful(table.path(int(np.where(waiting == 0, table.costs, np.inf).argmin())))
    return walk.cost, tuple(task.leg(u, v) for u, v in pairwise(walk.stops))


def _best_tree(task: Task) -> tuple[float, tuple[Link, ...]]:
    """The cheapest tree on a set is that on the set less a leaf, with the leaf's cheapest edge."""
    if len(task.reachable) > MOST_FOR_A_TREE:
        raise InputError(f"It is sought only where the root reaches at most {MOST_FOR_A_TREE} vertices.")
    others = [vertex for vertex in task.reachable if vertex != task.root]
    nearest = task.direct[others, task.root, None]  # From each vertex to each set.
    for vertex in others:
        nearest = np.hstack([nearest, np.minimum(nearest, task.direct[others, vertex, None])])
    costs = np.append(0.0, np.full(nearest.shape[1] - 1, np.inf))
    for leaf, before, after in extensions(len(others)):
        costs[after] = np.minimum(costs[after], costs[before] + nearest[leaf, before])

    chosen, links = int(np.where(_uncovered(task, others) == 0, costs, np.inf).argmin()), []
    while chosen:
        inside = [place for place in range(len(others)) if chosen >> place & 1]
        leaf = min(inside, key=lambda place: costs[chosen ^ 1 << place] + nearest[place, chosen ^ 1 << place])
        rest = [task.root, *(others[place] for place in inside if place != leaf)]
        links.append(task.edge(rest[int(task.direct[others[leaf], rest].argmin())], others[leaf]))
        chosen ^= 1 << leaf
    return total_cost(links), tuple(reversed(links))
