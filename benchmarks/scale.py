"""Large instances, and the launch: python -m benchmarks.scale

It needs the `bench` extra. Each matching also runs in a process of its own, so that its memory can be told.
"""

import gc
import os
import resource
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from math import isclose
from multiprocessing import get_context
from tempfile import TemporaryDirectory
from time import perf_counter

import networkx as nx
import numpy as np
from pcst_fast import pcst_fast
from scipy.spatial import Delaunay

import moatlab
from benchmarks.timing import report, seconds
from engine.basics.arrays import Floats, Ints

_ROUNDS = 3
_UNTIL_PAINTED = """
import os
from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QApplication, QWidget

class Watcher(QObject):
    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Paint:
            QTimer.singleShot(0, lambda: os._exit(0))
        return False

def run(*_, execute=QApplication.exec):
    watcher = Watcher()
    for window in QApplication.topLevelWidgets():
        if window.isVisible():
            window.installEventFilter(watcher)
    execute()

QApplication.exec = run
"""
_EMPTY = _UNTIL_PAINTED + "app = QApplication([]); window = QWidget(); window.show(); app.exec()"
_MOATLAB = _UNTIL_PAINTED + "from moatlab.cli import main; main([])"


def points(n: int) -> Floats:
    return np.random.default_rng(1).random((n, 2))


def delaunay(n: int) -> tuple[Ints, Floats, Floats]:
    """Edges, their lengths, and penalties of about an edge's length."""
    xy = points(n)
    corners = Delaunay(xy).simplices
    edges = np.unique(np.sort(np.vstack([corners[:, :2], corners[:, 1:], corners[:, ::2]]), axis=1), axis=0)
    return (
        edges,
        np.hypot(*(xy[edges[:, 0]] - xy[edges[:, 1]]).T),
        1.5 * np.random.default_rng(2).random(n) / n**0.5,
    )


def solved(instance: moatlab.Instance) -> moatlab.Run:
    """From a copy, which has cached nothing yet."""
    run = moatlab.solve(replace(instance))
    assert run.certified
    return run


def timed(work: Callable[[], object]) -> float:
    """Neither earlier garbage nor the freeing of the result counts."""
    gc.collect()
    start = perf_counter()
    result = work()
    taken = perf_counter() - start
    del result
    return taken


def in_turn(ours: Callable[[], object], theirs: Callable[[], object]) -> tuple[float, float]:
    """The times of the round with the median ratio.

    The peer runs before and after each run of ours, so that the machine's drift falls on both.
    """
    before, rounds = timed(theirs), []
    for _ in range(_ROUNDS):
        own, after = timed(ours), timed(theirs)
        rounds.append((own, (before + after) / 2))
        before = after
    return sorted(rounds, key=lambda times: times[0] / times[1])[_ROUNDS // 2]


def graphs(n: int = 100_000) -> None:
    edges, lengths, penalty = delaunay(n)
    graph = nx.empty_graph(n)
    graph.add_weighted_edges_from(zip(*edges.T.tolist(), lengths.tolist(), strict=True))

    for title, params, root, pruning in (
        ("Prize-collecting tree", {"root": 0}, 0, "gw"),
        ("Prize-collecting tree without a root", {"roots": "once"}, -1, "strong"),
    ):
        instance = moatlab.from_networkx(graph, "prize-steiner-tree", penalty=penalty, **params)
        peer = partial(pcst_fast, edges, penalty, lengths, root, 1, pruning, 0)
        kept, chosen = peer()
        their_cost = lengths[chosen].sum() + penalty.sum() - penalty[kept].sum()
        # Without a root, ours is the best subtree of the whole forest, which the peer's need not be.
        cost = solved(instance).cost
        assert isclose(cost, their_cost) or (root < 0 and cost < their_cost)
        ours, theirs = in_turn(partial(solved, instance), peer)
        report(f"{title}, {n:,} vertices", ours, "pcst-fast2", theirs)

    terminals = list(range(n // 10))
    instance = moatlab.from_networkx(graph, "steiner-tree", terminals=terminals)
    peer = partial(nx.approximation.steiner_tree, graph, terminals, method="mehlhorn")
    ours, theirs = in_turn(partial(solved, instance), peer)
    report(f"Steiner tree, {n:,} vertices", ours, "networkx", theirs)


def vertex_cover(n: int = 33_350) -> None:
    """So many points have 100,000 edges."""
    edges, _, penalty = delaunay(n)
    graph = nx.empty_graph(n)
    graph.add_edges_from(edges.tolist())
    nx.set_node_attributes(graph, dict(enumerate(penalty.tolist())), "opening_cost")
    instance = moatlab.from_networkx(graph, "vertex-cover")
    peer = partial(nx.approximation.min_weighted_vertex_cover, graph, "opening_cost")
    ours, theirs = in_turn(partial(solved, instance), peer)
    report(f"Vertex cover, {len(edges):,} edges", ours, "networkx", theirs)


def matching(n: int) -> tuple[float, float, float]:
    """Seconds, and the most memory in MB before and after."""
    solved(moatlab.from_points(points(300), "matching"))
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    time = timed(partial(solved, moatlab.from_points(points(n), "matching")))
    return time, before, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def matchings() -> None:
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        small, large, largest = pool.map(matching, (10_000, 100_000, 131_072))
    edges, lengths, penalty = delaunay(131_072)
    ours, theirs = in_turn(
        partial(solved, moatlab.from_points(points(131_072), "matching")),
        partial(pcst_fast, edges, penalty, lengths, 0, 1, "gw", 0),
    )
    report(f"Matching, 131,072 points, in {largest[2]:,.0f} MB", ours, "pcst-fast2", theirs)
    growth = (large[2] - large[1]) / (small[2] - small[1])
    report(
        f"Matching, 100,000 points, in {growth:.1f} times the extra memory",
        large[0],
        "10,000 points",
        small[0],
    )


def launch() -> None:
    with TemporaryDirectory() as folder:
        # Both keep their bytecode between runs, as an installed program does.
        environment = {**os.environ, "XDG_CONFIG_HOME": folder, "PYTHONPYCACHEPREFIX": folder}
        environment.pop("PYTHONDONTWRITEBYTECODE", None)
        starts = [
            partial(subprocess.run, [sys.executable, "-c", code], env=environment, check=True)
            for code in (_MOATLAB, _EMPTY)
        ]
        # In turn, so that the machine's drift falls on both. The first round writes the bytecode.
        rounds = [[seconds(start, 1, warm=False) for start in starts] for _ in range(16)]
    ours, theirs = np.median(rounds[1:], axis=0)
    report("Launch to first picture", ours, "an empty PySide6 window", theirs)


if __name__ == "__main__":
    launch()
    matchings()
    graphs()
    vertex_cover()
