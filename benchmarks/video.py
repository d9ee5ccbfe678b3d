"""MP4 export against a plain matplotlib animation of the same circles and edges: python -m benchmarks.video"""

from collections.abc import Iterator
from io import BytesIO

import numpy as np
from matplotlib.animation import FuncAnimation
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle

import moatlab
from animations.export import Options, schedule, start_qt, video
from animations.storyboard import Storyboard
from animations.themes import LIGHT
from benchmarks.timing import report, seconds
from engine.progress import silent
from sample_instances import samples

SIZE, FPS = (1280, 720), 30
OPTIONS = Options(size=SIZE, fps=FPS)


def with_matplotlib(board: Storyboard, frames: list) -> None:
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

    animation = FuncAnimation(figure, update, len(frames), cache_frame_data=False)

    def pictures() -> Iterator[tuple[np.ndarray, int]]:
        for frame in animation.new_frame_seq():  # What Animation.save does, with PyAV in place of a pipe.
            update(frame)
            canvas.draw()
            yield np.array(canvas.buffer_rgba()), 1

    video.encode("mp4", BytesIO(), pictures(), SIZE, FPS, "rgba")


def compare(name: str) -> None:
    run = moatlab.solve(moatlab.load(name))
    board = Storyboard(run)
    frames = []
    for position, times in schedule.shots(board, OPTIONS, FPS):
        scene = board.scene(position)
        balls = [
            (c, r, LIGHT.moats[band.colour])
            for band in scene.bands
            for c, r in zip(band.centres, band.radii, strict=True)
        ]
        frames.extend([(balls, [stroke.points for stroke in scene.strokes])] * times)
    ours = seconds(lambda: video.write_video("mp4", Storyboard(run), BytesIO(), OPTIONS, silent), 1)
    report(f"MP4 of `{name}`", ours, "matplotlib", seconds(lambda: with_matplotlib(board, frames), 1))


def against_real_time() -> None:
    shares = {}
    for sample in samples():
        board = Storyboard(moatlab.solve(moatlab.load(sample.name)))
        taken = seconds(
            lambda board=board: video.write_video("mp4", board, BytesIO(), OPTIONS, silent), 1, warm=False
        )
        shares[sample.name] = taken, schedule.clock(board, OPTIONS)[0][-1]
    taken, length = max(shares.values(), key=lambda pair: pair[0] / pair[1])
    report("MP4 of the slowest sample", taken, "its playing time", length)


if __name__ == "__main__":
    start_qt()
    for name in ("three-groups", "kruskal"):
        compare(name)
    against_real_time()
