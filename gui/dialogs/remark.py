"""Attaches a remark, or a question, to the current step."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QPlainTextEdit, QWidget

from engine.editing.lesson import lesson_of, with_remark
from engine.formats.native_lesson import MOST_CHOICES
from engine.instances.instance import Remark
from gui.models.workspace import Workspace
from gui.widgets.parts import label


class RemarkDialog(QDialog):
    def __init__(self, window: QWidget, space: Workspace, step: int) -> None:
        super().__init__(window)
        self.setWindowTitle(f"Remark at step {step}")
        lesson = lesson_of(space.document.instance)
        outdated = next((remark for remark in lesson.outdated if remark.step == step), None)
        old = lesson.current.get(step) or outdated or Remark(step, "")
        self.text = QPlainTextEdit(old.text, tabChangesFocus=True)
        self.text.setFixedHeight(84)
        self.answer, self.why = QLineEdit(old.answer), QLineEdit(old.why)
        self.wrong = QLineEdit(
            "; ".join(choice for choice in old.choices if choice != old.answer),
            placeholderText="with ; between them",
        )
        self._old, self._trouble = old, label(style="refusal", wrap=True)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self._check)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow(label(space.board.caption(step), "muted", wrap=True))
        if old is outdated:
            form.addRow(label("This was written before an edit. Check that it is still true.", "refusal"))
        form.addRow("&Remark", self.text)
        form.addRow(label("Empty text removes it. To make it a question, also give:", "muted"))
        form.addRow("Right &answer", self.answer)
        form.addRow("&Wrong answers", self.wrong)
        form.addRow("&Explanation", self.why)
        form.addRow(self._trouble)
        form.addRow(buttons)
        self.resize(560, form.totalHeightForWidth(560))

    def remark(self) -> Remark | None:
        answer, text = self.answer.text().strip(), self.text.toPlainText().strip()
        choices = sorted({answer, *(choice.strip() for choice in self.wrong.text().split(";"))} - {""})
        ordered = self._old.choices if set(choices) == set(self._old.choices) else tuple(choices)
        return Remark(0, text, ordered, answer, self.why.text().strip()) if text else None

    def _check(self) -> None:
        remark = self.remark()
        if remark and remark.choices and not (remark.answer and 2 <= len(remark.choices) <= MOST_CHOICES):
            self._trouble.setText(
                f"A question needs its right answer, and 1 to {MOST_CHOICES - 1} wrong ones."
            )
        else:
            self.accept()


def edit_remark(window: QWidget, space: Workspace) -> None:
    space.player.seek(step := space.player.step)
    dialog = RemarkDialog(window, space, step)
    if dialog.exec():
        space.document.edit("Remark", with_remark(space.document.instance, step, dialog.remark()))
    dialog.deleteLater()
