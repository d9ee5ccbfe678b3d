"""Dynamic programming over the separators of an interval graph (Theorem 8.5), in time O(n² s).

The thesis gives no recurrence. Two things matter in it: a vertex that is in several separators is paid for once, and
between two separators there is a piece only if some interval lies wholly between them.
"""

from dataclasses import dataclass

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.errors import InputError
from engine.basics.progress import heartbeat

MOST_STEPS = 300_000_000  # Pairs of separators, times budgets.


@dataclass(frozen=True, eq=False)
class Cliques:
    """The maximal cliques, numbered from 1 from the left. Separator j is what cliques j and j + 1 share."""

    first: Ints  # For each vertex, the first and the last clique that it is in.
    last: Ints
    gaps: tuple[
        tuple[float, float], ...
    ]  # For each separator but the last: the end before it, and the start after.

    @property
    def count(self) -> int:
        return len(self.gaps) + 1

    def separator(self, number: int) -> Ints:
        return np.flatnonzero((self.first <= number) & (number < self.last))


def cliques_of(starts: Floats, ends: Floats) -> Cliques:
    """A new clique begins where a start follows an end. At the same point, starts come first: intervals are closed."""
    points = [
        (at, is_end, vertex) for is_end, side in enumerate((starts, ends)) for vertex, at in enumerate(side)
    ]
    first, last = np.zeros((2, len(starts)), dtype=np.intp)
    gaps: list[tuple[float, float]] = []
    just_ended = None
    for at, is_end, vertex in sorted(points):
        if not is_end and just_ended is not None:
            gaps.append((float(just_ended), float(at)))
        (last if is_end else first)[vertex] = len(gaps) + 1
        just_ended = at if is_end else None
    return Cliques(first, last, tuple(gaps))


class Sweep:
    """best[j, r] is the most pieces left of separator j, if it is removed and at most r vertices are in all."""

    def __init__(self, cliques: Cliques, budget: int) -> None:
        t = cliques.count
        if t * t * (budget + 1) > MOST_STEPS:
            raise InputError(
                f"With {t:,} maximal cliques, the budget may be at most {MOST_STEPS // (t * t) - 1:,}: "
                f"cliques² × (budget + 1) is limited to {MOST_STEPS:,}."
            )
        self.cliques, self.budget = cliques, budget
        self.best = np.full((t + 1, budget + 1), -np.inf)
        self.best[0] = 0  # Separator 0 is left of every interval, and is empty.
        self.previous = np.zeros((t + 1, budget + 1), dtype=np.intp)
        for number in range(1, t + 1):
            heartbeat(1)
            self._fill(number)

    def moves(self, number: int) -> tuple[Ints, Ints]:
        """Coming from each earlier separator: how many more vertices go, and whether that makes a piece."""
        first, earlier = self.cliques.first, np.arange(number)
        born = np.sort(first[self.cliques.separator(number)])
        added = len(born) - np.searchsorted(born, earlier, side="right")
        return added, (earlier < first[self.cliques.last <= number].max()).astype(np.intp)

    def _fill(self, number: int) -> None:
        added, gains = self.moves(number)
        before = np.arange(self.budget + 1) - added[:, None]
        options = np.take_along_axis(self.best[:number], np.maximum(before, 0), axis=1) + gains[:, None]
        options[before < 0] = -np.inf
        self.best[number], self.previous[number] = options.max(axis=0), options.argmax(axis=0)

    def chain(self, number: int) -> list[int]:
        """The separators, up to this one, of the smallest cut that gives the most."""
        spare, chain = int(self.best[number].argmax()), []
        while number:
            chain.append(number)
            previous = int(self.previous[number, spare])
            number, spare = previous, spare - int(self.moves(number)[0][previous])
        return chain[::-1]

    def cut(self, number: int) -> tuple[int, ...]:
        return tuple(sorted({int(v) for each in self.chain(number) for v in self.cliques.separator(each)}))
