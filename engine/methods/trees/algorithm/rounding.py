"""From a fractional tree to whole ones: a threshold, flows, and random samples (§6.2.4).

Why a sample covers a group with probability at least 1 / (3 + 2 ln g). Let it lack r members. Scale its flow to 2r, and
let a member i that the sample reaches count with the further chance that makes its whole chance its flow f(i). The
count X has mean 2r. Two members are correlated only through their lowest common edge e, by at most f(i) f(j) / z(e),
and the flow s(e) through e is at most r z(e). Going up from i, those terms add up to at most r f(i) ln(2r / f(i)), and
over all i to at most 2r² ln g. So the variance is at most 2r + 2r² ln g, and Cantelli's inequality gives
P(X ≥ r) ≥ r² / (r² + variance) ≥ 1 / (3 + 2 ln g). Hence t samples all fail with probability at most
exp(−t / 2(3 + ln g)), as Lemma 6.7 says.
"""

from collections.abc import Iterable
from random import Random

from engine.methods.trees.algorithm.backbone import Backbone
from engine.methods.trees.events import Flow
from engine.methods.trees.task import Task


class Rounding:
    def __init__(self, task: Task, tree: Backbone, x: tuple[float, ...], threshold: float) -> None:
        self.task, self.tree, self.x = task, tree, x
        self.z = [min(1.0, value / threshold) for value in x]
        # No x is above its parent's, so these form a tree through the root.
        self.fixed = tuple(edge for edge in tree.edges if x[edge] >= threshold)
        self.open = [edge for edge in tree.edges if 0 < x[edge] < threshold]

    def chance(self, edge: int) -> float:
        """That a sample takes the edge, once it has the one above."""
        return self.z[edge] / self.z[self.tree.parent[edge]]

    def sample(self, rng: Random) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """Algorithm 4: the edges whose coins say yes, and those whose coins say no. Each is drawn with chance z."""
        reached, drawn, missed = {self.tree.root, *self.fixed}, [], []
        for edge in self.open:
            if self.tree.parent[edge] not in reached:
                continue
            if rng.random() < self.chance(edge):
                reached.add(edge)
                drawn.append(edge)
            else:
                missed.append(edge)
        return tuple(drawn), tuple(missed)

    def flows(self, groups: Iterable[int]) -> tuple[Flow, ...]:
        """For those of the groups that the fixed edges do not cover, and that the other edges can help."""
        has = self.task.has([self.tree.root, *self.fixed])
        lacks = {group: self.task.needs[group] - has[group] for group in groups}
        flows = (self._flow(group, lack) for group, lack in lacks.items() if lack > 0)
        return tuple(flow for flow in flows if flow.into)

    def _flow(self, group: int, lack: int) -> Flow:
        """Lemma 6.6: a maximum flow, in which an open edge carries at most lack × x, and a member takes at most x.

        Its minimum cut is a row of the program, so it is at least lack × y. On a tree, no flow is ever taken back.
        """
        room, into = {edge: lack * self.x[edge] for edge in self.open}, []
        for member in self.task.groups[group]:
            if member in room:
                path = self.tree.joining([member]) & room.keys()
                amount = min(self.x[member], *(room[edge] for edge in path))
                for edge in path:
                    room[edge] -= amount
                if amount > 1e-11:
                    into.append((member, amount))
        return Flow(group, lack, tuple(into))
