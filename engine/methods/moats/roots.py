"""How a prize-collecting instance without a root is solved: in one run for each root, or in a single run."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from engine.instances.instance import Instance

_FEW_VERTICES = 160  # With no more, trying each root is quick however many edges there are.
_EDGES_PER_POINT = 18  # A run on points takes about as long as one on a graph with this many for each.
_MOST_WORK = 250_000  # About five seconds on a slow machine.


def in_single_run(instance: Instance) -> bool:
    """It depends on the instance alone, so that every machine gives the same result."""
    if "root" in instance.params:
        return False
    roots = instance.params.get("roots", "auto")
    return _too_many_to_try(instance) if roots == "auto" else roots == "once"


def root_count(instance: Instance) -> int:
    """How many runs it takes to try each root."""
    return max(1, int(np.count_nonzero(instance.attribute("penalty"))))


def with_each_root(instance: Instance) -> Iterator[Instance]:
    """Some best solution holds a vertex with a penalty, unless there is none."""
    for root in np.flatnonzero(instance.attribute("penalty")).tolist() or [0]:
        yield replace(instance, params={**instance.params, "root": instance.ids[root]})


def _too_many_to_try(instance: Instance) -> bool:
    roots = root_count(instance)
    if roots == 1 or instance.n <= _FEW_VERTICES:
        return False
    edges = _EDGES_PER_POINT * instance.n if instance.edges is None else len(instance.edges)
    one_run = instance.n + 2 * roots + edges / 6
    return roots * one_run > _MOST_WORK
