"""Azar and Gamzu's ranking by residual scores (van der Zwaan, §5.2), and the lines that bound the optimum.

At a step with R uncovered groups and best residual score Q, any τ vertices score at most τQ together, and each of
the R groups that they cover gives them at least 1. So every order leaves R − τQ groups uncovered after τ choices.
"""

from collections.abc import Iterable, Iterator, Sequence
from math import ceil

import numpy as np

from engine.basics.arrays import Flags, Ints
from engine.methods.orders import events as e

TIE = 1 + 1e-12  # Sums of fractions within this factor differ by rounding alone.


class Coverage:
    """What the vertices chosen so far have done for the groups."""

    def __init__(self, reach: Flags, groups: Sequence[Sequence[int]], needs: Sequence[int]) -> None:
        self._reach, self.reached = reach, np.zeros(len(reach), dtype=bool)
        self._holds = np.zeros((len(groups), len(reach)), dtype=bool)
        for group, members in enumerate(groups):
            self._holds[group, list(members)] = True
        self.lacking = np.array(needs, dtype=np.float64)
        # For each group and vertex: the members that the vertex would add, and how many of those are of use.
        self._new = self._holds.astype(np.float64) @ reach.T
        self.gains = np.minimum(self._new, self.lacking[:, None])

    @property
    def left(self) -> int:
        return int(np.count_nonzero(self.lacking))

    def choose(self, vertex: int) -> tuple[int, ...]:
        """Gives the groups that this covers."""
        fresh, helped = (
            np.flatnonzero(self._reach[vertex] & ~self.reached),
            np.flatnonzero(self.gains[:, vertex]),
        )
        self.reached[fresh] = True
        self.lacking[helped] -= self.gains[helped, vertex]
        self._new[helped] -= self._holds[np.ix_(helped, fresh)].astype(np.float64) @ self._reach[:, fresh].T
        self.gains[helped] = np.minimum(self._new[helped], self.lacking[helped, None])
        return tuple(helped[self.lacking[helped] == 0].tolist())


def rank(coverage: Coverage, naive: bool) -> Iterator[e.Chosen]:
    needs, lines = coverage.lacking.copy(), np.zeros(len(coverage.reached), dtype=np.intp)
    cost = position = 0
    while left := coverage.left:
        gains, remaining = coverage.gains, np.maximum(coverage.lacking, 1)
        residual = np.einsum("gv,g->v", gains, 1 / remaining)
        scores = np.einsum("gv,g->v", gains, 1 / needs) if naive else residual
        vertex = int(np.argmax(scores * TIE >= scores.max()))
        fractions = zip(gains[:, vertex].tolist(), (needs if naive else remaining).tolist(), strict=True)
        terms = tuple((int(gain), int(need)) for gain, need in fractions if gain)
        slope = float(residual.max())
        lines = np.maximum(lines, line(left, slope, len(lines)))
        cost, position = cost + left, position + 1
        covered = coverage.choose(vertex)
        so_far = {"cost": float(cost), "bound": float(lines.sum())}
        yield e.Chosen(vertex, position, covered, tuple(scores.tolist()), terms, left, slope, **so_far)


def line(left: int, slope: float, n: int) -> Ints:
    """R − τQ for τ from 0 to n − 1, rounded up, since groups are whole."""
    return np.ceil(left - np.arange(n) * (slope * TIE)).clip(0).astype(np.intp)


def envelope(steps: Iterable[e.Chosen]) -> list[int]:
    """How many groups every order leaves uncovered after 0, 1, 2, ... choices, by these steps' lines."""
    lines = [(step.left, step.slope) for step in steps]
    length = max((ceil(left / slope) for left, slope in lines), default=0)
    heights = np.max([np.zeros(length, dtype=np.intp), *(line(*each, length) for each in lines)], axis=0)
    return [height for height in heights.tolist() if height]


def place(coverage: Coverage, order: Iterable[int], bound: float) -> Iterator[e.Placed]:
    """Follows an order that is given, until all is covered."""
    cost = 0.0
    for position, vertex in enumerate(order, start=1):
        if not coverage.left:
            return
        cost += coverage.left
        yield e.Placed(vertex, position, coverage.choose(vertex), cost=cost, bound=bound)
