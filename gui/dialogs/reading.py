"""Asks what a file leaves open: the meaning of its columns, over a preview, or one choice among a few."""

from dataclasses import replace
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
from engine.formats.reading import NONE, Ambiguous, Reading
from engine.formats.tables.columns import ROLES, is_decided, lone_role
from gui.widgets.parts import label

_Button = QDialogButtonBox.StandardButton
_UNUSED = "not used"


class ReadingDialog(QDialog):
    def __init__(self, parent: QWidget, name: str, doubt: Ambiguous) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Open {name}")
        self._doubt, self.choices, self.roles = doubt, QListWidget(), list[QComboBox]()
        self.hint, buttons = label(style="muted", wrap=True), QDialogButtonBox(_Button.Open | _Button.Cancel)
        self._open = buttons.button(_Button.Open)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.choices.addItems(list(doubt.choices))
        self.choices.setAccessibleName(doubt.question)
        self.choices.setCurrentRow(0)
        self.choices.itemDoubleClicked.connect(self.accept)
        layout = QVBoxLayout(self)
        layout.addWidget(label(doubt.question, "strong", wrap=True))
        layout.addWidget(self._preview() if doubt.preview else self.choices)
        layout.addWidget(self.hint)
        layout.addWidget(buttons)
        self.resize(*((720, 480) if doubt.preview else (440, 240)))

    def _preview(self) -> QTableWidget:
        names, *rows = self._doubt.preview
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
            box.setCurrentText(next((role for role, n in self._doubt.roles.items() if n == name), _UNUSED))
            box.currentIndexChanged.connect(self._check)
            table.setCellWidget(0, column, box)
        for row, cells in enumerate(rows, start=1):
            for column, cell in enumerate(cells[: len(names)]):
                table.setItem(row, column, QTableWidgetItem(shorten(cell, 60)))
        self._check()
        return table

    def _columns(self) -> dict[str, str]:
        names = self._doubt.preview[0]
        return {
            box.currentText(): name for box, name in zip(self.roles, names, strict=True) if box.currentIndex()
        }

    def _check(self) -> None:
        chosen = self._columns()
        if len(chosen) < sum(box.currentIndex() > 0 for box in self.roles):
            trouble = "Two columns have the same meaning."
        elif not is_decided(chosen) or lone_role(chosen):
            trouble = "Points need x and y, or latitude and longitude. Edges need source and target."
        else:
            trouble = ""
        self.hint.setText(trouble)
        self._open.setEnabled(not trouble)

    def applied_to(self, reading: Reading) -> Reading:
        answer: Any
        if self._doubt.preview:
            chosen = self._columns()
            unused = {role: NONE for role in ROLES if role not in chosen and not lone_role({role: NONE})}
            answer = {**reading.columns, **chosen} if reading.pair_with else unused | chosen
        else:
            answer = self._doubt.choices[self.choices.currentRow()]
        return replace(reading, ask=False, **{self._doubt.option: answer})
