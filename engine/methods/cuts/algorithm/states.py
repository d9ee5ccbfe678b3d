"""The states of a bag: which of its vertices are removed, and how the others are split into classes.

A state is a row with a label for each vertex: 0 if it is removed, and otherwise the place, from 1, of the first vertex
of its class. Neighbours that both stay are in one class. Rows are listed in dictionary order.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.basics.arrays import Ints
from engine.methods.cuts.algorithm.bags import TooWide
from engine.methods.cuts.graph import Graph

Rows = NDArray[np.uint8]
REMOVED = 0
MOST_STATES, MOST_ENTRIES = 3_000_000, 30_000_000  # In all bags. A state has an entry for each budget.


class States(NamedTuple):
    rows: Rows
    of_rest: Rows  # Those of the bag without its last vertex,
    origin: Ints  # and which of these each row extends.


class Lister:
    """Lists states until the limit is reached, so that a hopeless instance is refused before any table is filled."""

    def __init__(self, budget: int) -> None:
        self.budget, self.listed = budget, 0
        self.most = min(MOST_STATES, MOST_ENTRIES // (budget + 1))

    def states(self, graph: Graph, members: Sequence[int], forbidden: Collection[int]) -> States:
        rows = np.zeros((1, 0), dtype=np.uint8)
        for place, vertex in enumerate(members):
            neighbours = [earlier for earlier in range(place) if members[earlier] in graph[vertex]]
            origin, label = np.nonzero(self._allowed(rows, neighbours, vertex not in forbidden))
            if self.listed + len(origin) > self.most:
                raise TooWide(
                    f"With a budget of {self.budget:,}, the bags may have {self.most:,} states in all, "
                    f"and this graph's have more: one bag holds {len(members)} vertices."
                )
            states = States(np.column_stack([rows[origin], label.astype(np.uint8)]), rows, origin)
            rows = states.rows
        self.listed += len(rows)
        return states

    def _allowed(self, rows: Rows, neighbours: list[int], removable: bool) -> NDArray[np.bool_]:
        """For each row, the labels that one more vertex may have."""
        labels = np.arange(1, rows.shape[1] + 2, dtype=np.uint8)
        stays = np.column_stack(
            [rows == labels[:-1], np.full(len(rows), True)]
        )  # In an old class, or its own.
        for neighbour in neighbours:
            theirs = rows[:, [neighbour]]
            stays &= (theirs == REMOVED) | (theirs == labels)
        return np.column_stack([removable & (removals(rows) < self.budget), stays])


def removals(rows: Rows) -> Ints:
    counts: Ints = (rows == REMOVED).sum(axis=1)
    return counts


def agreeing(rows: Rows, columns: list[int], among: Rows) -> Ints:
    """For each row, the place among a smaller set's states of the one that says the same about these columns."""
    if not columns:
        return np.zeros(len(rows), dtype=np.intp)
    part = rows[:, columns]
    relabelled = np.zeros(part.shape, dtype=np.uint8)
    for place in reversed(range(len(columns))):
        np.putmask(relabelled, part == part[:, [place]], place + 1)
    relabelled[part == REMOVED] = REMOVED
    as_word = f"S{len(columns)}"
    return np.searchsorted(among.view(as_word).ravel(), relabelled.view(as_word).ravel())
