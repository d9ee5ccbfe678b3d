"""An exported frame: the picture, with its numbers above and its legend and caption below."""

import re

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter

from animations.painting.picture import divide, paint_picture
from animations.painting.tools import font, pen, write
from animations.painting.view import View
from animations.replay import Moment
from animations.scene import Layers
from animations.storyboard import Storyboard
from animations.themes import Theme

_HEADER, _CAPTION, _PAD = 38.0, 56.0, 16.0
_ALL = Layers()
_UNBROKEN = re.compile(r"\{[^{}]{0,40}\}|ε = [-\d.e()−+/=≈ ]*\d|\d(?: [−+×/=≈] [\d.]+){1,4}| [\d.]+$")
WRAP = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignVCenter


def _fitting_font(text: str, box: QRectF, largest: int) -> QFont:
    """The largest font, down to a floor, at which the wrapped text fits the box."""
    for pixels in range(largest, 9, -1):
        needed = QFontMetricsF(font(pixels)).boundingRect(box, WRAP, text)
        if needed.height() <= box.height() and needed.width() <= box.width():
            break
    return font(pixels)


def paint_caption(painter: QPainter, text: str, box: QRectF, colour: str, largest: int) -> None:
    """No line ends within a set or a formula, or just before a last number."""
    text = _UNBROKEN.sub(lambda part: part[0].replace(" ", "\u00a0"), text)
    painter.setFont(_fitting_font(text, box, largest))
    painter.setPen(QColor(colour))
    painter.drawText(box, WRAP, text)


def page_for(size: tuple[int, int], text_size: float = 1.0) -> tuple[float, float]:
    """A frame is laid out on a page of at least 800 by 576 and then scaled, so that every size shows the same."""
    zoom = min(size[0] / 800, size[1] / 576) * text_size
    return size[0] / zoom, size[1] / zoom


def render_frame(
    board: Storyboard,
    position: float,
    size: tuple[int, int],
    theme: Theme,
    layers: Layers = _ALL,
    transparent: bool = False,
    text_size: float = 1.0,
) -> QImage:
    image = QImage(
        *size, QImage.Format.Format_ARGB32_Premultiplied if transparent else QImage.Format.Format_RGB32
    )
    paint_image(image, board, position, theme, layers, text_size)
    return image


def paint_image(
    image: QImage, board: Storyboard, position: float, theme: Theme, layers: Layers, text_size: float
) -> None:
    """An image that can be transparent gets no background."""
    image.fill(QColor(0, 0, 0, 0) if image.hasAlphaChannel() else QColor(theme.paper))
    page = page_for((image.width(), image.height()), text_size)
    with QPainter(image) as painter:
        painter.scale(zoom := image.width() / page[0], zoom)
        paint_frame(painter, board, position, page, theme, layers, in_pixels=True)


def frame_view(board: Storyboard, page: tuple[float, float], layers: Layers) -> tuple[View, QRectF | None]:
    """The camera, which is the same at every step, and the legend's place."""
    top, bottom = _HEADER * layers.numbers, _CAPTION * layers.captions
    area = QRectF(0, top, page[0], page[1] - top - bottom)
    picture, legend = divide(board, area, layers)
    return View.fitting(board.cast.bounds, picture), legend


def paint_frame(
    painter: QPainter,
    board: Storyboard,
    position: float,
    page: tuple[float, float],
    theme: Theme,
    layers: Layers,
    in_pixels: bool = False,
) -> None:
    """In pixels a large run is an overview. A vector picture can be enlarged, so it gets everything."""
    (width, height), moment = page, board.replay.at(position)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    view, legend = frame_view(board, page, layers)
    paint_picture(
        painter, board.scene(position, None, view.sight() if in_pixels else None), view, theme, legend, layers
    )
    if layers.numbers:
        _paint_header(painter, board, moment, width, theme)
    if layers.captions:
        painter.setPen(pen(theme.border, 1))
        painter.drawLine(QLineF(_PAD, height - _CAPTION, width - _PAD, height - _CAPTION))
        box = QRectF(_PAD, height - _CAPTION + 4, width - 2 * _PAD, _CAPTION - 8)
        paint_caption(painter, board.caption(moment.step), box, theme.ink, 17)


def _paint_header(painter: QPainter, board: Storyboard, moment: Moment, width: float, theme: Theme) -> None:
    """Each cell keeps the room that its widest contents need, so that the numbers do not jostle."""
    right, digits = width - _PAD, len(board.number(1.2345678 * max(board.run.cost, moment.lower_bound))) + 1
    cells = zip(
        board.figures(moment).cells,
        ("Cost so far", "Lower bound", "Ratio"),
        (digits, digits, 4),
        strict=True,
    )
    for (label, value), widest, length in reversed(list(cells)):
        right -= (room := QFontMetricsF(font(16, True)).horizontalAdvance("0" * max(len(value), length)))
        write(painter, value, QRectF(right, 0, room, _HEADER), font(16, True), theme.ink)
        own, most = (QFontMetricsF(font(13)).horizontalAdvance(text) + 8 for text in (label, widest))
        write(painter, label, QRectF(right - own, 0, own, _HEADER), font(13), theme.muted)
        right -= most + 12
    title = f"{board.problem.title} · step {moment.step} of {board.last}"
    write(painter, title, QRectF(_PAD, 0, right - _PAD, _HEADER), font(14), theme.muted)
