"""The Pareto frontier, and how one more request changes it (van der Zwaan, Algorithm 7).

A point is a row of two whole numbers: what the first system pays, and what the second does. One point dominates
another if it is no higher in either. Adding the same to both keeps that so, which is why a dominated point can
be forgotten at once: whatever the later requests do, they do no worse from the point that dominates it.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.basics.arrays import Floats, Ints

Points = NDArray[Any]  # Of NumPy's integers if they are large enough, and else of Python's own.
_CLEARLY = 1 - 1e-12  # Far beyond what rounding a sum of two floats can do.


def as_points(rows: Sequence[tuple[int, int]], largest: int) -> Points:
    """No sum of them will exceed `largest`."""
    return np.array(rows, dtype=np.int64 if largest < 2**53 else object).reshape(-1, 2)


def shifted(frontier: Points, shifts: Points) -> Points:
    """A copy of the frontier for each shift, one after another."""
    return np.concatenate([frontier + shift for shift in shifts])


def undominated(points: Points) -> Ints:
    """Their places, from left to right. Of equal points, the first stays."""
    # Each copy is in order already, so a stable sort only has to merge them.
    order = np.argsort(points[:, 0], kind="stable")
    second = points[order, 1]
    lowest_so_far = np.minimum.accumulate(second)
    falling = order[np.append(True, second[1:] < lowest_so_far[:-1])]
    # Of those that are left with the same first cost, the last is the lowest.
    first = points[falling, 0]
    return falling[np.append(first[:-1] < first[1:], True)]


def in_doubt(rough: Floats) -> Ints:
    """The places of those points that are not dominated by a clear margin, for exact arithmetic to decide.

    This only saves time, since floats are many times faster than long whole numbers.
    """
    stairs = rough[undominated(rough)]
    to_the_left = np.searchsorted(stairs[:, 0], _CLEARLY * rough[:, 0])
    lowest_there = np.append(np.inf, stairs[:, 1])[to_the_left]
    return np.flatnonzero(lowest_there >= _CLEARLY * rough[:, 1])


def within(frontier: Points, corner: Points) -> Ints:
    """The places of the points that are no higher than the corner in either cost."""
    return np.flatnonzero((frontier <= corner).all(axis=1))


def cheapest(frontier: Points, places: Ints) -> int:
    """The one with the least total. A tie goes to the first system."""
    return int(places[frontier[places].sum(axis=1).argmin()])
