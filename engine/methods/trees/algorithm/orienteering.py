"""Latency cover by greedy paths within doubling budgets (Algorithm 2).

The thesis cites an approximation for the best path within a budget. Here a table of all sets of stops finds it exactly.

The factor. Budget B(j) has K = ⌈4H(k)⌉ rounds. Let R(j) groups be uncovered after them, and R*(j) by the optimum at
time B(j). In each round the optimum's own start is a path within the budget that scores at least R(j) − R*(j). A
group adds at most H(k) to all scores together, so K(R(j) − R*(j)) ≤ H(k) R(j − 1), and R(j) ≤ R(j − 1) / 4 + R*(j).
The rounds take at most 2K B(j), so the cost is at most 2K A, for A = Σ B(j) R(j − 1). The recurrence gives A ≤ 2
B(0) R(−1) + 4 Σ B(j) R*(j) ≤ 8 × optimum. So the cost is at most 16K, and hence the stated 28K, times the optimum.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil, fsum

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.progress import heartbeat
from engine.methods.trees import events as e
from engine.methods.trees.algorithm.subsets import PathTable, members_had, sizes
from engine.methods.trees.algorithm.walk import Walk
from engine.methods.trees.task import Task
from engine.runs.events import Reckoned

_TIE = 1e-12


def rounds(largest_need: int) -> int:
    return ceil(4 * sum(Fraction(1, term) for term in range(1, largest_need + 1)))


def factor(largest_need: int) -> float:
    return 28.0 * rounds(largest_need)


class Orienteering:
    def __init__(self, task: Task) -> None:
        self.task, self.table = task, PathTable(task)
        self._sizes = sizes(len(task.stops))
        had = members_had(task, task.stops, [task.root])
        covering = [
            int(np.where(had[group] >= need, self.table.costs, np.inf).argmin())
            for group, need in enumerate(task.needs)
        ]
        # No walk covers a group sooner than one that cares for nothing else.
        self.soonest: Floats = self.table.costs[covering]
        self.soonest_paths = [self.table.path(chosen) for chosen in covering]
        self.bound = fsum(self.soonest)

    def paths(self, walk: Walk) -> Iterator[Reckoned]:
        task, bound = self.task, self.bound
        budget, doublings, exhausted = task.first_budget, 0, False
        scores = self._scores(walk)
        while walk.uncovered:
            while not self._best(scores, budget).any():
                budget, doublings = 2 * budget, doublings + 1
            yield e.Budgeted(budget, doublings, exhausted, cost=walk.cost, bound=bound)
            taken = 0
            while taken < rounds(task.largest_need) and (best := self._best(scores, budget)).any():
                heartbeat()
                taken += 1
                yield self._take(walk, best, budget, taken)
                scores = self._scores(walk)
                if walk.uncovered:
                    walk.go(task.root)
                    yield e.Returned((task.root,), walk.clock, cost=walk.cost, bound=bound)
            budget, doublings, exhausted = 2 * budget, 1, taken == rounds(task.largest_need)

    def _scores(self, walk: Walk) -> Floats:
        """Of each set: over the uncovered groups, its useful new members divided by what the group lacks."""
        had, scores = members_had(self.task, self.task.stops, walk.stops), np.zeros(len(self._sizes))
        for group in walk.uncovered:
            scores += (had[group] - had[group, 0]) / (self.task.needs[group] - had[group, 0])
        return scores

    def _best(self, scores: Floats, budget: float) -> Ints:
        """The sets of the highest score, then the shortest, then the smallest. If none gains, that is set 0."""
        lengths = self.table.costs
        sets = np.flatnonzero(lengths <= budget * (1 + _TIE))
        sets = sets[scores[sets] >= scores[sets].max() - _TIE]
        sets = sets[lengths[sets] <= lengths[sets].min() * (1 + _TIE)]
        return sets[self._sizes[sets] == self._sizes[sets].min()]

    def _take(self, walk: Walk, best: Ints, budget: float, number: int) -> e.PathTaken:
        path = self.table.path(int(best[0]))
        task, before, uncovered = self.task, self.task.has(walk.stops), walk.uncovered
        for stop in path:
            walk.go(stop)
        after = task.has(walk.stops)
        gains = tuple(
            (group, min(after[group], task.needs[group]) - before[group], task.needs[group] - before[group])
            for group in uncovered
            if after[group] > before[group]
        )
        length = fsum(task.distance[[task.root, *path[:-1]], path])
        ends = self.table.ends(best, length * (1 + _TIE))
        return e.PathTaken(
            path, walk.clock, budget, number, length, ends, gains, cost=walk.cost, bound=self.bound
        )
