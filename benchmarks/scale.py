"""Large instances, and the launch: python -m benchmarks.scale

It needs the `bench` extra. Each matching runs in a process of its own, so that its memory can be told.
"""

import os
import resource
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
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


def once(instance: moatlab.Instance) -> tuple[float, float]:
    start = perf_counter()
    run = moatlab.solve(instance)
    assert run.certified
    return perf_counter() - start, run.cost


def graphs(n: int = 100_000) -> None:
    edges, lengths, penalty = delaunay(n)
    graph = nx.empty_graph(n)
    graph.add_weighted_edges_from(zip(*edges.T.tolist(), lengths.tolist(), strict=True))
    peer = partial(pcst_fast, edges, penalty, lengths, 0, 1, "gw", 0)
    (kept, chosen), theirs = peer(), seconds(peer, 3, warm=False)
    ours, cost = once(moatlab.from_networkx(graph, "prize-steiner-tree", root=0, penalty=penalty))
    assert isclose(cost, lengths[chosen].sum() + penalty.sum() - penalty[kept].sum())
    report("Prize-collecting tree, 100,000 vertices", ours, "pcst-fast2", theirs)

    terminals = list(range(n // 10))
    theirs = seconds(
        partial(nx.approximation.steiner_tree, graph, terminals, method="mehlhorn"), 1, warm=False
    )
    ours, _ = once(moatlab.from_networkx(graph, "steiner-tree", terminals=terminals))
    report("Steiner tree, 100,000 vertices", ours, "networkx", theirs)


def matching(n: int) -> tuple[float, float, float]:
    """Seconds, and the most memory in MB before and after."""
    once(moatlab.from_points(points(300), "matching"))
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    time, _ = once(moatlab.from_points(points(n), "matching"))
    return time, before, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def matchings() -> None:
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        small, large, largest = pool.map(matching, (10_000, 100_000, 131_072))
    edges, lengths, penalty = delaunay(131_072)
    theirs = seconds(partial(pcst_fast, edges, penalty, lengths, 0, 1, "gw", 0), 3, warm=False)
    report(f"Matching, 131,072 points, in {largest[2]:,.0f} MB", largest[0], "pcst-fast2", theirs)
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
