"""The linear programs on the spanning tree (§6.2.2 and §6.3.1), solved by adding the cuts that are violated."""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.progress import heartbeat
from engine.methods.trees import events as e
from engine.methods.trees.algorithm.backbone import Backbone
from engine.methods.trees.algorithm.cuts import Separator
from engine.methods.trees.definition import TreeDuals
from engine.methods.trees.task import Task
from engine.runs.events import Reckoned
from engine.solvers.program import Program

_DIGITS = 12  # Of x, so that a half is not just below the threshold.
# An edge of more budgets counts as this many, since HiGHS takes no huge factors. That only relaxes.
_FAR = 1e7


class Relaxation:
    """Without budgets it has one level, which covers every group and whose edges are paid for.

    With budgets each level keeps within its own, and pays half of it for each group that it leaves uncovered. A group
    that a walk covers at time t then pays for the budgets below t, whose halves add up to less than t.
    """

    def __init__(self, task: Task, tree: Backbone, budgets: Sequence[float] = ()) -> None:
        self.task, self.tree, self.budgets = task, tree, tuple(budgets)
        self._program = Program()
        self._place = {edge: place for place, edge in enumerate(tree.edges)}
        self._x: list[Ints] = []
        self._uncovered: list[Ints] = []  # 1 − y.
        self._budget_rows: list[int] = []
        self._cut_rows: dict[e.Cut, int] = {}
        costs = np.array([tree.above[edge].cost for edge in tree.edges])
        for budget in budgets:
            self._add_level(costs, budget)
        if not budgets:
            self._add_tree(costs)
        self.levels = self._levels(np.zeros(len(self._program.cost)))
        self.value = self.bound = 0.0

    def solve(self) -> Iterator[Reckoned]:
        separators = [Separator(self.task, self.tree, group) for group in range(len(self.task.groups))]
        program, cuts = self._program, self._violated(separators)
        while cuts:
            yield e.Violated(cuts, cost=0.0, bound=self.bound)
            for cut in cuts:
                self._add_cut(cut)
            values = program.solve_closely(lambda: program.solve(whole=False))
            self.levels, self.value = self._levels(values), float(program.cost @ values)
            cuts = self._violated(separators)
            # What HiGHS's duals really prove is slower to work out, so that is left to the end.
            proved = self.value if cuts else max(program.proved(), 0.0)
            self.bound = proved / self.tree.stretch
            yield e.Solved(self.levels, self.value, len(self._cut_rows), not cuts, cost=0.0, bound=self.bound)

    def duals(self) -> TreeDuals:
        duals = np.maximum(self._program.duals, 0.0)
        priced = {cut: duals[row] for cut, row in self._cut_rows.items() if duals[row] > 0}
        return TreeDuals(
            tuple(self.tree.above.values()),
            tuple((cut.level, cut.group, cut.spared, cut.edges) for cut in priced),
            np.array([*priced.values()], dtype=np.float64),
            self.budgets,
            duals[self._budget_rows] if self._cut_rows else np.zeros(len(self.budgets)),
        )

    def _add_tree(self, costs: Floats) -> Ints:
        x, parent = self._program.variables(costs), self.tree.parent
        lower = [edge for edge in self.tree.edges if parent[edge] != self.tree.root]
        self._program.each_at_most(x[self._places(lower)], x[self._places([parent[edge] for edge in lower])])
        self._x.append(x)
        return x

    def _add_level(self, costs: Floats, budget: float) -> None:
        program, x = self._program, self._add_tree(np.zeros(len(costs)))
        self._budget_rows.append(program.at_most(x, np.minimum(costs / budget, _FAR), 1.0))
        uncovered = program.variables(np.full(len(self.task.groups), budget / 2))
        if self._uncovered:
            program.each_at_most(uncovered, self._uncovered[-1])
        self._uncovered.append(uncovered)

    def _add_cut(self, cut: e.Cut) -> None:
        columns = self._x[cut.level][self._places(cut.edges + cut.leaves)].tolist()
        factors = [cut.lack] * len(cut.edges) + [1] * len(cut.leaves)
        if self.budgets:
            columns.append(self._uncovered[cut.level][cut.group])
            factors.append(cut.lack)
        self._cut_rows[cut] = self._program.at_least(columns, factors, cut.lack)

    def _places(self, edges: Sequence[int]) -> list[int]:
        return [self._place[edge] for edge in edges]

    def _levels(self, values: Floats) -> tuple[e.Level, ...]:
        values, levels = np.minimum(values, 1.0).round(_DIGITS), []
        for number, columns in enumerate(self._x):
            x = [0.0] * self.task.n
            x[self.tree.root] = 1.0
            for edge, value in zip(self.tree.edges, values[columns].tolist(), strict=True):
                x[edge] = min(value, x[self.tree.parent[edge]])
            y = 1 - values[self._uncovered[number]] if self.budgets else np.ones(len(self.task.groups))
            levels.append(e.Level(tuple(x), tuple(y.round(_DIGITS).tolist())))
        return tuple(levels)

    def _violated(self, separators: list[Separator]) -> tuple[e.Cut, ...]:
        found: list[e.Cut] = []
        for number, level in enumerate(self.levels):
            for separator in separators:
                heartbeat()
                found += (cut for cut in separator.violated(number, level) if cut not in self._cut_rows)

        def surplus(cut: e.Cut) -> float:
            return round(self.levels[cut.level].carried(cut) - self.levels[cut.level].asked(cut), 9)

        return tuple(sorted(found, key=surplus))
