"""A Qt surface that keeps what it paints as transparent images, and lays them down again in later frames."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import TypeVar

import numpy as np
from PySide6.QtCore import QPoint, QRect, QRectF
from PySide6.QtGui import QImage, QPainter, QTransform

from animations.painting.memory import Memory
from animations.painting.qt import QtSurface, blank_image, translucent
from animations.painting.surface import Colour, Paint, Rect, Surface

_Item = TypeVar("_Item", bound=Hashable)
_BETWEEN_COPIES, _MOST_COPIES = 24, 8  # Of a pile on its way up, from which a step back can start.
# Pixels. To lay such an image takes long even where it is empty, as a layer of names mostly is.
_LARGE = 400_000
_ROWS = 8  # Empty rows are left out so many at a time,
_MOSTLY = 0.7  # unless more than this share would stay.


@dataclass
class _Pile:
    """The pictures of a list's beginnings, by their lengths."""

    items: list[Hashable] = field(default_factory=list)
    pictures: dict[int, QImage] = field(default_factory=dict)

    def follow(self, items: Sequence[Hashable]) -> None:
        """Keeps only what is also true of this list."""
        pairs = enumerate(zip(self.items, items, strict=False))
        if (same := next((place for place, (old, new) in pairs if old != new), None)) is not None:
            self.pictures = {length: image for length, image in self.pictures.items() if length <= same}
        if same is not None or len(items) > len(self.items):
            self.items = list(items)

    def thin_out(self, latest: int) -> None:
        """Down to a few copies, evenly spread."""
        self.pictures = {length: self.pictures[length] for length in (*self._worth_keeping(), latest)}

    def to_paint_on(self, length: int) -> QImage:
        """The picture itself, if it would be thinned out next."""
        return self.pictures[length].copy() if length in self._worth_keeping() else self.pictures.pop(length)

    def _worth_keeping(self) -> list[int]:
        stride = max(_BETWEEN_COPIES, len(self.items) // _MOST_COPIES)
        firsts = {length // stride: length for length in sorted(self.pictures, reverse=True)}
        return list(firsts.values())


class KeepingSurface(QtSurface):
    """Make one for each frame, with the same memory."""

    memory: Memory

    def __init__(self, painter: QPainter, memory: Memory) -> None:
        super().__init__(painter)
        self.memory, device = memory, self._to_pixels
        memory.begin_frame((device.m11(), device.m22(), device.dx(), device.dy()))

    def prepared(self, box: Rect, paint: Paint) -> Paint:
        pixels = self._pixels_of(box)
        image = blank_image(pixels.size())
        if not image.isNull():
            with self._painting(image, pixels) as (_, surface):
                paint(surface)
        return partial(_lay, [(pixels.topLeft() + QPoint(0, top), band) for top, band in _bands(image)])

    def pile(
        self,
        key: Hashable,
        box: Rect,
        items: Sequence[_Item],
        paint: Callable[[Surface, Sequence[_Item]], None],
        veil: Colour,
    ) -> None:
        pile, pixels = self.memory.recall((key, box), _Pile), self._pixels_of(box)
        pile.follow(items)
        if not items or pixels.isEmpty():
            return
        done = max((length for length in pile.pictures if length <= len(items)), default=0)
        while done < len(items) and self.memory.has_time("piles"):
            image = pile.to_paint_on(done) if done else blank_image(pixels.size())
            with self._painting(image, pixels) as (painter, surface):
                painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_DestinationOver)
                batch = items[done : done + _BETWEEN_COPIES]
                for some in [[item] for item in batch] if self.memory.hurried else [batch]:
                    paint(surface, some)
                    done += len(some)
                    if done < len(items) and not self.memory.has_time("piles"):
                        break
            pile.pictures[done] = image
            pile.thin_out(done)
        if done and veil.opacity:
            whole = pile.pictures[done]
            self.lay(
                pixels.topLeft(), self.memory.recall((whole.cacheKey(), veil), partial(_veiled, whole, veil))
            )
        elif done:
            self.lay(pixels.topLeft(), pile.pictures[done])

    def _pixels_of(self, box: Rect) -> QRect:
        return self._to_pixels.mapRect(QRectF(*box)).toAlignedRect() if min(box[2:]) > 0 else QRect()

    @contextmanager
    def _painting(self, image: QImage, pixels: QRect) -> Iterator[tuple[QPainter, Surface]]:
        with QPainter(image) as painter:
            painter.setTransform(self._to_pixels * QTransform.fromTranslate(-pixels.x(), -pixels.y()))
            yield painter, QtSurface(painter)


def _bands(image: QImage) -> list[tuple[int, QImage]]:
    """The image without its empty rows: each stretch of the others, and how far down it begins."""
    width, height = image.width(), image.height()
    if width * height < _LARGE:
        return [(0, image)]
    pixels = np.frombuffer(image.constBits(), dtype=np.uint32)
    painted = np.maximum.reduceat(pixels, np.arange(0, pixels.size, _ROWS * width)) > 0
    if painted.mean() > _MOSTLY:
        return [(0, image)]
    changes = _ROWS * np.flatnonzero(np.diff(painted, prepend=False, append=False))
    stretches = np.minimum(changes, height).reshape(-1, 2).tolist()
    return [(top, image.copy(0, top, width, bottom - top)) for top, bottom in stretches]


def _lay(images: list[tuple[QPoint, QImage]], surface: Surface) -> None:
    assert isinstance(surface, QtSurface)
    for corner, image in images:
        surface.lay(corner, image)


def _veiled(image: QImage, veil: Colour) -> QImage:
    image = image.copy()
    with QPainter(image) as painter:
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceAtop)
        painter.fillRect(image.rect(), translucent(*veil))
    return image
