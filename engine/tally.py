"""Set functions that depend only on a sum over the set, so that merging two sets is one addition."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from engine.basics.arrays import Ints


@dataclass(frozen=True, eq=False)
class Tally:
    """h(S) = test(the sum of the weights in S). Without weights, that is the size of S."""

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
