"""A small picture of a run."""

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QColor, QImage, QPainter

from animations.boards import board_for
from animations.painting.picture import paint_picture
from animations.painting.view import View
from animations.scene import Layers
from animations.themes import Theme
from engine.run import Run


def thumbnail(run: Run, size: QSize, theme: Theme) -> QImage:
    board, image = board_for(run), QImage(size, QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(QColor(0, 0, 0, 0))
    with QPainter(image) as painter:
        painter.scale(zoom := size.width() / 560, zoom)
        area = QRectF(0, 0, 560, size.height() / zoom).adjusted(-12, -12, 12, 12)
        paint_picture(
            painter,
            board.scene(board.poster),
            View.fitting(board.cast.bounds, area),
            theme,
            None,
            Layers(*[False] * 4),
        )
    return image
