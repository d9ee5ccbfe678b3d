"""Asks what a worksheet is to hold, and writes it."""

from PySide6.QtWidgets import QDialog, QFormLayout, QRadioButton, QSpinBox, QWidget

from animations.export.formats import Written
from animations.export.worksheet import write_worksheet
from engine.basics.progress import Progress, portion
from engine.basics.values import MOST_COUNTED
from engine.editing.exercise import MOST_STUDENTS, for_a_class, has_exercises
from engine.runs.problem import Problem
from gui.dialogs.files import Files
from gui.dialogs.messages import ask_where_to_save, warn
from gui.models.workspace import Workspace
from gui.widgets.parts import label, ok_or_cancel


class WorksheetDialog(QDialog):
    def __init__(self, window: QWidget, problem: Problem) -> None:
        super().__init__(window)
        self.setWindowTitle("Worksheet")
        self.own = QRadioButton("Questions on &this instance")
        self.each = QRadioButton(f"A &different exercise for each student: {problem.title.lower()}")
        self.own.setChecked(True)
        self.each.setEnabled(has_exercises(problem))
        self.students = QSpinBox(minimum=1, maximum=MOST_STUDENTS, value=20)
        self.seed = QSpinBox(minimum=0, maximum=MOST_COUNTED, value=1)
        for box in (self.students, self.seed):
            box.setEnabled(False)
            self.each.toggled.connect(box.setEnabled)
        buttons = ok_or_cancel(self)
        form = QFormLayout(self)
        form.setSpacing(10)
        form.addRow(self.own)
        form.addRow(self.each)
        form.addRow("&Students", self.students)
        form.addRow("Number of the &first exercise", self.seed)
        only = "" if has_exercises(problem) else " Exercises are for problems whose moats grow in one phase."
        form.addRow(label(f"One PDF, with the answers on pages of their own.{only}", "muted", wrap=True))
        form.addRow(buttons)


def ask_for_worksheet(window: QWidget, space: Workspace, files: Files) -> None:
    run = space.solver.own_board.run
    dialog = WorksheetDialog(window, run.problem)
    suggestion = files.suggestion("-worksheet.pdf")
    path = ask_where_to_save(window, "Worksheet", suggestion, "PDF") if dialog.exec() else None
    students, seed = dialog.students.value() * dialog.each.isChecked(), dialog.seed.value()
    dialog.deleteLater()
    if not path:
        return

    def work(progress: Progress) -> Written:
        runs = (
            for_a_class(run.problem.name, students, seed, portion(progress, 0.0, 0.6)) if students else [run]
        )
        return write_worksheet(runs, path, progress=portion(progress, 0.6, 0.4))

    def done(written: Written) -> None:
        space.tell(f"Wrote {written.path.name}: {written.what}.")
        warn(window, written.note)

    space.loader.start("Writing the worksheet", work, done)
