"""MP4 export, beside matplotlib and from large files: python -m benchmarks.video [DATA]

DATA is as for `benchmarks.frames`.
"""

import sys
from collections.abc import Callable
from functools import partial
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from matplotlib.animation import AbstractMovieWriter, FuncAnimation
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle

import moatlab
from animations.export import schedule, video
from animations.export.clips import Clip
from animations.export.options import Options
from animations.methods import board_for
from animations.painting.qt_start import qt_running
from animations.scenes.storyboard import Storyboard
from animations.scenes.themes import LIGHT
from animations.scenes.things import Regions, Stroke
from benchmarks.timing import published, report, seconds
from engine.basics.progress import silent
from engine.editing.generate import random_instance

SIZE, FPS = (1280, 720), 30
OPTIONS = Options(size=SIZE, fps=FPS)


def with_matplotlib(board: Storyboard, frames: list, plain: bool) -> None:
    """The scenes are worked out beforehand and the artists are reused, both in matplotlib's favour."""
    figure = Figure(figsize=(SIZE[0] / 100, SIZE[1] / 100), dpi=100)
    canvas, axes = FigureCanvasAgg(figure), figure.add_axes((0, 0.15, 1, 0.8), aspect="equal")
    left, bottom, right, top = board.cast.bounds
    axes.set(xlim=(left, right), ylim=(bottom, top))
    axes.set_axis_off()
    circles = [axes.add_patch(Circle((0, 0), 0)) for _ in range(max(len(balls) for balls, _ in frames))]
    lines = LineCollection([], colors=LIGHT.ink, linewidths=2)
    axes.add_collection(lines)

    def update(frame: int) -> list[Artist]:
        balls, edges = frames[frame]
        for circle in circles[len(balls) :]:
            circle.set_visible(False)
        for circle, (centre, radius, colour) in zip(circles, balls, strict=False):
            circle.set(center=centre, radius=radius, facecolor=colour, visible=True)
        lines.set_segments(edges)
        return [*circles, lines]

    with video.encoder("mp4", BytesIO(), SIZE, FPS, "rgba") as add:
        if plain:
            FuncAnimation(figure, update, len(frames), cache_frame_data=False).save(
                "unused.mp4", Writer(add), dpi=100
            )
            return
        for frame in range(len(frames)):
            update(frame)
            canvas.draw()
            add(np.asarray(canvas.buffer_rgba()), 1)


class Writer(AbstractMovieWriter):
    """Grabs each frame as matplotlib's own FFMpegWriter does, for Moatlab's encoder in place of a pipe."""

    def __init__(self, add: Callable) -> None:
        super().__init__(fps=FPS)
        self._add = add

    def setup(self, fig: Figure, outfile: str, dpi: float | None = None) -> None:
        super().setup(fig, outfile, dpi)

    def grab_frame(self, **options: object) -> None:
        self.fig.savefig(raw := BytesIO(), format="rgba", dpi=self.dpi, **options)
        self._add(np.frombuffer(raw.getbuffer(), np.uint8).reshape(SIZE[1], SIZE[0], 4), 1)

    def finish(self) -> None:
        """The encoder is closed by its owner."""


def compare(name: str) -> None:
    run = moatlab.solve(moatlab.load(name))
    board = board_for(run)
    frames = []
    for _, position, _, times in schedule.shots([Clip(board, OPTIONS)], FPS):
        scene = board.scene(position)
        balls = [
            (c, r, LIGHT.moats[band.colour])
            for band in scene.all(Regions)[0].bands
            for c, r in zip(band.centres, band.radii, strict=True)
        ]
        frames.extend([(balls, [stroke.points for stroke in scene.all(Stroke)])] * times)
    ours = seconds(lambda: video.write_video("mp4", [Clip(board_for(run), OPTIONS)], BytesIO(), silent), 1)
    for plain, peer in ((True, "matplotlib `FuncAnimation`"), (False, "matplotlib, a hand-tuned loop")):
        theirs = seconds(partial(with_matplotlib, board, frames, plain), 1, warm=False)
        report(f"MP4 of `{name}`{'' if plain else ', again'}", ours, peer, theirs)


def three_seconds(run: moatlab.Run, late: bool) -> float:
    """From a solved run to a 1080p file: the whole run in that time, or else its late growth at the usual pace."""
    timeline, span = board_for(run).timeline, {}
    if late:
        end = timeline.seconds_at(timeline.stages[0].end)
        span = {"from_step": timeline.position_at(end - 3), "to_step": timeline.stages[0].end}
    with TemporaryDirectory() as folder:
        export = partial(moatlab.export, run, f"{folder}/run.mp4", size=(1920, 1080), duration=3, **span)
        return seconds(export, 3, warm=False)


def large_files(data: Path | None) -> None:
    small = moatlab.solve(moatlab.load("first-moats"))
    instances = {f"{n:,} points": random_instance("spanning-tree", "uniform", n, 1) for n in (500, 5000)}
    for name, instance in (instances | published(data, "pr1002.tsp", "P400.stp", "c10.stp")).items():
        run = moatlab.solve(instance)
        for late, what in ((True, "late growth"), (False, "the whole run")):
            report(
                f"3 s of MP4, {name}, {what}",
                three_seconds(run, late),
                "`first-moats`",
                three_seconds(small, late),
            )


if __name__ == "__main__":
    with qt_running():
        compare("three-groups")
        large_files(Path(sys.argv[1]) if sys.argv[1:] else None)
