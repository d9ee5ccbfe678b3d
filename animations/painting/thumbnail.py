"""A small picture of a run, at the moment when its first moats are done growing."""

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QColor, QImage, QPainter

from animations.painting.picture import paint_picture
from animations.painting.view import View
from animations.scene import Layers
from animations.storyboard import Storyboard
from animations.themes import Theme
from engine.events import MoatsGrew
from engine.run import Run


def thumbnail(run: Run, size: QSize, theme: Theme) -> QImage:
    board, image = Storyboard(run), QImage(size, QImage.Format.Format_ARGB32_Premultiplied)
    step = max(
        (step for step, event in enumerate(run.events) if isinstance(event, MoatsGrew)), default=board.last
    )
    image.fill(QColor(0, 0, 0, 0))
    with QPainter(image) as painter:
        painter.scale(zoom := size.width() / 560, zoom)
        area = QRectF(0, 0, 560, size.height() / zoom).adjusted(-22, -22, 22, 22)
        paint_picture(
            painter,
            board.scene(step),
            View.fitting(board.cast.bounds, area),
            theme,
            None,
            Layers(*[False] * 4),
        )
    return image
