"""From a preemptive schedule to an order that costs at most 6.2 times as much, in expectation (van der Zwaan, §4.4)."""

from collections.abc import Iterator
from random import Random

import numpy as np

from engine.basics.arrays import Floats
from engine.methods.orders import events as e
from engine.methods.orders.pieces import Schedule

BOOST, ECHO, DELAY = 2.65, 0.22, 1.4  # The thesis's Q, ρ and r.
FACTOR = 12.4
_DELAYS = DELAY ** np.arange(110)  # Later echoes are lost in rounding.
_WEIGHTS = BOOST * np.where(_DELAYS == 1, 1.0, ECHO)


class Curve:
    """Q(X(t) + ρ Σ X(t / rⁱ)), where X(t) is how much of the vertex has run by t."""

    def __init__(self, schedule: Schedule, vertex: int) -> None:
        own = [piece for piece in schedule if piece.vertex == vertex]
        self.corners = np.array([(piece.start, piece.end) for piece in own], dtype=np.float64).ravel()
        done = np.cumsum([0.0, *(float(piece.length) for piece in own)])
        self._done = np.repeat(done, 2)[1:-1]

    def progress(self, times: Floats) -> Floats:
        return np.interp(times, self.corners, self._done)

    def __call__(self, times: Floats | float) -> Floats:
        return self.progress(np.divide.outer(times, _DELAYS)) @ _WEIGHTS

    def reaches(self, alpha: float) -> float:
        """The first time at which it does."""
        early, late = float(self.corners[0]), float(self.corners[-1])
        while early < (middle := (early + late) / 2) < late:
            early, late = (early, middle) if self(middle) >= alpha else (middle, late)
        return late


def pin(schedule: Schedule, seed: int, bound: float) -> Iterator[e.Pinned | e.Sorted]:
    rng, times = Random(seed), {}
    for vertex in sorted({piece.vertex for piece in schedule}):
        alpha = 1 - rng.random()
        times[vertex] = Curve(schedule, vertex).reaches(alpha)
        yield e.Pinned(vertex, alpha, times[vertex], cost=0.0, bound=bound)
    yield e.Sorted(tuple(sorted(times, key=times.__getitem__)), cost=0.0, bound=bound)
