"""Finds the rows that a fractional tree violates (Lemma 6.2).

Spare some members of a group, so that it lacks r more, and cut some edges. A tree that covers the group either uses
one of those edges, or has r of the other members that they do not cut off. So  r x(edges) + x(leaves) ≥ r.

The thesis hangs a free leaf under each member. It costs nothing, so it may as well have the x of the edge above the
member, and needs no variable of its own.
"""

from collections.abc import Iterator
from typing import Any

from engine.methods.trees.algorithm.backbone import Backbone
from engine.methods.trees.events import Cut, Level
from engine.methods.trees.task import Task

_TOLERANCE = 1e-6  # Above that of HiGHS.
_CREEP = 1e-10  # Added to each x, so that of equal cuts the one with the fewest terms wins, which says most.

# Entry j is the cheapest way to cut a subtree off while sparing at most j members. Its choices are nested pairs.
_Table = list[tuple[float, Any]]


class Separator:
    """For one group."""

    def __init__(self, task: Task, tree: Backbone, group: int) -> None:
        self.group, self.root = group, tree.root
        self.given = [member for member in task.groups[group] if member == tree.root]
        self.members = [member for member in task.groups[group] if member in tree.parent]
        self.need = task.needs[group] - len(self.given)
        # x falls along a path without branches, so only its lowest edge is worth cutting.
        used, members = tree.joining(self.members), set(self.members)
        self.below: dict[int, list[int]] = {}  # Lower vertices come first.
        lowest: dict[int, int] = {}
        for vertex in (*(edge for edge in reversed(tree.edges) if edge in used), tree.root):
            branches = [lowest[child] for child in tree.children[vertex] if child in used]
            if len(branches) == 1 and vertex not in members and vertex != tree.root:
                lowest[vertex] = branches[0]
            else:
                lowest[vertex], self.below[vertex] = vertex, branches

    def violated(self, number: int, level: Level) -> Iterator[Cut]:
        """The worst row for each r."""
        whole = sum(level.x[member] >= level.y[self.group] for member in self.members)
        if whole >= self.need:
            return
        for lack in range(self.need, 0, -1):
            cut = self._least(number, level, lack)
            if level.carried(cut) < level.asked(cut) - _TOLERANCE:
                yield cut

    def _least(self, number: int, level: Level, lack: int) -> Cut:
        most_spared, members = self.need - lack, set(self.members)
        tables: dict[int, _Table] = {}
        for vertex, branches in self.below.items():
            x = level.x[vertex] + _CREEP
            table: _Table = [(0.0, None)]
            if vertex in members:
                table = [(x, ("leaves", vertex)), (0.0, None)][: most_spared + 1]
            for branch in branches:
                table = _together(table, tables.pop(branch), most_spared)
            if vertex != self.root:
                severed = lack * x, ("edges", vertex)
                table = [severed if severed[0] <= entry[0] else entry for entry in table]
            tables[vertex] = table
        edges, leaves = _unfolded(tables[self.root][-1][1])
        kept_back = self._cut_off(edges) | set(leaves)
        spared = [member for member in self.members if member not in kept_back]
        # If that is fewer than may be spared, sparing more only takes terms away.
        spared += [member for member in self.members if member in kept_back][: most_spared - len(spared)]
        leaves = [leaf for leaf in leaves if leaf not in spared]
        return Cut(number, self.group, (*sorted(self.given + spared),), lack, (*edges,), (*leaves,))

    def _cut_off(self, edges: list[int]) -> set[int]:
        found = set(edges)
        for vertex in reversed(self.below):
            if vertex in found:
                found.update(self.below[vertex])
        return found


def _together(first: _Table, second: _Table, most_spared: int) -> _Table:
    best: _Table = [(float("inf"), None)] * min(len(first) + len(second) - 1, most_spared + 1)
    for here, (cost, choice) in enumerate(first):
        for spared, (other_cost, other_choice) in enumerate(second[: len(best) - here], start=here):
            if cost + other_cost < best[spared][0]:
                best[spared] = cost + other_cost, (choice, other_choice)
    return best


def _unfolded(choices: Any) -> tuple[list[int], list[int]]:
    found: dict[str, list[int]] = {"edges": [], "leaves": []}
    pending = [choices]
    while pending:
        match pending.pop():
            case str(kind), vertex:
                found[kind].append(vertex)
            case first, second:
                pending += first, second
    return sorted(found["edges"]), sorted(found["leaves"])
