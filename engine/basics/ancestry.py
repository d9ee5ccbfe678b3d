"""Sums of whole numbers along a forest that is given by each node's parent, for all nodes at once.

Each round leaps twice as far up as the last, so a forest of height h takes log h rounds.
"""

import numpy as np

from engine.basics.arrays import Ints


def sums_below(parent: Ints, values: Ints) -> Ints:
    """For each node, over itself and its descendants. A root's parent is the number of nodes."""
    total, leap = np.append(values, 0), np.append(parent, len(parent))
    while leap.min() < len(parent):
        np.add.at(total, leap, total.copy())
        total[-1], leap = 0, leap[leap]
    return total[:-1]


def sums_above(parent: Ints, values: Ints) -> Ints:
    """For each node, over itself and its ancestors. A root's parent is the number of nodes."""
    total, leap = np.append(values, 0), np.append(parent, len(parent))
    while leap.min() < len(parent):
        total, leap = total + total[leap], leap[leap]
    return total[:-1]


def earlier_siblings(parents: Ints, values: Ints) -> Ints:
    """For each place, the sum over the earlier places that have the same parent."""
    order = np.argsort(parents, kind="stable")
    before, grouped = np.cumsum(values[order]) - values[order], parents[order]
    sums = np.empty_like(before)
    sums[order] = before - before[np.searchsorted(grouped, grouped)]
    return sums
