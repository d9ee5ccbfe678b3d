"""Questions and complaints. Their text is always plain."""

import traceback
from collections.abc import Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QWidget

from engine.basics.errors import InputError

_Button = QMessageBox.StandardButton


def _box(parent: QWidget, icon: QMessageBox.Icon, text: str, buttons: _Button) -> QMessageBox:
    box = QMessageBox(icon, "Moatlab", "", buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def ask(
    parent: QWidget,
    question: str,
    buttons: _Button,
    default: _Button,
    texts: Mapping[_Button, str] | None = None,
) -> _Button:
    icon = QMessageBox.Icon.Question if question.endswith("?") else QMessageBox.Icon.NoIcon
    box = _box(parent, icon, question, buttons)
    for button, text in (texts or {}).items():
        box.button(button).setText(text)
    box.setDefaultButton(default)
    answer = _Button(box.exec())
    box.deleteLater()
    return answer


def complain(parent: QWidget, error: BaseException) -> None:
    if isinstance(error, InputError):
        box = _box(parent, QMessageBox.Icon.Warning, str(error), _Button.Ok)
    else:
        text = f"Moatlab ran into a fault of its own ({type(error).__name__}). Your work is still here."
        box = _box(parent, QMessageBox.Icon.Critical, text, _Button.Ok)
        details = f"Moatlab {QApplication.applicationVersion()}\n{''.join(traceback.format_exception(error))}"
        box.setDetailedText(details)
        copy = box.addButton("Copy details", QMessageBox.ButtonRole.ActionRole)
        copy.clicked.connect(lambda: QApplication.clipboard().setText(details))
    box.setEscapeButton(_Button.Ok)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


def warn(parent: QWidget, note: str) -> None:
    """Of something that was done, but not as well as it might be. An empty note shows nothing."""
    if note:
        box = _box(parent, QMessageBox.Icon.Warning, note, _Button.Ok)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()


def ask_where_to_save(parent: QWidget, title: str, suggestion: Path, kind: str) -> Path | None:
    """The answer always ends in the suggestion's suffix, so no file of another format is written over."""
    suffix = suggestion.suffix
    name, _ = QFileDialog.getSaveFileName(parent, title, str(suggestion), f"{kind} (*{suffix})")
    if not name or name.lower().endswith(suffix):
        return Path(name) if name else None
    path = Path(name + suffix)
    if (
        path.exists()
        and ask(parent, f"Replace {path.name}?", _Button.Yes | _Button.No, _Button.No) != _Button.Yes
    ):
        return None
    return path
