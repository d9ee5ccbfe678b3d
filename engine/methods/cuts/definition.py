"""What a vertex cut is asked for, read from the instance alone. The certificate knows no more."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from engine.instances.instance import Instance


@dataclass(frozen=True, kw_only=True)
class Definition:
    budget: Callable[[Instance], int]
    edges: Callable[[Instance], list[tuple[int, int]]]


@dataclass(frozen=True)
class Search:
    """A hint for searching all cuts that avoid some vertices. A bad hint is slow, but cannot mislead."""

    forbidden: tuple[int, ...]
    order: tuple[int, ...]  # Each connected group of forbidden vertices is listed once, as its least.


@dataclass(frozen=True)
class Claim:
    cut: tuple[int, ...]
    cost: float
    searches: tuple[Search, ...] = ()
    by_intervals: bool = False


def has_intervals(instance: Instance) -> bool:
    return any(not np.isnan(instance.attribute(name, np.nan)).all() for name in ("start", "end"))


def overlapping(instance: Instance) -> list[tuple[int, int]]:
    starts, ends = instance.attribute("start", np.nan), instance.attribute("end", np.nan)
    return [
        (u, v)
        for u in range(instance.n)
        for v in np.flatnonzero(np.maximum(starts, starts[u]) <= np.minimum(ends, ends[u])).tolist()
        if u < v
    ]


def edges(instance: Instance) -> list[tuple[int, int]]:
    """Where none are listed, the overlaps of the intervals; or, without those, all pairs."""
    if instance.edges is not None:
        return [(u, v) for u, v, _ in instance.edges.rows() if u != v]
    return overlapping(instance) if has_intervals(instance) else list(combinations(range(instance.n), 2))
