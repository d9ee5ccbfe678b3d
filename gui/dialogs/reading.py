"""Asks what a file leaves open: the meaning of its columns, over a preview, or one choice among a few."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QListWidget,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from engine.basics.wording import shorten
from engine.formats.reading import FIRST_ROWS, NONE, SHAPES, Ambiguous, Reading, UnclearColumns
from engine.formats.tables.columns import ROLES, is_decided, lone_role
from gui.widgets.parts import label

_Button = QDialogButtonBox.StandardButton
_UNUSED = "not used"
_WORDING = {"first_row": FIRST_ROWS, "read_as": SHAPES, "weight": {NONE: "Use no costs from the file"}}


class ReadingDialog(QDialog):
    def __init__(self, parent: QWidget, name: str, doubt: Ambiguous) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Open {name}")
        self._doubt, self.choices, self.roles = doubt, QListWidget(), list[QComboBox]()
        self.hint, buttons = label(style="muted", wrap=True), QDialogButtonBox(_Button.Open | _Button.Cancel)
        self._open = buttons.button(_Button.Open)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._shape: str | None = None  # Chosen in place of the columns' meanings.
        wording = _WORDING.get(doubt.option, {})
        self.choices.addItems([wording.get(choice, choice) for choice in doubt.choices])
        self.choices.setAccessibleName(doubt.question)
        self.choices.setCurrentRow(0)
        self.choices.itemDoubleClicked.connect(self.accept)
        layout = QVBoxLayout(self)
        layout.addWidget(label(doubt.question, "strong", wrap=True))
        if isinstance(doubt, UnclearColumns):
            if doubt.wants_partner:
                layout.addWidget(
                    label("To give it edges, open or drop it together with their file.", wrap=True)
                )
            layout.addWidget(self._preview(doubt))
            for shape in doubt.choices:
                button = buttons.addButton(SHAPES[shape], QDialogButtonBox.ButtonRole.ActionRole)
                button.clicked.connect(partial(self._open_as, shape))
            self.resize(720, 480)
        else:
            layout.addWidget(self.choices)
            self.resize(440, 240)
        layout.addWidget(self.hint)
        layout.addWidget(buttons)

    def _open_as(self, shape: str) -> None:
        self._shape = shape
        self.accept()

    def _preview(self, doubt: UnclearColumns) -> QTableWidget:
        names, *rows = doubt.preview
        self._names, self._is_of_marks = names, doubt.of_marks
        table = QTableWidget(len(rows) + 1, len(names))
        table.setAccessibleName("The first rows")
        table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        table.setTabKeyNavigation(False)
        table.verticalHeader().hide()
        table.horizontalHeader().setDefaultSectionSize(128)
        table.setHorizontalHeaderLabels([shorten(name) for name in names])
        for column, name in enumerate(names):
            self.roles.append(box := QComboBox())
            box.addItems([_UNUSED, *ROLES])
            box.setAccessibleName(f"Meaning of {name}")
            box.setCurrentText(next((role for role, n in doubt.roles.items() if n == name), _UNUSED))
            box.currentIndexChanged.connect(self._check)
            table.setCellWidget(0, column, box)
        for row, cells in enumerate(rows, start=1):
            for column, cell in enumerate(cells[: len(names)]):
                table.setItem(row, column, QTableWidgetItem(shorten(cell, 60)))
        self._check()
        return table

    def _columns(self) -> dict[str, str]:
        return {
            box.currentText(): name
            for box, name in zip(self.roles, self._names, strict=True)
            if box.currentIndex()
        }

    def _check(self) -> None:
        chosen = self._columns()
        if len(chosen) < sum(box.currentIndex() > 0 for box in self.roles):
            trouble = "Two columns have the same meaning."
        elif self._is_of_marks and "id" not in chosen:
            trouble = "One column must be the id."
        elif not (is_decided(chosen) or self._is_of_marks) or lone_role(chosen):
            trouble = "Points need x and y, or latitude and longitude. Edges need source and target."
        else:
            trouble = ""
        self.hint.setText(trouble)
        self._open.setEnabled(not trouble)

    def applied_to(self, reading: Reading) -> Reading:
        if self._shape:
            return replace(reading, ask=False, read_as=self._shape, columns={})
        if isinstance(self._doubt, UnclearColumns):
            chosen = self._columns()
            unused = {role: NONE for role in ROLES if role not in chosen and not lone_role({role: NONE})}
            columns = {**reading.columns, **chosen} if reading.pair_with else unused | chosen
            return replace(reading, ask=False, read_as=None, columns=columns)
        answer: Any = self._doubt.choices[self.choices.currentRow()]
        return replace(reading, ask=False, **{self._doubt.option: answer})
