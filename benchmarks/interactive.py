"""Solving, painting and dragging: python -m benchmarks.interactive"""

from dataclasses import replace
from functools import partial
from itertools import combinations

import networkx as nx
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.patches import Circle
from PySide6.QtGui import QGuiApplication
from scipy.spatial import Delaunay

import moatlab
from animations.methods import board_for
from animations.painting.images import render_frame
from animations.scenes.scene import MOST_IN_FULL, Scene
from animations.scenes.storyboard import Storyboard
from animations.scenes.themes import LIGHT
from animations.scenes.things import Regions
from benchmarks.timing import report, seconds
from engine.editing import edits
from engine.editing.configure import configure
from engine.editing.generate import random_instance
from engine.instances.instance import Edges, Instance
from engine.methods import all_problems


def matplotlib_frame(scene: Scene, size: tuple[int, int], outermost: bool = False) -> None:
    figure = Figure(figsize=(size[0] / 100, size[1] / 100), dpi=100)
    axes = figure.add_axes((0, 0, 1, 1), aspect="equal")
    left, bottom, right, top = scene.cast.bounds
    axes.set(xlim=(left, right), ylim=(bottom, top))
    axes.set_axis_off()
    for band in (band for band in scene.all(Regions)[0].bands if band.outermost or not outermost):
        for centre, radius in zip(band.centres.tolist(), band.radii.tolist(), strict=True):
            axes.add_artist(Circle(centre, radius, facecolor=LIGHT.moats[band.colour]))
    FigureCanvasAgg(figure).draw()


def phases() -> None:
    for n in (30, 100):
        instance = configure(random_instance("k-edge-connected", "uniform", n, 1), None, {"k": 3})
        pairs = [
            (u, v, float(np.hypot(*(instance.xy[u] - instance.xy[v])))) for u, v in combinations(range(n), 2)
        ]
        theirs = seconds(
            lambda n=n, pairs=pairs: list(nx.k_edge_augmentation(nx.empty_graph(n), 3, avail=pairs)), 1
        )
        report(
            f"3-edge-connected, {n} points", seconds(partial(moatlab.solve, instance), 3), "networkx", theirs
        )


def other_methods(n: int = 20) -> None:
    """One instance of each plan and cover, beside the search for their true optima."""
    instances = [
        random_instance(name, "uniform", n, 1)
        for name, problem in all_problems().items()
        if problem.method != "moats"
    ]
    ours = seconds(lambda: [moatlab.solve(each) for each in instances], 3)
    exact = seconds(lambda: [moatlab.solve(each, exact=True) for each in instances], 1, warm=False)
    report(f"All {len(instances)} plans and covers, {n} points", ours, "the same with the optimum", exact)


def playback(n: int) -> None:
    board = board_for(moatlab.solve(random_instance("matching", "uniform", n, 1)))
    for name, share in (("early", 0.1), ("midway", 0.5), ("late", 0.98)):
        position = share * board.timeline.stages[0].end
        ours, scene = (
            seconds(partial(render_frame, board, position, (1920, 1080), LIGHT)),
            board.scene(position),
        )
        theirs = seconds(partial(matplotlib_frame, scene, (1920, 1080), n > MOST_IN_FULL), 1)
        report(f"Frame, {n:,} points, {name}", ours, "matplotlib", theirs)


def dragging() -> None:
    instance, rng = random_instance("matching", "uniform", 100, 1), np.random.default_rng(1)

    def drag() -> Storyboard:
        board = board_for(moatlab.solve(edits.move_vertices(instance, {"1": tuple(10 * rng.random(2))})))
        render_frame(board, board.timeline.stages[0].end / 2, (1280, 720), LIGHT)
        return board

    board = drag()
    theirs = seconds(partial(matplotlib_frame, board.scene(board.timeline.stages[0].end / 2), (1280, 720)))
    report("Drag among 100 points: solve and paint", seconds(drag, 21), "matplotlib, painting only", theirs)


def dragging_a_graph(n: int = 30) -> None:
    """Beside the same vertices as plain points, whose moats are discs."""
    points, rng = random_instance("spanning-tree", "uniform", n, 1), np.random.default_rng(1)
    pairs = {
        tuple(sorted(pair)) for three in Delaunay(points.xy).simplices for pair in combinations(three, 2)
    }
    graph = replace(points, edges=Edges.of((u, v, rng.uniform(1, 9)) for u, v in sorted(pairs)))

    def drag(instance: Instance) -> None:
        moved = edits.move_vertices(instance, {instance.ids[0]: tuple(instance.xy[0] + rng.random(2) / 10)})
        board = board_for(moatlab.solve(moved))
        render_frame(board, 0.9 * board.poster, (1280, 720), LIGHT)

    ours, theirs = (seconds(partial(drag, instance), 11) for instance in (graph, points))
    report(f"Drag in a graph of {n} vertices: solve and paint", ours, "the same as points", theirs)


if __name__ == "__main__":
    app = QGuiApplication(["benchmark", "-platform", "offscreen"])
    phases()
    other_methods()
    playback(500)
    playback(5000)
    dragging()
    dragging_a_graph()
