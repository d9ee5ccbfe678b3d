"""The shortcut sheet and the About box."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialog, QFormLayout, QHBoxLayout, QMessageBox, QWidget

from animations.methods import BOARDS, board_class
from gui.widgets.parts import label, native_keys
from gui.widgets.records import Command, Menu, with_keys

_MOUSE = (
    ("Drag a point", "Move it"),
    ("Drag elsewhere", "Pan"),
    ("Two fingers", "Pan"),
    ("Wheel or pinch", "Zoom"),
    ("Shift and drag", "Select points"),
    ("Double-click", "Add, rename, set a cost"),
)
_POINTS = (
    ("Enter", "Click the marked point"),
    ("{control}arrows", "Move it"),
    ("F2", "Rename it"),
    ("1 to 9", "Give an answer"),
    ("{control}1 to {control}8", "Go to a tab"),
)
_COLUMNS = (("Play", "View", "Mouse"), ("Edit", "Other keys"), ("File", "Problem", "Teach"))


def show_shortcuts(window: QWidget, menus: Iterable[Menu]) -> None:
    control = native_keys("Ctrl+A").removesuffix("A")
    others = [(keys.format(control=control), text) for keys, text in _POINTS]
    sections = {"Mouse": list(_MOUSE), "Other keys": others}
    for title, commands in with_keys(menus).items():
        listed = (command for command in commands if not command.name.startswith(("reply:", "page:")))
        sections[title] = [
            (_keys_of(command), command.text.replace("&", "").rstrip("…")) for command in listed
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


def _keys_of(command: Command) -> str:
    return " or ".join(map(native_keys, command.keys[:2]))


def show_about(window: QWidget) -> None:
    paragraphs = ["The primal-dual method for network design, step by step. Free under the MIT licence."]
    paragraphs += filter(None, (board_class(method).credit for method in BOARDS))
    text = "".join(f"<p>{paragraph}</p>" for paragraph in paragraphs)
    QMessageBox.about(window, "About Moatlab", f"<h3>Moatlab {QApplication.applicationVersion()}</h3>{text}")
