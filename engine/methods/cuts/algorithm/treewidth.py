"""Dynamic programming over a tree decomposition (Theorem 8.8), in time linear in n for a fixed width.

Put the surviving vertices into classes, so that neighbours share a class. Each class is a union of components, and the
components are such classes. So the most classes is the most components, and no class need be shown to be connected.

That is why a forgotten vertex may always join any class. The thesis counts it as a new component whenever it has no
neighbour in the bag, which overlooks paths through vertices that were forgotten earlier.
"""

from collections.abc import Collection
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from engine.basics.arrays import Ints
from engine.basics.progress import heartbeat
from engine.methods.cuts.algorithm.bags import decompose
from engine.methods.cuts.algorithm.states import REMOVED, Lister, agreeing, removals
from engine.methods.cuts.graph import Graph

# A row for each state. Column r has the most finished classes if exactly r of the forgotten vertices are removed.
Table = NDArray[np.float32]
IMPOSSIBLE = -np.inf


class Tables:
    def __init__(self, graph: Graph, lister: Lister, forbidden: Collection[int] = ()) -> None:
        """Raises `TooWide`. The work is in `fill`."""
        self.budget, self.bags = lister.budget, decompose(graph)
        largest_first = sorted(enumerate(self.bags), key=lambda each: -len(each[1].rest))
        self.states = {place: lister.states(graph, bag.members, forbidden) for place, bag in largest_first}
        self._tables: list[Table] = []  # Each over the states of the rest of its bag.
        self._agreeing: dict[int, Ints] = {}  # For each state of a bag's parent, the row of that bag's table.

    def fill(self) -> "Tables":
        for place, bag in enumerate(self.bags):
            heartbeat(1)
            rows, of_rest, origin = self.states[place]
            for child in bag.children:
                columns = [bag.members.index(vertex) for vertex in self.bags[child].rest]
                self._agreeing[child] = agreeing(rows, columns, self.states[child].of_rest)
            every = np.arange(len(rows))
            options = self._forgetting(place, every, self._joins(place, every)[-1])
            table = np.full((len(of_rest), options.shape[1]), IMPOSSIBLE, dtype=np.float32)
            extended, first = np.unique(origin, return_index=True)
            table[extended] = np.maximum.reduceat(options, first)
            self._tables.append(table)
        return self

    def _joins(self, place: int, states: Ints) -> list[Table]:
        """With none of the children, then the first, and so on. They share no forgotten vertex, so their counts add."""
        joins = [np.zeros((len(states), 1), dtype=np.float32)]
        for child in self.bags[place].children:
            joins.append(
                _best_split(joins[-1], self._tables[child][self._agreeing[child][states]], self.budget)
            )
        return joins

    def _forgetting(self, place: int, states: Ints, joined: Table) -> Table:
        """The vertex is removed; or its class goes on; or it is the last of its class, which is then finished."""
        label = self.states[place].rows[states, -1:]
        nothing = np.full((len(states), 1), IMPOSSIBLE, dtype=np.float32)
        if_removed = np.hstack([nothing, joined])
        if_kept = np.hstack([joined + (label == len(self.bags[place].members)), nothing])
        return np.where(label == REMOVED, if_removed, if_kept)[:, : self.budget + 1]

    def best(self, place: int = -1) -> list[int]:
        """With at most 0, 1, 2, ... removals, counting those in the bag, the most finished components."""
        return list(accumulate((int(max(0, value)) for value, _, _ in self._winners(place)), max))

    def _winners(self, place: int) -> list[tuple[float, int, int]]:
        """For each exact number of removals: the most, with its row and column."""
        table = self._tables[place]
        in_bag = removals(self.states[place % len(self.bags)].of_rest)
        winners = [(IMPOSSIBLE, 0, 0)] * (min(self.budget, table.shape[1] - 1 + int(in_bag.max())) + 1)
        for number in np.unique(in_bag).tolist():
            rows = np.flatnonzero(in_bag == number)
            for column, row in enumerate(
                rows[table[rows].argmax(axis=0)].tolist()[: self.budget - number + 1]
            ):
                if table[row, column] > winners[number + column][0]:
                    winners[number + column] = float(table[row, column]), row, column
        return winners

    def cut(self, place: int = -1) -> tuple[int, ...]:
        """The smallest that gives the most, traced back from this bag down."""
        place %= len(self.bags)
        _, row, spent = max(self._winners(place), key=lambda winner: winner[0])
        labels = self.states[place].of_rest[row]
        cut = [
            vertex for vertex, label in zip(self.bags[place].rest, labels, strict=True) if label == REMOVED
        ]
        pending = [(place, row, spent)] if spent else []
        while pending:
            place, row, spent = pending.pop()
            states = np.arange(*np.searchsorted(self.states[place].origin, [row, row + 1]))
            joins = self._joins(place, states)
            chosen = int(self._forgetting(place, states, joins[-1])[:, spent].argmax())
            if self.states[place].rows[states[chosen], -1] == REMOVED:
                cut.append(self.bags[place].vertex)
                spent -= 1
            for child, before in reversed(list(zip(self.bags[place].children, joins, strict=False))):
                below = int(self._agreeing[child][states[chosen]])
                share = _share(before[chosen], self._tables[child][below], spent)
                spent -= share
                if share:
                    pending.append((child, below, share))
        return tuple(sorted(cut))


def _best_split(first: Table, second: Table, budget: int) -> Table:
    if first.shape[1] > second.shape[1]:
        first, second = second, first
    width = min(budget + 1, first.shape[1] + second.shape[1] - 1)
    best = np.full((len(first), width), IMPOSSIBLE, dtype=np.float32)
    for spent in range(first.shape[1]):
        window = best[:, spent : spent + second.shape[1]]
        np.maximum(window, first[:, [spent]] + second[:, : window.shape[1]], out=window)
    return best


def _share(first: Table, second: Table, spent: int) -> int:
    """How many of the removals the best split gives to the second."""
    shares = range(max(0, spent - len(first) + 1), min(spent + 1, len(second)))
    return max(shares, key=lambda share: first[spent - share] + second[share])
