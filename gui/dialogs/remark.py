"""Attaches a remark, or a question, to the current step of the run or of its proof."""

from dataclasses import replace

from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QPlainTextEdit, QWidget

from animations.scenes.proof_board import ProofBoard
from animations.scenes.remarks import settled
from engine.basics.errors import InputError
from engine.basics.values import number
from engine.editing.lesson import ends_named, with_remark
from engine.formats.native_lesson import MOST_CHOICES
from engine.instances.instance import Remark
from gui.models.workspace import Workspace
from gui.widgets.parts import label, ok_or_cancel


class RemarkDialog(QDialog):
    def __init__(self, window: QWidget, space: Workspace, step: int) -> None:
        super().__init__(window)
        self.setWindowTitle(f"Remark at step {step}")
        board, self._instance = space.board, settled(space.solver.own_board)
        blank = (
            Remark(0, "", proof=board.slides[step].key) if isinstance(board, ProofBoard) else Remark(step, "")
        )
        here = (
            each
            for each in space.guide.lesson.outdated
            if (each.step, each.proof) == (blank.step, blank.proof)
        )
        outdated = next(here, None)
        self.old = old = space.guide.remark or outdated or blank
        self.text = QPlainTextEdit(old.text, tabChangesFocus=True)
        self.text.setFixedHeight(84)
        self.answer, self.hint, self.why = QLineEdit(old.answer), QLineEdit(old.hint), QLineEdit(old.why)
        self.wrong = QLineEdit(
            "; ".join(choice for choice in old.choices if choice != old.answer),
            placeholderText="with ; between them, or none for a number, a vertex or an edge",
        )
        self._trouble = label(style="refusal", wrap=True)
        buttons = ok_or_cancel(self, self._check)
        form = QFormLayout(self)
        form.addRow(label(board.caption(step), "muted", wrap=True))
        if old is outdated:
            form.addRow(label("This was written before an edit. Check that it is still true.", "refusal"))
        form.addRow("&Remark", self.text)
        form.addRow(label("Empty text removes it. To make it a question, also give:", "muted"))
        form.addRow("Right &answer", self.answer)
        form.addRow("&Wrong answers", self.wrong)
        form.addRow("&Hint", self.hint)
        form.addRow("&Explanation", self.why)
        form.addRow(self._trouble)
        form.addRow(buttons)
        self.resize(600, form.totalHeightForWidth(600))

    def remark(self) -> Remark | None:
        """Raises `InputError` if it is half a question."""
        answer, text = self.answer.text().strip(), self.text.toPlainText().strip()
        if not text:
            return None
        wrong = {choice.strip() for choice in self.wrong.text().split(";")} - {"", answer}
        if (wrong and not answer) or len(wrong) >= MOST_CHOICES:
            raise InputError(f"A question needs its right answer, and at most {MOST_CHOICES - 1} wrong ones.")
        choices = tuple(sorted({answer, *wrong})) if wrong else ()
        choices = self.old.choices if set(choices) == set(self.old.choices) else choices
        ask = self._kind_of(answer) if answer and not wrong else ""
        hint, why = self.hint.text().strip(), self.why.text().strip()
        return replace(self.old, text=text, choices=choices, answer=answer, ask=ask, hint=hint, why=why)

    def _kind_of(self, answer: str) -> str:
        if answer in self._instance.index and self.old.ask not in ("number", "bound", "cost"):
            return "vertex"
        if len(ends_named(self._instance, answer) or ()) == 2:
            return "edge"
        try:
            number(answer, "The answer")
        except InputError:
            raise InputError(
                "A question needs wrong answers, unless its answer is a number, a vertex or an edge such as a-b."
            ) from None
        return self.old.ask if self.old.is_task else "number"

    def _check(self) -> None:
        try:
            self.remark()
        except InputError as error:
            self._trouble.setText(str(error))
        else:
            self.accept()


def edit_remark(window: QWidget, space: Workspace) -> None:
    space.player.seek(step := space.player.step)
    dialog = RemarkDialog(window, space, step)
    if dialog.exec():
        space.document.edit(
            "Remark", with_remark(settled(space.solver.own_board), dialog.old, dialog.remark())
        )
    dialog.deleteLater()
