"""Questions about runs, on paper, with an answer key."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QSizeF
from PySide6.QtGui import QPainter, QPdfWriter

from animations.export.formats import Written
from animations.export.lettering import lettering
from animations.export.pdf import drain, pdf_writer
from animations.methods import board_for
from animations.painting.picture import divide, paint_picture
from animations.painting.qt import QtSurface, paragraph_height, write_paragraph
from animations.painting.surface import Font, Pen, Rect
from animations.painting.view import View
from animations.scenes.quiz import USUAL_COUNT, Sheet
from animations.scenes.storyboard import Storyboard
from animations.scenes.themes import PRINT
from engine.basics.atomic import drafting
from engine.basics.errors import InputError
from engine.basics.progress import Progress, silent
from engine.basics.wording import count, shorten
from engine.runs.layouts import unrevealing
from engine.runs.run import Run

_A4 = QSizeF(595.3, 841.9)
_WIDTH, _HEIGHT, _MARGIN = 840.0, 1188.0, 56.0
_PICTURE, _LEAST_ROOM = 430.0, 44.0  # The second is for an answer.


def write_worksheet(
    runs: Sequence[Run], path: Path, most: int = USUAL_COUNT, progress: Progress = silent
) -> Written:
    """Each run starts a page, and the keys follow on pages of their own."""
    with lettering(runs) as letters:
        questions = _write(runs, path, most, progress)
    return Written(path, count(questions, "question"), letters.note)


def _write(runs: Sequence[Run], path: Path, most: int, progress: Progress) -> int:
    """Returns how many questions there are."""
    buffer, keys = QBuffer(), []
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = pdf_writer(buffer, _A4, _title(runs[0]))
    with drafting(path) as file:
        with QPainter(writer) as painter:
            painter.scale(zoom := writer.width() / _WIDTH, zoom)
            paper = _Paper(writer, painter)
            for done, run in enumerate(runs):
                progress(done / len(runs))
                board = board_for(unrevealing(run))
                if (sheet := board.sheet(most)) is None:
                    raise InputError("Nothing happens in this run, so there is nothing to ask.")
                _ask(paper, board, sheet)
                keys.append((_title(run), [answer for _, answer in sheet.items]))
                paper.turn()
            for title, answers in keys:
                paper.write(f"Answer key: {title}", 18, bold=True, room=160)
                for number, answer in enumerate(answers, start=1):
                    paper.write(f"({number})  {answer}", 13)
                paper.top += 14
        drain(buffer, file)
    return sum(len(answers) for _, answers in keys)


def _title(run: Run) -> str:
    return shorten(run.instance.title or run.problem.title, 60)


class _Paper:
    def __init__(self, writer: QPdfWriter, painter: QPainter) -> None:
        self._writer, self.painter, self.top = writer, painter, _MARGIN

    def turn(self) -> None:
        self._writer.newPage()
        self.top = _MARGIN

    def height_of(self, text: str, pixels: int, bold: bool = False) -> float:
        return paragraph_height(text, Font(pixels, bold), _WIDTH - 2 * _MARGIN) + 8

    def write(self, text: str, pixels: int, bold: bool = False, room: float = 0.0) -> None:
        """On a new page, unless it fits here with so much room after it."""
        if self.top + self.height_of(text, pixels, bold) + room > _HEIGHT - _MARGIN + 1:
            self.turn()
        write_paragraph(
            self.painter, (_MARGIN, self.top), _WIDTH - 2 * _MARGIN, text, Font(pixels, bold), PRINT.ink
        )
        self.top += self.height_of(text, pixels, bold)


def _ask(paper: _Paper, board: Storyboard, sheet: Sheet) -> None:
    paper.write(_title(board.run), 22, bold=True)
    params = board.problem.stated(board.run.case.params)
    given = (
        each.name
        for each in board.problem.parameters
        if not (each.role or each.each_of) and each.name in params
    )
    settings = ", ".join(f"{name} = {params[name]}" for name in given)
    paper.write(
        " ".join(filter(None, [board.problem.statement, settings and f"Take {settings}.", sheet.given])), 14
    )
    area, surface = (
        Rect(_MARGIN, paper.top, _WIDTH - 2 * _MARGIN, _PICTURE),
        QtSurface(paper.painter, vector=True),
    )
    picture, legend = divide(board, area, surface.ruler)
    paint_picture(
        surface, sheet.scene, View.fitting(board.framed(sheet.position, None), picture), PRINT, legend
    )
    surface.box(area, None, Pen(PRINT.border, 1))
    paper.top = area.bottom + 14

    texts = [f"({number})  {text}" for number, (text, _) in enumerate(sheet.items, start=1)]
    spare = _HEIGHT - _MARGIN - paper.top - sum(paper.height_of(text, 14) for text in texts)
    room = max(_LEAST_ROOM, spare / len(texts))
    for text in texts:
        paper.write(text, 14, room=room)
        paper.top += room
