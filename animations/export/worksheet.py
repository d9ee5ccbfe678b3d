"""A run's questions on paper, with an answer key."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QBuffer, QIODevice, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from animations.export.pdf import drain, pdf_writer
from animations.methods import board_for
from animations.painting.picture import divide, paint_picture
from animations.painting.qt import QtSurface, font, start_qt
from animations.painting.surface import Pen, Rect
from animations.painting.view import View
from animations.scenes.quiz import USUAL_COUNT, Question, YesOrNo
from animations.scenes.storyboard import Storyboard, questions_for
from animations.scenes.themes import PRINT
from animations.scenes.things import Fills, Regions
from engine.basics.atomic import drafting
from engine.basics.errors import InputError
from engine.basics.wording import shorten
from engine.runs.layouts import unrevealing
from engine.runs.run import Run

_A4 = QSizeF(595.3, 841.9)
_WIDTH, _HEIGHT, _MARGIN = 840.0, 1188.0, 56.0
_FLOW = Qt.TextFlag.TextWordWrap


def write_worksheet(run: Run, path: Path, most: int = USUAL_COUNT) -> int:
    """Two questions on a page, and the key on pages of its own. Returns how many questions there are."""
    start_qt()
    board = board_for(unrevealing(run))
    questions = questions_for(board, most, apart=True)
    title = shorten(run.instance.title or board.problem.title, 60)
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
                advice = "Answer each question before you look at the next picture."
                top = _write(painter, top, f"{board.problem.statement} {advice}", 13)
                height = (_HEIGHT - _MARGIN - top) / 2
                for row, question in enumerate(questions[first : first + 2]):
                    _ask(painter, board, question, first + row + 1, top + 8 + row * height, height - 12)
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


def _ask(
    painter: QPainter, board: Storyboard, question: Question, number: int, top: float, height: float
) -> None:
    bottom = top + height
    blank = "Yes ☐   No ☐   because" if isinstance(question, YesOrNo) else "Answer:"
    top = _write(painter, top, f"({number})  {question.text}", 15, bold=True)
    top = _write(painter, top, question.facts, 13) if question.facts else top
    _write(painter, bottom - 28, f"{blank} {'_' * 60}", 14)
    area = Rect(_MARGIN, top, _WIDTH - 2 * _MARGIN, bottom - top - 44)
    surface = QtSurface(painter, vector=True)
    picture, legend = divide(board, area, surface.ruler)
    scene = board.scene_for(question)
    for kind in (Regions, Fills):  # In greys, a set that is lit would only be darker.
        things: list[Any] = scene.all(kind)
        scene = scene.replacing(kind, [replace(each, look=replace(each.look, lit=None)) for each in things])
    paint_picture(surface, scene, View.fitting(board.framed(question.step - 1, None), picture), PRINT, legend)
    surface.box(area, None, Pen(PRINT.border, 1))
