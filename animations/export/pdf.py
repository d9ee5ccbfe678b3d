"""A run as vector slides, one page for each step."""

from typing import BinaryIO

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSizeF
from PySide6.QtGui import QColor, QPageSize, QPainter, QPdfWriter

from animations.export import schedule
from animations.export.options import Options
from animations.painting.frame import paint_frame
from animations.painting.qt import QtSurface
from animations.scenes.storyboard import Storyboard
from engine.basics.progress import Progress
from engine.basics.wording import count

MOST_PAGES = 2000
_POINTS = 0.9375  # For each unit of the page, which makes a 16:9 slide of the usual size.


def write_pdf(board: Storyboard, file: BinaryIO, options: Options, progress: Progress) -> str:
    positions, page = schedule.steps(board, options, MOST_PAGES, "pages"), options.page
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = pdf_writer(buffer, QSizeF(*page) * _POINTS, board.run.instance.title or board.problem.title)
    with QPainter(writer) as painter:
        painter.scale(zoom := writer.width() / page[0], zoom)
        for number, position in enumerate(positions):
            progress(number / len(positions))
            if number:
                writer.newPage()
            if not options.transparent:
                painter.fillRect(QRectF(0, 0, *page).adjusted(-2, -2, 2, 2), QColor(options.theme.paper))
            paint_frame(QtSurface(painter, vector=True), board, position, page, options.theme, options.layers)
            drain(buffer, file)
    drain(buffer, file)
    return count(len(positions), "page")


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
