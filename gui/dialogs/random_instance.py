"""Asks for a seeded random instance."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QSpinBox

from engine.generate import PATTERNS, random_instance
from gui.panels.parts import label

if TYPE_CHECKING:
    from gui.window import Window

MOST_POINTS = 5000


class RandomDialog(QDialog):
    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self.setWindowTitle("Random points")
        self.pattern = QComboBox()
        self.pattern.addItems(PATTERNS)
        self.count = QSpinBox(minimum=2, maximum=MOST_POINTS, value=20, singleStep=2)
        self.seed = QSpinBox(minimum=0, maximum=10**9, value=1)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.setSpacing(10)
        form.addRow("&Pattern", self.pattern)
        form.addRow("&Number of points", self.count)
        form.addRow("&Seed", self.seed)
        form.addRow(
            label("The same seed gives the same points.\nUndo brings back the present ones.", "muted")
        )
        form.addRow(buttons)


def ask_random_instance(window: Window) -> None:
    """The dialog keeps its last answers and moves on to the next seed."""
    dialog = window.findChild(RandomDialog) or RandomDialog(window)
    if dialog.exec():
        old = window.space.document.instance
        new = random_instance(
            old.problem, dialog.pattern.currentText(), dialog.count.value(), dialog.seed.value(), old.metric
        )
        window.space.replace_points("Random points", new)
        dialog.seed.stepUp()
