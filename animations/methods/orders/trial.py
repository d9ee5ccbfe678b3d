"""Try it: the student picks an order, or tosses the policy's coins. It needs no Qt."""

from dataclasses import dataclass, replace
from math import inf
from random import Random

from animations.methods.orders.phrases import groups_named
from animations.methods.orders.picture import charts
from animations.methods.orders.picture.ranking import RankingPicture, cover_positions
from animations.methods.orders.picture.testing import TestingPicture
from animations.methods.orders.picture.tree import decision_tree
from animations.scenes.scene import Scene
from animations.scenes.things import Glow, Tone
from engine.basics.errors import InputError
from engine.basics.wording import count, ordinal
from engine.methods.orders.algorithm.adaptive import ended
from engine.methods.orders.coins import Node


@dataclass(frozen=True, eq=False)
class Ordering:
    picture: RankingPicture
    order: tuple[int, ...] = ()

    @property
    def times(self) -> list[float]:
        return cover_positions(self.picture.run, self.order)

    @property
    def left(self) -> int:
        return self.times.count(inf)

    @property
    def cost(self) -> float:
        """So far."""
        return sum(min(time, len(self.order)) for time in self.times)

    def plus(self, vertex: int) -> "Ordering":
        if vertex in self.order:
            place = ordinal(self.order.index(vertex) + 1)
            raise InputError(
                f"{self.picture.run.case.name(vertex)} is {place} already. Undo takes back a choice."
            )
        if not self.left:
            raise InputError("Every group is covered already.")
        return replace(self, order=(*self.order, vertex))

    @property
    def verdict(self) -> str:
        if not self.order:
            return (
                "Click the vertices in the order that you think best. Each choice costs 1 for every group "
                "that was uncovered."
            )
        if not self.left:
            return f"Every group is covered, and your order costs {self.cost:.0f}."
        covered = [group for group, time in enumerate(self.times) if time == len(self.order)]
        name = self.picture.run.case.name(self.order[-1])
        return f"Vertex {name} covers {groups_named(covered)}, which leaves {count(self.left, 'group')}."

    def scene(self, compared: bool) -> Scene:
        picture, run, taken = self.picture, self.picture.run, len(self.order)
        floor = charts.lp_left(run) if run.relaxation else run.floor
        times = [min(time, taken + 1) for time in self.times]
        area = charts.uncovered(
            run, times, taken, floor if compared else (), min(len(run.members), taken + 4)
        )
        return picture.scene([*picture.things(self.order), *picture.discs(self.order)], area)


@dataclass(frozen=True, eq=False)
class Tossing:
    picture: TestingPicture
    branch: tuple[Node, ...]
    is_fair: bool = True  # No answer along it was chosen.
    costs: tuple[int, ...] = ()  # Of the branches that were tossed all the way.

    @property
    def node(self) -> Node:
        return self.branch[-1]

    @property
    def cost(self) -> int:
        return self.node.spent

    def answered(self, yes: bool, is_tossed: bool = False) -> "Tossing":
        if (vertex := self.node.vertex) is None:
            raise InputError("This branch has ended.")
        if (after := self.node.yes if yes else self.node.no) is None:
            name, never = self.picture.run.case.name(vertex), "yes" if yes else "no"
            raise InputError(f"Vertex {name} never says {never}: its probability is {int(not yes)}.")
        is_fair = self.is_fair and is_tossed
        costs = (*self.costs, after.spent) if is_fair and after.vertex is None else self.costs
        return Tossing(self.picture, (*self.branch, after), is_fair, costs)

    def tossed(self, rng: Random) -> "Tossing":
        vertex = self.node.vertex
        return self.answered(vertex is None or rng.random() < self.picture.coins.chances[vertex], True)

    def anew(self) -> "Tossing":
        return Tossing(self.picture, self.branch[:1], costs=self.costs)

    def repeated(self, times: int, rng: Random) -> "Tossing":
        """After so many more branches, each tossed from the root."""
        tossing = self
        for _ in range(times):
            tossing = tossing.anew()
            while tossing.node.vertex is not None:
                tossing = tossing.tossed(rng)
        return tossing

    @property
    def verdict(self) -> str:
        tell, coins, node, parts = self.picture.tell, self.picture.coins, self.node, []
        if len(self.branch) > 1:
            before = self.branch[-2]
            assert before.vertex is not None
            parts.append(tell.answer(before.vertex, node is before.yes, node, ended(coins, before, node)))
        if node.vertex is None:
            return " ".join([*parts, tell.stop(node)])
        name, chance = tell.instance.name(node.vertex), float(coins.chances[node.vertex])
        ask = f"The policy tests {name}, which says yes with chance {chance:.10g}: toss its coin, or choose."
        return " ".join([*parts, ask])

    def scene(self, _compared: bool) -> Scene:
        picture, node = self.picture, self.node
        things = [*picture.things(node.answers)]
        if node.vertex is not None:
            things.append(Glow.on([node.vertex], Tone.FOCUS))
        area = picture.area(self.branch, picture.horizon if node.vertex is None else node.time)
        return picture.scene(things, decision_tree(picture.run, self.branch, len(self.branch) - 1), area)
