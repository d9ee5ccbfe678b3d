"""Playback, jumps, zooms and drags, each as a multiple of the floor: python -m benchmarks.frames [DATA]

DATA is a folder that holds K100.stp, P400.stp, c10.stp and pr1002.tsp, at any depth. Without it they are left out.
"""

import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import combinations
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import numpy as np
from PySide6.QtCore import QSettings
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QApplication
from scipy.spatial import Delaunay

import moatlab
from animations.methods import board_for
from animations.painting.images import render_frame
from animations.painting.memory import Memory
from animations.scenes.storyboard import Storyboard
from animations.scenes.themes import LIGHT
from benchmarks import facilities
from benchmarks.timing import published, seconds
from engine.editing import edits
from engine.editing.generate import random_instance
from engine.instances.instance import Edges, Instance
from engine.methods import all_problems
from gui.canvas.canvas import Canvas
from gui.models.workspace import Workspace
from sample_instances import samples

SIZE, DRAG_SIZE = (1920, 1080), (1280, 720)
PLACES = {"early": 0.1, "midway": 0.5, "late": 0.93}  # Shares of the first stage's playing time.
FRAMES = 60


class Floor:
    """Clearing an image and laying one translucent layer on it."""

    def __init__(self) -> None:
        self._image = QImage(*SIZE, QImage.Format.Format_RGB32)
        self._layer = QImage(*SIZE, QImage.Format.Format_ARGB32_Premultiplied)
        self._layer.fill(0x80402010)
        self.times: list[float] = []

    def _paint(self) -> None:
        self._image.fill(0xFFFFFFFF)
        with QPainter(self._image) as painter:
            painter.drawImage(0, 0, self._layer)

    def multiples(self, works: Iterable[Callable[[], object]]) -> list[float]:
        """The floor is timed before each, so that both meet the same load and the same caches."""
        pairs = [[seconds(each, 1, warm=False) for each in (self._paint, work)] for work in works]
        self.times += (floor for floor, _ in pairs)
        floor = median(self.times[-max(len(pairs), 9) :])
        return [time / floor for _, time in pairs]


def starts(board: Storyboard) -> Iterator[float]:
    """In seconds: the places in the first stage, and the middle of the rest."""
    first = board.timeline.seconds_at(board.timeline.stages[0].end)
    yield from (share * first for share in PLACES.values())
    yield (first + board.timeline.duration) / 2


def playback(floor: Floor, instance: Instance) -> list[list[float]]:
    """From each start, the frames at 60 a second in which something moves. Each is complete, with its caption."""
    board, stretches = board_for(moatlab.solve(instance)), []
    for start in starts(board):
        positions = list(dict.fromkeys(board.timeline.position_at(start + tick / 60) for tick in range(600)))
        frame = partial(render_frame, board, size=SIZE, theme=LIGHT, memory=Memory())
        frame(positions[0])
        frame(positions[0])
        stretches.append(
            floor.multiples(partial(frame, position) for position in positions[1 : FRAMES + 1] or positions)
        )
    return stretches


def report_playback(name: str, stretches: list[list[float]]) -> None:
    medians = " | ".join(f"{median(stretch):.0f}" for stretch in stretches)
    print(f"| {name} | {medians} | {np.quantile(np.concatenate(stretches), 0.95):.0f} |", flush=True)


def report_group(floor: Floor, name: str, instances: dict[str, Instance]) -> None:
    results = {each: playback(floor, instance) for each, instance in instances.items()}
    ranked = sorted(results, key=lambda each: max(map(median, results[each])))
    for kind, each in (("typical", ranked[len(ranked) // 2]), ("worst", ranked[-1])):
        report_playback(f"{name}, {kind}: `{each}`", results[each])


def canvas_for(instance: Instance, size: tuple[int, int], folder: str) -> tuple[Workspace, Canvas]:
    space = Workspace(QSettings(f"{folder}/settings.ini", QSettings.Format.IniFormat))
    canvas = Canvas(space)
    canvas.resize(*size)
    canvas.show()
    space.document.open(instance)
    settle(space, canvas)
    return space, canvas


def settle(space: Workspace, canvas: Canvas) -> None:
    QApplication.processEvents()
    while space.solver.worker.busy:
        QApplication.processEvents()
    canvas.repaint()
    while not canvas.easel.finished:
        QApplication.processEvents()
    QApplication.processEvents()


def responses(floor: Floor, name: str, instance: Instance, folder: str) -> None:
    """On the window's canvas, at places that it has not shown: until there is a picture, and until it is whole."""
    space, canvas = canvas_for(instance, SIZE, folder)
    timeline, firsts, wholes = space.board.timeline, {"jump": [], "zoom": []}, {"jump": [], "zoom": []}

    def respond(kind: str, act: Callable[[], None]) -> None:
        first, rest = floor.multiples([lambda: (act(), canvas.repaint()), partial(settle, space, canvas)])
        firsts[kind].append(first)
        wholes[kind].append(first + rest)

    early, midway, late, after = starts(space.board)
    for start, notch in ((late, 1.2), (early, 1 / 1.2), (after, 1.2), (midway, 1 / 1.2)):
        respond("jump", partial(space.player.seek, timeline.position_at(start)))
        respond("zoom", partial(canvas.zoom, notch))
    cells = (f"{max(firsts[kind]):.0f} | {max(wholes[kind]):.0f}" for kind in firsts)
    print(f"| {name} | {' | '.join(cells)} |", flush=True)
    canvas.close()


def dragging(floor: Floor, name: str, instance: Instance, folder: str) -> None:
    """From the edit to the painted canvas, as a vertex goes round in a circle."""
    space, canvas = canvas_for(instance, DRAG_SIZE, folder)

    def move(turn: float) -> None:
        place = instance.xy[0] + 0.4 * space.board.cast.spacing * np.array([np.cos(turn), np.sin(turn)])
        space.document.preview(edits.move_vertices(instance, {instance.ids[0]: tuple(place)}))
        while not space.solver.current:
            QApplication.processEvents()
        canvas.repaint()

    cells = []
    for start in [*starts(space.board)][:3]:
        space.player.seek(round(space.board.timeline.position_at(start)))
        cells.append(median(floor.multiples(partial(move, turn) for turn in np.linspace(0, 3, 21))))
    print(f"| {name} | {' | '.join(f'{cell:.0f}' for cell in cells)} |", flush=True)
    canvas.close()


def points(problem: str, n: int) -> Instance:
    return random_instance(problem, "uniform", n, 1)


def triangulated(instance: Instance) -> Instance:
    """As many edges as can be drawn without a crossing, with costs that ignore their lengths."""
    rng, triangles = np.random.default_rng(1), Delaunay(instance.xy).simplices
    pairs = {tuple(sorted(pair)) for three in triangles for pair in combinations(three, 2)}
    return replace(instance, edges=Edges.of((u, v, int(rng.integers(1, 20))) for u, v in sorted(pairs)))


def one_phase_problems() -> dict[str, Instance]:
    names = (name for name, problem in all_problems().items() if problem.method == "moats")
    return {name: points(name, 100) for name in names if len(moatlab.solve(points(name, 12)).phases) == 1}


def main(data: Path | None, folder: str) -> None:
    floor = Floor()
    large = {"Spanning tree, 500 points": points("spanning-tree", 500)}
    large |= published(data, "pr1002.tsp", "P400.stp", "c10.stp")
    large["Spanning tree, 5,000 points"] = points("spanning-tree", 5000)

    print(f"\n| Playback | {' | '.join(PLACES)} | after growth | slowest 5% |")
    report_group(floor, "Samples", {sample.name: moatlab.load(sample.name) for sample in samples()})
    report_group(floor, "100 points", one_phase_problems())
    for name, instance in (published(data, "K100.stp") | large).items():
        report_playback(name, playback(floor, instance))
    report_playback("Facility location, 2,000 clients", playback(floor, facilities.on_points()))
    report_playback("The same on a triangulation", playback(floor, facilities.on_a_graph()))

    print("\n| Worst of four | jump | until whole | zoom | until whole |")
    for name, instance in large.items():
        responses(floor, name, instance, folder)

    print(f"\n| Drag | {' | '.join(PLACES)} |")
    for problem in ("matching", "spanning-tree"):
        dragging(floor, f"`{problem}`, 100 points", points(problem, 100), folder)
    for problem in ("steiner-tree", "spanning-tree"):
        dragging(floor, f"`{problem}`, graph of 30", triangulated(points(problem, 30)), folder)
    print(f"\nThe floor's median was {1000 * median(floor.times):.1f} ms.")


if __name__ == "__main__":
    app = QApplication(["benchmark", "-platform", "offscreen"])
    with TemporaryDirectory() as settings:
        main(Path(sys.argv[1]) if sys.argv[1:] else None, settings)
