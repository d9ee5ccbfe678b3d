"""Paints a widget's pictures one after another, so that each costs only what has changed.

A large picture is not waited for. After a jump its regions come in over several frames, and a zoom or a pan first
stretches the picture that there is.
"""

from math import inf

import numpy as np
from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QImage, QPainter, QRegion
from PySide6.QtWidgets import QWidget

from animations.painting.keeping import KeepingSurface
from animations.painting.memory import Memory
from animations.painting.qt import QtSurface, blank_image
from animations.painting.surface import Paint
from animations.painting.view import View
from animations.scenes.scene import MOST_SMOOTH, Cast
from engine.basics.collector import full_search_put_off

_PATIENCE, _TO_FINISH = 0.012, 0.06  # Seconds of detail in a new picture, and in each frame that adds to it.
_SETTLING = 90  # Milliseconds for which the camera must rest before the picture is painted anew.


def _is_large(cast: Cast) -> bool:
    return len(cast.xy) > MOST_SMOOTH


class Easel:
    def __init__(self, widget: QWidget) -> None:
        self._widget, self._memory = widget, Memory()
        self._image, self._spare = QImage(), QImage()
        self._shown: tuple[Cast, View] | None = None
        self._stretching = False
        self._settling, self._finishing = (
            QTimer(widget, singleShot=True, interval=ms) for ms in (_SETTLING, 0)
        )
        self._settling.timeout.connect(widget.update)
        self._finishing.timeout.connect(widget.update)

    @property
    def finished(self) -> bool:
        return not (self._stretching or self._settling.isActive() or self._memory.unfinished)

    def camera_steered(self) -> None:
        if self._shown and _is_large(self._shown[0]):
            self._stretching = True
            self._settling.start()

    def show(self, painter: QPainter, cast: Cast, view: View, paint: Paint, moving: bool) -> None:
        """`paint` paints this cast under this view. While the run is `moving`, frames must come quickly."""
        patience = _TO_FINISH if self._memory.unfinished and not moving else _PATIENCE
        self._memory.patience = patience if _is_large(cast) else inf
        if not cast.dragged:
            self._show_image(painter, cast, view, paint)
            return
        # A move of a drag will never be stretched, so it needs no image of its own.
        self._shown, self._stretching = None, False
        painter.save()
        self._paint(painter, paint)
        painter.restore()

    def _show_image(self, painter: QPainter, cast: Cast, view: View, paint: Paint) -> None:
        zoom = painter.deviceTransform().m11()
        size = self._widget.size() * self._widget.devicePixelRatioF()
        old_cast, old_view = self._shown or (None, view)
        self._stretching &= old_cast is cast and old_view.area == view.area and size == self._image.size()
        if not (self._stretching and self._settling.isActive()):
            self._paint_spare(size, zoom, paint)
            self._stretching &= self._memory.unfinished
            if not self._stretching:
                if _is_large(cast) and self._shown != (cast, view):
                    self._settling.start()  # The second frame makes the layers, and had better come unasked.
                self._image, self._spare, self._shown = self._spare, self._image, (cast, view)
        whole = QRectF(0, 0, size.width() / zoom, size.height() / zoom)
        if self._stretching:
            self._stretch(painter, whole, old_view, view)
        else:
            QtSurface(painter).lay(painter.deviceTransform().map(QPoint()), self._image)

    def _paint_spare(self, size: QSize, zoom: float, paint: Paint) -> None:
        if self._spare.size() == size:
            self._spare.fill(0)
        else:
            self._spare = blank_image(size)
        with full_search_put_off(), QPainter(self._spare) as painter:
            painter.scale(zoom, zoom)
            self._paint(painter, paint)

    def _paint(self, painter: QPainter, paint: Paint) -> None:
        paint(KeepingSurface(painter, self._memory))
        if self._memory.unfinished:
            self._finishing.start()

    def _stretch(self, painter: QPainter, whole: QRectF, old: View, new: View) -> None:
        """The legend and the charts stay where they are."""
        area, factor = QRectF(*new.area).toAlignedRect(), new.scale / old.scale
        painter.save()
        painter.setClipRegion(QRegion(whole.toAlignedRect()) - QRegion(area))
        painter.drawImage(whole, self._image)
        painter.setClipRect(area)
        painter.translate(*new.to_page(np.array([old.x, old.y])).tolist())
        painter.scale(factor, factor)
        painter.translate(-QPointF(*old.area.centre))
        painter.setClipRect(area, Qt.ClipOperation.IntersectClip)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(whole, self._image)
        painter.restore()
