"""The list of a lecture's parts. It stays open beside the window, and each change counts at once."""

from functools import partial
from itertools import groupby
from pathlib import Path

from PySide6.QtCore import QPoint, QSignalBlocker, Qt
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QFileDialog,
    QGridLayout,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QMenu,
    QPushButton,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from engine.basics.wording import count, shorten
from engine.editing.lecture import Part
from gui.dialogs.files import Files
from gui.models.workspace import Workspace
from gui.widgets.parts import dropped_files, label, menu_text, named
from sample_instances import read_sample, samples

_MOST_STEPS = 999_999


class LectureDialog(QDialog):
    def __init__(self, window: QWidget, space: Workspace, files: Files) -> None:
        super().__init__(window)
        self._space, self._lectern, self._files = space, space.lectern, files
        self.setWindowTitle("Lecture")
        self.setAcceptDrops(True)
        self.title = named(QLineEdit(placeholderText="The lecture's title"), "Title")
        self.list = named(QListWidget(), "Parts")
        self.list.setSpacing(2)
        self.list.setDragDropMode(QListWidget.DragDropMode.InternalMove)
        self.first = named(QSpinBox(), "First step")
        self.last = named(QSpinBox(minimum=-1), "Last step")
        for box in (self.first, self.last):
            box.setKeyboardTracking(False)
        self.last.setSpecialValueText("the end")
        self.remarks, self.proof = QCheckBox("With its re&marks"), QCheckBox("Its &proof follows")
        texts = "Add &files…", "Add a s&ample", "&Up", "&Down", "&Remove", "&Save…", "Close"
        self.buttons = {text.replace("&", ""): QPushButton(text, autoDefault=False) for text in texts}
        self._lay_out()

        self.buttons["Add files…"].clicked.connect(self._ask_for_files)
        self.buttons["Add a sample"].setMenu(self._samples())
        self.buttons["Up"].clicked.connect(partial(self._move, -1))
        self.buttons["Down"].clicked.connect(partial(self._move, 1))
        self.buttons["Remove"].clicked.connect(lambda: self._lectern.remove(self._lectern.index))
        self.buttons["Save…"].clicked.connect(files.save)
        self.buttons["Close"].clicked.connect(self.close)
        self.title.textEdited.connect(self._rename)
        self.list.currentRowChanged.connect(self._choose)
        # After the drop is over, for the list is then filled anew.
        self.list.model().rowsMoved.connect(self._dragged, Qt.ConnectionType.QueuedConnection)
        for signal in (
            self.first.valueChanged,
            self.last.valueChanged,
            self.remarks.toggled,
            self.proof.toggled,
        ):
            signal.connect(self._change)
        for signal in (space.lectern.changed, space.solver.changed):
            signal.connect(self.refresh)
        self.resize(520, 380)
        self.move(window.geometry().topRight() + QPoint(-540, 70))  # Clear of the picture's middle.

    def _lay_out(self) -> None:
        grid, side, own = QGridLayout(self), QVBoxLayout(), QHBoxLayout()
        for text, button in self.buttons.items():
            side.addStretch(text == "Save…")
            side.addWidget(button)
        for widget in (label("Steps"), self.first, label("to"), self.last, self.remarks, self.proof):
            own.addWidget(widget)
        own.addStretch(1)
        grid.addWidget(self.title, 0, 0)
        grid.addWidget(self.list, 1, 0)
        grid.addLayout(side, 0, 1, 2, 1)
        grid.addLayout(own, 2, 0, 1, 2)
        grid.addWidget(
            label("Drag to reorder, or drop files here. The window shows the chosen part.", "muted"),
            3,
            0,
            1,
            2,
        )

    def _samples(self) -> QMenu:
        menu = QMenu(self)
        for chapter, members in groupby(samples(), key=lambda sample: sample.chapter):
            inner = menu.addMenu(menu_text(chapter))
            for sample in members:
                inner.addAction(menu_text(sample.title), partial(self._add_sample, sample.name))
        return menu

    def refresh(self) -> None:
        """Until a second instance is added, the document stands alone in it."""
        lectern, document, solver = self._lectern, self._space.document, self._space.solver
        parts = lectern.parts or (Part(document.instance, name=document.name),)
        part, rows = parts[lectern.index], [_row(place, each) for place, each in enumerate(parts, start=1)]
        with QSignalBlocker(self.list):
            if rows != [self.list.item(row).text() for row in range(self.list.count())]:
                self.list.clear()
                self.list.addItems(rows)
            self.list.setCurrentRow(lectern.index)
        end = solver.outcome.board.last if solver.current else _MOST_STEPS
        with QSignalBlocker(self.first), QSignalBlocker(self.last):
            self.first.setMaximum(end)
            self.last.setMaximum(end)
            self.first.setValue(part.first)
            self.last.setValue(-1 if part.last is None else part.last)
        with QSignalBlocker(self.remarks), QSignalBlocker(self.proof):
            self.remarks.setChecked(part.remarks)
            self.proof.setChecked(part.proof)
        if self.title.text() != lectern.title:
            self.title.setText(lectern.title)
        self.buttons["Up"].setEnabled(lectern.index > 0)
        self.buttons["Down"].setEnabled(lectern.index < len(parts) - 1)
        self.buttons["Remove"].setEnabled(len(parts) > 1)
        self.buttons["Save…"].setEnabled(lectern.active)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if dropped_files(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self._files.add_to_lecture(dropped_files(event.mimeData()))

    def _ask_for_files(self) -> None:
        names, _ = QFileDialog.getOpenFileNames(
            self, "Add to the lecture", str(self._space.preferences.folder)
        )
        if names:
            self._files.add_to_lecture([*map(Path, names)])

    def _add_sample(self, name: str) -> None:
        self._lectern.add((Part(read_sample(name), name=name),))

    def _choose(self, row: int) -> None:
        if row != self._lectern.index:
            self._lectern.show(row)

    def _move(self, by: int) -> None:
        self._lectern.move(self._lectern.index, self._lectern.index + by)

    def _dragged(self) -> None:
        if self._lectern.active:
            self._lectern.move(self._lectern.index, self.list.currentRow())

    def _rename(self, title: str) -> None:
        self._begin()
        self._lectern.rename(title)

    def _change(self) -> None:
        """The window goes to the end of the range that was set, so that it can be chosen by eye."""
        first, last = self.first.value(), None if self.last.value() < 0 else self.last.value()
        chosen = {"proof": self.proof.isChecked(), "remarks": self.remarks.isChecked()}
        self._begin()
        old = self._lectern.parts[self._lectern.index]
        last = None if last is None else max(first, last)
        self._lectern.change(self._lectern.index, Part(old.instance, first, last, name=old.name, **chosen))
        if (first, last) != (old.first, old.last):
            self._space.player.seek(self._lectern.span[first == old.first])

    def _begin(self) -> None:
        if not self._lectern.active:
            self._lectern.add(())


def _row(place: int, part: Part) -> str:
    whole = part.first == 0 and part.last is None
    facts = [
        "all steps" if whole else f"steps {part.first} to {'the end' if part.last is None else part.last}"
    ]
    facts += [count(len(part.instance.lesson), "remark")] if part.remarks and part.instance.lesson else []
    return f"{place}.  {shorten(part.title, 60)}\n     {', '.join(facts)}{', then the proof' * part.proof}"


def show_lecture(window: QWidget, space: Workspace, files: Files) -> None:
    dialog = window.findChild(LectureDialog) or LectureDialog(window, space, files)
    dialog.refresh()
    dialog.show()
    dialog.activateWindow()
