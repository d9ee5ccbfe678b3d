"""The most components that any cut leaves."""

from collections.abc import Iterator
from itertools import combinations
from math import comb

from engine.basics.progress import heartbeat
from engine.methods.cuts.algorithm.bags import TooWide
from engine.methods.cuts.algorithm.states import Lister
from engine.methods.cuts.algorithm.treewidth import Tables
from engine.methods.cuts.graph import Graph, components
from engine.methods.cuts.run import CutRun
from engine.methods.cuts.solving import usable_budget
from engine.runs.run import Exact

_MOST_TRIED = 30_000_000  # Cuts, times the vertices.


def optimum(run: CutRun, _deadline: float) -> Iterator[Exact]:
    cut = run.cut if run.meets_bound else _best_cut(run.graph, usable_budget(run))
    most = len(components(run.graph, cut))
    yield Exact(None, most, vertices=run.cut if most == run.cost else cut)


def _best_cut(graph: Graph, budget: int) -> tuple[int, ...]:
    """By the bags; or, where they are too wide and the cuts are few, by trying each."""
    n, sizes = len(graph), range(budget + 1)
    try:
        return Tables(graph, Lister(budget)).fill().cut()
    except TooWide:
        if any(n * comb(n, size) * len(sizes) > _MOST_TRIED for size in sizes):
            raise

    def left(cut: tuple[int, ...]) -> int:
        heartbeat()
        return len(components(graph, cut))

    return max((cut for size in sizes for cut in combinations(range(n), size)), key=left)
