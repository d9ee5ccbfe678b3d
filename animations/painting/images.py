"""Frames and thumbnails as Qt's images."""

from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtGui import QColor, QImage, QPainter

from animations.painting.frame import page_for, paint_frame
from animations.painting.keeping import KeepingSurface
from animations.painting.memory import Memory
from animations.painting.picture import paint_picture
from animations.painting.qt import QtSurface
from animations.painting.surface import Paint, Point, Rect
from animations.painting.view import View
from animations.scenes.scene import Layers
from animations.scenes.storyboard import Storyboard
from animations.scenes.themes import Theme

_ALL, _BARE = Layers(), Layers(labels=False, numbers=False, legend=False, costs=False)
_THUMBNAIL_PAGE, _THUMBNAIL_MARGIN = 560, 12


def render_frame(
    board: Storyboard,
    position: float,
    size: tuple[int, int],
    theme: Theme,
    layers: Layers = _ALL,
    memory: Memory | None = None,
) -> QImage:
    image, page = QImage(*size, QImage.Format.Format_RGB32), page_for(size)
    paint = partial(paint_frame, board=board, position=position, page=page, theme=theme, layers=layers)
    paint_page(image, page, paint, theme, memory)
    return image


def paint_page(
    image: QImage, page: Point, paint: Paint, theme: Theme, memory: Memory | None = None, vector: bool = False
) -> None:
    """Over the whole image. One that can be transparent gets no background."""
    image.fill(QColor(0, 0, 0, 0) if image.hasAlphaChannel() else QColor(theme.paper))
    with QPainter(image) as painter:
        painter.scale(zoom := image.width() / page[0], zoom)
        paint(KeepingSurface(painter, memory) if memory else QtSurface(painter, vector))


def thumbnail(board: Storyboard, size: QSize, theme: Theme) -> QImage:
    image, zoom = QImage(size, QImage.Format.Format_ARGB32_Premultiplied), size.width() / _THUMBNAIL_PAGE
    image.fill(QColor(0, 0, 0, 0))
    view = View.fitting(
        board.framed(board.poster, None),
        Rect(0, 0, _THUMBNAIL_PAGE, size.height() / zoom),
        margin=_THUMBNAIL_MARGIN,
    )
    with QPainter(image) as painter:
        painter.scale(zoom, zoom)
        paint_picture(QtSurface(painter), board.scene(board.poster), view, theme, None, _BARE)
    return image
