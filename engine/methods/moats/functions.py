"""The functions that say what a set needs."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from engine.basics.arrays import Ints

# The thesis's h(S) or f(S), given the members of S: how many edges must leave this set?
SetFunction = Callable[[Ints], int]


@dataclass(frozen=True, eq=False)
class Tally:
    """h(S) = test(the sum of the weights in S), so merging two sets is one addition. The usual weight is 1."""

    test: Callable[[int], bool]
    weights: Ints | None = None

    def __call__(self, members: Ints) -> bool:
        return self.test(len(members) if self.weights is None else int(self.weights[members].sum()))

    def listed(self, n: int) -> list[int]:
        return [1] * n if self.weights is None else self.weights.tolist()


def weights_on(n: int, *marks: tuple[int, int]) -> Ints:
    """Zero, but for the given (vertex, weight) pairs."""
    weights = np.zeros(n, dtype=np.intp)
    for vertex, weight in marks:
        weights[vertex] += weight
    return weights
