"""A run's questions on paper, with an answer key."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from animations.boards import board_for
from animations.export import start_qt
from animations.export.pdf import drain, pdf_writer
from animations.painting.picture import divide, paint_picture
from animations.painting.tools import font, pen
from animations.painting.view import View
from animations.quiz import USUAL_COUNT, Question, YesOrNo, questions_for
from animations.themes import PRINT
from engine.basics.atomic import drafting
from engine.basics.wording import shorten
from engine.errors import InputError
from engine.run import Run

_A4 = QSizeF(595.3, 841.9)
_WIDTH, _HEIGHT, _MARGIN = 840.0, 1188.0, 56.0
_FLOW = Qt.TextFlag.TextWordWrap


def write_worksheet(run: Run, path: Path, most: int = USUAL_COUNT) -> int:
    """Two questions on a page, and the key on pages of its own. Returns how many questions there are."""
    start_qt()
    board = board_for(run)
    questions, title = (
        questions_for(board, most, apart=True),
        shorten(run.instance.title or board.problem.title, 60),
    )
    if not questions:
        raise InputError("Nothing happens in this run, so there is nothing to ask.")
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = pdf_writer(buffer, _A4, title)
    with drafting(path) as file:
        with QPainter(writer) as painter:
            painter.scale(zoom := writer.width() / _WIDTH, zoom)
            for first in range(0, len(questions), 2):
                top = _write(painter, _MARGIN, title, 22, bold=True)
                top = _write(
                    painter,
                    top,
                    f"{board.problem.statement} Answer each question before you look at the next picture.",
                    13,
                )
                height = (_HEIGHT - _MARGIN - top) / 2
                for row, question in enumerate(questions[first : first + 2]):
                    _ask(painter, question, first + row + 1, top + 8 + row * height, height - 12)
                writer.newPage()
            top = _write(painter, _MARGIN, f"Answer key: {title}", 22, bold=True)
            for number, question in enumerate(questions, start=1):
                if top > _HEIGHT - 2.5 * _MARGIN:
                    writer.newPage()
                    top = _MARGIN
                top = _write(painter, top + 6, f"({number})  {question.solution}", 14)
        drain(buffer, file)
    return len(questions)


def _write(painter: QPainter, top: float, text: str, pixels: int, bold: bool = False) -> float:
    """Returns where the next line may start."""
    box = QRectF(_MARGIN, top, _WIDTH - 2 * _MARGIN, _HEIGHT)
    painter.setFont(font(pixels, bold))
    painter.setPen(QColor(PRINT.ink))
    painter.drawText(box, _FLOW, text)
    return top + QFontMetricsF(font(pixels, bold)).boundingRect(box, _FLOW, text).height() + 8


def _ask(painter: QPainter, question: Question, number: int, top: float, height: float) -> None:
    board, bottom = question.board, top + height
    blank = "Yes ☐   No ☐   because" if isinstance(question, YesOrNo) else "Answer:"
    top = _write(painter, top, f"({number})  {question.text}", 15, bold=True)
    top = _write(painter, top, question.facts, 13) if question.facts else top
    _write(painter, bottom - 28, f"{blank} {'_' * 60}", 14)
    area = QRectF(_MARGIN, top, _WIDTH - 2 * _MARGIN, bottom - top - 44)
    picture, legend = divide(board, area)
    scene = replace(board.scene_for(question), lit=None)
    paint_picture(painter, scene, View.fitting(board.cast.bounds, picture), PRINT, legend)
    painter.setPen(pen(PRINT.border, 1))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(area)
