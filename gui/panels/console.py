"""The lecturer's own screen, while the class sees another: the next step, the remarks and the time."""

from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QElapsedTimer, QRectF, Qt, QTime, QTimer
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QScreen
from PySide6.QtWidgets import QWidget

from animations.painting.frame import paint_caption, paint_frame
from animations.painting.qt import QtSurface
from animations.painting.surface import Font, Pen, Rect
from animations.scenes.remarks import cards, remarks_by_step
from engine.basics.inline_math import flattened
from engine.instances.instance import Remark
from gui.models.workspace import Workspace

_HEIGHT, _PAD, _TOP = 640.0, 20.0, 64.0  # It is drawn as if the screen were this high, and magnified.


class Notes(NamedTuple):
    place: str
    now: str
    remarks: str  # With their answers.
    next_step: int | None  # None if something other than a step comes next.
    next: str
    next_remarks: str


class Console(QWidget):
    def __init__(self, window: QWidget, space: Workspace) -> None:
        super().__init__(None, Qt.WindowType.Window)
        self._space, self._since = space, QElapsedTimer()
        self.setWindowTitle("Lecturer's screen – Moatlab")
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.addActions(window.actions())  # A clicker works whichever of the two has the keyboard.
        self.notes, self.blanked = self._notes(), False
        self._clock = QTimer(self, interval=1000)
        self._clock.timeout.connect(lambda: self.update(0, 0, self.width(), round(_TOP * self._zoom)))
        for signal in (space.player.moved, space.activity_changed, space.lectern.changed):
            signal.connect(self._refresh)

    def show_on(self, screen: QScreen) -> None:
        self.setScreen(screen)
        self.setGeometry(screen.geometry())
        self.showFullScreen()
        self._since.start()
        self._clock.start()

    @property
    def times(self) -> str:
        minutes, seconds = divmod(self._since.elapsed() // 1000, 60)
        return f"{minutes}:{seconds:02} so far   ·   {QTime.currentTime().toString('HH:mm')}"

    @property
    def _zoom(self) -> float:
        return min(self.height() / _HEIGHT, self.width() / 1000)

    def _notes(self) -> Notes:
        space, lectern = self._space, self._space.lectern
        board, step = space.board, min(round(space.player.place), space.board.last)
        remarks, shown = {} if space.guide.muted else remarks_by_step(board), space.guide.remark
        here = remarks.get(step, [])
        here = here[here.index(shown) :] if shown in here else here

        def first_of(some: list[Remark]) -> str:
            return "  ▸  ".join(cards(some[0], board.run.instance)) if some else ""

        place = f"{space.document.name}  ·  step {step} of {board.last}"
        if lectern.part:
            place = f"{lectern.index + 1} of {len(lectern.parts)}: {lectern.part.title}  ·  step {step} of {board.last}"
        if here[1:]:
            return Notes(
                place,
                board.caption(step),
                first_of(here),
                step,
                "Another remark at this step.",
                first_of(here[1:]),
            )
        if step >= lectern.span[1]:
            return Notes(place, board.caption(step), first_of(here), None, lectern.following or "The end", "")
        return Notes(
            place,
            board.caption(step),
            first_of(here),
            step + 1,
            board.caption(step + 1),
            first_of(remarks.get(step + 1, [])),
        )

    def _refresh(self) -> None:
        """Only when the words change, so that it takes no time from the class's animation."""
        if self.notes != (notes := self._notes()):
            self.notes = notes
            self.setAccessibleDescription(flattened(f"{notes.now} {notes.remarks} Next: {notes.next}"))
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, notes, zoom = self._space.theme, self.notes, self._zoom
        width, height = self.width() / zoom, self.height() / zoom
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.window))
            painter.scale(zoom, zoom)
            surface, top = QtSurface(painter), Rect(_PAD, 0, width - 2 * _PAD, _TOP)
            place = "The class's screen is blank. B brings it back." if self.blanked else notes.place
            surface.fitted_text(place, top.adjusted(0, 0, -340, 0), Font(19), theme.muted)
            surface.text(self.times, top, Font(24, True), theme.ink, 1)
            if event.rect().bottom() <= _TOP * zoom:
                return
            left = Rect(_PAD, _TOP, 0.4 * width - 1.5 * _PAD, height - _TOP - _PAD)
            right = Rect(left.right + _PAD, _TOP, width - left.right - 2 * _PAD, left.height)
            self._paint_column(surface, left, "Now", notes.now, notes.remarks, 0.0)
            picture = Rect(right.left + 4, right.top + 40, right.width - 8, 0.6 * right.height)
            self._paint_column(
                surface,
                right,
                "Next",
                notes.next,
                notes.next_remarks,
                picture.height * (notes.next_step is not None),
            )
            if notes.next_step is not None:
                self._paint_step(painter, notes.next_step, QRectF(*picture))

    def _paint_column(
        self, surface: QtSurface, box: Rect, title: str, caption: str, remarks: str, room: float
    ) -> None:
        theme = self._space.theme
        surface.box(box, theme.paper, Pen(theme.border, 1), rounding=9)
        surface.text(title, Rect(box.left + 16, box.top + 6, box.width, 32), Font(17, True), theme.accent)
        rest = box.adjusted(16, 40 + room, -16, -12)
        words = rest._replace(height=(0.45 if room else 0.3) * rest.height)
        paint_caption(surface, caption, words, theme.ink, 20)
        if remarks:
            band = rest.adjusted(-6, words.height + 4, 6, 0)
            surface.box(band, theme.wash, rounding=7)
            paint_caption(surface, remarks, band.adjusted(10, 4, -10, -4), theme.ink, 22)

    def _paint_step(self, painter: QPainter, step: int, box: QRectF) -> None:
        space, scale = self._space, 0.8
        layers = replace(space.preferences.layers, captions=False, header=False, legend=False)
        painter.translate(box.topLeft())
        painter.scale(scale, scale)
        page = box.width() / scale, box.height() / scale
        paint_frame(QtSurface(painter), space.board, step, page, space.theme, layers)
