"""A run as vector slides, one page for each step."""

from collections.abc import Sequence
from math import ceil
from typing import BinaryIO

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSizeF
from PySide6.QtGui import QColor, QPageSize, QPainter, QPdfWriter

from animations.export import schedule
from animations.export.clips import Clip
from animations.export.drawing import frame_of, still_of
from animations.painting.qt import QtSurface
from engine.basics.progress import Progress
from engine.basics.wording import count

MOST_PAGES = 2000
_POINTS = 0.9375  # For each unit of the page, which makes a 16:9 slide of the usual size.


def write_pdf(clips: Sequence[Clip], file: BinaryIO, progress: Progress) -> str:
    options = clips[0].options
    pages = (
        [still_of(clips[0])]
        if options.figure
        else [*map(frame_of, schedule.slides(clips, MOST_PAGES, "pages"))]
    )
    page, unit, buffer = pages[0].page, pages[0].unit or _POINTS, QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    size = QSizeF(page[0] * unit, ceil(page[1] * unit) if options.figure else page[1] * unit)
    writer = pdf_writer(buffer, size, options.title or clips[0].title)
    with QPainter(writer) as painter:
        # Qt rounds a page to whole points, so a figure is scaled by what it got.
        zoom = writer.width() / page[0]
        painter.scale(zoom, zoom)
        for number, drawing in enumerate(pages):
            progress(number / len(pages))
            if number:
                writer.newPage()
            if not options.transparent:
                painter.fillRect(QRectF(0, 0, *page).adjusted(-2, -2, 4, 4), QColor(options.theme.paper))
            drawing.paint(QtSurface(painter, vector=True))
            drain(buffer, file)
    drain(buffer, file)
    return pages[0].described if options.figure else count(len(pages), "page")


def pdf_writer(buffer: QBuffer, points: QSizeF, title: str) -> QPdfWriter:
    writer = QPdfWriter(buffer)
    writer.setPageSize(
        QPageSize(points, QPageSize.Unit.Point, matchPolicy=QPageSize.SizeMatchPolicy.ExactMatch)
    )
    writer.setPageMargins(QMarginsF())
    writer.setTitle(title)
    writer.setCreator("Moatlab")
    return writer


def drain(buffer: QBuffer, file: BinaryIO) -> None:
    """Qt ignores a failed write, so it writes to memory and each page is passed on from there."""
    file.write(buffer.data().data())
    buffer.close()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly | QIODevice.OpenModeFlag.Truncate)
