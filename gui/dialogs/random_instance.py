"""Asks for a seeded random instance."""

from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QSpinBox, QWidget

from engine.editing.generate import PATTERNS, random_instance
from gui.models.workspace import Workspace
from gui.widgets.parts import label, ok_or_cancel

MOST_POINTS = 5000


class RandomDialog(QDialog):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.setWindowTitle("Random points")
        self.pattern = QComboBox()
        self.pattern.addItems(PATTERNS)
        self.count = QSpinBox(minimum=2, maximum=MOST_POINTS, value=20, singleStep=2)
        self.seed = QSpinBox(minimum=0, maximum=10**9, value=1)
        buttons = ok_or_cancel(self)
        form = QFormLayout(self)
        form.setSpacing(10)
        form.addRow("&Pattern", self.pattern)
        form.addRow("&Number of points", self.count)
        form.addRow("&Seed", self.seed)
        form.addRow(
            label("The same seed gives the same points.\nUndo brings back the present ones.", "muted")
        )
        form.addRow(buttons)


def ask_random_instance(window: QWidget, space: Workspace) -> None:
    """The dialog keeps its last answers and moves on to the next seed."""
    dialog = window.findChild(RandomDialog) or RandomDialog(window)
    if dialog.exec():
        old = space.document.instance
        new = random_instance(
            old.problem, dialog.pattern.currentText(), dialog.count.value(), dialog.seed.value(), old.metric
        )
        space.replace_points("Random points", new)
        dialog.seed.stepUp()
