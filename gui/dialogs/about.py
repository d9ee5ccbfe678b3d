"""The shortcut sheet and the About box."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication, QDialog, QFormLayout, QHBoxLayout, QMessageBox

from gui.panels.parts import label

if TYPE_CHECKING:
    from gui.window import Window

_MOUSE = (
    ("Drag a point", "Move it"),
    ("Drag elsewhere", "Pan"),
    ("Wheel", "Zoom"),
    ("Shift and drag", "Select points"),
    ("Double-click", "Add, rename, set a cost"),
)
_POINTS = (
    ("Enter", "Click the marked point"),
    ("Ctrl+arrows", "Move it"),
    ("F2", "Rename it"),
    ("1 to 9", "Give an answer"),
    ("Ctrl+1 to Ctrl+8", "Go to a tab"),
)
_COLUMNS = (("Play", "View", "Mouse"), ("Edit", "Other keys"), ("File", "Problem", "Teach"))


def show_shortcuts(window: Window) -> None:
    sections = {"Mouse": list(_MOUSE), "Other keys": list(_POINTS)}
    for title, commands in window.commands.with_keys().items():
        sections[title] = [
            (
                " or ".join(
                    QKeySequence(key).toString(QKeySequence.SequenceFormat.NativeText)
                    for key in command.keys[:2]
                ),
                command.text.replace("&", "").rstrip("…"),
            )
            for command in commands
            if not command.name.startswith(("reply:", "page:"))
        ]
    dialog = QDialog(window)
    dialog.setWindowTitle("Keys and mouse")
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    columns = QHBoxLayout(dialog)
    columns.setContentsMargins(22, 8, 22, 20)
    columns.setSpacing(34)
    for titles in _COLUMNS:
        form = QFormLayout()
        form.setSpacing(4)
        form.setHorizontalSpacing(14)
        for title in titles:
            heading = label(title, "heading")
            heading.setContentsMargins(0, 12, 0, 2)
            form.addRow(heading)
            for keys, text in sections[title]:
                form.addRow(label(keys, "muted"), label(text))
        columns.addLayout(form)
    dialog.show()


def show_about(window: Window) -> None:
    QMessageBox.about(
        window,
        "About Moatlab",
        f"<h3>Moatlab {QApplication.applicationVersion()}</h3>"
        "<p>The primal-dual method for network design, step by step. Free under the MIT licence.</p>"
        "<p>The algorithms follow David P. Williamson, <i>On the Design of Approximation Algorithms for a Class "
        "of Graph Problems</i> (MIT, 1993). Moats are due to Jünger and Pulleyblank, and strong pruning to "
        "Johnson, Minkoff and Phillips. The fast loop follows Hegde, Indyk and Schmidt.</p>"
        "<p>Incremental plans follow Jeff Hartline and Alexa Sharp, <i>An Incremental Model for Combinatorial "
        "Minimization</i>. Greedy cover follows Judit Bar-Ilan, Guy Kortsarz and David Peleg, <i>Generalized "
        "Submodular Cover Problems and Applications</i>, and Laurence Wolsey.</p>",
    )
