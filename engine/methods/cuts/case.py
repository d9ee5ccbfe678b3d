"""From an instance to the graph that is cut and drawn."""

from dataclasses import replace

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.errors import Incomplete, InputError
from engine.instances.instance import Edges, Instance
from engine.methods.cuts.definition import has_intervals
from engine.methods.cuts.graph import Graph

MOST_VERTICES, MOST_EDGES = 5000, 100_000


def case_of(instance: Instance) -> Instance:
    """With its edges listed, and all alike."""
    _require_at_most(instance.n, MOST_VERTICES, "vertices")
    if instance.edges is not None:
        u, v = instance.edges.u, instance.edges.v
    elif has_intervals(instance):
        u, v = np.nonzero(_overlaps(instance))
    else:
        _require_at_most(instance.n * (instance.n - 1) // 2, MOST_EDGES, "edges, one for each pair of points")
        u, v = np.triu_indices(instance.n, 1)
    _require_at_most(len(u), MOST_EDGES, "edges")
    return replace(instance, edges=Edges.of_columns(u, v, np.ones(len(u))))


def intervals(instance: Instance) -> tuple[Floats, Floats]:
    return instance.attribute("start", np.nan), instance.attribute("end", np.nan)


def lacking_interval(instance: Instance) -> str:
    """Names a vertex that has none, if the algorithm or the edges depend on them."""
    if needs_intervals(instance):
        for vertex, (start, end) in enumerate(zip(*intervals(instance), strict=True)):
            if np.isnan(start) or np.isnan(end):
                lacking = "start" if np.isnan(start) else "end"
                if np.isnan(instance.attribute(lacking, np.nan)).all():
                    return f'Every vertex needs an interval, and none has a number as its "{lacking}".'
                return f'Every vertex needs an interval, and {instance.name(vertex)} has no "{lacking}".'
    return ""


def needs_intervals(instance: Instance) -> bool:
    return instance.params["method"] == "interval" or (instance.edges is None and has_intervals(instance))


def require_intervals(instance: Instance, graph: Graph) -> None:
    """Every vertex has one, and they overlap just where the graph has edges."""
    if lacking := lacking_interval(instance):
        raise Incomplete(lacking)
    for vertex, (start, end) in enumerate(zip(*intervals(instance), strict=True)):
        if start > end:
            name = instance.name(vertex)
            raise InputError(f"The interval of {name} starts at {start:.15g}, after its end at {end:.15g}.")
    overlaps = _overlaps(instance)
    for u, near in enumerate(graph):
        later = {v for v in near if v > u}
        for v in sorted(later.symmetric_difference(np.flatnonzero(overlaps[u]).tolist())):
            fault = "are joined, but their intervals do not overlap"
            if v not in later:
                fault = "have intervals that overlap, but no edge"
            raise InputError(
                f"The edges must be the overlaps of the intervals: {instance.name(u)} and {instance.name(v)} {fault}."
            )


def _overlaps(instance: Instance) -> np.ndarray:
    """For each pair, once. The intervals are closed."""
    starts, ends = intervals(instance)
    return np.triu((starts[:, None] <= ends) & (starts <= ends[:, None]), 1)


def _require_at_most(number: int, most: int, what: str) -> None:
    if number > most:
        raise InputError(f"A vertex cut takes at most {most:,} {what}, and this instance has {number:,}.")
