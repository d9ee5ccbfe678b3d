"""An exported frame: the picture, with its numbers above and its legend and caption below."""

from functools import partial
from math import ceil

import numpy as np

from animations.painting.picture import divide, paint_picture
from animations.painting.surface import Font, Pen, Point, Rect, Ruler, Surface, unbroken
from animations.painting.view import View
from animations.scenes.readouts import objective_words
from animations.scenes.scene import Layers
from animations.scenes.storyboard import Storyboard
from animations.scenes.themes import Theme

HEADER, CAPTION, REMARK, PAD = 38.0, 56.0, 64.0, 16.0
CAPTION_SIZE = 17
_NARROW = 520  # On a narrower page, the header has its numbers alone.
_SMALLEST_CAPTION = 10


def paint_caption(surface: Surface, text: str, box: Rect, colour: str, largest: int) -> None:
    surface.paragraph(unbroken(text), box, fitting_font(surface.ruler, text, box, largest), colour)


def fitting_font(ruler: Ruler, text: str, box: Rect, largest: int) -> Font:
    """As large as fits."""
    fonts, text = map(Font, range(largest, _SMALLEST_CAPTION, -1)), unbroken(text)
    return next((font for font in fonts if ruler.fits(text, font, box)), Font(_SMALLEST_CAPTION))


def page_for(size: tuple[int, int], text_size: float = 1.0) -> tuple[float, float]:
    """A frame is laid out on a page of at least 800 by 576 and then scaled, so that every size shows the same."""
    zoom = min(size[0] / 800, size[1] / 576) * text_size
    return size[0] / zoom, size[1] / zoom


def frame_view(
    board: Storyboard, position: float, page: Point, layers: Layers, ruler: Ruler
) -> tuple[View, Rect | None]:
    """The camera, and the legend's place."""
    top, bottom = HEADER * layers.header, CAPTION * layers.captions + REMARK * (layers.remark is not None)
    picture, legend = divide(board, Rect(0, top, page[0], page[1] - top - bottom), ruler, layers)
    return View.fitting(board.framed(position, layers.follow), picture), legend


def paint_frame(
    surface: Surface, board: Storyboard, position: float, page: Point, theme: Theme, layers: Layers
) -> None:
    """In pixels a large run is an overview. A vector picture can be enlarged, so it gets everything."""
    (width, height), (view, legend) = page, frame_view(board, position, page, layers, surface.ruler)
    scene = board.shown(position, None, view.sight() if surface.pixel_ratio else None)
    paint_picture(surface, scene, view, theme, legend, layers)
    if layers.header:
        _paint_header(surface, board, position, width, theme)
    if layers.remark:
        band = remark_band(page, layers.captions)
        surface.name("remark")
        surface.box(band, theme.wash, rounding=6)
        _keep_caption(surface, layers.remark, band.adjusted(10, 1, -10, -1), theme.ink, CAPTION_SIZE - 1)
    if layers.captions:
        top = height - CAPTION
        surface.name("caption")
        surface.lines(np.array([(PAD, top, width - PAD, top)]), Pen(theme.border, 1))
        _keep_caption(surface, board.caption(ceil(position)), caption_band(page), theme.ink, CAPTION_SIZE)


def _keep_caption(surface: Surface, text: str, box: Rect, colour: str, largest: int) -> None:
    paint = partial(paint_caption, text=text, box=box, colour=colour, largest=largest)
    surface.kept(("caption", text, box, colour), lambda: box.adjusted(-4, -20, 4, 20), paint)


def caption_band(page: Point) -> Rect:
    return Rect(PAD, page[1] - CAPTION + 4, page[0] - 2 * PAD, CAPTION - 8)


def remark_band(page: Point, captions: bool) -> Rect:
    return Rect(PAD, page[1] - CAPTION * captions - REMARK, page[0] - 2 * PAD, REMARK - 6)


def _paint_header(surface: Surface, board: Storyboard, position: float, width: float, theme: Theme) -> None:
    """Each cell keeps the room that its widest contents need, so that the numbers do not jostle."""
    moment, large, small = board.replay.at(position), Font(16, True), Font(13)
    right, digits = width - PAD, len(board.number(1.2345678 * max(board.run.cost, moment.proved_bound))) + 1
    words = objective_words(board.problem)
    widest_cells = (words.meanwhile, digits), (words.bound, digits), ("Ratio", 4)
    surface.name("header")
    if width < _NARROW:
        for place, (label, value) in enumerate(board.figures(position).cells):
            cell = Rect(PAD + place * (width - 2 * PAD) / 3, 2, (width - 2 * PAD) / 3, 15)
            _write(surface, label, cell, Font(12), theme.muted, 0.5)
            _write(surface, value, cell._replace(top=cell.bottom, height=20), large, theme.ink, 0.5)
        return
    for (label, value), (widest, length) in zip(
        board.figures(position).cells[::-1], widest_cells[::-1], strict=True
    ):
        room = surface.ruler.advance("0" * max(len(value), length), large)
        own, most = (surface.ruler.advance(text, small) + 8 for text in (label, widest))
        _write(surface, value, Rect(right - room, 0, room, HEADER), large, theme.ink)
        _write(surface, label, Rect(right - room - own, 0, own, HEADER), small, theme.muted)
        right -= room + most + 12
    title = f"{board.heading} · step {moment.step} of {board.last}"
    _write(surface, title, Rect(PAD, 0, right - PAD, HEADER), Font(14), theme.muted)


def _write(surface: Surface, text: str, box: Rect, font: Font, code: str, anchor: float = 0.0) -> None:
    def paint(own: Surface) -> None:
        own.fitted_text(text, box, font, code, anchor)

    surface.kept(("header", text, box, font, code, anchor), lambda: box.adjusted(-2, -4, 2, 4), paint)
