"""An exported frame: the picture, with its numbers above and its legend and caption below."""

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter

from animations.figures import figures_at
from animations.painting.picture import paint_picture, split_off_legend
from animations.painting.tools import font, pen
from animations.painting.view import View
from animations.storyboard import Storyboard
from animations.themes import Theme

_HEADER, _CAPTION, _PAD = 44.0, 68.0, 16.0
WRAP = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignVCenter


def fitting_font(text: str, box: QRectF, largest: int) -> QFont:
    """The largest font, down to a floor, at which the wrapped text fits the box."""
    for pixels in range(largest, 9, -1):
        needed = QFontMetricsF(font(pixels)).boundingRect(box, WRAP, text)
        if needed.height() <= box.height() and needed.width() <= box.width():
            break
    return font(pixels)


def paint_caption(painter: QPainter, text: str, box: QRectF, theme: Theme, largest: int) -> None:
    painter.setFont(fitting_font(text, box, largest))
    painter.setPen(QColor(theme.ink))
    painter.drawText(box, WRAP, text)


def render_frame(board: Storyboard, position: float, size: tuple[int, int], theme: Theme) -> QImage:
    image = QImage(*size, QImage.Format.Format_RGB32)
    image.fill(QColor(theme.paper))
    painter = QPainter(image)
    try:
        paint_frame(painter, board, position, size, theme)
    finally:
        painter.end()
    return image


def paint_frame(
    painter: QPainter, board: Storyboard, position: float, size: tuple[int, int], theme: Theme
) -> None:
    """Laid out on a page of at least 900 by 720 and then scaled, so that every size shows the same frame."""
    zoom = min(size[0] / 900, size[1] / 720)
    width, height = size[0] / zoom, size[1] / zoom
    painter.scale(zoom, zoom)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    scene, moment = board.scene(position), board.replay.at(position)
    picture, legend = split_off_legend(board.legends, QRectF(0, _HEADER, width, height - _HEADER - _CAPTION))
    paint_picture(painter, scene, View.fitting(scene.cast.bounds, picture), theme, legend)

    right = width - _PAD
    for label, value in reversed(figures_at(board, moment).cells):
        # Each cell keeps the room that its widest value needs, so that the numbers do not jostle.
        room = QFontMetricsF(font(16, True)).horizontalAdvance(
            "0" * max(len(value), len(board.number(board.run.cost)) + 2)
        )
        _write(painter, value, QRectF(right - room, 0, room, _HEADER), font(16, True), theme.ink)
        label_room = QFontMetricsF(font(13)).horizontalAdvance(label) + 8
        right -= room + label_room
        _write(painter, label, QRectF(right, 0, label_room, _HEADER), font(13), theme.muted)
        right -= 10
    title = f"{board.problem.title} · step {moment.step} of {board.last}"
    _write(painter, title, QRectF(_PAD, 0, right - _PAD, _HEADER), font(14), theme.muted)

    painter.setPen(pen(theme.border, 1))
    painter.drawLine(QLineF(_PAD, height - _CAPTION, width - _PAD, height - _CAPTION))
    paint_caption(
        painter,
        board.caption(moment.step),
        QRectF(_PAD, height - _CAPTION + 4, width - 2 * _PAD, _CAPTION - 8),
        theme,
        19,
    )


def _write(painter: QPainter, text: str, box: QRectF, face: QFont, colour: str) -> None:
    painter.setFont(face)
    painter.setPen(QColor(colour))
    fitted = QFontMetricsF(face).elidedText(text, Qt.TextElideMode.ElideRight, box.width() + 1)
    painter.drawText(box, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip, fitted)
