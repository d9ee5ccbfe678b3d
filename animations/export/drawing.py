"""One picture, ready for any format: a frame, or a figure."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from animations.export.clips import Clip
from animations.export.figure import figure_of
from animations.export.options import LARGEST_SIDE, POINTS, Options
from animations.export.schedule import Shot
from animations.export.shapes import Recorder, Shape
from animations.painting.frame import paint_frame
from animations.painting.qt import QT_RULER
from animations.painting.surface import Point, Surface

_DOTS = 600  # For each inch of a figure.


@dataclass(frozen=True)
class Drawing:
    page: Point
    paint: Callable[[Surface], None]
    options: Options
    title: str
    unit: float | None = None  # In PostScript points, if it has a true size.

    @property
    def pixels(self) -> tuple[int, int]:
        if self.unit is None:
            return self.options.pixels
        zoom = self.options.size[0] / self.page[0] if self.options.size else self.unit * _DOTS / 72
        zoom = min(zoom, 2 * LARGEST_SIDE / max(self.page))
        return round(zoom * self.page[0]), round(zoom * self.page[1])

    @property
    def described(self) -> str:
        if self.unit is None:
            return "a picture"
        return "a figure of {:.1f} × {:.1f} cm".format(
            *(side * self.unit / POINTS["cm"] for side in self.page)
        )

    def shapes(self) -> list[tuple[str, Shape]]:
        self.paint(recorder := Recorder(QT_RULER))
        return recorder.shapes


def frame_of(shot: Shot) -> Drawing:
    board, options = shot.clip.board, shot.clip.options
    paint = partial(
        paint_frame,
        board=board,
        position=shot.position,
        page=options.page,
        theme=options.theme,
        layers=shot.layers,
    )
    return Drawing(options.page, paint, options, board.problem.title)


def still_of(clip: Clip) -> Drawing:
    """The figure, or else the frame at the end of the range."""
    if not clip.options.figure:
        return frame_of(Shot(clip, clip.span[1], next(iter(clip.cards(clip.span[1])), "")))
    figure = figure_of(clip, QT_RULER)
    return Drawing(figure.page, figure.paint, clip.options, clip.board.problem.title, figure.unit)
